export interface Order {
  id: string;
  customer: string;
  cents: number;
  paid: boolean;
}

export interface OrderStore {
  /** The order with this id, if there is one. */
  find(id: string): Order | undefined;
  list(): Order[];
  count(): number;
  save(order: Order): void;
  remove(id: string): void;
  /** Makes earlier writes durable. */
  flush(): void;
}

export class MemoryStore implements OrderStore {
  private readonly orders = new Map<string, Order>();
  private pending = 0;

  find(id: string): Order | undefined {
    return this.orders.get(id);
  }

  list(): Order[] {
    return [...this.orders.values()];
  }

  count(): number {
    return this.orders.size;
  }

  save(order: Order): void {
    this.orders.set(order.id, order);
    this.pending++;
  }

  remove(id: string): void {
    if (this.orders.delete(id)) this.pending++;
  }

  flush(): void {
    this.pending = 0;
  }
}
