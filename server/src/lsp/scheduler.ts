import { setTimeout as delay } from "node:timers/promises";
import { LSPErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import { InputError } from "../base/errors.ts";
import { Backoff } from "./backoff.ts";
import type { Answers, Arguments, Method, Outcome, Question } from "./messages.ts";

/** A more urgent question interrupts a less urgent one, which is asked again afterwards. */
export const urgency = {
  /** Closed files, and lists of the whole workspace. */
  background: 0,
  /** The findings of an open file, and the views, which can take seconds. */
  open: 1,
  /** The findings of the file that was last opened or typed in. */
  current: 2,
  /** Lenses and the light bulb. */
  visible: 3,
  /** The user has asked, and waits. */
  interactive: 4,
} as const;

export interface Terms {
  readonly urgency: (typeof urgency)[keyof typeof urgency];
  readonly token?: CancellationToken;
  /** The question holds positions in this file, so an edit there voids it. After any other change it is asked again. */
  readonly file?: string;
}

/** Rejects with `InputError` for a broken configuration, and otherwise with a `ResponseError` that has been logged. */
export interface Asker {
  ask<M extends Method>(terms: Terms, method: M, ...args: Arguments[M]): Promise<Answers[M]>;
}

interface Thread {
  ask<M extends Method>(question: Question<M>): Promise<Outcome<Answers[M]>>;
  interrupt(): void;
}

interface Observer {
  setBusy(busy: boolean): void;
  crashed(message: string, restartInMs: number): void;
  recovered(): void;
  failed(method: string, message: string): void;
}

interface Job {
  readonly terms: Terms;
  run(): Promise<void>;
  reject(error: Error): void;
}

/** A question that takes the compiler down this often is given up, so that the others get their turn. */
const crashesPerQuestion = 2;

/** Decides which question the analysis thread works on. No answer that it delivers predates a change of input. */
export class Scheduler implements Asker {
  /** Unsettled jobs in order of arrival, the running one among them. */
  readonly #jobs = new Set<Job>();
  readonly #backoff = new Backoff();
  #running: Job | undefined;
  #generation = 0;
  #holds = 0;
  #closed = false;

  constructor(
    private readonly thread: Thread,
    private readonly observer: Observer,
  ) {}

  ask<M extends Method>(terms: Terms, method: M, ...args: Arguments[M]): Promise<Answers[M]> {
    if (this.#closed || terms.token?.isCancellationRequested) return Promise.reject(cancelled());
    return new Promise((resolve, reject) => {
      let crashes = 0;
      const retire = (): void => {
        this.#jobs.delete(job);
        subscription?.dispose();
      };
      const job: Job = {
        terms,
        reject: (error) => {
          retire();
          if (job === this.#running) this.thread.interrupt();
          reject(error);
        },
        run: async () => {
          const generation = this.#generation;
          const outcome = await this.thread.ask({ method, args });
          if (this.#closed || outcome.kind === "cancelled") return;
          if (outcome.kind === "crashed") {
            this.#restartAfter(outcome.message);
            if (++crashes === crashesPerQuestion) job.reject(failure(outcome.message));
            return;
          }
          this.observer.recovered();
          if (outcome.kind === "threw") this.observer.failed(method, outcome.message);
          if (generation !== this.#generation) return;
          retire();
          if (outcome.kind === "answered") resolve(outcome.value);
          else if (outcome.kind === "bad-input") reject(new InputError(outcome.message));
          else reject(failure(outcome.message.split("\n", 1).join()));
        },
      };
      const subscription = terms.token?.onCancellationRequested(() => job.reject(cancelled()));
      this.#jobs.add(job);
      if (this.#running && terms.urgency > this.#running.terms.urgency) this.thread.interrupt();
      this.#advance();
    });
  }

  inputChanged(editedFile: string | undefined): void {
    this.#generation++;
    if (this.#running) this.thread.interrupt();
    if (editedFile === undefined) return;
    for (const job of this.#jobs) if (job.terms.file === editedFile) job.reject(contentModified());
  }

  /** Starts nothing until `condition` settles. */
  holdUntil(condition: Promise<unknown>): void {
    this.#holds++;
    const release = (): void => {
      this.#holds--;
      this.#advance();
    };
    condition.then(release, release);
  }

  close(): void {
    this.#closed = true;
    for (const job of this.#jobs) job.reject(cancelled());
  }

  #restartAfter(message: string): void {
    const waitMs = this.#backoff.next(performance.now());
    this.observer.crashed(message, waitMs);
    this.holdUntil(delay(waitMs));
  }

  #advance(): void {
    if (this.#running) return;
    this.observer.setBusy(this.#jobs.size > 0);
    if (this.#holds > 0) return;
    for (const job of this.#jobs) {
      if (!this.#running || job.terms.urgency > this.#running.terms.urgency) this.#running = job;
    }
    void this.#running?.run().finally(() => {
      this.#running = undefined;
      this.#advance();
    });
  }
}

export function contentModified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
}

/** For what the user asked outright: a broken configuration is the request's failure, with its message. */
export function rethrowForClient(error: unknown): never {
  throw error instanceof InputError ? failure(error.message) : error;
}

function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
}

function failure(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}
