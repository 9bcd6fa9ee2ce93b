import { expect, it } from "vitest";
import { type Pattern, patternGroups } from "../../server/src/analysis/patterns/catalog.ts";
import { expand } from "../../server/src/analysis/patterns/expand.ts";
import { separateModules } from "../support/modules.ts";
import { trials } from "./trials.ts";

const props = `
  export async function outcome(call: () => unknown): Promise<unknown> {
    try { return await call(); } catch (error) { return error instanceof Error ? error.message : error; }
  }
  export function gate() {
    let open = () => {};
    const passed = new Promise<void>((resolve) => (open = resolve));
    return { open, passed };
  }`;

const idOf = ({ prefix }: Pattern) => prefix.replace("tacit-", "");

function filesOf(pattern: Pattern): [string, string][] {
  const id = idOf(pattern);
  const code = expand(pattern.body);
  const names = Array.from(code.matchAll(/^export (?:async )?\w+\*? (\w+)/gm), ([, name]) => name);
  const trial = `
    import { gate, outcome } from "./props";
    import { ${names.join(", ")} } from "./${id}";
    export default async () => {\n${trials[id]![0]}\n};`;
  return [
    [`${id}.ts`, code],
    [`${id}.trial.ts`, trial],
  ];
}

it("has a trial of every pattern, and no others", () => {
  expect(Object.keys(trials)).toEqual(patternGroups.flatMap(({ patterns }) => patterns.map(idOf)));
});

it.each(patternGroups)("$title patterns do what they say", async ({ patterns }) => {
  const ids = patterns.map(idOf);
  const box = separateModules([["props.ts", props], ...patterns.flatMap(filesOf)]);
  const runs = box.run(ids.map((id) => `export { default as "${id}" } from "./${id}.trial";`).join("\n"));
  for (const id of ids) {
    const run = runs[id];
    expect.soft(typeof run === "function" && (await run()), `tacit-${id}`).toStrictEqual(trials[id]![1]);
  }
});
