/** Small sources, each with one finding of a known level and fix. */

/** `missing-constraint`, an info at 1:24, with a type-only fix. */
export const unconstrained = `export function sizeOf<T>(value: T): [T, number] {
  const size: number = (value as any).size; return [value, size];
}
`;
export const constrained = unconstrained
  .replace("<T>", "<T extends { size: number }>")
  .replace("(value as any)", "value");

/** `near-miss`, an info at 2:14, with a fix that changes run-time code. */
export const misspelt = `export interface Mailer { send(to: string): void; verify(to: string): boolean }
export class Smtp { sned(to: string) {} verify(to: string) { return to !== ""; } }
`;

/** `unsound-implementation`, a warning on line 2. */
export const unsound = `export interface Sink { put(value: string | number): void }
export class Texts implements Sink { put(value: string) { value.trim(); } }
`;

export const clean = "export const answer = 42;\n";
