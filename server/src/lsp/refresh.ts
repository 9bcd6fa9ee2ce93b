import { CodeLensRefreshRequest, DiagnosticRefreshRequest } from "vscode-languageserver";
import { messageOf } from "../base/errors.ts";
import { diagnose } from "./diagnostics.ts";
import { changedMethod } from "./extensions.ts";
import type { Change } from "./inputs.ts";
import type { Session } from "./session.ts";

const quietMs = 250;

/**
 * Any change can alter what every open file shows. Once changes pause, this asks the client to pull diagnostics and
 * lenses again, or pushes diagnostics to a client that does not pull.
 */
export class Refresher {
  readonly #unpublished = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #altered = false;
  #surroundingsChanged = false;
  #publishing = false;
  #stopped = false;

  constructor(private readonly session: Session) {}

  inputChanged({ editedFile, alters }: Change): void {
    this.#altered ||= alters;
    this.#surroundingsChanged ||= editedFile === undefined;
    this.schedule();
  }

  schedule(): void {
    if (this.#stopped) return;
    this.#unpublished.clear();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#refresh(), quietMs);
  }

  documentClosed(uri: string): void {
    const { connection, client } = this.session;
    if (!client.pullsDiagnostics) void connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#unpublished.clear();
  }

  #refresh(): void {
    const { connection, client, documents } = this.session;
    const log = (error: unknown): void => connection.console.warn(`The client did not refresh: ${messageOf(error)}`);
    if (client.showsStatus && this.#altered) void connection.sendNotification(changedMethod);
    this.#altered = false;
    if (this.#surroundingsChanged) this.#recheckTroubles();
    this.#surroundingsChanged = false;
    if (client.refreshesLenses) connection.sendRequest(CodeLensRefreshRequest.type).catch(log);
    if (client.pullsDiagnostics) {
      connection.sendRequest(DiagnosticRefreshRequest.type).catch(log);
      return;
    }
    if (documents.current !== undefined) this.#unpublished.add(documents.current);
    for (const file of documents.openFiles()) this.#unpublished.add(file);
    if (!this.#publishing) void this.#publish();
  }

  /** The client may never ask about these files again, and the status would keep what has been mended. */
  #recheckTroubles(): void {
    // The scheduler has logged any failure.
    for (const file of this.session.health.troubledFiles()) diagnose(this.session, file).catch(() => undefined);
  }

  async #publish(): Promise<void> {
    const { connection, documents } = this.session;
    this.#publishing = true;
    for (const file of this.#unpublished) {
      this.#unpublished.delete(file);
      if (!documents.get(file)) continue;
      // The scheduler has logged the failure, and old diagnostics would sit on the wrong text.
      const diagnostics = await diagnose(this.session, file).catch(() => []);
      const document = documents.get(file);
      if (document && !this.#stopped) {
        void connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
      }
    }
    this.#publishing = false;
  }
}
