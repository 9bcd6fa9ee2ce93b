/** Writes a set of changes so that all of them land or none does. */
import fs from "node:fs";
import path from "node:path";
import { groupBy } from "../base/collections.ts";
import { InputError, messageOf } from "../base/errors.ts";
import { isDependency, isWithin, relativePath } from "../base/paths.ts";
import { decode } from "./encoding.ts";
import { realPath, temporarySuffix } from "./folders.ts";

export interface Rewrite {
  readonly file: string;
  readonly before: string;
  readonly after: string;
}

/** Why a file may not be rewritten, or `undefined` if it may. Symbolic links are judged by where they lead. */
export function writeObstacle(file: string, roots: readonly string[]): string | undefined {
  const real = realPath(file);
  if (real === undefined) return "it is not on disk";
  const around = roots.flatMap((each) => realPath(each) ?? []).filter((each) => isWithin(each, real));
  if (around.length === 0) return "it lies outside the project";
  if (around.some((root) => isDependency(relativePath(root, real)))) return "it belongs to a dependency";
  if (!decode(fs.readFileSync(real)).lossless)
    return "it holds bytes that are not valid in its encoding, which a rewrite would lose";
  if (!isWritable(real)) return "it is read-only";
  return isWritable(path.dirname(real)) ? undefined : "its folder is read-only";
}

/** The superuser may write anything, so the mode is asked too. On Windows a folder's mode means nothing. */
function isWritable(place: string): boolean {
  try {
    fs.accessSync(place, fs.constants.W_OK);
    const stat = fs.statSync(place);
    return (stat.mode & 0o222) !== 0 || (stat.isDirectory() && process.platform === "win32");
  } catch {
    return false;
  }
}

interface Staged {
  readonly real: string;
  /** Hidden files beside it, so that both going on and going back are a rename, which needs no free space. */
  readonly fresh: string;
  readonly backup: string;
}

/** Each file keeps its encoding, byte-order mark, mode and symbolic links. Throws `InputError`, saying what was changed. */
export function writeAll(rewrites: readonly Rewrite[]): void {
  const staged: Staged[] = [];
  const landed: Staged[] = [];
  let stuck: Staged[] = [];
  let current = "";
  // A signal's default action would end the process between two renames; a listener holds it until they are done.
  const hold = (): void => {};
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  for (const signal of signals) process.on(signal, hold);
  try {
    for (const rewrite of rewrites) {
      current = rewrite.file;
      stage(rewrite, staged);
    }
    for (const each of staged) {
      current = each.real;
      fs.renameSync(each.fresh, each.real);
      landed.push(each);
    }
  } catch (error) {
    stuck = landed.filter(({ backup, real }) => !succeeds(() => fs.renameSync(backup, real)));
    const changed = stuck.map(({ real, backup }) => `${real} (its old text is in ${backup})`).join(", ");
    const state =
      changed === "" ? "No file was changed." : `These files were changed and could not be restored: ${changed}.`;
    throw new InputError(`Cannot write ${current}: ${causeOf(error)}. ${state}`);
  } finally {
    const spent = staged.flatMap((each) => (stuck.includes(each) ? [] : [each.fresh, each.backup]));
    for (const file of spent) succeeds(() => fs.rmSync(file, { force: true }));
    for (const signal of signals) process.off(signal, hold);
  }
}

function stage({ file, before, after }: Rewrite, staged: Staged[]): void {
  const real = fs.realpathSync(file);
  const decoded = decode(fs.readFileSync(real));
  if (decoded.text !== before) throw new Error("it changed while the fixes were being worked out");
  // A name may have 255 bytes, and `scanFolder` knows these by their ends.
  const stem = path.join(path.dirname(real), `.${path.basename(real).slice(0, 60)}.${staged.length}.tacit`);
  const [fresh, backup] = [`${stem}-new-${process.pid}`, `${stem}-old-${process.pid}`];
  staged.push({ real, fresh, backup });
  const { mode, uid, gid } = fs.statSync(real);
  fs.writeFileSync(fresh, decoded.encode(after), { flag: "wx", flush: true, mode });
  // Only the superuser may keep another's ownership; a member of the group can keep that.
  if (!succeeds(() => fs.chownSync(fresh, uid, gid))) succeeds(() => fs.chownSync(fresh, -1, gid));
  fs.chmodSync(fresh, mode);
  if (!succeeds(() => fs.linkSync(real, backup))) fs.copyFileSync(real, backup, fs.constants.COPYFILE_EXCL);
}

/** What the hidden files of a run that was killed tell of each file that it was writing. */
export function interruptions(leftovers: readonly string[]): { file: string; message: string }[] {
  return [...groupBy(leftovers.toSorted(), (each) => each.replace(temporarySuffix, ""))].map(([stem, own]) => {
    const file = stem.replace(/\/\.([^/]*)\.\d+$/, "/$1");
    const when = own.some((each) => /-new-\d+$/.test(each)) ? "before" : "after";
    const names = own.map((each) => path.basename(each)).join(" and ");
    return { file, message: `A \`tacit fix\` was killed ${when} it changed this file. Check it, and delete ${names}.` };
  });
}

/** Node's message without its code, and without the temporary name. */
function causeOf(error: unknown): string {
  return messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*/s, "$1");
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
