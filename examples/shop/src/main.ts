import { cancelOrder, placeOrder } from "./checkout";
import { MemoryStore } from "./orders";
import { Card, GiftVoucher } from "./payments";
import { averageOrder, describeOrder, largest } from "./reports";

const store = new MemoryStore();
const card = new Card();

placeOrder(store, new GiftVoucher(5000), { id: "A-1", customer: "Ada", cents: 1250, paid: false });
const receipt = placeOrder(store, card, { id: "A-2", customer: "Lin", cents: 4000, paid: false });
cancelOrder(store, card, "A-2", receipt);

export const summary = [describeOrder(store, "A-1"), averageOrder(store), largest(store.list())?.id];
