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
    `Need a type guard, a decorator or a test double, and would rather not start from a blank line? In a TypeScript or TSX file, type a prefix such as \`tacit-guard\` and accept the snippet. When you change a name at one tab stop, it changes throughout the snippet.`,
    `To browse all ${all.length} patterns, type \`tacit-\`, or run **Tacit: Insert Pattern** to search them by group.`,
    "Each pattern compiles on its own under `strict`, with the `esnext` and `dom` libraries, and passes Tacit's `recommended` rules.",
    `With the cursor on an interface, Insert Pattern generates these from that interface's members: ${all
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
    "Got a finding that you do not understand? It names its rule, such as `near-miss`. Open that rule's page below, or run `tacit explain near-miss`, to see an example, the fixes and the exceptions. You can also [change a rule's level or ignore a finding](../configuration.md).",
    "The levels below are those of the `recommended` preset, which reports only where the code shows that a change would help. `strict` reports on less evidence, and turns the rules that are off into hints.",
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
    "Why does Tacit want you to split an interface, or to drop a cast? Each of these pages explains one piece of its advice with examples. Hovers and rule pages link to them, and a command such as `tacit explain small-interfaces` prints one.",
    table(
      ["Concept", "On the command line", "In short"],
      concepts.map(({ id, title, principle }) => [`[${title}](${id}.md)`, `\`${id}\``, principle]),
    ),
    "In the examples, `// error` marks a line that the compiler rejects, and `// prints:` gives a line's output.",
  ]);
}
