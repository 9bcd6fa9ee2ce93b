import type { Command } from "commander";
import type { Batch, Consumer, Location, Support, UsageReport } from "../analysis/analysis.ts";
import { groupBy } from "../base/collections.ts";
import { counted } from "../base/words.ts";
import { type Analysed, formatOption, projectOption } from "./options.ts";
import { Exit, colours, print, printProblems, printable, problemsAsJson, shownPath, shownPlace } from "./terminal.ts";

interface UsageOptions {
  readonly project?: string;
  readonly format: "pretty" | "json";
}

interface Row extends Location {
  readonly name: string;
  readonly text: string;
}

/** In a large program most fields are open to other code, and their reads there are listed already. */
const mostHandedOn = 5;

export function addUsage(tacit: Command, analysed: Analysed): void {
  tacit
    .command("usage")
    .description("show who uses which members of a type, who supports which, and what a class depends on")
    .argument("<type>", "an interface or class, as Name, file.ts:Name or file.ts:line:column")
    .addOption(projectOption())
    .addOption(formatOption("pretty", "json"))
    .action((type: string, options: UsageOptions) => analysed((analysis) => usage(analysis, type, options)));
}

function usage(analysis: Pick<Batch, "select" | "usage">, type: string, { project, format }: UsageOptions): Exit {
  const report = analysis.usage(analysis.select({ paths: [], project }), type);
  if (format === "json") print(JSON.stringify(asJson(report), null, 2));
  else {
    print(describe(report));
    if (report.problems.length > 0) print("");
    printProblems(report.problems);
  }
  return Exit.fine;
}

function asJson({ subject, members, users, consumers, implementers, dependencies, problems }: UsageReport): object {
  const placed = ({ file, range: { start }, ...rest }: Location): object => ({
    ...rest,
    file: shownPath(file),
    line: start.line + 1,
    column: start.character + 1,
  });
  return {
    ...placed(subject),
    members,
    users: users.map((user) => ({ ...placed(user), uses: user.uses.map(placed) })),
    consumers: consumers.map(placed),
    implementers: implementers.map(placed),
    dependencies: dependencies.map(placed),
    problems: problemsAsJson(problems),
  };
}

function describe(report: UsageReport): string {
  const { subject, members, users, consumers, implementers, dependencies } = report;
  const heading = `${colours.bold(printable(subject.name))}  ${subject.kind}, ${counted(members.length, "member")}  ${colours.dim(shownPlace(subject))}`;
  const usedBy = [...groupBy(users, ({ through }) => through)].flatMap(([through, own]) =>
    section(
      through === undefined ? "Used by" : `Used through ${through} by`,
      own.map((user) => ({ ...user, text: user.members.join(", ") })),
    ),
  );
  const needed = new Set([...users, ...consumers].flatMap((each) => each.members));
  const unused = members.filter((member) => !needed.has(member));
  const outside = subject.kind === "class" ? " outside the class" : "";
  return [
    heading,
    ...usedBy,
    ...section("Handed on by", handedOn(report), mostHandedOn),
    ...(unused.length > 0 ? [`${colours.bold(`No use found${outside}`)}\n  ${printable(unused.join(", "))}`] : []),
    ...section(
      "Implemented by",
      implementers.map((each) => ({ ...each, text: supportText(each) })),
    ),
    ...section(
      "Depends on",
      dependencies.map((each) => ({
        ...each,
        text: `${each.used.length} of ${each.memberCount}${each.used.length > 0 ? `: ${each.used.join(", ")}` : ""}`,
      })),
    ),
  ].join("\n\n");
}

/** The consumers that may need more than the listed uses show. */
function handedOn({ users, consumers }: UsageReport): Row[] {
  const read = new Set(users.flatMap(({ members }) => members));
  const unreadOf = ({ members }: Consumer): string[] => members.filter((member) => !read.has(member));
  const ranked = consumers.toSorted((a, b) => unreadOf(b).length - unreadOf(a).length);
  return ranked.flatMap((consumer) => {
    const unread = unreadOf(consumer);
    const reasons = [
      ...(unread.length > 0 ? [`needs ${unread.join(", ")}`] : []),
      ...(consumer.escape === undefined ? [] : [`may use any member: ${consumer.escape}`]),
    ];
    return reasons.length > 0 ? [{ ...consumer, text: reasons.join("; ") }] : [];
  });
}

function supportText({ supported, stubs, absent }: Support): string {
  if (stubs.length + absent.length === 0) return "supports all";
  return Object.entries({ supports: supported, stubs, "leaves out": absent })
    .flatMap(([verb, members]) => (members.length > 0 ? [`${verb} ${members.join(", ")}`] : []))
    .join("; ");
}

function section(title: string, rows: readonly Row[], most = Infinity): string[] {
  const shown = rows.slice(0, most);
  const width = Math.max(0, ...shown.map(({ name }) => name.length));
  const lines = shown.map(
    (row) => `  ${printable(`${row.name.padEnd(width)}  ${row.text}`)}  ${colours.dim(shownPlace(row))}`,
  );
  if (rows.length > most) lines.push(colours.dim(`  and ${rows.length - most} more, which --format json lists`));
  return rows.length > 0 ? [[colours.bold(printable(title)), ...lines].join("\n")] : [];
}
