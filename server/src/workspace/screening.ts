/** Files that are skipped, so that one of them cannot cost a whole project its time or memory. */
import fs from "node:fs";
import { LanguageVariant, SyntaxKind, createScanner } from "typescript/ast";
import { maxFileMegabytes, maxNesting, harmlessFileSize } from "../base/limits.ts";
import { readText } from "./encoding.ts";

const tooLarge = `Skipped: it is larger than ${maxFileMegabytes} MB.`;
export const tooDeep = `Skipped: its code is nested more than ${maxNesting} levels deep.`;
export const notText = "Skipped: it is binary, or UTF-16 without a byte-order mark. If it is code, save it as UTF-8.";

/** Why the compiler must not be given a file, or `undefined` if it may. */
export function reasonToWithhold(file: string, unsaved: string | undefined): string | undefined {
  const size = unsaved?.length ?? sizeOf(file);
  if (size > maxFileMegabytes * 1_000_000) return tooLarge;
  if (size < harmlessFileSize) return undefined;
  const text = unsaved ?? readText(file) ?? "";
  if (isBinary(text)) return notText;
  return mayNestDeeply(text) && nestsDeeply(text) ? tooDeep : undefined;
}

/** A library's tree takes many times the memory of its text, and generated ones run to many megabytes. */
export function isCheapToFetch(file: string): boolean {
  return sizeOf(file) < 1_000_000;
}

function sizeOf(file: string): number {
  try {
    return fs.statSync(file).size;
  } catch {
    return 0;
  }
}

/** Code may hold the odd NUL in a string. */
export function isBinary(text: string): boolean {
  return text.slice(0, 1000).split("\0").length > 10;
}

/** Follows the depth of brackets. `<` may be a comparison, so any that are left open are forgotten at the next stop. */
class Nesting {
  private brackets = 0;
  private angles = 0;

  isTooDeepAt(code: number): boolean {
    if (code === 0x28 || code === 0x5b || code === 0x7b) return ++this.brackets > maxNesting;
    if (code === 0x3c) return ++this.angles > maxNesting;
    if (code === 0x29 || code === 0x5d || code === 0x7d) this.brackets = Math.max(0, this.brackets - 1);
    if (code === 0x3e || code === 0x3b || code === 0x2c || code === 0x29 || code === 0x0a) this.angles = 0;
    return false;
  }
}

/** Quick, but it counts the brackets in strings and comments too. */
function mayNestDeeply(text: string): boolean {
  const nesting = new Nesting();
  const marks = text.replace(/[^()[\]{}<>;,\n]+/g, "");
  for (let at = 0; at < marks.length; at++) if (nesting.isTooDeepAt(marks.charCodeAt(at))) return true;
  return false;
}

/** Goes by tokens. Only a parser can tell a pattern from a division, but the token before it nearly always does. */
function nestsDeeply(text: string): boolean {
  const nesting = new Nesting();
  const scanner = createScanner(true, LanguageVariant.Standard, text);
  const braces: ("block" | "template")[] = [];
  let before = "";
  for (let kind = scanner.scan(); kind !== SyntaxKind.EndOfFile; kind = scanner.scan()) {
    const start = scanner.getTokenStart();
    if (text[start] === "/" && /[(,=:[!&|?{;>]/.test(before)) scanner.reScanSlashToken();
    if (kind === SyntaxKind.CloseBraceToken && braces.pop() === "template") kind = scanner.reScanTemplateToken(false);
    else if (nesting.isTooDeepAt(text.charCodeAt(start))) return true;
    if (kind === SyntaxKind.TemplateHead || kind === SyntaxKind.TemplateMiddle) braces.push("template");
    if (kind === SyntaxKind.OpenBraceToken) braces.push("block");
    if (braces.length > maxNesting) return true;
    before = text.charAt(scanner.getTokenEnd() - 1);
  }
  return false;
}
