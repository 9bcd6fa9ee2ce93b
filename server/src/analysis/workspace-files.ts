/** The files that an editor's project-wide features cover. */
import { InputError } from "../base/errors.ts";
import { isTypeScriptFile, isWithin } from "../base/paths.ts";
import { scanFolder } from "../workspace/folders.ts";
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

  const files = session.folders.flatMap((folder) => {
    const { configs, sources } = scanFolder(folder, (path) => !isWanted(path));
    const referred = configs.flatMap((config) =>
      unlessBroken(config, () => workspace.configs.withReferences([config])),
    );
    const listed = new Set(referred.flatMap(({ rootFiles }) => [...rootFiles]));
    const claimed = sources.flatMap((file) =>
      listed.has(file) ? [] : unlessBroken(file, () => (workspace.configuredProjectFor(file) ? [file] : [])),
    );
    // Where there are projects, a file that none of them holds was left out on purpose.
    if (configs.length + claimed.length > 0) return [...listed, ...claimed].filter((file) => isWithin(folder, file));
    // Loose files see each other only once they are all open.
    return unlessBroken(folder, () => session.openAll(sources.filter(isWanted))).map(({ file }) => file.fileName);
  });
  const wanted = [...new Set(files)].filter((file) => isTypeScriptFile(file) && isWanted(file));
  const isUnderSoundConfig = (file: string): boolean =>
    unlessBroken(file, () => [workspace.configs.ownerOf(file)]).length > 0;
  return { files: wanted.filter(isUnderSoundConfig).sort(), problems: [...problems.values()] };
}
