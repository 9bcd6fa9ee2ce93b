const slots = { cancelled: 0, heartbeat: 1, compilerPid: 2 } as const;

/** Memory that both threads share, because the analysis thread reads no messages while it works. */
export class Signals {
  readonly #cells: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(Object.keys(slots).length * Int32Array.BYTES_PER_ELEMENT)) {
    this.#cells = new Int32Array(buffer);
  }

  get cancelled(): boolean {
    return Atomics.load(this.#cells, slots.cancelled) !== 0;
  }

  set cancelled(value: boolean) {
    Atomics.store(this.#cells, slots.cancelled, Number(value));
  }

  /** Changes whenever the analysis passes a checkpoint. */
  get heartbeat(): number {
    return Atomics.load(this.#cells, slots.heartbeat);
  }

  beat(): void {
    Atomics.add(this.#cells, slots.heartbeat, 1);
  }

  compilerStarted(pid: number): void {
    Atomics.store(this.#cells, slots.compilerPid, pid);
  }

  /** Hands over the compiler's process id at most once, so that a reused id is never signalled. */
  takeCompilerPid(): number | undefined {
    return Atomics.exchange(this.#cells, slots.compilerPid, 0) || undefined;
  }
}
