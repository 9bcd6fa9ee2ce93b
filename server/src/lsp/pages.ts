import path from "node:path";
import { URI } from "vscode-uri";
import { installRoot } from "../base/install.ts";

/** A page such as `rules/near-miss`, which ships with Tacit and so opens offline. */
export function pageUri(page: string): string {
  return URI.file(path.join(installRoot(), "docs", `${page}.md`)).toString();
}

export function rulePageUri(rule: string): string {
  return pageUri(`rules/${rule}`);
}
