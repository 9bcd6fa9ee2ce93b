/** What is not installed is a problem, and never a finding. */
import { describe, expect, it } from "vitest";
import { config, repository } from "./repository.ts";

const strict = { "tsconfig.json": config({ strict: true, types: ["node"], lib: ["es2020"] }) };

describe("what is missing", () => {
  it("a package", () => {
    const box = repository(
      strict,
      `
      import { Request, Response, Base, Model, load } from "gone";
      export interface Handler { handle(given: Request): Response; close(): void }
      export interface Reverser { handle(given: Response): Request; close(): void }
      export class Counter { handle() { return 1; } close() {} }
      export class Child extends Base { handle(given: Request): Response { return given; } clos() {} }
      export interface User extends Model {}
      export function same(given: Request): Request { return given; }
      export function save<T extends Model>(model: T): T { model.save(); return model; }
      export function pass(handler: Handler) { handler.close(); load(handler); }
      export const loaded = load() as Handler;
    `,
    );
    expect(box.implementers("Handler")).toEqual([expect.stringContaining('a.ts: The import of "gone" failed')]);
    expect(box.check({ preset: "strict" }).findings).toEqual([]);
  });

  it("global types, even behind an alias in another file", () => {
    const box = repository(
      strict,
      `
      import type { Bytes, Timer } from "./types";
      export interface Reader { read(): Bytes; close(): void }
      export interface Clock { read(): Timer; close(): void }
      export class Counter { read() { return 1; } close() {} }
      -- types.ts --
      export type Bytes = /* raw */ Buffer;
      export type Timer = NodeJS.Timers.Timeout;
    `,
    );
    expect(box.implementers("Reader")).toEqual([
      expect.stringContaining("types.ts: Nothing declares `Buffer`, `NodeJS`;"),
    ]);
    expect(box.check({ preset: "strict" }).findings).toEqual([]);
  });

  it("is not any name that has a meaning", () => {
    const box = repository(
      strict,
      `
      import * as all from "./b";
      import Made, { Plain as Renamed } from "./b";
      import Alias = all.Plain;
      namespace Space { export enum Kind { one } }
      /** @param {Undeclared} given */
      export function use<Ü>(given: Ü, a: all.Plain, b: Renamed, c: Alias, d: Space.Kind.one, e: globalThis.Date, f: Made) {
        return [given, a, b, c, d, e, f] as const;
      }
      export type Mapped<T> = { [K in keyof T]: T[K] extends Array<infer I> ? I : Ambient | Intl.Collator };
      -- b.ts --
      export interface Plain { size: number }
      export default class {}
      declare global { interface Ambient { size: number } }
    `,
    );
    expect(box.check().problems).toEqual([]);
  });
});

it("tells apart the imports of two projects that share a folder", () => {
  const source = `import type { Env } from "@env";\nexport interface Uses { env: Env }`;
  const box = repository({
    "tsconfig.json": config(
      { paths: { "@env": ["./env.ts"] } },
      { files: ["a.ts"], references: [{ path: "./tsconfig.lib.json" }] },
    ),
    "tsconfig.lib.json": config({ composite: true, outDir: "out" }, { files: ["z.ts"] }),
    "env.ts": "export interface Env { name: string }",
    "a.ts": `import "./z";\n${source}`,
    "z.ts": source,
  });
  expect(box.check().problems.map(({ file }) => box.relative(file))).toEqual(["z.ts"]);
});
