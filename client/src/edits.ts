import { window, type CancellationToken, type CodeAction } from "vscode";
import { CodeActionResolveRequest, type LanguageClient } from "vscode-languageclient/node";
import { messageOf } from "../../server/src/compiler/errors.ts";

/**
 * Resolves a code action, and withholds its edit if a document has changed since. VS Code drops the versions from a
 * code action's edit and swallows errors in resolving it, so both are dealt with here.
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
    if (!resolved.edit || client.validateWorkspaceEdit(resolved.edit)) return converted;
    throw new Error("A file changed while the edit was being made.");
  } catch (error) {
    if (!token.isCancellationRequested) {
      void window.showWarningMessage(`Tacit: "${action.title}" was not applied. ${messageOf(error)}`);
    }
    return action;
  }
}
