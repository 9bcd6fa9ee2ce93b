import type { Command } from "commander";
import type { Batch, Implementer, InterfaceListing, Named } from "../analysis/analysis.ts";
import { InputError } from "../base/errors.ts";
import { closestName } from "../base/spelling.ts";
import { counted } from "../base/words.ts";
import { type Analysed, formatOption, projectOption } from "./options.ts";
import { Exit, colours, print, printProblems, printable, problemsAsJson, shownPath, shownPlace } from "./terminal.ts";

interface ImplementersOptions {
  readonly project?: string;
  readonly format: "pretty" | "json";
}

export function addImplementers(tacit: Command, analysed: Analysed): void {
  tacit
    .command("implementers")
    .description("list the types that satisfy an interface, with or without `implements`")
    .argument("[name]", "an interface (default: all of them)")
    .addOption(projectOption())
    .addOption(formatOption("pretty", "json"))
    .action((name: string | undefined, options: ImplementersOptions) =>
      analysed((analysis) => implementers(analysis, name, options)),
    );
}

function implementers(
  analysis: Pick<Batch, "select" | "implementers" | "declared">,
  name: string | undefined,
  { project, format }: ImplementersOptions,
): Exit {
  const files = analysis.select({ paths: [], project });
  const { interfaces, problems } = analysis.implementers(files, name);
  if (name !== undefined && interfaces.length === 0) throw unknownInterface(name, analysis.declared(files));
  if (format === "json") {
    print(JSON.stringify({ interfaces: interfaces.map(asJson), problems: problemsAsJson(problems) }, null, 2));
    return Exit.fine;
  }
  for (const listing of interfaces) print(`${describe(listing)}\n`);
  printProblems(problems);
  if (name === undefined) print(`${counted(interfaces.length, "interface")}.`);
  return Exit.fine;
}

export function unknownInterface(name: string, known: readonly Named[]): InputError {
  const other = known.find((each) => each.name === name);
  if (other) return new InputError(`${name} is ${other.kind === "class" ? "a class" : "an object"}, not an interface.`);
  return unknownName(
    "interface",
    name,
    known.filter(({ kind }) => kind === "interface"),
  );
}

export function unknownName(what: string, name: string, known: readonly Named[]): InputError {
  const closest = closestName(
    name,
    known.map((each) => each.name),
  );
  return new InputError(
    `There is no ${what} named ${name}.${closest === undefined ? "" : ` Did you mean ${closest}?`}`,
  );
}

function asJson(listing: InterfaceListing): object {
  const place = ({ name, file, range }: Named): object => ({ name, file: shownPath(file), line: range.start.line + 1 });
  const entry = (each: Implementer): object => ({
    ...place(each),
    kind: each.kind,
    relation: each.relation,
    typeArguments: each.typeArguments,
  });
  return { ...place(listing), implementers: listing.implementers.map(entry) };
}

function describe(listing: InterfaceListing): string {
  const width = Math.max(0, ...listing.implementers.map(({ name }) => name.length));
  const rows = listing.implementers.map((each) => {
    const applied = each.typeArguments.length > 0 ? `  as ${listing.name}<${each.typeArguments.join(", ")}>` : "";
    return `  ${each.relation.padEnd(8)}  ${each.kind.padEnd(9)}  ${printable(each.name.padEnd(width))}  ${colours.dim(shownPlace(each))}${printable(applied)}`;
  });
  return [
    `${colours.bold(listing.name)}  ${colours.dim(shownPlace(listing))}`,
    ...(rows.length > 0 ? rows : ["  no implementers"]),
  ].join("\n");
}
