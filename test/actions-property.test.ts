/** Applies random offered actions to generated programs. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { sandbox } from "./support/sandbox.ts";

/** Each prints something, and draws some actions. A comment may go at `§`, and one that ends the line at `¶`. */
const pieces = [
  `export interface Store { ¶
  ¶
  get(key: string §): string; ¶
  put(key: string): void; ¶
  drop(): void; ¶
}
export function show(store: § Store §) { return store.get("a"); } ¶
export function save(store: Store) { store.put("b"); store.drop(); }
export class Memory { get(key: string) { return key; } § put() {} drop() {} }
save(new Memory());
log(show(new Memory()));`,
  `export function width<§ B, ¶
  A extends { length: number }>(text: § A, other: B): [number, B] { return [text.length, other]; }
log(width<§ number, string>("abc", 1));`,
  `export function label<T §>(item: T): T { ¶
  log((item § as § any).name);
  return item;
}
label({ name: "n" });`,
  `export function same(value: § any): any § { return value; } ¶
log((same("a") § as § string).length);`,
  `export interface Task { ¶
  run(§ times: number): string; ¶
}
export const task: Task = { § run(times) { return "x".repeat(times); } };
log(task.run(2));`,
  `export type Trip = { by: "foot" } | { by: "bus" } | { by: "air" };
export function cost(trip: Trip): number | undefined {
  switch (trip.by) { ¶
    case "foot": return 0; ¶
    case "bus": return 2; ¶
  }
}
log(cost({ by: "air" }));`,
  `export interface Bill { total: number; ¶
}
log((JSON.parse('{"total":1}') § as § Bill).total);`,
  `export interface Queue { push(job: string): number }
export class Jobs implements § Queue { push(job: string) { return job.length; } clear() {} } ¶
export function createQueue(): § Queue § { return new Jobs(); }
log(createQueue().push("job"));`,
];

function programOf(chosen: string[], slots: boolean[], semicolons: boolean) {
  let count = 0;
  const comment = (mark: string) =>
    !slots[count++ % slots.length] ? "" : mark === "§" ? `/* c${count}. */` : `// c${count}.`;
  const code = `export const lines: unknown[] = [];\nconst log = (line: unknown) => void lines.push(line);\n${chosen.join("\n")}\n`;
  return (semicolons ? code : code.replace(/;(?= ¶|$)/gm, "")).replace(/[§¶]/g, comment);
}

const commentsIn = (text: string) => [...new Set(text.match(/\bc\d+\./g))].sort();

it("leaves a program that compiles, keeps its comments, and prints the same", () => {
  const applied = new Set<string>();
  const property = fc.property(
    fc.shuffledSubarray(pieces, { minLength: 2, maxLength: 3 }),
    fc.array(fc.boolean(), { minLength: 7, maxLength: 7 }),
    fc.boolean(),
    fc.array(fc.nat(), { minLength: 3, maxLength: 3 }),
    (chosen, slots, semicolons, picks) => {
      const box = sandbox(programOf(chosen, slots, semicolons));
      const printed = () => box.run('export { lines } from "./a";').lines;
      const [lines, comments] = [printed(), commentsIn(box.read())];
      for (const pick of picks) {
        const declared = Array.from(box.read().matchAll(/(?<=interface |class )\w+ [{ei]/g), ([text]) => box.at(text));
        const places = [...box.check({ preset: "strict" }).findings, ...declared];
        // These two remove declarations, and their comments with them.
        const offered = places
          .flatMap((place) => box.actions(place))
          .filter(({ name, obstacle }) => !obstacle && !["inline-interface", "remove-unused-member"].includes(name));
        const names = [...new Set(offered.map(({ name }) => name))];
        const action = offered.find(({ name }) => name === names[pick % names.length]);
        if (!action) break;
        const resolution = box.analysis.resolve(action.id);
        if ("refused" in resolution) continue;
        for (const { file, after } of resolution.changes) {
          box.write(box.relative(file), after);
          box.analysis.diskChanged([{ file, kind: "changed" }]);
        }
        applied.add(action.name);
        expect([action.title, printed(), commentsIn(box.read())]).toEqual([action.title, lines, comments]);
      }
      box.analysis.close();
    },
  );
  fc.assert(property, { seed: 1, numRuns: Number(process.env.TACIT_RUNS ?? 10), endOnFailure: true });
  expect(applied.size).toBeGreaterThan(6);
}, 600_000);
