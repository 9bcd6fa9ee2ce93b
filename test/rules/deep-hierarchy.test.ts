import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

const rule = "deep-hierarchy";
const three =
  "interface A { a: 1 }\ninterface B extends A { b: 1 }\ninterface C extends B { c: 1 }\nexport interface D extends C { d: 1 }";

describe("fires", () => {
  it("on a fourth level, and names the line of bases", () => {
    expectFindings(rule, `${three}\nexport interface E extends A, D {} // finding`, {
      message: "4 levels of `extends` (`D` → `C` → `B` → `A`)",
    });
  });

  it("through an intersection", () => {
    expectFindings(rule, `${three}\nexport type E = D & { e: 1 }; // finding`);
  });

  it("at the depth that tacit.json sets", () => {
    expectFindings(rule, `${three} // finding\n-- tacit.json --\n{ "maxDepth": 2 }`);
  });
});

describe("stays quiet", () => {
  it.each([
    ["on three levels, under any name", `${three}\nexport type Same = D;`],
    [
      "on many bases side by side",
      "interface A { a: 1 }\ninterface B { b: 1 }\ninterface C { c: 1 }\ninterface D { d: 1 }\nexport interface E extends A, B, C, D {}",
    ],
    ["on a library's own depth", "export interface Mine extends HTMLVideoElement { mine: 1 }"],
  ])("%s", (_, source) => {
    expect(expectFindings(rule, source, { options: { lib: ["es2022", "dom"] } }).findings).toEqual([]);
  });
});
