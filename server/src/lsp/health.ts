import path from "node:path";
import {
  MessageType,
  ShowMessageNotification,
  type Connection,
  type WorkDoneProgressReporter,
} from "vscode-languageserver";
import type { Problem } from "../analysis/analysis.ts";
import { InputError } from "../base/errors.ts";
import type { ClientAbilities } from "./capabilities.ts";
import { statusMethod, type Status } from "./extensions.ts";

interface Trouble {
  readonly health: "warning" | "error";
  readonly message: string;
}

/** Shorter work is not announced, or the status would flicker at every keystroke. */
const busyAfterMs = 400;

/**
 * Tells the user how the server is doing. A trouble is logged, and if it is an error also shown, when it first appears;
 * it then stays in the status until every source that reported it has withdrawn it.
 */
export class Health {
  /** By source: a file's path, "settings" or "compiler". */
  readonly #troubles = new Map<string, readonly Trouble[]>();
  #busy = false;
  #busyTimer: NodeJS.Timeout | undefined;
  #progress: Promise<WorkDoneProgressReporter | undefined> | undefined;
  #sent = "";

  constructor(
    private readonly connection: Connection,
    private readonly client: Pick<ClientAbilities, "showsStatus">,
  ) {}

  /** Shows a message that needs no answer. */
  tell(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: `Tacit: ${message}` });
  }

  setError(source: string, message: string): void {
    this.#set(source, [{ health: "error", message }]);
  }

  /** The file has been checked, so whatever was wrong with its configuration is mended, for all who share it. */
  checked(file: string, problems: readonly Problem[]): void {
    const mended = this.#troubles.get(file)?.find(({ health }) => health === "error")?.message;
    for (const [source, troubles] of this.#troubles) {
      if (source !== file && troubles.some(({ message }) => message === mended)) this.#troubles.delete(source);
    }
    this.#set(
      file,
      problems.map(({ file, message }) => ({ health: "warning", message: `${path.basename(file)}: ${message}` })),
    );
  }

  /** The files for which something is reported. */
  troubledFiles(): string[] {
    return [...this.#troubles.keys()].filter((source) => path.isAbsolute(source));
  }

  clear(source: string): void {
    this.#set(source, []);
  }

  /** The answer, or `undefined` if a broken configuration prevents one. That is then reported for `file`. */
  async unlessBroken<T>(file: string, answer: Promise<T>): Promise<T | undefined> {
    try {
      return await answer;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.setError(file, error.message);
      return undefined;
    }
  }

  setBusy(busy: boolean): void {
    if (busy) {
      this.#busyTimer ??= setTimeout(() => {
        this.#busy = true;
        this.#publish();
        if (!this.client.showsStatus) this.#progress = this.#beginProgress().catch(() => undefined);
      }, busyAfterMs);
      return;
    }
    clearTimeout(this.#busyTimer);
    this.#busyTimer = undefined;
    this.#busy = false;
    this.#publish();
    void this.#progress?.then((progress) => progress?.done());
    this.#progress = undefined;
  }

  crashed(message: string, restartInMs: number): void {
    const cause = message.replace(/\.?$/, ".");
    if (restartInMs === 0) {
      this.#set("compiler", [{ health: "warning", message: `${cause} Restarting it with your unsaved text.` }]);
      return;
    }
    this.connection.console.warn(`${cause} The next restart is in ${restartInMs / 1000} s.`);
    this.setError("compiler", "The compiler keeps stopping, so restarts are being spaced out. The log has the causes.");
  }

  recovered(): void {
    this.clear("compiler");
  }

  failed(method: string, message: string): void {
    this.connection.console.error(`The "${method}" request failed: ${message}`);
  }

  async #beginProgress(): Promise<WorkDoneProgressReporter> {
    const progress = await this.connection.window.createWorkDoneProgress();
    progress.begin("Tacit: analysing");
    return progress;
  }

  #set(source: string, troubles: readonly Trouble[]): void {
    if (troubles.length === 0 && !this.#troubles.has(source)) return;
    const known = new Set(this.#all().map(({ message }) => message));
    if (troubles.length === 0) this.#troubles.delete(source);
    else this.#troubles.set(source, troubles);

    for (const { health, message } of troubles) {
      if (known.has(message)) continue;
      known.add(message);
      if (health === "warning") {
        this.connection.console.warn(message);
      } else {
        this.connection.console.error(message);
        this.tell(MessageType.Error, message);
      }
    }
    this.#publish();
  }

  #all(): Trouble[] {
    const isError = (trouble: Trouble): number => Number(trouble.health === "error");
    return [...this.#troubles.values()].flat().sort((a, b) => isError(b) - isError(a));
  }

  #publish(): void {
    if (!this.client.showsStatus) return;
    const troubles = this.#all();
    const messages = [...new Set(troubles.map(({ message }) => message))];
    const status: Status = { busy: this.#busy, health: troubles[0]?.health ?? "ok", messages };
    const serialised = JSON.stringify(status);
    if (serialised === this.#sent) return;
    this.#sent = serialised;
    void this.connection.sendNotification(statusMethod, status);
  }
}
