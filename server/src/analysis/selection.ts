/** Turns the command line's paths into the files to analyse. */
import fs from "node:fs";
import path from "node:path";
import { InputError } from "../base/errors.ts";
import { foldersUpFrom, isTypeScriptFile, isWithin, joinPath, normalizePath } from "../base/paths.ts";
import { interruptions } from "../workspace/disk.ts";
import { configuredFolders, isFile, isMainConfig, realPath, scanFolder } from "../workspace/folders.ts";
import { packageAround } from "../workspace/packages.ts";
import { type Tsconfig, configAt } from "../workspace/tsconfig.ts";
import type { Problem, Selection } from "./analysis.ts";
import type { Session } from "./session.ts";

export function select(session: Session, { paths, project, preset, rules }: Selection): string[] {
  const places = paths.map(existing);
  const overrides = { preset, only: rules };
  session.notes.length = 0;
  if (project === undefined) {
    const targets = places.length > 0 ? places : [existing(".")];
    session.configure({ folders: [...new Set(targets.map(rootOf))], overrides });
    return [...new Set(targets.flatMap((place) => filesAt(session, place)))];
  }
  const named = existing(project);
  const config = isFile(named) ? named : configAt(named);
  if (!fs.existsSync(config)) throw new InputError(`There is no tsconfig.json in ${project}.`);
  if (isTypeScriptFile(config)) throw new InputError(`--project takes a tsconfig file or its folder, not ${project}.`);
  session.configure({ folders: [], overrides });
  const all = filesOfProject(session, config);
  if (all.length === 0) throw new InputError(`The project ${config} has no TypeScript files.`);
  const outside = places.find((place) => !all.some((file) => isWithin(place, file)));
  if (outside !== undefined) throw new InputError(`${outside} has no file of the project ${config}.`);
  return places.length > 0 ? all.filter((file) => places.some((place) => isWithin(place, file))) : all;
}

/** With those of the projects that it refers to, but not of the packages that it merely imports. */
function filesOfProject({ workspace, notes }: Session, config: string): string[] {
  const referred = workspace.configs.withReferences([config]);
  notes.push(...faultsOfEmpty(referred));
  const configs = referred.filter(({ rootFiles }) => rootFiles.size > 0);
  workspace.prefer(configs.map(({ file }) => file));
  const all = configs.flatMap(({ file, rootFiles }) => {
    const isBorrowed = (name: string): boolean => !isWithin(packageAround(path.dirname(name))?.folder ?? file, file);
    const imported = [...workspace.project(file).fileNames].filter((name) => !rootFiles.has(name));
    return [...rootFiles, ...imported.filter((name) => !isBorrowed(name))];
  });
  return [...new Set(all)].filter(isTypeScriptFile).sort();
}

/** The compiler resolves imports to real paths, so a project entered through a link would hold its files twice. */
function existing(given: string): string {
  const real = realPath(given);
  if (real === undefined) throw new InputError(`${given} does not exist.`);
  const folder = fs.lstatSync(given).isSymbolicLink() && isFile(real) ? realPath(path.dirname(given)) : undefined;
  return folder === undefined ? real : joinPath(folder, path.basename(given));
}

/** The outermost package or project around a place, short of leaving the current folder: its projects see each other. */
function rootOf(place: string): string {
  const folder = isFile(place) ? path.dirname(place) : place;
  const isRoot = (at: string): boolean =>
    ["package.json", "tsconfig.json", "pnpm-workspace.yaml", ".git"].some((name) => fs.existsSync(joinPath(at, name)));
  const above = [...foldersUpFrom(folder)].filter(isRoot);
  return above.findLast((at) => isWithin(normalizePath("."), at)) ?? above[0] ?? folder;
}

function filesAt(session: Session, place: string): string[] {
  const { workspace, configuration, notes } = session;
  if (!fs.statSync(place).isDirectory()) {
    if (!isTypeScriptFile(place) || !isFile(place)) throw new InputError(`${place} is not a TypeScript file.`);
    return [place];
  }
  const isIgnored = (each: string): boolean => configuration.policyFor(each).ignores(each);
  const { configs: found, sources, leftovers } = scanFolder(place, isIgnored);
  notes.push(...interruptions(leftovers));
  const hasConfig = configuredFolders();
  // Below another config, one such as tsconfig.test.json only takes the files that are left over.
  const configs = found.filter((config) => isMainConfig(config) || !hasConfig(path.resolve(config, "../..")));
  const broken = brokenAmong(session, place, configs);
  const isSound = (file: string): boolean => ![...broken.keys()].some((config) => isWithin(path.dirname(config), file));
  const sound = workspace.configs.withReferences(configs.filter(isSound));
  const listed = new Set(sound.flatMap(({ rootFiles }) => [...rootFiles]));
  // Below a config, a file that no project holds was left out on purpose.
  const isWanted = (file: string): boolean =>
    !hasConfig(path.dirname(file)) ||
    workspace.configuredProjectFor(file) !== undefined ||
    workspace.withheld.has(file);
  const isInSoundProject = (file: string): boolean =>
    isSound(file) && (!isIgnored(file) || sound.some((config) => config === workspace.configs.soundOwnerOf(file)));
  const candidates = sources.filter((file) => isSound(file) && !isIgnored(file));
  const wanted = [
    ...[...listed].filter((file) => isWithin(place, file) && isTypeScriptFile(file) && isInSoundProject(file)),
    ...candidates.filter((file) => !listed.has(file) && isWanted(file)),
  ];
  const [fault] = broken.values();
  if (listed.size === 0 && fault) throw fault;
  if (wanted.length + sources.length === 0) throw new InputError(`There are no TypeScript files in ${place}.`);
  notes.push(...faultsOfEmpty(sound));
  for (const [file, { message }] of broken) notes.push({ file, message: `Its project was skipped. ${message}` });
  return wanted.length > 0 ? wanted.sort() : candidates.sort();
}

/** A config with no files, such as a solution, is never opened, and would keep its faults to itself. */
function faultsOfEmpty(configs: readonly Tsconfig[]): Problem[] {
  const empty = configs.filter(({ rootFiles }) => rootFiles.size === 0);
  return empty.flatMap(({ file, warnings }) => warnings.map((message) => ({ file, message })));
}

/** A broken config in a subfolder, such as a template's, costs only its own files. The folder's own ends the run. */
function brokenAmong({ workspace }: Session, place: string, configs: readonly string[]): Map<string, InputError> {
  const broken = new Map<string, InputError>();
  for (const config of configs) {
    try {
      workspace.configs.withReferences([config]);
    } catch (error) {
      if (!(error instanceof InputError) || path.dirname(config) === place) throw error;
      broken.set(config, error);
    }
  }
  return broken;
}
