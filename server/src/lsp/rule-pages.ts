import path from "node:path";
import { URI } from "vscode-uri";
import { installRoot } from "../compiler/install.ts";

/** The rule's page, which ships with Tacit and so opens offline. */
export function rulePageUri(rule: string): string {
  return URI.file(path.join(installRoot(), "docs", "rules", `${rule}.md`)).toString();
}
