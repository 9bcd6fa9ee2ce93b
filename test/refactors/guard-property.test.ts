import fc from "fast-check";
import { expect, it } from "vitest";
import { type Specimen, declarations, specimens } from "../support/specimens.ts";
import { sandbox } from "../support/sandbox.ts";

const typeCount = 12;

function holdsFor({ type, values }: Specimen, accepts: (value: unknown) => boolean, seed: number) {
  const property = fc.property(values, ({ whole, broken }) => {
    expect(accepts(whole), `a value of ${type}`).toBe(true);
    expect(broken.filter(accepts), `broken values of ${type}`).toEqual([]);
  });
  fc.assert(property, { seed, numRuns: 40 });
}

it.each([1, 2, 3])(
  "guards and assertions accept each value of a type, and none that is broken in one place: seed %i",
  (seed) => {
    const types = fc.sample(specimens, { seed, numRuns: typeCount });
    const box = sandbox(declarations + types.map(({ type }, index) => `export type T${index} = ${type};\n`).join(""));
    for (const index of types.keys())
      for (const title of ["Generate a type guard", "Generate an assertion function"])
        expect(box.apply(title, box.at(`T${index} =`))).toBeUndefined();
    const generated = box.run(`export * from "./a";`);
    for (const [index, specimen] of types.entries()) {
      const [guard, assertion] = [generated[`isT${index}`], generated[`assertT${index}`]];
      if (typeof guard !== "function" || typeof assertion !== "function") throw new Error(`T${index} has no guard`);
      const passes = (value: unknown) => {
        try {
          assertion(value);
          return true;
        } catch (error) {
          if (!String(error).includes(`Expected T${index}`)) throw error;
          return false;
        }
      };
      holdsFor(specimen, (value) => guard(value), seed);
      holdsFor(specimen, passes, seed);
    }
  },
);
