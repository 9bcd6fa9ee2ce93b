/** The pages of the manual that derive from the patterns, the concepts and the rules' metadata. */
import { type RuleInfo, thresholds } from "../server/src/base/settings.ts";
import type { Concept } from "../server/src/explain/concepts.ts";
import { expand } from "../server/src/analysis/patterns/expand.ts";
import type { Pattern, PatternGroup } from "../server/src/analysis/patterns/pattern.ts";

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

function page(source: string, blocks: readonly string[]): string {
  const [title, ...rest] = blocks;
  return [title, ...rest, `<!-- Written by \`npm run generate\` from ${source}. -->`].join("\n\n");
}

function linkTo({ name }: Pattern): string {
  const anchor = name.toLowerCase().replace(/[^\w -]/g, "");
  return `[${name}](#${anchor.replaceAll(" ", "-")})`;
}

function sectionOf({ name, prefix, description, use, avoid, body }: Pattern): string[] {
  return [
    `### ${name}`,
    `\`${prefix}\`: ${description}`,
    `- Use it ${use}\n- Avoid it ${avoid}`,
    `\`\`\`ts\n${expand(body)}\n\`\`\``,
  ];
}

export function patternsPage(groups: readonly PatternGroup[]): string {
  const all = groups.flatMap(({ patterns }) => patterns);
  return page("snippets/*.md", [
    "# Patterns",
    `Tacit has ${all.length} patterns as snippets for TypeScript and TSX. Type \`tacit-\` to list them, or run **Tacit: Insert Pattern** to search them by group. A name that you change at one tab stop changes everywhere.`,
    "Each compiles alone under `strict` with the `esnext` and `dom` libraries, and Tacit's `recommended` rules have nothing to say about it.",
    `With the cursor on an interface, Insert Pattern writes these for its real members: ${all
      .filter(({ generator }) => generator)
      .map(linkTo)
      .join(", ")}.`,
    ...groups.flatMap(({ title, patterns }) => [
      `## ${title}`,
      table(
        ["Prefix", "Pattern"],
        patterns.map((pattern) => [`\`${pattern.prefix}\``, linkTo(pattern)]),
      ),
      ...patterns.flatMap(sectionOf),
    ]),
  ]);
}

export function ruleIndex(rules: readonly RuleInfo[]): string {
  return page("the rules' metadata", [
    "# Rules",
    "The `recommended` preset uses the levels below, and reports only where the code gives evidence that a change would pay. `strict` turns the rules that are off into hints, and asks for less evidence. `tacit explain <rule>` prints a rule's page.",
    table(
      ["Rule", "Level", "Reports when"],
      rules.map(({ id, level, summary }) => [`[${id}](${id}.md)`, level, summary]),
    ),
    "## Thresholds",
    table(
      ["Setting", "`recommended`", "`strict`", "Meaning"],
      Object.entries(thresholds).map(([name, { defaults, description }]) => [
        `\`${name}\``,
        String(defaults.recommended),
        String(defaults.strict),
        description,
      ]),
    ),
  ]);
}

export function conceptIndex(concepts: readonly Concept[]): string {
  return page("server/src/explain/concepts.ts", [
    "# Concepts",
    "The ideas behind Tacit's advice. Hovers and rule pages link to them, and `tacit explain <concept>` prints one.",
    table(
      ["Concept", "On the command line", "In short"],
      concepts.map(({ id, title, principle }) => [`[${title}](${id}.md)`, `\`${id}\``, principle]),
    ),
    "In the examples, `// error` marks a line that the compiler rejects, and `// prints:` gives a line's output.",
  ]);
}
