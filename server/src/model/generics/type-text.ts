/**
 * Works on types as text. Some are known only from an error's message, and rules need them while they check, when
 * loading ts-morph's parser would cost too much. A fix uses `edits/type-syntax.ts`.
 */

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

// The bundler escapes no character in a pattern, and one beyond ASCII doubles the size of the script in memory.
const looserThan = { "|": /[\u2192?]/, "&": /[|\u2192?]/, keyof: /[|&\u2192?]/, "[]": /\s/ };

/** The code, in brackets if it binds less tightly than the operator. */
function operandOf(operator: keyof typeof looserThan, code: string): string {
  return looserThan[operator].test(outermost(code)) ? `(${code})` : code;
}

function joined(operator: "|" | "&", parts: readonly string[]): string {
  const distinct = [...new Set(parts)];
  if (distinct.length <= 1) return distinct[0] ?? "unknown";
  return distinct.map((part) => operandOf(operator, part)).join(` ${operator} `);
}

export const intersectionOf = (parts: readonly string[]): string => joined("&", parts);
export const unionOf = (parts: readonly string[]): string => joined("|", parts);
export const arrayOf = (element: string): string => `${operandOf("[]", element)}[]`;
export const keysOf = (owner: string): string => `keyof ${operandOf("keyof", owner)}`;
