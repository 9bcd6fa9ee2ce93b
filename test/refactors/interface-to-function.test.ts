import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";
import { sandbox } from "../support/sandbox.ts";

const title = "Turn `Clock` into a function type";
const clock = "export interface ¦Clock { now(): number }\n";

describe("interface to function type", () => {
  it("rewrites the declaration, calls and objects, across files", () => {
    expectRefactoring(
      title,
      `
      export interface ¦Clock {
        /** In milliseconds. */
        now(zone?: string): number;
      }
      -- b.ts --
      import type { Clock } from "./a";
      export const fixed: Clock = {
        now() {
          return 5;
        },
      };
      export const stamp = (clock: Clock, spare?: Clock) => clock.now("utc") + (spare?.now() ?? 0);
      export const early = ({ now }: Clock) => stamp({ now: () => now() - 1 });
      export type Now = Clock["now"];
      `,
      {
        becomes: `
        /** In milliseconds. */
        export type Clock = (zone?: string) => number;
        -- b.ts --
        import type { Clock } from "./a";
        export const fixed: Clock = () => {
          return 5;
        };
        export const stamp = (clock: Clock, spare?: Clock) => clock("utc") + (spare?.() ?? 0);
        export const early = (now: Clock) => stamp(() => now() - 1);
        export type Now = Clock;
        `,
      },
    );
  });

  it("passes a class's method with its object, and the program does what it did", () => {
    const box = sandbox(`${clock}
export class Ticker implements Clock {
  private count = 0;
  now() { return ++this.count; }
}
const twice = (clock: Clock) => [clock.now(), clock.now()];
const ticker = new Ticker();
export const seen = [...twice(ticker), ...twice(new Ticker()), ticker.now()];
`);
    const script = 'export { seen } from "./a";';
    expect(box.run(script).seen).toEqual([1, 2, 1, 2, 3]);
    expect(box.apply(title)).toBeUndefined();
    expect(box.read()).toContain("twice(ticker.now)");
    expect(box.run(script).seen).toEqual([1, 2, 1, 2, 3]);
  });

  it("keeps type parameters, and makes overloads call signatures", () => {
    expectRefactoring(title, "export interface ¦Clock<T> { now<U>(zone: U): [T, U] }\n", {
      becomes: "export type Clock<T> = <U>(zone: U) => [T, U];\n",
    });
    expectRefactoring(title, "export interface ¦Clock { now(): number; now(zone: string): string }\n", {
      becomes: "export interface Clock { (): number; (zone: string): string }\n",
    });
  });

  it("rewrites a call by a quoted name", () => {
    expectRefactoring(title, `${clock}export const read = (clock: Clock) => clock["now"]();\n`, {
      contains: ["=> clock();"],
    });
  });

  it.each([
    ["export interface Alarm extends Clock { ring(): void }", "another type is built on `Clock`"],
    ["export const stop = (clock: Clock) => { clock.now = () => 0; };", "`now` is assigned to"],
    ["export const read = (text: string) => JSON.parse(text) as Clock;", "would not be a function"],
    ['export const isOne = (x: Clock | string) => typeof x === "object";', "would give another answer"],
    ["export const self: Clock = { now() { return this.now.length; } };", "uses `this`"],
    ["export const copy = (clock: Clock): unknown => ({ ...clock });", "spread"],
  ])("refuses with %s", (use, refused) => {
    expectRefactoring(title, `${clock}${use}\n`, { refused });
  });

  it("refuses a method that returns `this`", () => {
    expectRefactoring(title, "export interface ¦Clock { now(): this }\n", { refused: "a function type cannot say" });
  });

  it.each([
    "export interface ¦Clock { now(): number; zone: string }",
    "export interface ¦Clock { now?(): number }",
    "interface Zoned { zone: string }\nexport interface ¦Clock extends Zoned { now(): number }",
  ])("is not offered for %s", (source) => {
    expect(
      sandbox(`${source}\n`)
        .actions()
        .map((action) => action.title),
    ).not.toContain(title);
  });
});
