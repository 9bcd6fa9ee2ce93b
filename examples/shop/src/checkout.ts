import type { Order, OrderStore } from "./orders";
import type { PaymentMethod } from "./payments";

export function placeOrder(store: OrderStore, payment: PaymentMethod, order: Order): string {
  const receipt = payment.charge(order.cents);
  store.save({ ...order, paid: true });
  store.flush();
  return receipt;
}

export function cancelOrder(store: OrderStore, payment: PaymentMethod, id: string, receipt: string): void {
  payment.refund(receipt);
  store.remove(id);
  store.flush();
}
