/** A rule's page, for a reader who has no copy of the manual around it. */
import fs from "node:fs";
import path from "node:path";
import { installRoot } from "../base/install.ts";

export interface RuleHelp {
  /** What the rule reports, as one paragraph of plain text. */
  readonly description: string;
  /** The whole page. */
  readonly markdown: string;
}

export function helpFor(rule: string): RuleHelp {
  const page = fs.readFileSync(path.join(installRoot(), "docs", "rules", `${rule}.md`), "utf8");
  const markdown = page.replace(/\[([^[\]\n]+)]\(([\w./-]+)\.md(?:#[\w-]+)?\)/g, (_, label: string, target: string) =>
    target.includes("/concepts/") ? `${label} (\`tacit explain ${path.basename(target)}\`)` : label,
  );
  // A paragraph that ends in a colon leads into a list.
  const reported = /^## What it reports\n\n((?:.+\n)+(?:(?<=:\n)\n(?:- .+\n)+)?)/m.exec(markdown)?.[1] ?? "";
  return {
    description: reported
      .replace(/^- |\*\*/gm, "")
      .replace(/\n+/g, " ")
      .trim(),
    markdown,
  };
}
