import fs from "node:fs";
import type { Diagnostic } from "vscode-languageserver";
import type { Finding } from "../analysis/analysis.ts";
import { groupBy } from "../base/collections.ts";
import { isWithin } from "../base/paths.ts";
import { diagnose, diagnosticOf } from "./diagnostics.ts";
import type { Session } from "./session.ts";

/**
 * Shows what "Check Workspace" found in files that are not open. A file that had findings is checked again when it
 * or their evidence changes on disk, and when it closes or is configured anew. While it is open, its diagnostics arrive
 * as any open file's do.
 */
export class ClosedFindings {
  /** For each file, the files that its findings rest on, itself included. */
  readonly #files = new Map<string, ReadonlySet<string>>();
  readonly #due = new Set<string>();
  #rechecking = false;

  constructor(private readonly session: Pick<Session, "connection" | "client" | "documents" | "analysis" | "health">) {}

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

  /** A client that pulls would otherwise show each finding twice. */
  opened(file: string): void {
    const { connection, client, documents } = this.session;
    if (this.#files.has(file) && client.pullsDiagnostics) {
      void connection.sendDiagnostics({ uri: documents.uriOf(file), diagnostics: [] });
    }
  }

  /** Checks again what rests on anything at or below a path. Without one, or for a config, that is everything. */
  recheck(place?: string): void {
    const isChanged = (file: string): boolean =>
      place === undefined || place.endsWith(".json") || isWithin(place, file);
    for (const [file, grounds] of this.#files) if ([...grounds].some(isChanged)) this.#due.add(file);
    if (!this.#rechecking) void this.#workOff();
  }

  async #workOff(): Promise<void> {
    this.#rechecking = true;
    for (const file of this.#due) {
      this.#due.delete(file);
      if (this.session.documents.get(file)) continue;
      // The scheduler has logged any failure, and old diagnostics would sit on the wrong text.
      this.#publish(file, fs.existsSync(file) ? await diagnose(this.session, file).catch(() => []) : []);
    }
    this.#rechecking = false;
  }

  #publish(file: string, diagnostics: Diagnostic[]): void {
    const { connection, documents } = this.session;
    if (!documents.get(file)) void connection.sendDiagnostics({ uri: documents.uriOf(file), diagnostics });
  }
}
