import { ProgressLocation, Uri, window, workspace, type QuickPickItem, type TextEditor } from "vscode";
import { messageOf } from "../../server/src/base/errors.ts";
import {
  comparisonsMethod,
  documentLanguages,
  explainMethod,
  type ComparisonsParams,
  type ComparisonsResult,
  type Declaration,
  type ExplainParams,
} from "../../server/src/lsp/extensions.ts";
import type { Reports } from "./reports.ts";
import type { Server } from "./server.ts";

type Requester = Pick<Server, "request">;

const whereToAsk = "Put the cursor on a class, an object or an interface in a TypeScript file.";

/** "Why doesn't this satisfy…?": compares what is under the cursor with a counterpart that the user picks. */
export async function explainSatisfaction(server: Requester, reports: Pick<Reports, "show">): Promise<void> {
  const editor = window.activeTextEditor;
  try {
    const comparisons = editor && (await comparisonsAt(server, editor));
    if (!comparisons) return void window.showInformationMessage(whereToAsk);
    const other = await pickCounterpart(comparisons);
    if (!other) return;

    const { subject } = comparisons;
    const [type, target] = subject.kind === "interface" ? [other, subject] : [subject, other];
    const params: ExplainParams = { type: type.location, target: target.location };
    await reports.show({ type, target, text: await server.request<string>(explainMethod, params) });
  } catch (error) {
    void window.showErrorMessage(`Tacit: ${messageOf(error)}`);
  }
}

async function comparisonsAt(
  server: Requester,
  { document, selection }: TextEditor,
): Promise<ComparisonsResult | null> {
  if (!documentLanguages.includes(document.languageId)) return null;
  const { line, character } = selection.start;
  const params: ComparisonsParams = { textDocument: { uri: document.uri.toString() }, position: { line, character } };
  return window.withProgress({ location: ProgressLocation.Window, title: "Tacit: comparing" }, () =>
    server.request<ComparisonsResult | null>(comparisonsMethod, params),
  );
}

async function pickCounterpart({ subject, others }: ComparisonsResult): Promise<Declaration | undefined> {
  const isInterface = subject.kind === "interface";
  if (others.length === 0) {
    const counterpart = isInterface ? "class or object" : "interface";
    void window.showInformationMessage(`There is no ${counterpart} to compare with ${subject.name}.`);
    return undefined;
  }
  const items = others.map((other): QuickPickItem & { readonly other: Declaration } => ({
    other,
    label: other.name,
    description: `${other.shared} of ${other.required} member names`,
    detail: `${workspace.asRelativePath(Uri.parse(other.location.uri))}:${other.location.range.start.line + 1}`,
  }));
  const title = isInterface ? `Why doesn't … satisfy ${subject.name}?` : `Why doesn't ${subject.name} satisfy…?`;
  const placeHolder = isInterface ? "Pick a class or an object" : "Pick an interface";
  return (await window.showQuickPick(items, { title, placeHolder, matchOnDetail: true }))?.other;
}
