/**
 * Reads the one source of the patterns: a Markdown page for each group, in snippets/. A pattern is a `##` section with
 * a one-line description, the list items "Prefix", "Use it", "Avoid it" and perhaps "Generator", and a `snippet`
 * code block.
 */
import fs from "node:fs";
import path from "node:path";
import type { Pattern, PatternGroup } from "../server/src/analysis/patterns/pattern.ts";

export interface Snippet {
  readonly prefix: string;
  readonly description: string;
  readonly body: readonly string[];
}

/** From the ideas that the others build on to whole services. */
const order = ["contracts", "generics", "narrowing", "design", "protocols", "testing", "services"];

export function readPatternGroups(folder: string): PatternGroup[] {
  return fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(".md"))
    .map((name) => parsePatternGroup(path.basename(name, ".md"), fs.readFileSync(path.join(folder, name), "utf8")))
    .sort((a, b) => order.indexOf(a.id) - order.indexOf(b.id));
}

export function parsePatternGroup(id: string, page: string): PatternGroup {
  const [head = "", ...sections] = page.split(/^## /m);
  const title = /^# (.+)$/m.exec(head)?.[1];
  if (!title) throw new Error(`snippets/${id}.md has no title.`);
  return { id, title, patterns: sections.map((section) => parsePattern(id, section)) };
}

function parsePattern(group: string, section: string): Pattern {
  const name = section.slice(0, section.indexOf("\n"));
  const field = (label: string, expression: RegExp): string => {
    const value = expression.exec(section)?.[1];
    if (!value) throw new Error(`"${name}" in snippets/${group}.md has no ${label}.`);
    return value;
  };
  return {
    name,
    description: field("description", /^.+\n\n([^-\n].*)\n\n/),
    prefix: field("prefix", /^- Prefix: `(.+)`$/m),
    use: field('"Use it" line', /^- Use it (.+)$/m),
    avoid: field('"Avoid it" line', /^- Avoid it (.+)$/m),
    body: withTabs(field("snippet block", /^```snippet\n([^]+?)\n```$/m)),
    generator: /^- Generator: `(.+)`$/m.exec(section)?.[1],
  };
}

function withTabs(code: string): string {
  return code.replace(/^(?: {2})+/gm, (indent) => "\t".repeat(indent.length / 2));
}

/** A group as a snippet file. */
export function snippetsOf({ patterns }: PatternGroup): Record<string, Snippet> {
  return Object.fromEntries(
    patterns.map(({ name, prefix, description, body }) => [name, { prefix, description, body: body.split("\n") }]),
  );
}
