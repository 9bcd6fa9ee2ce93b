/** The files that an editor's project-wide features cover. */
import path from "node:path";
import { InputError } from "../base/errors.ts";
import { isTypeScriptFile, isWithin } from "../base/paths.ts";
import { configuredFolders, scanFolder } from "../workspace/folders.ts";
import type { Problem, Scope } from "./analysis.ts";
import type { Session } from "./session.ts";

/** A broken config costs only its own files, and is reported. */
export function workspaceFiles(session: Session, around?: string): Scope {
  if (around !== undefined && !session.folders.some((folder) => isWithin(folder, around))) {
    return { files: [...(session.open(around)?.model.project.fileNames ?? [])], problems: [] };
  }
  const problems = new Map<string, Problem>();
  const unlessBroken = <Item>(file: string, list: () => readonly Item[]): readonly Item[] => {
    try {
      return list();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!problems.has(error.message)) problems.set(error.message, { file, message: error.message });
      return [];
    }
  };
  const { workspace, configuration } = session;
  const isWanted = (file: string): boolean =>
    unlessBroken(file, () => (configuration.policyFor(file).ignores(file) ? [] : [file])).length > 0;

  const hasConfig = configuredFolders();
  const files = session.folders.flatMap((folder) => {
    const { configs, sources } = scanFolder(folder, (each) => !isWanted(each));
    const referred = configs.flatMap((config) =>
      unlessBroken(config, () => workspace.configs.withReferences([config])),
    );
    const listed = new Set(referred.flatMap(({ rootFiles }) => [...rootFiles]));
    const claimed = sources.flatMap((file) =>
      listed.has(file) ? [] : unlessBroken(file, () => (workspace.configuredProjectFor(file) ? [file] : [])),
    );
    const held = new Set([...listed, ...claimed]);
    // Below a config, a file that no project holds was left out on purpose.
    const loose = sources.filter(
      (file) =>
        !held.has(file) && isWanted(file) && (configs.length + held.size === 0 || !hasConfig(path.dirname(file))),
    );
    // Loose files see each other only once they are all open.
    const opened = unlessBroken(folder, () => session.openAll(loose)).map(({ file }) => file.fileName);
    return [...held, ...opened].filter((file) => isWithin(folder, file));
  });
  const wanted = [...new Set(files)].filter((file) => isTypeScriptFile(file) && isWanted(file));
  const isUnderSoundConfig = (file: string): boolean =>
    unlessBroken(file, () => [workspace.configs.ownerOf(file)]).length > 0;
  return { files: wanted.filter(isUnderSoundConfig).sort(), problems: [...problems.values()] };
}
