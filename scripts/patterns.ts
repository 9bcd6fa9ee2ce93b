/**
 * Reads the one source of the patterns: a Markdown page for each group, in snippets/. A pattern is a `##` section with
 * a one-line description, the list items "Prefix", "Use it" and "Avoid it", and a `snippet` code block.
 */
import fs from "node:fs";
import path from "node:path";

export interface Pattern {
  readonly name: string;
  readonly description: string;
  readonly prefix: string;
  readonly use: string;
  readonly avoid: string;
  /** In the snippet syntax of VS Code and the protocol, indented with two spaces. */
  readonly body: string;
}

export interface PatternGroup {
  /** The page's file name, without its extension. */
  readonly id: string;
  readonly title: string;
  readonly patterns: readonly Pattern[];
}

export interface Snippet {
  readonly prefix: string;
  readonly description: string;
  readonly body: readonly string[];
}

export function readPatternGroups(folder: string): PatternGroup[] {
  return fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(".md"))
    .sort()
    .map((name) => parsePatternGroup(path.basename(name, ".md"), fs.readFileSync(path.join(folder, name), "utf8")));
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
    body: field("snippet block", /^```snippet\n([^]+?)\n```$/m),
  };
}

/** A group as a snippet file. Bodies are indented with tabs, which the editor turns into the user's own indentation. */
export function snippetsOf({ patterns }: PatternGroup): Record<string, Snippet> {
  const withTabs = (line: string): string => line.replace(/^(?: {2})+/, (indent) => "\t".repeat(indent.length / 2));
  return Object.fromEntries(
    patterns.map(({ name, prefix, description, body }) => [
      name,
      { prefix, description, body: body.split("\n").map(withTabs) },
    ]),
  );
}
