const firstDelayMs = 1000;
const longestDelayMs = 60_000;
const forgetAfterMs = 5 * 60_000;

/** Spaces out restarts. One crash costs no wait; each further one doubles it, until some minutes pass without any. */
export class Backoff {
  #crashes = 0;
  #lastCrashAt = -Infinity;

  /** Records a crash, and says how many milliseconds to wait before the restart. */
  next(now: number): number {
    this.#crashes = now - this.#lastCrashAt > forgetAfterMs ? 1 : this.#crashes + 1;
    this.#lastCrashAt = now;
    return this.#crashes === 1 ? 0 : Math.min(firstDelayMs * 2 ** (this.#crashes - 2), longestDelayMs);
  }
}
