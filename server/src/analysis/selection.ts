/** Turns the command line's paths into the files to analyse. */
import fs from "node:fs";
import path from "node:path";
import { InputError } from "../compiler/errors.ts";
import { foldersUpFrom, isTypeScriptFile, isWithin, joinPath, normalizePath } from "../compiler/paths.ts";
import { configAt, scanFolder } from "../compiler/tsconfig.ts";
import type { Selection } from "./analysis.ts";
import type { Session } from "./session.ts";

export function select(session: Session, { paths, project, preset, rules }: Selection): string[] {
  const places = paths.map(existing);
  const overrides = { preset, only: rules };
  if (project === undefined) {
    const targets = places.length > 0 ? places : [existing(".")];
    session.configure({ folders: [...new Set(targets.map(rootOf))], overrides });
    return [...new Set(targets.flatMap((place) => filesAt(session, place)))];
  }
  const config = configAt(existing(project));
  if (!fs.existsSync(config)) throw new InputError(`There is no tsconfig.json in ${project}.`);
  const configs = session.workspace.configs.withReferences([config]);
  session.configure({ folders: [], overrides });
  // A project that others refer to comes first, so that it claims its own files.
  session.workspace.prefer(configs.filter(({ rootFiles }) => rootFiles.size > 0).map(({ file }) => file));
  const all = [...new Set(configs.flatMap(({ file }) => [...session.workspace.project(file).fileNames]))];
  const outside = places.find((place) => !all.some((file) => isWithin(place, file)));
  if (outside !== undefined) throw new InputError(`${outside} has no file of the project ${config}.`);
  return places.length > 0 ? all.filter((file) => places.some((place) => isWithin(place, file))) : all;
}

/** The compiler resolves imports to real paths, so a project entered through a link would hold its files twice. */
function existing(given: string): string {
  try {
    const isLinkedFile = fs.lstatSync(given).isSymbolicLink() && fs.statSync(given).isFile();
    return normalizePath(
      isLinkedFile ? path.join(fs.realpathSync(path.dirname(given)), path.basename(given)) : fs.realpathSync(given),
    );
  } catch {
    throw new InputError(`${given} does not exist.`);
  }
}

/** The outermost package or project around a place, short of leaving the current folder: its projects see each other. */
function rootOf(place: string): string {
  const folder = fs.statSync(place).isDirectory() ? place : path.dirname(place);
  const isRoot = (at: string): boolean =>
    ["package.json", "tsconfig.json"].some((name) => fs.existsSync(joinPath(at, name)));
  const above = [...foldersUpFrom(folder)].filter(isRoot);
  return above.findLast((at) => isWithin(normalizePath("."), at)) ?? above[0] ?? folder;
}

function filesAt(session: Session, place: string): string[] {
  const { workspace, configuration } = session;
  if (!fs.statSync(place).isDirectory()) {
    if (!isTypeScriptFile(place)) throw new InputError(`${place} is not a TypeScript file.`);
    return [place];
  }
  const { configs, sources } = scanFolder(place, (each) => configuration.policyFor(each).ignores(each));
  const referred = workspace.configs.withReferences(configs).map(({ file }) => file);
  const listed = referred
    .flatMap((config) => [...workspace.configs.get(config).rootFiles])
    .filter((file) => isWithin(place, file) && isTypeScriptFile(file));
  const known = new Set(listed);
  const claimed = sources.filter((file) => known.has(file) || workspace.configuredProjectFor(file));
  // Where there are projects, a file that none of them holds was left out on purpose.
  const files = claimed.length + listed.length > 0 ? [...new Set([...claimed, ...listed])] : sources;
  if (files.length === 0) throw new InputError(`There are no TypeScript files in ${place}.`);
  return files.sort();
}
