export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

export function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return groups;
}

/** Keeps the first value of each key. */
export function uniqueBy<Value>(values: Iterable<Value>, keyOf: (value: Value) => unknown): Value[] {
  return [...groupBy(values, keyOf).values()].flatMap((group) => group.slice(0, 1));
}

/** Pairs each item with the result that a batch gave for it. */
export function zip<Left, Right>(left: readonly Left[], right: readonly Right[]): [Left, Right][] {
  const results = right.values();
  const pairs: [Left, Right][] = [];
  for (const item of left) {
    const result = results.next();
    if (result.done) break;
    pairs.push([item, result.value]);
  }
  return pairs;
}

export function isDefined<Value>(value: Value | undefined): value is Value {
  return value !== undefined;
}

/** Like `groupBy`, for items that have several keys. */
export function indexBy<Item, Key>(items: Iterable<Item>, keysOf: (item: Item) => Iterable<Key>): Map<Key, Item[]> {
  const index = new Map<Key, Item[]>();
  for (const item of items)
    for (const key of keysOf(item)) if (index.get(key)?.at(-1) !== item) addTo(index, key, item);
  return index;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
