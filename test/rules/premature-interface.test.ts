import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

const rule = "premature-interface";
const app = '-- package.json --\n{ "name": "app", "private": true }';
const pair =
  "export interface Clock { now(): number; zone(): string }\nexport class Wall implements Clock { now() { return 0; } zone() { return ''; } }";

describe("fires", () => {
  it("on one implementer, and can put the class in its place", () => {
    const box = expectFindings(
      rule,
      `
      /** Tells time. */
      export interface Clock { now(): number; zone(): string } // finding

      export class Wall implements Clock { now() { return 0; } zone() { return ""; } }
      -- b.ts --
      import type { Clock } from "./a";
      export const stamp = (clock: Clock, all: Clock[]) => clock.now() + all.length;
      ${app}`,
      {
        fix: "Use `Wall` in place of `Clock`",
        becomes: `
        export class Wall { now() { return 0; } zone() { return ""; } }
        -- b.ts --
        import type { Wall } from "./a";
        export const stamp = (clock: Wall, all: Wall[]) => clock.now() + all.length;`,
      },
    );
    expect(box.findings[0]!.message).toContain("`Clock` has one implementer, `Wall`");
  });

  it("with fixes that `tacit fix` never applies", () => {
    const box = expectFindings(rule, `${pair.replace("\n", " // finding\n")}\n${app}`);
    expect(box.analysis.fixAll([box.file("a.ts")], true).rewrites).toEqual([]);
  });

  it("on an interface that its file keeps to itself", () => {
    expectFindings(
      rule,
      "interface Clock { now(): number } // finding\nconst wall: Clock = { now: () => 0 };\nexport const at: number = wall.now();",
    );
  });

  it("and offers a function type for one method", () => {
    const { findings } = expectFindings(
      rule,
      `export interface Clock { now(): number } // finding\nexport const wall: Clock = { now: () => 0 };\n${app}`,
    );
    expect(findings[0]!.fixes).toEqual([expect.stringContaining("function type")]);
  });
});

describe("stays quiet", () => {
  it.each([
    [
      "on a second implementer, declared or not",
      `${pair}\nexport const fixed = { now: () => 1, zone: () => "" };\n${app}`,
    ],
    [
      "on a double that is handed straight in",
      `${pair}\nexport const stamp = (clock: Clock) => clock.now();\nstamp({ now: () => 1, zone: () => "" });\n${app}`,
    ],
    ["on an export where no entry point is declared", pair],
    ["on public API", `${pair}\n-- package.json --\n{ "name": "lib", "types": "a.ts" }`],
    [
      "on data, and on no implementer",
      `export interface Point { x: number }\nexport class Origin implements Point { x = 0; }\nexport interface Port { open(): void }\n${app}`,
    ],
  ])("%s", (_, source) => {
    expect(expectFindings(rule, source).findings).toEqual([]);
  });
});

it("takes a test's cast or mock for a double, but not its annotation", () => {
  expectFindings(
    "premature-interface",
    `
    -- package.json --
    { "name": "app", "private": true }
    -- a.ts --
    export interface Clock { now(): number }
    export class Wall implements Clock { now() { return 0; } }
    export interface Mail { send(): void }
    export class Smtp implements Mail { send() {} }
    export interface Log { write(): void } // finding
    export class File implements Log { write() {} }
    -- a.test.ts --
    import { type Clock, File, type Log, type Mail } from "./a";
    declare function mock<T>(): T;
    export const doubles = [mock<Clock>(), {} as Mail];
    export const log: Log = new File();`,
    { strict: true },
  );
});
