import { expect } from "vitest";
import { type Sandbox, parseFiles, sandbox } from "./sandbox.ts";

export interface Outcome {
  /** The whole text of each file that changes, as `parseFiles` reads it. */
  becomes?: string;
  /** Pieces of text that a.ts has afterwards. */
  contains?: string[];
  /** One more file, which compiles only after the change. */
  proof?: string;
  /** Part of the reason for which the change is refused. */
  refused?: string;
}

export interface Setup {
  strict?: boolean;
  /** Compiler options. */
  options?: object;
  /** The project does not compile at the start. */
  errors?: boolean;
}

const marker = " // finding";

function expectOutcome(box: Sandbox, source: string, change: () => string | undefined, outcome: Outcome) {
  const names = Object.keys(parseFiles(source));
  const before = names.map((name) => box.read(name));
  if (outcome.proof !== undefined) expect(box.compilerErrors(outcome.proof)).not.toBe("");
  const refusal = change();
  if (outcome.refused !== undefined) {
    expect(refusal).toContain(outcome.refused);
    expect(names.map((name) => box.read(name))).toEqual(before);
    return;
  }
  expect(refusal).toBeUndefined();
  for (const [name, text] of Object.entries(parseFiles(outcome.becomes ?? ""))) expect(box.read(name)).toBe(text);
  for (const piece of outcome.contains ?? [])
    expect(box.read(names[0]!.endsWith("json") ? "a.ts" : names[0])).toContain(piece);
  expect(box.compilerErrors(outcome.proof)).toBe("");
}

/**
 * The rule's findings must be exactly the lines that end in `// finding`. With `fix`, the first finding's action of
 * that title is applied, and the result is compiled.
 */
export function expectFindings(
  rule: string,
  source: string,
  setup: Setup & Outcome & { message?: string; fix?: string } = {},
) {
  const box = sandbox(source.replaceAll(marker, ""), setup.options);
  const marked = Object.entries(parseFiles(source)).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => (line.endsWith(marker) ? [`${name}:${index + 1}`] : [])),
  );
  expect(box.compilerErrors() === "" ? "compiles" : box.compilerErrors()).toMatch(
    setup.errors ? /error/ : /^compiles$/,
  );
  const { findings } = box.check({ rules: [rule], preset: setup.strict ? "strict" : "recommended" });
  expect(
    [...new Set(findings.map(({ file, range }) => `${box.relative(file)}:${range.start.line + 1}`))].sort(),
  ).toEqual(marked.sort());
  if (setup.message !== undefined) expect(findings[0]?.message).toContain(setup.message);
  const { fix } = setup;
  if (fix !== undefined) expectOutcome(box, source, () => box.apply(fix, findings[0]), setup);
  return { ...box, findings };
}

/** Applies the action of that title at the `¦`, and compiles the result. */
export function expectRefactoring(title: string, source: string, setup: Setup & Outcome) {
  const box = sandbox(source, setup.options);
  expectOutcome(box, source, () => box.apply(title), setup);
  return box;
}
