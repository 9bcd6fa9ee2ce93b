export interface PaymentMethod {
  charge(cents: number): string;
  refund(receipt: string): void;
}

export class Card implements PaymentMethod {
  readonly refunded = new Set<string>();

  charge(cents: number): string {
    return `card-${cents}`;
  }

  refund(receipt: string): void {
    this.refunded.add(receipt);
  }
}

export class GiftVoucher {
  constructor(private balance: number) {}

  charge(cents: number): string {
    this.balance -= cents;
    return String(cents);
  }

  refund(receipt: string): void {
    this.balance += Number(receipt);
  }
}

export class BankTransfer {
  readonly ledger: string[] = [];

  charge(cents: number): string {
    return `transfer-${this.ledger.push(`debit ${cents}`)}`;
  }

  refnud(receipt: string): void {
    this.ledger.push(`credit ${receipt}`);
  }
}
