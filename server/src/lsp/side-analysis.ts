/**
 * Long work on the whole workspace gets a thread and a compiler of its own, which see the workspace as it was when the
 * work began. Typing does not restart it, hovers do not wait for it, and its memory is returned when it ends.
 */
import type { CancellationToken } from "vscode-languageserver";
import { noUpdate } from "./messages.ts";
import { Scheduler, urgency, type Asker, type Terms } from "./scheduler.ts";
import type { Session } from "./session.ts";
import { AnalysisThread } from "./thread.ts";

export interface SideWork {
  readonly analysis: Asker;
  readonly terms: Terms;
  report(percentage: number, message: string): void;
}

export class SideAnalysis {
  #endRunning: (() => void) | undefined;

  constructor(
    private readonly worker: URL,
    private readonly session: Pick<Session, "connection" | "inputs" | "health" | "preferences">,
  ) {}

  /**
   * Shows progress under `title`. The request's token cancels it with an error. The progress's token and a later run
   * each end it with `undefined`, since nothing has failed.
   */
  async run<Result>(
    title: string,
    token: CancellationToken,
    work: (side: SideWork) => Promise<Result>,
  ): Promise<Result | undefined> {
    const { connection, inputs, health, preferences } = this.session;
    const { compilerTimeout } = await preferences();
    const snapshot = inputs.snapshot();
    const thread = new AnalysisThread(this.worker, {
      takeChanges: () => noUpdate,
      takeEverything: () => snapshot,
      timeoutMs: () => compilerTimeout * 1000,
      log: (message) => connection.console.info(`${title}: ${message}`),
    });
    const scheduler = new Scheduler(thread, {
      setBusy: () => undefined,
      recovered: () => undefined,
      crashed: (message) => connection.console.warn(`${title}: ${message}`),
      failed: (method, message) => health.failed(method, message),
    });
    let hasEnded = false;
    const end = (): void => {
      hasEnded = true;
      scheduler.close();
      thread.stop();
    };
    this.stop();
    this.#endRunning = end;

    const progress = await connection.window.createWorkDoneProgress();
    progress.token.onCancellationRequested(end);
    progress.begin(title, undefined, undefined, true);
    try {
      const terms = { urgency: urgency.background, token };
      return await work({ analysis: scheduler, terms, report: (share, message) => progress.report(share, message) });
    } catch (error) {
      if (hasEnded) return undefined;
      throw error;
    } finally {
      end();
      progress.done();
    }
  }

  stop(): void {
    this.#endRunning?.();
  }
}
