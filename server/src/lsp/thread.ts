import { Worker } from "node:worker_threads";
import type { Answers, Method, Outcome, Question, Reply, Request, Update } from "./messages.ts";
import { Signals } from "./signals.ts";

export interface ThreadHost {
  takeChanges(): Update;
  takeEverything(): Update;
  /** How long the analysis may go without passing a checkpoint. */
  timeoutMs(): number;
  log(message: string): void;
}

/** Deep types and long chains of calls recurse further than a worker's default stack of 4 MB allows. */
const stackSizeMb = 16;
const longestWatchMs = 1000;

/** Owns the thread that runs the analysis: starts it on demand, watches it, and replaces it when it is lost. */
export class AnalysisThread {
  #worker: Worker | undefined;
  #signals = new Signals();
  #working = false;

  constructor(
    private readonly entry: URL,
    private readonly host: ThreadHost,
  ) {}

  /** One question at a time. It never rejects. */
  ask<M extends Method>(question: Question<M>): Promise<Outcome<Answers[M]>> {
    const update = this.#worker ? this.host.takeChanges() : this.host.takeEverything();
    const worker = (this.#worker ??= this.#start());
    this.#signals.cancelled = false;
    this.#working = true;

    return new Promise((resolve) => {
      const finish = (outcome: Outcome<Answers[M]>): void => {
        stopWatching();
        worker.off("message", onReply).off("error", onError).off("exit", onExit);
        this.#working = false;
        resolve(outcome);
      };
      const abandon = (message: string): void => {
        if (this.#worker === worker) this.stop();
        finish({ kind: "crashed", message });
      };
      const onReply = ({ outcome, log }: Reply<Answers[M]>): void => {
        for (const line of log) this.host.log(line);
        finish(outcome);
      };
      const onError = (error: Error): void => abandon(`The analysis failed: ${error.message}`);
      const onExit = (): void => abandon("The analysis ended unexpectedly.");
      const stopWatching = this.#watch((seconds) => abandon(`The compiler did not respond for ${seconds} s.`));

      worker.on("message", onReply).on("error", onError).on("exit", onExit);
      worker.postMessage({ ...question, update } satisfies Request<M>);
    });
  }

  /** Asks the running question to give up at its next checkpoint. */
  interrupt(): void {
    this.#signals.cancelled = true;
  }

  /** Ends the thread and its compiler. It is synchronous, so it can run while the process exits. */
  stop(): void {
    this.interrupt();
    const pid = this.#signals.takeCompilerPid();
    // A thread that waits for the compiler cannot end until that does. An idle compiler is not signalled, because it
    // may be long dead and its id reused; it ends when the thread's pipes close.
    if (pid !== undefined && this.#working) kill(pid);
    void this.#worker?.terminate();
    this.#worker = undefined;
  }

  #start(): Worker {
    this.#signals = new Signals();
    // With `stdout` set, what the thread prints stays out of the protocol's stream.
    const options = { workerData: this.#signals.buffer, stdout: true, resourceLimits: { stackSizeMb } };
    const worker = new Worker(this.entry, options);
    worker.stdout.on("data", (chunk) => this.host.log(String(chunk).trimEnd()));
    worker.on("error", (error) => this.host.log(error.stack ?? error.message));
    worker.on("exit", () => {
      if (this.#worker === worker) this.#worker = undefined;
    });
    return worker;
  }

  /** Counts quiet ticks rather than reading the clock, so that a laptop's sleep is not taken for a hang. */
  #watch(onHang: (seconds: number) => void): () => void {
    const limitMs = this.host.timeoutMs();
    const tickMs = Math.min(longestWatchMs, limitMs / 4);
    let heartbeat = this.#signals.heartbeat;
    let quietMs = 0;
    const timer = setInterval(() => {
      quietMs = heartbeat === this.#signals.heartbeat ? quietMs + tickMs : 0;
      heartbeat = this.#signals.heartbeat;
      if (quietMs >= limitMs) onHang(limitMs / 1000);
    }, tickMs);
    return () => clearInterval(timer);
  }
}

function kill(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has already ended.
  }
}
