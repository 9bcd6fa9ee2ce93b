/** The verifier's compiler accepts code that a project's own, older one does not. */
import type { FileChange } from "../base/text-edits.ts";
import { type Release, isBefore } from "../workspace/release.ts";

const additions: readonly (Release & { readonly what: string; readonly pattern: RegExp })[] = [
  { major: 4, minor: 3, what: "`override`", pattern: /\boverride [\w[*#]/g },
  { major: 4, minor: 5, what: "`type` on an imported name", pattern: /[{,]\s*type [\w$]+(?: as [\w$]+)?\s*(?=[,}])/g },
  { major: 4, minor: 5, what: "`Awaited`", pattern: /\bAwaited</g },
  { major: 4, minor: 9, what: "`satisfies`", pattern: /\S satisfies [\w${]/g },
  { major: 5, minor: 0, what: "a `const` type parameter", pattern: /<const \w/g },
  { major: 5, minor: 2, what: "`Disposable`", pattern: /\bSymbol\.(?:asyncD|d)ispose\b/g },
  { major: 5, minor: 4, what: "`NoInfer`", pattern: /\bNoInfer</g },
];

/** Why that compiler would reject the change. What the file has already, its compiler evidently takes. */
export function tooNewFor(release: Release | undefined, { before, after }: FileChange): string | undefined {
  const found = additions.find(
    ({ major, minor, pattern }) => isBefore(release, major, minor) && after.match(pattern) && !before.match(pattern),
  );
  if (!found || !release) return undefined;
  const versions = `TypeScript ${found.major}.${found.minor}, and the project has ${release.major}.${release.minor}`;
  return `It would write ${found.what}, which needs ${versions}.`;
}
