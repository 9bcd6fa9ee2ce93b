// A project of any size with the same mix throughout: interfaces, implementers, consumers, generics and some findings.
import fs from "node:fs";
import path from "node:path";
import { scratchFolder } from "./corpus.mjs";

const modulesPerFolder = 50;

const core = `export interface Closer { close(): void }
export interface Handler<E> { handle(event: E): void }
export interface Entity { readonly id: string }
export function first<T>(items: readonly T[]): T | undefined { return items[0]; }
`;

function pathOf(n) {
  return `area${Math.floor(n / modulesPerFolder)}/module${n}`;
}

/** Each module uses its predecessor and one far away, so imports form chains and a tree. */
function moduleText(n) {
  const [near, far] = [Math.max(0, n - 1), n >> 1];
  const used = [...new Set([near, far])].filter((other) => other !== n);
  return `import { type Closer, type Entity, type Handler, first } from "../core";
${used.map((other) => `import type { Item${other}, Store${other} } from "../${pathOf(other)}";`).join("\n")}

export interface Item${n} extends Entity {
  name: string;
  weight${n}: number;
  parent?: Item${far};
}

export interface Store${n} extends Closer {
  find${n}(id: string): Item${n} | undefined;
  list${n}(): Item${n}[];
  count(): number;
  save${n}(item: Item${n}): void;
  remove${n}(id: string): void;
  clear(): void;
}

export class MemoryStore${n}${n % 2 === 0 ? ` implements Store${n}` : ""} {
  private readonly items = new Map<string, Item${n}>();

  find${n}(id: string): Item${n} | undefined {
    return this.items.get(id);
  }

  list${n}(): Item${n}[] {
    return [...this.items.values()];
  }

  count(): number {
    return this.items.size;
  }

  save${n}(item: Item${n}): void {
    this.items.set(item.id, item);
  }

  remove${n}(id: string): void {
    this.items.delete(id);
  }

  clear(): void {
    this.items.clear();
  }

  close(): void {
    this.clear();
  }
}

export type Event${n} = { kind: "added"; item: Item${n} } | { kind: "removed"; id: string } | { kind: "reset" };

export class Service${n} implements Handler<Event${n}> {
  constructor(private readonly store: Store${n}) {}

  handle(event: Event${n}): void {
    switch (event.kind) {
      case "added":
        return this.store.save${n}(event.item);
      case "removed":
        return this.store.remove${n}(event.id);
      case "reset":
        return this.store.clear();
    }
  }
}

export function total${n}(store: Store${n}): number {
  let sum = 0;
  for (const item of store.list${n}()) {
    sum += item.weight${n} / store.count();
  }
  return sum + (store.find${n}("root")?.weight${n} ?? 0);
}

export function heaviest${n}<T extends Item${n}>(items: readonly T[]): T | undefined {
  const named = items.filter((item) => item.name !== item.id);
  return first(named.sort((a, b) => b.weight${n} - a.weight${n}));
}

export function copy${n}(from: Store${near}, to: Store${n}, parent: Item${far}): Store${n} {
  for (const { id, name } of from.list${near}()) {
    to.save${n}({ id, name, weight${n}: name.length, parent });
  }
  return to;
}

export function start${n}(): number {
  const store = new MemoryStore${n}();
  new Service${n}(store).handle({ kind: "reset" });
  return total${n}(store);
}
`;
}

export function generatedProject(lines) {
  const folder = scratchFolder("generated");
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
    return text.split("\n").length - 1;
  };
  const compilerOptions = { target: "es2022", lib: ["es2022"], types: [], module: "preserve", strict: true };
  write("tsconfig.json", JSON.stringify({ compilerOptions }));
  let written = write("src/core.ts", core);
  for (let n = 0; written < lines; n++) written += write(`src/${pathOf(n)}.ts`, moduleText(n));
  return folder;
}
