import path from "node:path";
import type { Command } from "commander";
import type { Batch, Explanation, Named } from "../analysis/analysis.ts";
import { rules } from "../analysis/catalog.ts";
import { concepts } from "../analysis/concepts.ts";
import { readText } from "../analysis/files.ts";
import { uniqueBy } from "../base/collections.ts";
import { InputError } from "../base/errors.ts";
import { installRoot } from "../base/install.ts";
import { closestName } from "../base/spelling.ts";
import { unknownInterface, unknownName } from "./implementers.ts";
import { type Analysed, projectOption } from "./options.ts";
import { Exit, print, printable, shownPath } from "./terminal.ts";

export function addExplain(tacit: Command, analysed: Analysed): void {
  tacit
    .command("explain")
    .description("compare a type with an interface member by member, or print the page of a rule or concept")
    .argument("<type-or-topic>", "a class, object or interface, as Name or file.ts:Name; or a rule or concept")
    .argument("[interface]", "the interface to compare it with")
    .addOption(projectOption())
    .addHelpText("after", topicList)
    .action((subject: string, target: string | undefined, options: { project?: string }) =>
      analysed((analysis) => explain(analysis, subject, target, options.project)),
    );
}

function explain(
  analysis: Pick<Explanation, "explain"> & Pick<Batch, "select" | "declared">,
  subject: string,
  target: string | undefined,
  project: string | undefined,
): Exit {
  if (target === undefined) {
    print(pageOf(subject).trimEnd());
    return Exit.fine;
  }
  const known = analysis.declared(analysis.select({ paths: [], project }));
  for (const query of [subject, target]) rejectNamespace(query, known);
  const types = matching(subject, known);
  const interfaces = matching(target, known).filter(({ kind }) => kind === "interface");
  // A constant may share its name with an interface, and is then the one that is being asked about.
  const concrete = types.filter(({ kind }) => kind !== "interface");
  const type = only(subject, concrete.length > 0 ? concrete : types, () =>
    unknownName("class, object or interface", subject, known),
  );
  print(
    printable(
      analysis.explain(
        type,
        only(target, interfaces, () => unknownInterface(target, known)),
      ),
    ).trimEnd(),
  );
  return Exit.fine;
}

const topics = { concepts, rules };

function topicList(): string {
  const list = (all: readonly { id: string }[]): string =>
    all
      .map(({ id }) => id)
      .join(", ")
      .replace(/(.{1,76})(?: |$)/g, "\n  $1");
  return `\nConcepts:${list(concepts)}\n\nRules:${list(rules)}`;
}

/** A concept answers to its title too, and case and punctuation do not matter. */
function pageOf(query: string): string {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");
  const pages = Object.entries(topics).flatMap(([folder, all]) =>
    all.map((topic) => ({ folder, id: topic.id, names: "title" in topic ? [topic.id, topic.title] : [topic.id] })),
  );
  const page = pages.find(({ names }) => names.map(plain).includes(plain(query)));
  if (!page) {
    const ids = pages.map(({ id }) => id);
    const sharing = ids.filter((id) => id.split("-").includes(plain(query)));
    const guesses = [closestName(query, ids) ?? sharing].flat();
    const advice = guesses.length > 0 ? `Did you mean ${guesses.join(" or ")}?` : "tacit explain --help lists them.";
    throw new InputError(
      `There is no rule or concept named ${query}. ${advice} To compare two types, name both: tacit explain <Type> <Interface>.`,
    );
  }
  const text = readText(path.join(installRoot(), "docs", page.folder, `${page.id}.md`));
  if (text === undefined) throw new InputError(`The page of ${page.id} is missing from this installation.`);
  return text;
}

function qualified({ file, range, name }: Named): string {
  return `${shownPath(file)}:${range.start.line + 1}:${name}`;
}

/** `Name`, `file.ts:Name` or `file.ts:12:Name`. */
function matching(query: string, known: readonly Named[]): Named[] {
  const written = query.replaceAll("\\", "/").replace(/^\.\//, "");
  return known.filter((each) => [each.name, `${shownPath(each.file)}:${each.name}`, qualified(each)].includes(written));
}

/** Only the bare name is known here, so `A.Name` could be answered for `B.Name`. */
function rejectNamespace(query: string, known: readonly Named[]): void {
  const meant =
    /^[^:]+\.[^:.]+$/.test(query) && matching(query, known).length === 0
      ? matching(query.replace(/.*\./, ""), known)
      : [];
  if (meant.length > 0)
    throw new InputError(
      `A name goes without its namespace. For ${query}, write ${meant.map(qualified).join(" or ")}.`,
    );
}

function only(query: string, found: readonly Named[], unknown: () => InputError): Named {
  const own = found.filter(({ file }) => !/\/node_modules\/|\/lib\.[^/]*\.d\.ts$/.test(file));
  // The objects that one function returns share its name and place, and the first stands for them.
  const [first, ...others] = uniqueBy(own.length > 0 ? own : found, qualified);
  if (!first) throw unknown();
  if (others.length > 0)
    throw new InputError(`${query} is ambiguous. Name one of: ${[first, ...others].map(qualified).join(", ")}.`);
  return first;
}
