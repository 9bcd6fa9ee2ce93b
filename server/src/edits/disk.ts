/** Writes a set of changes so that all of them land or none does. */
import fs from "node:fs";
import path from "node:path";
import { decode } from "../compiler/encoding.ts";
import { InputError, messageOf } from "../compiler/errors.ts";
import { isDependency, isWithin, normalizePath, relativePath } from "../compiler/paths.ts";

export interface Rewrite {
  readonly file: string;
  readonly before: string;
  readonly after: string;
}

/** Why a file may not be rewritten, or `undefined` if it may. Symbolic links are judged by where they lead. */
export function writeObstacle(file: string, roots: readonly string[]): string | undefined {
  const real = normalizePath(fs.realpathSync(file));
  const root = roots.map((each) => normalizePath(fs.realpathSync(each))).find((each) => isWithin(each, real));
  if (root === undefined) return "it lies outside the project";
  if (isDependency(relativePath(root, real))) return "it belongs to a dependency";
  if (!decode(fs.readFileSync(real)).lossless)
    return "it holds bytes that are not valid in its encoding, which a rewrite would lose";
  // The superuser may write anything, so the mode is asked too.
  return isWritable(real) && fs.statSync(real).mode & 0o222 ? undefined : "it is read-only";
}

function isWritable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

interface Staged {
  readonly real: string;
  readonly temporary: string;
  readonly original: Buffer;
}

/** Each file keeps its encoding, byte-order mark, mode and links to it. Throws `InputError`, saying what was changed. */
export function writeAll(rewrites: readonly Rewrite[]): void {
  const staged: Staged[] = [];
  const landed: Staged[] = [];
  // A signal's default action would end the process between two renames; a listener holds it until they are done.
  const hold = (): void => {};
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  for (const signal of signals) process.on(signal, hold);
  try {
    for (const rewrite of rewrites) stage(rewrite, staged);
    for (const each of staged) {
      fs.renameSync(each.temporary, each.real);
      landed.push(each);
    }
  } catch (error) {
    const stuck = landed.filter((each) => !restore(each)).map(({ real }) => real);
    const state =
      stuck.length === 0
        ? "No file was changed."
        : `These files were changed and could not be restored: ${stuck.join(", ")}.`;
    throw new InputError(`Cannot write the fixes: ${messageOf(error)}. ${state}`);
  } finally {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
    for (const signal of signals) process.off(signal, hold);
  }
}

function stage({ file, before, after }: Rewrite, staged: Staged[]): void {
  const real = fs.realpathSync(file);
  const original = fs.readFileSync(real);
  const decoded = decode(original);
  if (decoded.text !== before) throw new Error(`${file} changed while the fixes were being worked out`);
  const temporary = path.join(path.dirname(real), `.${path.basename(real)}.tacit-${process.pid}`);
  staged.push({ real, temporary, original });
  const { mode, uid, gid } = fs.statSync(real);
  fs.writeFileSync(temporary, decoded.encode(after), { flag: "wx", flush: true });
  if (process.getuid?.() === 0) fs.chownSync(temporary, uid, gid);
  fs.chmodSync(temporary, mode);
}

function restore({ real, original }: Staged): boolean {
  try {
    fs.writeFileSync(real, original);
    return true;
  } catch {
    return false;
  }
}
