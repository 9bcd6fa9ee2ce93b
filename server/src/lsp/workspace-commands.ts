/** "Check Workspace" and "Fix Workspace": what `tacit check` and `tacit fix` do, on the editor's unsaved text. */
import path from "node:path";
import { MessageType, type CancellationToken } from "vscode-languageserver";
import type { Problem } from "../analysis/analysis.ts";
import { changeBetween } from "../analysis/rewrites.ts";
import { counted } from "../base/words.ts";
import type { ClosedFindings } from "./closed-findings.ts";
import type { Refresher } from "./refresh.ts";
import { rethrowForClient } from "./scheduler.ts";
import type { Session } from "./session.ts";
import type { SideAnalysis } from "./side-analysis.ts";
import { readOnlyFile, staleFiles, workspaceEditOf } from "./workspace-edit.ts";

/** Few enough for the questions about many files to share round trips, and enough for progress to show. */
const steps = 12;
const leastFilesInStep = 25;

export class WorkspaceCommands {
  constructor(
    private readonly session: Session,
    private readonly side: Pick<SideAnalysis, "run">,
    private readonly closed: Pick<ClosedFindings, "show" | "keepOnly" | "recheck">,
    private readonly refresher: Pick<Refresher, "schedule">,
  ) {}

  /** Resolves to the number of findings, unless the check was cancelled. */
  async check(token: CancellationToken): Promise<number | undefined> {
    const { inputs, health } = this.session;
    const changed = new Set<string>();
    const stopListening = inputs.onDiskChange(({ file }) => changed.add(file));
    const checking = this.side.run("Tacit: checking the workspace", token, async (side) => {
      const { files, problems: broken } = await side.analysis.ask(side.terms, "workspaceFiles");
      this.#list(files);
      const problems = [...broken];
      const size = Math.max(leastFilesInStep, Math.ceil(files.length / steps));
      let count = 0;
      for (let done = 0; done < files.length; done += size) {
        side.report(Math.round((100 * done) / files.length), `${done} of ${counted(files.length, "file")}`);
        const some = files.slice(done, done + size);
        const report = await side.analysis.ask(side.terms, "check", some);
        this.closed.show(some, report.findings);
        count += report.findings.length;
        problems.push(...report.problems);
      }
      return { files, broken, problems, count };
    });
    try {
      const outcome = await checking.catch(rethrowForClient);
      if (!outcome) return undefined;
      const { files, broken, problems, count } = outcome;
      const found = count === 0 ? "No findings" : counted(count, "finding");
      const summary = `${found} in ${counted(files.length, "file")}.${skippedFor(broken)}${this.#logged(problems)}`;
      if (files.length === 0) this.#tellNoFiles("Nothing was checked.", broken);
      else health.tell(broken.length > 0 ? MessageType.Warning : MessageType.Info, summary);
      return count;
    } finally {
      stopListening();
      for (const file of changed) this.closed.recheck(file);
    }
  }

  clear(): void {
    this.#list([]);
  }

  async fix(token: CancellationToken): Promise<void> {
    const { connection, inputs, health } = this.session;
    const hasChanged = inputs.watchForChange();
    const fixing = this.side.run("Tacit: fixing the workspace", token, async ({ analysis, terms }) => {
      const { files, problems } = await analysis.ask(terms, "workspaceFiles");
      return { ...(await analysis.ask(terms, "fixAll", files, false)), files, problems };
    });
    const outcome = await fixing.catch(rethrowForClient);
    if (!outcome) return;
    const { applied, unfixed, rewrites, files, problems } = outcome;
    for (const { finding, reason } of unfixed) {
      connection.console.info(
        `Not fixed: ${finding.rule} in ${finding.file}:${finding.range.start.line + 1}. ${reason}`,
      );
    }
    const left =
      unfixed.length > 0 ? ` The log says why ${counted(unfixed.length, "finding")} cannot be fixed unseen.` : "";
    const notes = left + skippedFor(problems) + this.#logged(problems);
    if (files.length === 0) return this.#tellNoFiles("Nothing was fixed.", problems);
    if (rewrites.length === 0) return health.tell(MessageType.Info, `There is nothing to fix safely.${notes}`);

    const refuse = (reason: string): void => health.tell(MessageType.Warning, `Nothing was fixed. ${reason}`);
    const changes = rewrites.map(changeBetween);
    if (hasChanged() || staleFiles(this.session, changes).length > 0) {
      return refuse("The workspace changed while the fixes were being verified.");
    }
    const readOnly = readOnlyFile(changes);
    if (readOnly !== undefined) return refuse(`${path.basename(readOnly)} is read-only.`);
    const label = `Fix ${counted(applied.length, "finding")} in ${counted(changes.length, "file")}`;
    const result = await connection.workspace.applyEdit({ label, edit: workspaceEditOf(this.session, changes, label) });
    if (!result.applied) refuse(result.failureReason ?? "The editor declined the edit.");
    else if (notes !== "") health.tell(MessageType.Info, notes.trim());
  }

  /** Makes these the files whose findings are on show. */
  #list(files: readonly string[]): void {
    this.session.listing.isOn = files.length > 0;
    this.closed.keepOnly(files);
    this.refresher.schedule();
  }

  #tellNoFiles(result: string, [fault]: readonly Problem[]): void {
    const { inputs, health } = this.session;
    if (fault) return health.tell(MessageType.Error, `${result} ${fault.message}`);
    const cause =
      inputs.folders.length === 0 ? "No folder is open." : "The workspace has no TypeScript files, or all are ignored.";
    health.tell(MessageType.Warning, `${result} ${cause}`);
  }

  /** Logs the problems, and returns a sentence that says so. */
  #logged(problems: readonly Problem[]): string {
    const lines = new Set(problems.map(({ file, message }) => `${file}: ${message}`));
    for (const line of lines) this.session.connection.console.warn(line);
    return lines.size > 0 ? ` The log lists ${counted(lines.size, "problem")} with the analysis.` : "";
  }
}

function skippedFor([fault]: readonly Problem[]): string {
  return fault ? ` Other files were skipped: ${fault.message.replace(/\.?$/, ".")}` : "";
}
