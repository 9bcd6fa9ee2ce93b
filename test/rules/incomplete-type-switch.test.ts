import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";
import { marked } from "../support/marking.ts";

const rule = "incomplete-type-switch";
const fix = "Add the missing cases";
const types = `
export type Trip = { by: "foot"; steps: number } | { by: "bus"; stops: number } | { by: "air"; miles: number };
export class Foot { steps = 0; }
export class Bus { stops = 0; }
export class Air { miles = 0; }
export type Way = Foot | Bus | Air;
export declare function isFoot(way: Way): way is Foot;
export declare function isBus(way: Way): way is Bus;
export declare function isAir(way: Way): way is Air;
export enum Mode { Foot, Bus, Air }
export type Leg = { mode: Mode.Foot } | { mode: Mode.Bus } | { mode: Mode.Air };
export type Many = Trip | { by: "sea" } | { by: "car" } | { by: "rail" } | { by: "bike" };
export declare function log(value?: unknown): void;
`;
const twoCases = 'case "foot": log(1); break; case "bus": log(2); break;';

describe("reports", () => {
  it("a switch, and completes it without changing what it does", () => {
    expectFindings(
      rule,
      `export function note(trip: Trip) {
  switch (trip.by) { // finding
    case "foot":
      log(trip.steps);
      break;
    case "bus":
      log(trip.stops);
  }
}${types}`,
      {
        message: '`trip` has 3 kinds, and `"air"` passes through here unhandled.',
        fix,
        contains: [
          `      log(trip.stops);
      break;
    case "air":
      // TODO: handle air
      break;
    default:
      trip satisfies never;
  }`,
        ],
      },
    );
  });

  it("and the compiler then misses a new member", () => {
    const box = expectFindings(rule, marked(`export function f(t: Trip) { switch (t.by) { ${twoCases} } }`) + types, {
      fix,
    });
    box.write("a.ts", box.read().replace("type Trip =", 'type Trip = { by: "ski" } |'));
    expect(box.compilerErrors()).toContain("never");
  });

  it("a function that lacks a result, since it adds a fix to the error", () => {
    const source =
      'export function f(t: Trip): number { switch (t.by) { case "foot": return 1; case "bus": return 2; } }';
    expectFindings(rule, marked(source) + types, { errors: true, fix, contains: ['"Not implemented: air"'] });
  });

  it.each([
    [
      "a chain on the tag",
      't: Trip) { if (t.by === "foot") log(1); else if ("bus" === t.by) log(2);',
      't.by === "air"',
    ],
    [
      "a row of returns",
      't: Trip) { if (t.by === "foot") return 1; if (t.by === "bus") return 2;',
      'if (t.by === "air")',
    ],
    [
      "instanceof",
      "w: Way) { if (w instanceof Foot) { log(1); } else if (w instanceof Bus) { log(2); }",
      "w instanceof Air",
    ],
    ["guards", "w: Way) { if (isFoot(w)) log(1); else if (isBus(w)) log(2);", "isAir(w)"],
    ["in", 't: Trip) { if ("steps" in t) log(1); else if ("stops" in t) log(2);', 't.by === "air"'],
    [
      "switch (true)",
      "w: Way) { switch (true) { case w instanceof Foot: break; case w instanceof Bus: break; }",
      "case w instanceof Air:",
    ],
    ["an enum", "l: Leg) { switch (l.mode) { case Mode.Foot: break; case Mode.Bus: break; }", "case Mode.Air:"],
    [
      "an enum on the left",
      "l: Leg) { if (Mode.Foot === l.mode) log(1); else if (Mode.Bus === l.mode) log(2);",
      "Mode.Air === l.mode",
    ],
    ["a copy of the tag", `t: Trip) { const { by } = t; switch (by) { ${twoCases} }`, 'case "air":'],
    ["a destructured parameter", `{ by }: Trip) { switch (by) { ${twoCases} }`, "by satisfies never"],
    [
      "a destructured element",
      'all: Trip[]) { for (const { by } of all) if (by === "foot") log(1); else if (by === "bus") log(2);',
      'by === "air"',
    ],
    ["a nested value", `a: { t: Trip }) { switch (a.t.by) { ${twoCases} }`, "a.t satisfies never"],
    ["an optional value", `t?: Trip) { switch (t?.by) { ${twoCases} }`, "case undefined:"],
    ["a loop", `all: Trip[]) { for (const t of all) switch (t.by) { ${twoCases} }`, 'case "air":'],
    ["code that follows for all", `t: Trip) { switch (t.by) { ${twoCases} } log();`, 'case "air":'],
    [
      "a result that may be undefined",
      't: Trip): 1 | undefined { switch (t.by) { case "foot": return 1; case "bus": return 1; }',
      'case "air":',
    ],
  ])("%s", (_, source, fixed) => {
    expectFindings(rule, marked(`export function f(${source} }`) + types, { fix, contains: [fixed] });
  });

  it("a type parameter's constraint", () => {
    expectFindings(rule, marked(`export function f<T extends Trip>(t: T) { switch (t.by) { ${twoCases} } }`) + types, {
      fix,
    });
  });

  it.each([
    ["one member", 't: Trip) { switch (t.by) { case "foot": log(); }'],
    ["a few of many", `t: Many) { switch (t.by) { ${twoCases} }`],
  ])("%s under strict alone", (_, source) => {
    expectFindings(rule, `export function f(${source} }${types}`);
    expectFindings(rule, marked(`export function f(${source} }`) + types, { strict: true, fix });
  });
});

describe("stays quiet, even under strict,", () => {
  it.each([
    ["every member", `t: Trip) { switch (t.by) { ${twoCases} case "air": }`],
    ["shared cases", 't: Trip) { switch (t.by) { case "foot": case "bus": log(1); break; case "air": log(2); }'],
    ["a default", `t: Trip) { switch (t.by) { ${twoCases} default: }`],
    ["an else", "w: Way) { if (isFoot(w)) log(1); else if (isBus(w)) log(2); else log(3);"],
    ["a result after it", 't: Trip) { switch (t.by) { case "foot": return 1; case "bus": return 2; } return 0;'],
    ["a throw after it", 't: Trip) { if (t.by === "foot") return; if (t.by === "bus") return; throw new Error();'],
    [
      "a result for what branches leave",
      't: Trip) { if (t.by === "foot") { if (t.steps) return 1; } else if (t.by === "bus") return 2; return 0;',
    ],
    [
      "guard clauses",
      'all: Trip[]) { for (const t of all) { if (t.by === "foot") continue; if (t.by === "bus") log(1); log(t); }',
    ],
    [
      "a value set before it",
      't: Trip) { let n = 0; switch (t.by) { case "foot": n = 1; break; case "bus": if (t.stops) n = 2; } return n;',
    ],
    ["a member ruled out before", `t: Trip) { if (t.by === "air") return; switch (t.by) { ${twoCases} }`],
    [
      "a member ruled out by its tag's copy",
      `t: Trip) { const { by } = t; if (by === "air") return; switch (by) { ${twoCases} }`,
    ],
    ["a member taken just after", `t: Trip) { switch (t.by) { ${twoCases} } if (t.by === "air") log(3);`],
    ["a member taken just before", `t: Trip) { if (t.by === "air") log(3); switch (t.by) { ${twoCases} }`],
    ["a lone if", 't: Trip) { if (t.by === "foot") log();'],
    ["other conditions", 't: Trip) { if (t.by === "foot") log(1); else if (t.by === "bus" && t.stops) log(2);'],
    ["two values", 'a: Trip, b: Trip) { if (a.by === "foot") log(1); else if (b.by === "bus") log(2);'],
    ["strings", `by: "foot" | "bus" | "air") { switch (by) { ${twoCases} }`],
    ["one object with a field of strings", `t: { by: "foot" | "bus" | "air" }) { switch (t.by) { ${twoCases} }`],
    ["keys that no member declares", 't: Trip) { if ("a" in t) log(1); else if ("b" in t) log(2);'],
    ["an open set of classes", "w: object) { if (w instanceof Foot) log(1); else if (w instanceof Bus) log(2);"],
    ["only undefined left", `t?: Trip) { switch (t?.by) { ${twoCases} case "air": }`],
  ])("on %s", (_, source) => {
    expectFindings(rule, `export function f(${source} }${types}`, { strict: true });
  });
});

it("checks a variable named `type` without seeming to declare a type", () => {
  const source = `export function tell(type: Trip, say: (text: number) => void) {\n  switch (type.by) { // finding\n    case "foot":\n      say(type.steps);\n      break;\n    case "bus":\n      say(type.stops);\n  }\n}${types}`;
  expectFindings(rule, source, { fix, contains: ["void (type satisfies never);"] });
});
