/** V8's defaults suit a long run. A short one does better with less optimising and a smaller young generation. */
import v8 from "node:v8";

const nodeRelease = Number.parseInt(process.versions.node);

/** Each flag for a short run, with its default. V8 prints an error for one that it does not know, which a later one may not. */
const flags: readonly (readonly [lastNode: number, short: string, usual: string])[] = [
  // Most of what a run allocates lives to its end, so growth costs 25 MB and at first saves little time.
  [22, "--semi-space-growth-factor=1", "--semi-space-growth-factor=2"],
  // The optimiser takes the core that the compiler needs, for longer than a short run can win back.
  [22, "--no-turbo-inlining", "--turbo-inlining"],
  [20, "--interrupt-budget=500000", "--interrupt-budget=67584"],
];

export function tuneFor(run: "short" | "long"): void {
  for (const [lastNode, short, usual] of flags)
    if (nodeRelease <= lastNode) v8.setFlagsFromString(run === "short" ? short : usual);
}

const longRunHeap = 100 * 2 ** 20;
const ticksPerLook = 100;
let ticks: number | undefined = 0;

/** To be called often. Goes back to the defaults once the run has proved a long one. */
export function tick(): void {
  if (ticks === undefined || ++ticks % ticksPerLook !== 0) return;
  if (v8.getHeapStatistics().used_heap_size < longRunHeap) return;
  ticks = undefined;
  tuneFor("long");
}
