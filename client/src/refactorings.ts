import { commands, ProgressLocation, window, workspace } from "vscode";
import type { Position } from "vscode-languageclient";
import { refactoringsMethod, type RefactoringOffer, type RefactoringsParams } from "../../server/src/lsp/extensions.ts";
import { resolveCurrentEdit } from "./edits.ts";
import type { Server } from "./server.ts";

/** Runs refactorings from Tacit's own views, just as the editor's menu would. */
export class Refactorings {
  constructor(private readonly server: Pick<Server, "request" | "running">) {}

  offeredAt(
    uri: string,
    { line, character }: Position,
    parts?: RefactoringsParams["parts"],
  ): Promise<RefactoringOffer[]> {
    const start = { line, character };
    return this.server.request(refactoringsMethod, {
      uri,
      range: { start, end: start },
      parts,
    } satisfies RefactoringsParams);
  }

  /** A refusal is shown by whoever finds it. */
  async apply({ action }: RefactoringOffer): Promise<void> {
    const client = await this.server.running();
    const offered = await client.protocol2CodeConverter.asCodeAction(action);
    const progress = { location: ProgressLocation.Window, title: "Tacit: verifying the change", cancellable: true };
    const { edit, command } = await window.withProgress(progress, (_, token) =>
      resolveCurrentEdit(client, offered, token),
    );
    if (edit && !(await workspace.applyEdit(edit, { isRefactoring: true })))
      throw new Error("The editor declined the edit.");
    if (command) await commands.executeCommand(command.command, ...(command.arguments ?? []));
  }
}
