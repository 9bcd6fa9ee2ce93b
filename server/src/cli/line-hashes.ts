/**
 * The `primaryLocationLineHash` by which GitHub follows an alert from commit to commit. Its upload action works the same
 * value out, and warns of each that differs.
 */
const windowLength = 100;
const base = 37n;
const endOfFile = "\uFFFF";

/** For each line, a hash of the 100 characters from its start on, without spaces and tabs, and its count so far. */
export function lineHashesOf(text: string): string[] {
  const dense = text.replace(/\r\n?/g, "\n").replace(/[ \t]/g, "") + endOfFile;
  const counts = new Map<bigint, number>();
  let start = 0;
  return dense.split("\n").map((line) => {
    let hash = 0n;
    for (let at = start; at < start + windowLength; at++)
      hash = BigInt.asUintN(64, hash * base + BigInt(dense.charCodeAt(at) || 0));
    start += line.length + 1;
    counts.set(hash, (counts.get(hash) ?? 0) + 1);
    return `${hash.toString(16)}:${counts.get(hash)}`;
  });
}
