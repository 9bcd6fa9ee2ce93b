import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import type { Batch, Named, Neighbourhood, Structure } from "../analysis/analysis.ts";
import {
  type FileNaming,
  type MapEntry,
  focusOf,
  mapEntryOf,
  mapHtml,
  mapTypeOf,
  mermaidOf,
  overviewOf,
  pageBundle,
} from "../analysis/map.ts";
import { InputError, messageOf } from "../base/errors.ts";
import { foldersUpFrom } from "../base/paths.ts";
import { unknownName } from "./implementers.ts";
import { type Analysed, formatOption, projectOption } from "./options.ts";
import { Exit, shownPath } from "./terminal.ts";

interface MapOptions {
  readonly project?: string;
  readonly format: "html" | "mermaid";
  readonly output?: string;
}

type Surveyor = Pick<Structure, "neighbourhoods">;

/** Together these stay within the 500 edges that Mermaid draws by default. */
const inMermaid = { interfaces: 20, neighbours: 5, neighboursInFocus: 60 } as const;

export function addMap(tacit: Command, analysed: Analysed): void {
  tacit
    .command("map")
    .description("draw the interfaces, with their implementers and consumers")
    .argument("[name]", "a type to focus on")
    .addOption(projectOption())
    .addOption(formatOption("html", "mermaid"))
    .option("-o, --output <file>", "write to a file, in place of standard output")
    .action((name: string | undefined, options: MapOptions) => analysed((analysis) => map(analysis, name, options)));
}

function map(
  analysis: Surveyor & Pick<Batch & Structure, "select" | "types">,
  name: string | undefined,
  { project, format, output }: MapOptions,
): Exit {
  if (output !== undefined && !fs.existsSync(path.dirname(output))) {
    throw new InputError(`${output} cannot be written: its folder does not exist.`);
  }
  const types = analysis.types(analysis.select({ paths: [], project }));
  const focus = types.find((type) => type.name === name);
  if (name !== undefined && !focus) throw unknownName("type", name, types);
  const text = format === "html" ? html(analysis, types, focus) : mermaid(analysis, types, focus);
  if (output === undefined) process.stdout.write(text);
  else save(output, text);
  return Exit.fine;
}

function fileNaming(): FileNaming {
  const paths = new Map<string, string>();
  return (file) => {
    const shown = paths.get(file) ?? shownPath(file);
    paths.set(file, shown);
    return { path: shown };
  };
}

function neighbourhoodsOf(analysis: Surveyor, types: readonly Named[], brief = false): Neighbourhood[] {
  return analysis.neighbourhoods(types, brief).filter((each) => each !== undefined);
}

function html(analysis: Surveyor, types: readonly Named[], focus: Named | undefined): string {
  const naming = fileNaming();
  const keyOf = ({ file, range: { start } }: Named): string => `${file}:${start.line}:${start.character}`;
  const listed = neighbourhoodsOf(analysis, types);
  // Objects of plain data are not listed, but can be reached from the interfaces that they satisfy.
  const reached = new Map(listed.flatMap(({ implementers }) => implementers.map((each) => [keyOf(each), each])));
  for (const type of types) reached.delete(keyOf(type));
  const all = [...listed, ...neighbourhoodsOf(analysis, [...reached.values()])];
  const entries = all.map((each) => mapEntryOf(each, naming));
  const data = { types: types.map((type) => mapTypeOf(type, naming)), entries, problems: [] };
  return mapHtml(bundleFolder(), { data, focus: focus && mapTypeOf(focus, naming) });
}

function mermaid(analysis: Surveyor, types: readonly Named[], focus: Named | undefined): string {
  const naming = fileNaming();
  const entriesOf = (some: readonly Named[]): MapEntry[] =>
    neighbourhoodsOf(analysis, some, focus === undefined).map((each) => mapEntryOf(each, naming));
  const [entry] = entriesOf(focus ? [focus] : []);
  if (entry) return mermaidOf(focusOf(entry, inMermaid.neighboursInFocus), "One type and its neighbours");
  const interfaces = types.filter(({ kind }) => kind === "interface");
  const entries = entriesOf(interfaces.slice(0, inMermaid.interfaces));
  const whole = interfaces.length === 0 ? "The project has no interfaces" : "All interfaces";
  const cut = `The ${entries.length} most connected of ${interfaces.length} interfaces. Name a type to draw its neighbours`;
  return mermaidOf(overviewOf(entries, inMermaid.neighbours), entries.length < interfaces.length ? cut : whole);
}

/** This code may be in the main bundle, or in a chunk below it. */
function bundleFolder(): string {
  for (const folder of foldersUpFrom(path.dirname(fileURLToPath(import.meta.url)))) {
    if (fs.existsSync(path.join(folder, `${pageBundle}.js`))) return folder;
  }
  throw new InputError(`Tacit's installation is incomplete: ${pageBundle}.js is missing.`);
}

function save(file: string, text: string): void {
  try {
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new InputError(`${file} cannot be written: ${messageOf(error)}`);
  }
}
