/** Works on types as the checker prints them. */

export const anyList = "readonly unknown[]";

const string = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/.source;
const name = /[\p{ID_Start}_$][\p{ID_Continue}$]*/u.source;
/** A string to pass over, or a name that is neither a member nor being declared. */
const token = new RegExp(
  `${string}|(?<![\\p{ID_Continue}$]|(?<!\\.\\.)\\.)(${name})(?![\\p{ID_Continue}$]|\\??[:(])`,
  "gu",
);

export function namesIn(code: string): string[] {
  return Array.from(code.matchAll(token)).flatMap((match) => match[1] ?? []);
}

export function withNames(code: string, rename: (name: string) => string | undefined): string {
  return code.replace(token, (whole: string, found?: string) => (found && rename(found)) ?? whole);
}

/** The code with all that is in brackets or quotes taken out. */
function outermost(code: string): string {
  let rest = code.replace(new RegExp(string, "g"), "").replaceAll("=>", "\u2192");
  for (let before = ""; before !== rest;) {
    before = rest;
    rest = rest.replace(/[([{<][^()[\]{}<>]*[)\]}>]/g, "");
  }
  return rest;
}

export function intersectionOf(parts: readonly string[]): string {
  const distinct = [...new Set(parts)];
  // The bundler escapes no character in a pattern, and one beyond ASCII doubles the size of the script in memory.
  const operand = (part: string): string => (/[|\u2192?]/.test(outermost(part)) ? `(${part})` : part);
  return distinct.length > 1 ? distinct.map(operand).join(" & ") : (distinct[0] ?? "unknown");
}

export function unionOf(parts: readonly string[]): string {
  const distinct = [...new Set(parts)];
  const operand = (part: string): string => (/[\u2192?]/.test(outermost(part)) ? `(${part})` : part);
  return distinct.length > 1 ? distinct.map(operand).join(" | ") : (distinct[0] ?? "unknown");
}

export function arrayOf(element: string): string {
  return /\s/.test(outermost(element)) ? `(${element})[]` : `${element}[]`;
}
