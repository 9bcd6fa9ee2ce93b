import { CodeActionKind, type CancellationToken, type CodeAction } from "vscode-languageserver";
import { urgency } from "./scheduler.ts";
import type { Session } from "./session.ts";
import { staleFiles, workspaceEditOf } from "./workspace-edit.ts";

export const fixAllKind = `${CodeActionKind.SourceFixAll}.tacit`;

/** One action with all the routine fixes of a file, or none if there are none. */
export async function fixAllOffer(
  session: Pick<Session, "analysis" | "health" | "client" | "documents">,
  file: string,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { analysis, health } = session;
  const terms = { urgency: urgency.interactive, token, file };
  const changes = (await health.unlessBroken(file, analysis.ask(terms, "fixFile", file))) ?? [];
  if (changes.length === 0 || staleFiles(session, changes).length > 0) return [];
  const edit = workspaceEditOf(session, changes, undefined);
  return [{ title: "Apply Tacit's type-only fixes in this file", kind: fixAllKind, edit }];
}
