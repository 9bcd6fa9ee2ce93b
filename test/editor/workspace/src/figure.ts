export interface Figure {
  surface(): number;
  perimeter(): number;
}

export class Square {
  side = 1;

  surface(): number {
    return this.side ** 2;
  }

  perimeter(): number {
    return this.side * 4;
  }
}
