import { expect, it } from "vitest";
import { sandbox } from "../support/sandbox.ts";

const project = `
  -- a.ts --
  export interface Shelf { fetchItem(id: string): string }
  export class Crate { fetchItem(id: string): string { return id; } }
  export interface Rack { storeItem(id: string): void; [tag](): void }
  export declare const tag: unique symbol;
  -- b.ts --
  export {};
  declare module "./a" {
    interface Shelf { storeItem(id: string): void }
    interface Crate { storeItme(id: string): void }
  }
  -- c.ts --
  import { tag as mark } from "./a";
  export interface Bin { fetchItem(id: string): string; storeItem(id: string): void }
  export interface Stand { storeItem(id: string): void; [mark](): void }
`;

it.each(["a.ts", "b.ts", "c.ts"])("finds the same in %s alone as in the whole project", (name) => {
  const [alone, whole] = [sandbox(project), sandbox(project)];
  const all = whole.check().findings;
  expect(all.map(({ rule }) => rule)).toEqual(expect.arrayContaining(["near-miss", "duplicate-interface"]));
  const messagesOf = (findings: typeof all): string[] => findings.map(({ message }) => message);
  expect(messagesOf(alone.analysis.check([alone.file(name)]).findings)).toEqual(
    messagesOf(all.filter(({ file }) => file === whole.file(name))),
  );
});
