import { code, listedCode } from "../base/words.ts";
import type { NearMiss } from "../model/satisfaction/near-misses.ts";
import { pairingOf } from "../model/satisfaction/pairings.ts";
import { faultLines } from "./mismatch-text.ts";

/** What stands between a near miss and its interface, in a few words. */
export function nearMissReason(miss: NearMiss): string {
  if (miss.kind === "misspelt") return `${code(miss.found)} looks like a misspelling of ${code(miss.wanted.name)}`;
  if (miss.kind === "incomplete") return `it lacks ${listedCode(miss.missing.map(({ name }) => name))}`;
  const pairing = pairingOf(miss.pair);
  const [cause = "its type"] = pairing ? faultLines(pairing, miss.verdict) : [];
  return `${code(miss.verdict.wanted.name)} differs (${cause})`;
}
