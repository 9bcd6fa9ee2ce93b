import path from "node:path";
import type { Command } from "commander";
import type { Batch, Explanation, Named } from "../analysis/analysis.ts";
import { readText } from "../compiler/encoding.ts";
import { InputError } from "../compiler/errors.ts";
import { installRoot } from "../compiler/install.ts";
import { suggestion } from "../config/parse.ts";
import { rules } from "../rules/registry.ts";
import { unknownInterface, unknownName } from "./implementers.ts";
import { type Analysed, projectOption } from "./options.ts";
import { Exit, print, printable, shownPath } from "./terminal.ts";

export function addExplain(tacit: Command, analysed: Analysed): void {
  tacit
    .command("explain")
    .description("compare a type with an interface member by member, or print a rule's page")
    .argument("<type-or-rule>", "a class, object or interface, as Name or file.ts:Name; or a rule")
    .argument("[interface]", "the interface to compare it with")
    .addOption(projectOption())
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

function pageOf(id: string): string {
  const ids = rules.map((rule) => rule.id);
  if (!ids.includes(id))
    throw new InputError(
      `There is no rule named ${id}. ${suggestion(id, ids)} To compare two types, name both: tacit explain <Type> <Interface>.`,
    );
  const page = readText(path.join(installRoot(), "docs", "rules", `${id}.md`));
  if (page === undefined) throw new InputError(`The page of ${id} is missing from this installation.`);
  return page;
}

function qualified({ file, range, name }: Named): string {
  return `${shownPath(file)}:${range.start.line + 1}:${name}`;
}

/** `Name`, `file.ts:Name` or `file.ts:12:Name`. */
function matching(query: string, known: readonly Named[]): Named[] {
  const written = query.replaceAll("\\", "/").replace(/^\.\//, "");
  return known.filter((each) => [each.name, `${shownPath(each.file)}:${each.name}`, qualified(each)].includes(written));
}

function only(query: string, found: readonly Named[], unknown: () => InputError): Named {
  const own = found.filter(({ file }) => !/\/node_modules\/|\/lib\.[^/]*\.d\.ts$/.test(file));
  const [first, ...others] = own.length > 0 ? own : found;
  if (!first) throw unknown();
  if (others.length > 0)
    throw new InputError(`${query} is ambiguous. Name one of: ${[first, ...others].map(qualified).join(", ")}.`);
  return first;
}
