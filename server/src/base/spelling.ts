import { distance } from "fastest-levenshtein";

/** `readHTTPHeader2` is read, HTTP, Header, 2. */
export function wordsOf(name: string): string[] {
  return name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu) ?? [];
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function uncapitalized(word: string): string {
  return word.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}|$)|^\p{Lu}/u, (start) => start.toLowerCase());
}

/**
 * `sure` slips are ones that hardly ever turn one word into another, and `likely` ones need other evidence. `doubtful`
 * ones change a letter of a short word, which often gives another: `stop` and `step`.
 */
export type Slip = "sure" | "likely" | "doubtful";

/**
 * Whether `found` reads as a slip of the hand for `wanted`. Names that differ on purpose do not: `getRow` and
 * `setRow`, `encode` and `decode`, `item` and `items`, `load` and `_load`.
 */
export function slipBetween(wanted: string, found: string): Slip | undefined {
  if (wanted === found || Math.abs(wanted.length - found.length) > 2) return undefined;
  if (caseless(wanted) === caseless(found)) return "sure";
  if (wanted[0] !== found[0] || distance(wanted, found) > 2) return undefined;
  const [wantedWords, foundWords] = [wordsOf(wanted), wordsOf(found)];
  const differing = wantedWords.flatMap((word, index) => (word === foundWords[index] ? [] : [index]));
  const [at] = differing;
  if (wantedWords.length !== foundWords.length || differing.length !== 1 || at === undefined) return undefined;
  return slipInWord(wantedWords[at] ?? "", foundWords[at] ?? "");
}

/** `read_all` and `readAll` are one name in two cases. An underscore at either end means something. */
function caseless(name: string): string {
  return (name.includes("_") ? name.replace(/(?<=[^_])_(?=[^_])/g, "") : name).toLowerCase();
}

function slipInWord(wanted: string, found: string): Slip | undefined {
  const [shorter, longer] = wanted.length <= found.length ? [wanted, found] : [found, wanted];
  if (longer.length < 4 || wanted[0] !== found[0] || /\d/.test(longer)) return undefined;
  if (longer.startsWith(shorter) && /^(?:e?[sdr]|ly)$/.test(longer.slice(shorter.length))) return undefined;
  if (isTransposition(wanted, found)) return "sure";
  const edits = distance(wanted, found);
  if (edits === 1 && wanted.length === found.length && wanted.length <= 4) return "doubtful";
  if (edits === 1) return wanted.length >= 7 ? "sure" : "likely";
  return edits === 2 && shorter.length >= 9 ? "likely" : undefined;
}

function isTransposition(wanted: string, found: string): boolean {
  let at = 0;
  while (wanted[at] === found[at] && at < wanted.length) at++;
  return found === `${wanted.slice(0, at)}${wanted.charAt(at + 1)}${wanted.charAt(at)}${wanted.slice(at + 2)}`;
}

/** The name that a user most likely meant, for "did you mean". Looser than `slipBetween`: it only suggests. */
export function closestName(typed: string, names: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.floor(typed.length / 3)) + 1;
  for (const name of names) {
    const edits = isTransposition(name, typed) ? 1 : distance(typed.toLowerCase(), name.toLowerCase());
    if (edits < bestDistance) [best, bestDistance] = [name, edits];
  }
  return best;
}

/** The end of an error message about an unknown name. */
export function suggestion(typed: string, known: readonly string[]): string {
  const closest = closestName(typed, known);
  return closest === undefined ? `Expected one of: ${known.join(", ")}.` : `Did you mean "${closest}"?`;
}
