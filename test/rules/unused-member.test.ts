import { describe, expect, it } from "vitest";
import { expectFindings } from "../support/expectations.ts";

const rule = "unused-member";
const app = '-- package.json --\n{ "name": "app", "private": true }';

describe("fires", () => {
  it("on the one method that nothing calls, and removes it with its comment", () => {
    const { findings } = expectFindings(
      rule,
      `
      interface Line {
        join(name: string): void;
        first(): string;

        /** Mixes it up. */
        shuffle(): void; // finding
        shuffle(seed: number): void;

        length(): number;
      }
      class Till implements Line { join() {} first() { return ""; } length() { return 0; } shuffle() {} }
      function serve(line: Line) { line.join("a"); const { first } = line; return first; }
      const till = new Till();
      serve(till);
      export const waiting = till.length();`,
      { fix: "Remove `shuffle`", contains: ["  first(): string;\n\n  length(): number;\n}"] },
    );
    expect(findings[0]).toMatchObject({ faded: true, evidence: [{ message: "`Till` has to provide it" }] });
  });

  it("though an unrelated type has a method of that name", () => {
    expectFindings(
      rule,
      `
      interface Line { join(): void; sort(): void } // finding
      class Deck { sort() {} }
      const serve = (line: Line) => line.join();
      new Deck().sort(); [1].sort(); void serve;
      export {};`,
    );
  });

  it("on an export of a private package", () => {
    expectFindings(
      rule,
      `export interface Line { join(): void; leave(): void } // finding\nexport const serve = (line: Line) => line.join();\n${app}`,
    );
  });

  it("on an export that the entry points do not reach", () => {
    expectFindings(
      rule,
      `
      export interface Inner { a(): void; b(): void } // finding
      export interface Outer { a(): void; c(): void }
      export const inner = (x: Inner) => x.a();
      export const outer = (x: Outer) => x.a();
      -- package.json --
      { "name": "lib", "exports": "./dist/index.js" }
      -- index.ts --
      export { outer } from "./a";`,
    );
  });
});

describe("stays quiet", () => {
  const line =
    "export interface Line { join(): void; leave(): void }\nexport const serve = (line: Line) => line.join();";
  it("on exports where no entry point is declared, and on what their signatures name", () => {
    expectFindings(rule, `${line}\ninterface Ticket { tear(): void }\nexport declare function buy(): Ticket;`);
  });

  it.each([
    [
      "on a call through an implementer's base",
      "class Base { leave() {} }\nexport class Till extends Base { join() {} }\nnew Base().leave();",
    ],
    ["on a call through a smaller type", "export function quit(x: { leave(): void }) { x.leave(); }"],
    ["on keys used as a set", "export const call = (line: Line, key: keyof Line) => line[key]();"],
    ["on a name in a string, or read from `any`", "export const quit = (x: any) => x.leave();"],
    [
      "on a value that a library receives",
      'import { watch } from "lib";\nexport const f = (line: Line) => watch(line);\n-- node_modules/lib/index.d.ts --\nexport function watch(x: { leave(): void }): void;',
    ],
    [
      "on methods that the language calls",
      "export interface Wire { toJSON(): unknown; [Symbol.dispose](): void }\nexport const send = (wire: Wire, line: Line) => void [wire && 1, line.leave()];",
    ],
  ])("%s", (_, source) => {
    expect(expectFindings(rule, `${line}\n${source}\n${app}`).findings).toEqual([]);
  });
});

describe("types that are computed from the interface", () => {
  it("hide only the members that they name", () => {
    expectFindings(
      "unused-member",
      `
      interface Job {
        run(): void;
        cost(): number;
        stop(): void;
        describe(): string; // finding
      }
      const jobs = new Map<string, Job>();
      let cost: ReturnType<Job["cost"]> = 0;
      function run<T extends Job>(job: T) { job.run(); return job; }
      function stop(job: Pick<Job, "stop">) { job.stop(); }
      void [jobs, cost, run, stop];
      export {};`,
    );
  });

  it("hide them all where a type parameter's keys are used", () => {
    const { findings } = expectFindings(
      "unused-member",
      `
      interface Job { run(): void; stop(): void }
      function get<T extends Job>(job: T, key: keyof T) { return job[key]; }
      void get;
      export {};`,
    );
    expect(findings).toEqual([]);
  });
});

describe("reads that name no member", () => {
  it.each([
    ["of an element", "export function f(jobs: Job[], key: string) { (jobs[0] as any)[key](); }"],
    ["of a result", "declare function next(): Job; for (const step of Object.values(next())) step();"],
    [
      "of a class",
      "class Wash implements Job { run() {} stop() {} } export const f = (key: keyof Wash) => new Wash()[key]();",
    ],
    [
      "of an object",
      "const job = { run() {}, stop() {} } satisfies Job; export const f = (key: keyof typeof job) => job[key]();",
    ],
  ])("use them all: %s", (_, use) => {
    const source = `${app}\n-- a.ts --\nexport interface Job { run(): void; stop(): void }\n${use}`;
    expect(expectFindings(rule, source).findings).toEqual([]);
  });
});

it("takes neither another type's pattern nor a method's own words for a use", () => {
  expectFindings(
    rule,
    `${app}
-- a.ts --
export interface Job {
  run(): void;
  size(): number; // finding
  label(): string; // finding
}
export class Wash implements Job { run() {} size() { return 1; } label() { return "label"; } }
export function start({ run }: Job) { const { size } = new Map(); run(); return size; }`,
  );
});

it("stays quiet where an implementer is handed to an import that failed", () => {
  const source = `${app}
-- a.ts --
import { register } from "gone";
export interface Job { run(): void }
export class Wash implements Job { run() {} }
register(new Wash());`;
  expect(expectFindings(rule, source, { errors: true }).findings).toEqual([]);
});
