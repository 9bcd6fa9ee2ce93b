import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

const rule = "stubbed-member";
const device = "export interface Device { print(): void; scan(): void }";

describe("fires", () => {
  it("on a method that only throws, and splits it off", () => {
    const box = expectFindings(
      rule,
      `
      ${device}
      export class Inkjet implements Device {
        print() {}
        scan(): void { throw new Error("scanning is not supported"); } // finding
      }
      export function report(device: Device) { device.print(); }
      report(new Inkjet());`,
      {
        message: "`Inkjet.scan` only throws",
        fix: "Split `scan` off `Device`",
        contains: [
          "Device extends DevicePrinter, DeviceScanner {}",
          "Inkjet implements DevicePrinter",
          "device: DevicePrinter",
        ],
      },
    );
    expect(box.check({ rules: [rule] }).findings).toEqual([]);
  });

  it("on an error class, in an object", () => {
    expectFindings(
      rule,
      `${device}\nclass NotImplementedError extends Error {}\nexport const pdf: Device = { print() {}, scan: () => { throw new NotImplementedError(); } }; // finding`,
    );
  });

  it("on a rejection", () => {
    expectFindings(
      rule,
      `export interface Api { get(): void; put(): Promise<void> }\nexport class Mirror implements Api { get() {} put() { return Promise.reject(new Error("Unsupported")); } } // finding`,
    );
  });

  it("on an implementer that is only used as the interface", () => {
    expectFindings(
      rule,
      `${device}\nclass Inkjet { print() {} scan() { throw new Error("Not implemented"); } } // finding\nexport const device: Device = new Inkjet();`,
    );
  });
});

describe("stays quiet", () => {
  const refusing = `print() {} scan(): void { throw new Error("not supported"); }`;
  it.each([
    [
      "on a throw under a condition, or for another reason",
      `export class A implements Device { print() { throw new Error("out of ink"); } scan() { if (Math.random()) throw new Error("not supported"); } }`,
    ],
    [
      "on a base whose subclass overrides it",
      `export class Base implements Device { ${refusing} }\nexport class Full extends Base { override scan() {} }`,
    ],
    [
      "in a test file",
      `-- a.test.ts --\nimport type { Device } from "./a";\nexport class Fake implements Device { ${refusing} }`,
    ],
    [
      "on a class that has the names but does not fit",
      `export class Other { ${refusing.replace("print()", "print(a: 1, b: 2)")} }`,
    ],
    [
      "on a library's interface",
      `export class Once implements Iterator<1> { next() { return { value: 1 as const }; } throw(): never { throw new Error("not supported"); } }`,
    ],
  ])("%s", (_, source) => {
    expect(expectFindings(rule, `${device}\n${source}`).findings).toEqual([]);
  });
});

describe("other ways to refuse", () => {
  it("are a constant, a helper, a contraction, and a class that only fits by shape", () => {
    expectFindings(
      rule,
      `
      ${device}
      const reason = "not supported";
      function refuse(): never { throw new Error(reason); }
      function warn() { void reason; }
      export class A implements Device { print() {} scan(): void { throw new Error(reason); } } // finding
      export class B implements Device { print() {} scan() { refuse(); } } // finding
      export class C implements Device { print() {} scan(): void { throw new Error("Scans aren't supported"); } } // finding
      export class D { print() {} scan(): void { throw new Error("not supported"); } } // finding
      export class E implements Device { print() {} scan() { warn(); } }`,
    );
  });

  it("and an interface that is already split needs no second split", () => {
    expectFindings(
      rule,
      `
      export interface Printer { print(): void }
      export interface Scanner { scan(): void }
      export interface Device extends Printer, Scanner {}
      export class Home implements Device { print() {} scan(): void { throw new Error("not supported"); } } // finding`,
      { fix: "Implement only `Printer`", contains: ["Home implements Printer {"] },
    );
  });
});
