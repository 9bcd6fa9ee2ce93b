import fs from "node:fs";
import type { Diagnostic } from "vscode-languageserver";
import type { Finding } from "../analysis/analysis.ts";
import { groupBy } from "../base/collections.ts";
import { isWithin } from "../base/paths.ts";
import { diagnose, diagnosticOf } from "./diagnostics.ts";
import type { Session } from "./session.ts";

/**
 * Shows what "Check Workspace" found in files that are not in view. A file that had findings is checked again when it
 * or their evidence changes on disk, and when it closes or is configured anew. While it is in view, its diagnostics
 * arrive as any open file's do.
 */
export class ClosedFindings {
  /** For each file, the files that its findings rest on, itself included. */
  readonly #files = new Map<string, ReadonlySet<string>>();
  readonly #due = new Set<string>();
  #rechecking = false;

  constructor(
    private readonly session: Pick<
      Session,
      "connection" | "client" | "paths" | "documents" | "analysis" | "health" | "listing"
    >,
  ) {}

  /** `checked` is all that was looked at, so that the files which are now clean lose their entries. */
  show(checked: readonly string[], findings: readonly Finding[]): void {
    const byFile = groupBy(findings, ({ file }) => file);
    for (const file of checked) {
      const own = byFile.get(file) ?? [];
      const hadAny = this.#files.delete(file);
      const evidence = own.flatMap((finding) => finding.evidence.map((each) => each.file));
      if (own.length > 0) this.#files.set(file, new Set([file, ...evidence]));
      if (own.length === 0 && !hadAny) continue;
      this.#publish(
        file,
        own.map((finding) => diagnosticOf(this.session, finding)),
      );
    }
  }

  /** Withdraws the findings of all other files. */
  keepOnly(files: readonly string[]): void {
    const kept = new Set(files);
    this.show(
      [...this.#files.keys()].filter((file) => !kept.has(file)),
      [],
    );
  }

  /** A document was opened or closed, or gained or lost its tab. */
  viewChanged(file: string): void {
    if (!this.#files.has(file)) return;
    if (!this.#isShownOtherwise(file)) this.#queue([file]);
    // It would show each finding twice.
    else if (this.session.client.pullsDiagnostics) this.#send(file, []);
  }

  /** Typing in a file that is in view does not start work on closed ones. An edit to any other would go unseen. */
  edited(file: string): void {
    if (!this.#isShownOtherwise(file)) this.recheck(file);
  }

  /** Checks again what rests on anything at or below a path. Without one, or for a config, that is everything. */
  recheck(place?: string): void {
    const isChanged = (file: string): boolean =>
      place === undefined || place.endsWith(".json") || isWithin(place, file);
    this.#queue([...this.#files].filter(([, grounds]) => [...grounds].some(isChanged)).map(([file]) => file));
  }

  #queue(files: readonly string[]): void {
    for (const file of files) this.#due.add(file);
    if (!this.#rechecking) void this.#workOff();
  }

  async #workOff(): Promise<void> {
    this.#rechecking = true;
    for (const file of this.#due) {
      this.#due.delete(file);
      if (this.#isShownOtherwise(file) || !this.#files.has(file)) continue;
      // The scheduler has logged any failure, and old diagnostics would sit on the wrong text.
      const diagnostics = fs.existsSync(file) ? await diagnose(this.session, file).catch(() => []) : [];
      if (this.#files.has(file)) this.#publish(file, diagnostics);
    }
    this.#rechecking = false;
  }

  /** A client that does not pull has the diagnostics of every open document pushed to it. */
  #isShownOtherwise(file: string): boolean {
    const { client, documents } = this.session;
    return client.pullsDiagnostics ? documents.isInView(file) : documents.get(file) !== undefined;
  }

  #publish(file: string, diagnostics: Diagnostic[]): void {
    if (!this.#isShownOtherwise(file)) this.#send(file, diagnostics);
  }

  #send(file: string, diagnostics: Diagnostic[]): void {
    const { connection, paths } = this.session;
    // Always under the same URI, since only that one can withdraw them.
    void connection.sendDiagnostics({ uri: paths.uriOf(file), diagnostics });
  }
}
