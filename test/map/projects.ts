export const store = `
  export interface Store {
    find(id: string): string;
    save(id: string): void;
    list(): string[];
    remove(id: string): void;
    count(): number;
    flush(): void;
  }
  export interface Clock { now(): number }
  export class MemoryStore implements Store {
    find(id: string): string { return id; }
    list(): string[] { return []; }
    count(): number { return 0; }
    save(id: string): void {}
    remove(id: string): void {}
    flush(): void {}
  }
  export class DiskStore {
    find(id: string): string { return id; }
    list(): string[] { return []; }
    count(): number { return 0; }
    save(id: string): void {}
    remove(id: string): void {}
    flsuh(): void {}
  }
  export function add(store: Store) { store.save(""); store.flush(); }
  export function report(store: Store, clock: Clock) { return [store.find(""), store.list(), store.count(), clock.now()]; }
  export function move(store: Store) { store.remove(""); store.save(""); store.flush(); }
  export function summary(store: Store) { return [store.find(""), store.count()]; }
`;

export const hostileNames = [
  "</script>",
  "a|b",
  "<img src=x onerror=alert(1)>",
  "<!--<script>",
  "]) --> x;%%",
  "$& `c`",
];

const quoted = hostileNames.map((name) => JSON.stringify(name));

/** The names are those of an interface's members, and of the methods that consume it. */
export const hostile = [
  "-- it's [a] #1 & b.ts --",
  `export interface Odd { ${quoted.map((name) => `${name}(): void;`).join(" ")} }`,
  `export class User { ${quoted.map((name) => `${name}(odd: Odd): void { odd[${name}](); }`).join(" ")} }`,
].join("\n");
