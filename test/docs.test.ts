import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { rules } from "../server/src/rules/registry.ts";
import { expectFindings } from "./support/expectations.ts";

function examplesOf(page: string) {
  return [...page.matchAll(/^```ts(.*)\n([^]*?)^```/gm)].map(([, words, code]) => ({
    words: words!.split(" "),
    code: code!.replaceAll(" // reported", " // finding"),
  }));
}

describe.each(rules)("the page of $id", ({ id }) => {
  const page = fs.readFileSync(`docs/rules/${id}.md`, "utf8");
  const examples = examplesOf(page);

  it("shows a finding, and says when not to use the rule", () => {
    expect(page).toMatch(new RegExp(`^# ${id}\n`));
    expect(page).toContain("## When not to use it");
    expect(examples.some(({ code }) => code.includes("// finding"))).toBe(true);
  });

  it.each([...examples.entries()])("has a true example %i", (index, { words, code }) => {
    const box = expectFindings(id, code, { strict: words.includes("strict"), errors: words.includes("errors") });
    const next = examples[index + 1];
    const isFollowedByFix = next?.words.includes("fixed") ?? false;
    const refusal = isFollowedByFix ? box.apply(box.findings[0]!.fixes[0]!, box.findings[0]) : undefined;
    expect(refusal).toBeUndefined();
    expect(box.read()).toBe((isFollowedByFix ? next! : { code }).code.replaceAll(" // finding", ""));
  });
});
