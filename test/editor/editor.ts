/** What a user does in the editor, and how to wait for what follows. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as vscode from "vscode";

const { commands, extensions, languages, window, workspace } = vscode;

export function uriOf(file: string): vscode.Uri {
  const folder = workspace.workspaceFolders?.[0];
  assert.ok(folder, "No folder is open.");
  return vscode.Uri.joinPath(folder.uri, file);
}

export async function open(file: string): Promise<vscode.TextDocument> {
  return (await window.showTextDocument(uriOf(file), { viewColumn: vscode.ViewColumn.One, preview: false })).document;
}

export function rangeOf(document: vscode.TextDocument, text: string): vscode.Range {
  const start = document.getText().indexOf(text);
  assert.ok(start >= 0, `"${text}" is not in the document.`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

/** Resolves to the probe's first truthy result, trying now and after each event. */
export function until<T>(event: vscode.Event<unknown>, probe: () => T | false | undefined): Promise<T> {
  return new Promise((resolve) => {
    const check = (): void => {
      const value = probe();
      if (!value) return;
      subscription.dispose();
      resolve(value);
    };
    const subscription = event(check);
    check();
  });
}

function currentFinding(document: Pick<vscode.TextDocument, "uri">, rule: string): vscode.Diagnostic | undefined {
  return languages
    .getDiagnostics(document.uri)
    .find(({ source, code }) => source === "tacit" && typeof code === "object" && code.value === rule);
}

export function findingIn(document: Pick<vscode.TextDocument, "uri">, rule: string): Promise<vscode.Diagnostic> {
  return until(languages.onDidChangeDiagnostics, () => currentFinding(document, rule));
}

export function noFindingIn(document: vscode.TextDocument, rule: string): Promise<boolean> {
  return until(languages.onDidChangeDiagnostics, () => !currentFinding(document, rule));
}

export async function lensesIn(document: vscode.TextDocument): Promise<vscode.Command[]> {
  const lenses = await commands.executeCommand<vscode.CodeLens[]>("vscode.executeCodeLensProvider", document.uri, 100);
  return lenses.flatMap(({ command }) => command ?? []);
}

export async function previewSplit(): Promise<vscode.TextDocument> {
  const archive = await open("src/archive.ts");
  await applyPreferredFix(archive, "large-interface");
  await until(window.tabGroups.onDidChangeTabs, isPreviewOpen);
  return archive;
}

export function isPreviewOpen(): boolean {
  return window.tabGroups.all.some(({ tabs }) => tabs.some(({ label }) => label.startsWith("Split")));
}

/** Does what the Quick Fix menu does. Its own command is not used, because a change of markers silently cancels it. */
export async function applyPreferredFix(document: vscode.TextDocument, rule: string): Promise<void> {
  const { range } = await findingIn(document, rule);
  const fix = (await actionsAt(document, range, "quickfix")).find(({ isPreferred }) => isPreferred);
  assert.ok(fix, `${rule} has no preferred fix.`);
  await apply(fix);
}

async function actionsAt(
  document: vscode.TextDocument,
  range: vscode.Range,
  kind: string,
): Promise<vscode.CodeAction[]> {
  return commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    document.uri,
    range,
    kind,
    50,
  );
}

async function apply({ edit, command }: vscode.CodeAction): Promise<void> {
  if (edit) assert.ok(await workspace.applyEdit(edit));
  if (command) await commands.executeCommand(command.command, ...(command.arguments ?? []));
}

export async function hoverIn(document: vscode.TextDocument, text: string): Promise<string> {
  const at = rangeOf(document, text).start;
  const hovers = await commands.executeCommand<vscode.Hover[]>("vscode.executeHoverProvider", document.uri, at);
  return hovers.flatMap(({ contents }) => contents.map((it) => (typeof it === "string" ? it : it.value))).join("\n");
}

/** No event says that a quick pick is showing, so its first item is accepted until the command returns. */
export async function pickingTheFirst(command: string): Promise<void> {
  const accept = (): void => void commands.executeCommand("workbench.action.acceptSelectedQuickOpenItem");
  const accepting = setInterval(accept, 200);
  await Promise.resolve(commands.executeCommand(command)).finally(() => clearInterval(accepting));
}

/** Waits for a tab, and closes all, so that no page that is still loading takes the keyboard later. */
export async function seeTab(label: string): Promise<void> {
  await until(window.tabGroups.onDidChangeTabs, () =>
    window.tabGroups.all.some(({ tabs }) => tabs.some((tab) => tab.label.includes(label))),
  );
  await commands.executeCommand("workbench.action.closeAllEditors");
}

export function tacit(): vscode.Extension<{ readonly tree: vscode.TreeDataProvider<vscode.TreeItem> }> {
  const extension = extensions.getExtension("tacit.tacit");
  assert.ok(extension, "Tacit is not installed.");
  return extension;
}

/** What the compiler inside the installed extension says of these files, each a module, under `strict`. */
export function compilerErrorsIn(files: ReadonlyMap<string, string>): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tacit-suite-"));
  try {
    const options = { strict: true, noEmit: true, module: "preserve", moduleDetection: "force", types: [] };
    const compilerOptions = { ...options, target: "esnext", lib: ["esnext", "dom"] };
    fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    for (const [name, text] of files) fs.writeFileSync(path.join(folder, name), text);
    const compiler = path.join(tacit().extensionPath, "dist", "compiler", "tsc");
    const { status, stdout, stderr, error } = spawnSync(compiler, ["-p", folder], { encoding: "utf8" });
    return status === 0 ? "" : (error?.message ?? `Exit ${status}: ${stdout}${stderr}`);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
