import { reasonToWithhold } from "./screening.ts";

/** The files that are kept from the compiler, with the reasons. Each is looked at once, until it changes. */
export class Withheld {
  private readonly seen = new Set<string>();
  private readonly reasons = new Map<string, string>();

  constructor(private readonly unsaved: ReadonlyMap<string, string>) {}

  get files(): string[] {
    return [...this.reasons.keys()];
  }

  has(file: string): boolean {
    return this.reasons.has(file);
  }

  reasonFor(file: string): string | undefined {
    return this.reasons.get(file);
  }

  /** Returns whether any more are withheld now. */
  screen(files: Iterable<string>): boolean {
    const before = this.reasons.size;
    for (const file of files) {
      if (this.seen.has(file)) continue;
      this.seen.add(file);
      const reason = reasonToWithhold(file, this.unsaved.get(file));
      if (reason !== undefined) this.reasons.set(file, reason);
    }
    return this.reasons.size > before;
  }

  /** Looks again at a file that has changed. Returns whether it has crossed a limit, either way. */
  rescreen(file: string): boolean {
    if (!this.seen.delete(file)) return false;
    return this.reasons.delete(file) !== this.screen([file]);
  }

  clear(): void {
    this.seen.clear();
    this.reasons.clear();
  }
}
