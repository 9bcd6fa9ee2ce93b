export class Disc {
  radius = 1;

  surface(): number {
    return Math.PI * this.radius ** 2;
  }

  perimiter(): number {
    return 2 * Math.PI * this.radius;
  }
}
