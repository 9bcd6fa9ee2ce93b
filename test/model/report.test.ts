import { expect, it } from "vitest";
import { dedent, sandbox } from "../support/sandbox.ts";

function report(source: string) {
  const box = sandbox(source);
  return box.analysis.explain(box.at("Mine"), box.at("Wanted"));
}

it("explains every member", () => {
  const source = `
    export interface Wanted {
      fine(): number;
      perimeter(): number;
      gone(): void;
      secret(): void;
      shared(): void;
      maybe: string;
      scale(by: number): void;
      label?: string;
    }
    export class Mine {
      fine() { return 1; }
      perimiter() { return 1; }
      private secret() {}
      static shared() {}
      maybe?: string;
      scale(by: string) { void by; }
    }`;
  expect(report(source)).toBe(
    dedent(`
      Mine does not satisfy Wanted

        type       Mine    a.ts:11
        interface  Wanted  a.ts:1

        ✓ fine       () => number
        ✗ perimeter  () => number
            missing; \`perimiter\` may be a misspelling
        ✗ gone       () => void
            missing
        ✗ secret     () => void
            private, but must be public
        ✗ shared     () => void
            static, so instances do not have it
        ✗ maybe      string
            optional, but is required
        ✗ scale      (by: number) => void
            parameter 1 \`by\`: takes \`string\`, but may be given \`number\`
        ○ label      string | undefined
            optional, and absent

      2 of 8 members fit.`),
  );
});

it.each([
  [
    "m(): Promise<{ rows: { id: number }[] }>",
    "async m() { return { rows: [{ id: 'a' }] }; }",
    "return type → type argument 1 of `Promise` → member `rows` → element → member `id`: is `string`, but must be `number`",
  ],
  ["m(a: number): void", "m(a: number, b: number) { void [a, b]; }", "requires 2 arguments, but is given 1"],
  ["m(): { id: number; name: string }", "m() { return { id: 1 }; }", "return type: `{ id: number; }` has no `name`"],
  ["m(): string", "m(): string | undefined { return; }", "return type: is `string | undefined`, but must be `string`"],
  [
    "m(done: (n: number) => void): void",
    "m(done: (n: string) => void) { done(''); }",
    "parameter 1 `done` → parameter 1 `n`: is `string`, but must be `number`",
  ],
  ["m(a: string): string; m(a: number): number", "m(a: string) { return a; }", "overload 2 → parameter 1 `a`"],
  ["m: (a: string | number) => void", "m(a: string) { void a; }", "takes `string`, but may be given `string | number`"],
  ["m(a: string | number): void", "m(a: string) { void a; }", "unsound: parameter 1 takes `string`"],
  ["m(): void; (): void", "m() {}", "missing; it cannot be called"],
  ["m(): void; [key: string]: unknown", "m() {}", "has to declare an index signature"],
  ["m?(): void", "other() {}", "no member in common"],
  ["[Symbol.iterator](): Iterator<number>", "", "✗ [Symbol.iterator]"],
])("follows { %s } against { %s } to the leaf", (wanted, mine, expected) => {
  expect(report(`export interface Wanted { ${wanted} }\nexport class Mine { ${mine} }`)).toContain(expected);
});

it("names the inferred type arguments, and the member that disagrees with them", () => {
  const text = report(
    "export interface Wanted<T> { get: () => T; put: (v: T) => void }\nexport class Mine { get = () => ''; put = (v: number) => void v; }",
  );
  expect(text).toContain("Type arguments: `T` is `number`.");
  expect(text).toContain("return type: is `string`, but must be `number`");
});

it("says that an import failed, where that is all that makes a member fit", () => {
  const text = report(
    `import type { Money } from "gone";\nexport interface Wanted { total(): Money }\nexport class Mine { total() { return ""; } }`,
  );
  expect(text).toContain("Mine may satisfy Wanted, but an import failed");
  expect(text).toContain("unproven: `Money` did not resolve");
  expect(text).toContain('The import of "gone" failed at a.ts:1.');
});
