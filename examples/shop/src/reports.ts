import type { OrderStore } from "./orders";

export function averageOrder(store: OrderStore): number {
  const total = store.list().reduce((sum, order) => sum + order.cents, 0);
  return store.count() === 0 ? 0 : total / store.count();
}

export function describeOrder(store: OrderStore, id: string): string {
  const order = store.find(id);
  return order ? `${order.customer}, one of ${store.count()} orders` : "unknown order";
}

export function largest<T>(rows: T[]): T | undefined {
  let best: T | undefined;
  let most = 0;
  for (const row of rows) {
    const cents: number = (row as any).cents;
    if (cents > most) [best, most] = [row, cents];
  }
  return best;
}
