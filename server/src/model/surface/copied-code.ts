/** Sources that a project took from elsewhere. It keeps them in step with their origin, and does not restyle them. */
import { type SourceFile, skipTrivia } from "typescript/ast";
import { originNote, vendorPath } from "../../base/conventions.ts";
import { fact } from "../../base/facts.ts";
import { copiedShareInFolder, minCopiedFiles } from "../../base/limits.ts";
import { foldersUpFrom, isWithin } from "../../base/paths.ts";
import { ownFilesOf } from "../index/symbols.ts";
import { factAbout } from "../model.ts";
import { pathInProject } from "./file-roles.ts";
/** For lower-case text: a pattern that ignores the case of all letters takes V8 some 20 ms to compile. */
const copyrightLine = /\bcopyright\b[\s©,\d-]*(?:\(c\))?[\s©,\d-]*(\p{L}+(?: \p{L}+)?)/u;

function headerOf({ text }: SourceFile): string {
  return text.slice(0, skipTrivia(text, 0));
}

const holderOf = fact((file: SourceFile): string | undefined => copyrightLine.exec(headerOf(file).toLowerCase())?.[1]);

/** The folder that holds nearly all of this holder's files and no other's, where others hold most of the project. */
const enclaveOf = factAbout((model, holder: string): string | undefined => {
  const named = ownFilesOf(model).filter((file) => holderOf(file) !== undefined);
  const theirs = named.filter((file) => holderOf(file) === holder).map(({ fileName }) => fileName);
  if (theirs.length < minCopiedFiles || 2 * theirs.length >= named.length) return undefined;
  const holdsMost = (folder: string): boolean =>
    theirs.filter((file) => isWithin(folder, file)).length >= copiedShareInFolder * theirs.length;
  const folder = [...foldersUpFrom(theirs[theirs.length >> 1] ?? "")].find(holdsMost) ?? "";
  return named.some((file) => holderOf(file) !== holder && isWithin(folder, file.fileName)) ? undefined : folder;
});

export const isCopied = factAbout((model, file: SourceFile): boolean => {
  if (vendorPath.test(pathInProject(model, file)) || originNote.test(headerOf(file))) return true;
  const holder = holderOf(file);
  const enclave = holder === undefined ? undefined : enclaveOf(model, holder);
  return enclave !== undefined && isWithin(enclave, file.fileName);
});
