import { commands, window, type CancellationToken, type CodeAction } from "vscode";
import {
  CodeActionResolveRequest,
  type ApplyWorkspaceEditParams,
  type ApplyWorkspaceEditResult,
  type LanguageClient,
  type WorkspaceEdit,
} from "vscode-languageclient/node";
import { messageOf } from "../../server/src/base/errors.ts";
import { previewCommand, type Proposal } from "./preview.ts";

/**
 * Resolves a code action, and withholds its edit if a document has changed since. VS Code drops the versions from a
 * code action's edit and swallows errors in resolving it, so both are dealt with here. An edit that needs
 * confirmation goes to the preview instead of being applied.
 */
export async function resolveCurrentEdit(
  client: LanguageClient,
  action: CodeAction,
  token: CancellationToken,
): Promise<CodeAction> {
  try {
    const params = client.code2ProtocolConverter.asCodeActionSync(action);
    const resolved = await client.sendRequest(CodeActionResolveRequest.type, params, token);
    const converted = await client.protocol2CodeConverter.asCodeAction(resolved, token);
    if (!resolved.edit || !converted?.edit) return converted;
    if (!client.validateWorkspaceEdit(resolved.edit)) throw new Error("A file changed while the edit was being made.");
    if (!needsConfirmation(resolved.edit)) return converted;

    const { title, edit, command: followUp } = converted;
    converted.edit = undefined;
    converted.command = { title, command: previewCommand, arguments: [{ title, edit, followUp } satisfies Proposal] };
    return converted;
  } catch (error) {
    if (!token.isCancellationRequested) {
      void window.showWarningMessage(`Tacit: "${action.title}" was not applied. ${messageOf(error)}`);
    }
    return action;
  }
}

export function needsConfirmation({ changeAnnotations = {} }: WorkspaceEdit): boolean {
  return Object.values(changeAnnotations).some((it) => it.needsConfirmation);
}

/** An edit that the server asks for goes to the preview too. From there on, it is the user's to apply or discard. */
export async function previewEdit(
  client: LanguageClient,
  { label: title = "Tacit", edit }: ApplyWorkspaceEditParams,
): Promise<ApplyWorkspaceEditResult> {
  const converted = await client.protocol2CodeConverter.asWorkspaceEdit(edit);
  if (!client.validateWorkspaceEdit(edit)) return { applied: false, failureReason: "A file has changed meanwhile." };
  await commands.executeCommand(previewCommand, { title, edit: converted, followUp: undefined } satisfies Proposal);
  return { applied: true };
}
