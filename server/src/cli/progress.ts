/** One line on a terminal that says what long work is at. Quick work shows none. */
import { withRelativePaths } from "./terminal.ts";

const quietMs = 1000;
const redrawMs = 100;

interface Screen {
  readonly columns: number;
  write(text: string): unknown;
}

export class Progress {
  private readonly started: number;
  private drawn: number | undefined;
  private step: string | undefined;

  constructor(
    private readonly screen: Screen,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.started = now();
  }

  /** With `undefined` the line is wiped, so that output can follow. */
  set(step: string | undefined): void {
    this.step = step;
    if (step !== undefined) return this.tick();
    if (this.drawn !== undefined) this.screen.write("\r\u001B[K");
    this.drawn = undefined;
  }

  /** The analysis never yields to a timer, so its checkpoints move the clock. */
  tick(): void {
    const time = this.now();
    if (this.step === undefined || time - this.started < quietMs || time - (this.drawn ?? 0) < redrawMs) return;
    this.drawn = time;
    const line = `${Math.floor((time - this.started) / 1000)} s  ${withRelativePaths(this.step).replace(/\s/g, " ")}`;
    // A line that wrapped could not be wiped.
    this.screen.write(`\r${line.slice(0, (this.screen.columns || 80) - 1)}\u001B[K`);
  }
}
