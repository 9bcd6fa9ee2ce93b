export function heaviest<T>(parcels: T[]): T | undefined {
  let best: T | undefined;
  let most = 0;
  for (const parcel of parcels) {
    const grams: number = (parcel as any).grams;
    if (grams > most) [best, most] = [parcel, grams];
  }
  return best;
}
