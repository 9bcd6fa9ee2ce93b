import { cancelOrder, placeOrder } from "./checkout";
import { MemoryStore, type Order } from "./orders";
import { Card, GiftVoucher } from "./payments";
import { averageOrder, describeOrder, largest } from "./reports";

const store = new MemoryStore();
const card = new Card();
const book: Order = { id: "A-1", customer: "Ada", cents: 1250, paid: false };
const lamp: Order = { id: "A-2", customer: "Lin", cents: 4000, paid: false };

placeOrder(store, new GiftVoucher(5000), book);
const receipt = placeOrder(store, card, lamp);
cancelOrder(store, card, lamp.id, receipt);

export const summary = [describeOrder(store, book.id), averageOrder(store), largest(store.list())?.id];
