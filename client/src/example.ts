import { FileSystemError, Range, Uri, ViewColumn, window, workspace, type ExtensionContext } from "vscode";

/** The places of the example project that the walkthrough visits. */
const stops = new Map<unknown, { readonly file: string; readonly text: string }>([
  ["implementers", { file: "payments.ts", text: "PaymentMethod" }],
  ["near-miss", { file: "payments.ts", text: "BankTransfer" }],
  ["split", { file: "orders.ts", text: "OrderStore" }],
  ["constraint", { file: "reports.ts", text: "T>" }],
]);

/** Opens a copy of the example project, which the user is free to change. */
export async function openExample(
  { extensionUri, globalStorageUri }: Pick<ExtensionContext, "extensionUri" | "globalStorageUri">,
  stop: unknown,
): Promise<void> {
  const copy = Uri.joinPath(Uri.file(globalStorageUri.fsPath), "shop");
  try {
    await workspace.fs.copy(Uri.joinPath(extensionUri, "examples", "shop"), copy);
  } catch (error) {
    if (!(error instanceof FileSystemError && error.code === "FileExists")) throw error;
  }
  const { file, text } = stops.get(stop) ?? { file: "main.ts", text: "" };
  const document = await workspace.openTextDocument(Uri.joinPath(copy, "src", file));
  const at = document.positionAt(Math.max(0, document.getText().indexOf(text)));
  await window.showTextDocument(document, { viewColumn: ViewColumn.Two, selection: new Range(at, at) });
}
