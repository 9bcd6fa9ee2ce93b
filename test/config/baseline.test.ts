import fc from "fast-check";
import { expect, it } from "vitest";
import { baselineKeyOf, baselineText, entriesFor, parseBaseline } from "../../server/src/analysis/baseline.ts";
import { subjectsIn } from "../../server/src/analysis/subjects.ts";
import { normalizePath } from "../../server/src/base/paths.ts";

const root = normalizePath("/repository");
const file = `${root}/known.json`;

it("reads back what it wrote, and writes the same for any order", () => {
  const identity = fc.record({
    file: fc.constantFrom("a.ts", "B.ts", "é/#1.ts", "10/a.ts").map((name) => `${root}/${name}`),
    rule: fc.constantFrom("near-miss", "lost-type"),
    subject: fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("constructor", "toString", "2", "10")),
  });
  const property = fc.property(fc.array(identity), (identities) => {
    const entries = entriesFor(identities);
    const text = baselineText(entries, file);
    const counts = (some: typeof entries) => new Map(some.map((entry) => [baselineKeyOf(entry), entry.count]));
    expect(baselineText(entries.toReversed(), file)).toBe(text);
    expect(counts(parseBaseline(text, file))).toEqual(counts(entries));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

// These names stand in users' files. A change to one needs a new version of the format.
it.each([
  ["namespace A.B { export interface ¦Store {} }", "A.B.Store"],
  ["class Orders { constructor(private ¦store: S) {} }", "Orders.constructor.store"],
  ["class Orders { #¦store: S }", "Orders.#store"],
  ["interface Store { 'a-b'(): ¦void }", "Store.a-b"],
  ["class List { [ Symbol.iterator ]() { ¦switch (a) {} } }", "List.[Symbol.iterator]"],
  ["const api = { load: <¦T>(a: T) => a };", "api.load.T"],
  ["function load() { const { a } = ¦b as B; }", "load"],
  ["const View = () => <b>{run((¦store: S) => 1)}</b>;", "View.store"],
  ["run(¦a as B);", "(top level)"],
])("names the subject in %s", (marked, subject) => {
  const position = { line: 0, character: marked.indexOf("¦") };
  expect(subjectsIn(marked.includes("<b>") ? "a.tsx" : "a.ts", marked.replace("¦", ""), [position])).toEqual([subject]);
});
