/** Runs inside VS Code, against the installed .vsix, on a copy of ./workspace. The scenarios run in order. */
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { loadTokenizer } from "../syntaxes/tokenizer.ts";

const patienceMs = 60_000;
const { commands, extensions, languages, window, workspace } = vscode;

const scenarios: Record<string, () => Promise<void>> = {
  async "a near miss is reported, with its evidence and its page"() {
    const disc = await open("src/disc.ts");
    const finding = await findingIn(disc, "near-miss");
    assert.equal(disc.getText(finding.range), "Disc");
    assert.match(finding.message, /Figure/);
    assert.ok(finding.relatedInformation?.length);
    assert.ok(typeof finding.code === "object");
    assert.match(String(await workspace.fs.readFile(finding.code.target)), /near-miss/);
  },

  async "the hover on an interface names its implementer and its near miss"() {
    const figure = await open("src/figure.ts");
    const at = rangeOf(figure, "Figure").start;
    const hovers = await commands.executeCommand<vscode.Hover[]>("vscode.executeHoverProvider", figure.uri, at);
    const texts = hovers.flatMap(({ contents }) => contents.map((it) => (typeof it === "string" ? it : it.value)));
    assert.match(texts.join("\n"), /Square[^]*Disc/);
  },

  async "Go to Implementation finds a class that never says implements"() {
    const figure = await open("src/figure.ts");
    const found = await commands.executeCommand<(vscode.Location | vscode.LocationLink)[]>(
      "vscode.executeImplementationProvider",
      figure.uri,
      rangeOf(figure, "Figure").start,
    );
    assert.ok(found.some((it) => "range" in it && it.range.isEqual(rangeOf(figure, "Square"))));
  },

  async "lenses count implementers, name interfaces and open a peek list"() {
    const lenses = await lensesIn(await open("src/figure.ts"));
    assert.deepEqual(
      lenses.map(({ title }) => title),
      ["1 implementer", "satisfies Figure"],
    );
    for (const { command, arguments: args = [] } of lenses) await commands.executeCommand(command, ...args);
    await commands.executeCommand("closeReferenceSearch");
  },

  async "the report opens read-only, in its own language"() {
    const disc = await open("src/disc.ts");
    await window.showTextDocument(disc, { selection: rangeOf(disc, "Disc") });
    // No event says that a quick pick is showing, so its first item is accepted until the command returns.
    const accepting = setInterval(
      () => void commands.executeCommand("workbench.action.acceptSelectedQuickOpenItem"),
      200,
    );
    await Promise.resolve(commands.executeCommand("tacit.explain")).finally(() => clearInterval(accepting));
    const report = workspace.textDocuments.find(({ uri }) => uri.scheme === "tacit-report");
    assert.equal(report?.languageId, "tacit-report");
    assert.match(report.getText(), /^Disc does not satisfy Figure[^]*✗ perimeter/);
    const links = await commands.executeCommand<vscode.DocumentLink[]>("vscode.executeLinkProvider", report.uri);
    assert.deepEqual(
      links.map(({ target }) => target?.path),
      [disc.uri.path, uriOf("src/figure.ts").path],
    );
  },

  async "a rule's page opens from the extension"() {
    await commands.executeCommand("tacit.openRulePage", "near-miss");
    await until(window.tabGroups.onDidChangeTabs, () =>
      window.tabGroups.all.some(({ tabs }) => tabs.some(({ label }) => label.includes("near-miss.md"))),
    );
  },

  async "a setting turns a rule off, and on again"() {
    const disc = await open("src/disc.ts");
    const settings = workspace.getConfiguration("tacit");
    await settings.update("rules.near-miss", "off", vscode.ConfigurationTarget.Workspace);
    await noFindingIn(disc, "near-miss");
    await settings.update("rules.near-miss", undefined, vscode.ConfigurationTarget.Workspace);
    await findingIn(disc, "near-miss");
  },

  async "a new tacit.json takes effect, and so does deleting it"() {
    const disc = await open("src/disc.ts");
    await workspace.fs.writeFile(uriOf("tacit.json"), Buffer.from('// Quiet.\n{ "rules": { "near-miss": "off" } }'));
    await noFindingIn(disc, "near-miss");
    await workspace.fs.delete(uriOf("tacit.json"));
    await findingIn(disc, "near-miss");
  },

  async "the quick fix lands, the finding goes, and another file's lens follows"() {
    const disc = await open("src/disc.ts");
    await applyPreferredFix(disc, "near-miss");
    await until(workspace.onDidChangeTextDocument, () => disc.getText().includes("perimeter(): number"));
    await noFindingIn(disc, "near-miss");
    assert.equal((await lensesIn(await open("src/figure.ts")))[0]?.title, "2 implementers");
  },

  async "Restart keeps unsaved text"() {
    assert.ok((await open("src/disc.ts")).isDirty);
    await commands.executeCommand("tacit.restart");
    assert.equal((await lensesIn(await open("src/figure.ts")))[0]?.title, "2 implementers");
  },

  async "a previewed split does not land on text that has changed"() {
    const [archive, consumers] = [await previewSplit(), await workspace.openTextDocument(uriOf("src/consumers.ts"))];
    const edit = new vscode.WorkspaceEdit();
    edit.insert(consumers.uri, new vscode.Position(0, 0), "// Edited.\n");
    await workspace.applyEdit(edit);
    const before = [archive.getText(), consumers.getText()];
    await commands.executeCommand("tacit.applyPreview");
    assert.deepEqual([archive.getText(), consumers.getText()], before);
    await until(window.tabGroups.onDidChangeTabs, () => !isPreviewOpen());
  },

  async "a previewed split lands in every file, and its new name is selected"() {
    const archive = await previewSplit();
    assert.doesNotMatch(archive.getText(), /extends/);
    await commands.executeCommand("tacit.applyPreview");
    assert.match(archive.getText(), /interface ArchiveReader \{[^]*interface Archive extends/);
    await until(
      window.onDidChangeTextEditorSelection,
      () => archive.getText(window.activeTextEditor?.selection) === "ArchiveReader",
    );
    assert.doesNotMatch((await workspace.openTextDocument(uriOf("src/consumers.ts"))).getText(), /: Archive\b/);
    await noFindingIn(archive, "large-interface");
  },

  async "an untitled document is analysed"() {
    const content = (await open("src/figure.ts")).getText().replace("perimeter(): number {", "perimiter(): number {");
    const untitled = await workspace.openTextDocument({ language: "typescript", content });
    await window.showTextDocument(untitled);
    assert.match((await findingIn(untitled, "near-miss")).message, /Figure/);
  },

  async "a snippet is inserted, and its tab stops are linked"() {
    const document = await workspace.openTextDocument({ language: "typescript" });
    const editor = await window.showTextDocument(document);
    await commands.executeCommand("editor.action.insertSnippet", {
      langId: "typescript",
      name: "One-method interface",
    });
    await until(workspace.onDidChangeTextDocument, () => document.getText().includes("export interface Notifier {"));
    await until(window.onDidChangeTextEditorSelection, () => editor.selections.length === 2);
    await commands.executeCommand("type", { text: "Pager" });
    await until(workspace.onDidChangeTextDocument, () =>
      /interface Pager \{[^]*notifier: Pager/.test(document.getText()),
    );
  },

  async "directives are coloured inside the editor's own TypeScript grammar"() {
    const [tacit = "", typescript = ""] = ["tacit.tacit", "vscode.typescript"].map(
      (id) => extensions.getExtension(id)?.extensionPath,
    );
    const grammar = fs.readFileSync(path.join(typescript, "syntaxes/TypeScript.tmLanguage.json"), "utf8");
    const tokenize = await loadTokenizer(tacit, path.join(__dirname, "onig.wasm"), grammar);
    const lines = [
      "/* tacit-ignore-file large-interface */",
      "class A {",
      "  // tacit-ignore near-miss -- why",
      "  run() {} // see tacit-ignore",
      "}",
    ];
    const scoped = await tokenize("source.ts", lines.join("\n"));
    assert.deepEqual(scoped("keyword.control.directive.tacit"), ["tacit-ignore-file", "tacit-ignore"]);
    assert.deepEqual(scoped("entity.name.type.rule.tacit"), ["large-interface", "near-miss"]);
    assert.deepEqual(scoped("entity.name.function"), ["run"]);
  },
};

export async function run(): Promise<void> {
  let failed = 0;
  for (const [name, scenario] of Object.entries(scenarios)) {
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`Still waiting after ${patienceMs / 1000} s.`)), patienceMs);
    });
    try {
      await Promise.race([scenario(), deadline]);
      console.log(`✓ ${name}`);
    } catch (error) {
      failed++;
      console.log(`✗ ${name}\n${error instanceof Error ? error.stack : String(error)}`);
    } finally {
      clearTimeout(timer);
    }
  }
  console.log(`${Object.keys(scenarios).length - failed} passed, ${failed} failed`);
  assert.equal(failed, 0, "The editor suite failed.");
}

function uriOf(file: string): vscode.Uri {
  const folder = workspace.workspaceFolders?.[0];
  assert.ok(folder, "No folder is open.");
  return vscode.Uri.joinPath(folder.uri, file);
}

async function open(file: string): Promise<vscode.TextDocument> {
  return (await window.showTextDocument(uriOf(file), { viewColumn: vscode.ViewColumn.One, preview: false })).document;
}

function rangeOf(document: vscode.TextDocument, text: string): vscode.Range {
  const start = document.getText().indexOf(text);
  assert.ok(start >= 0, `"${text}" is not in the document.`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

/** Resolves to the probe's first truthy result, trying now and after each event. */
function until<T>(event: vscode.Event<unknown>, probe: () => T | false | undefined): Promise<T> {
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

function currentFinding(document: vscode.TextDocument, rule: string): vscode.Diagnostic | undefined {
  return languages
    .getDiagnostics(document.uri)
    .find(({ source, code }) => source === "tacit" && typeof code === "object" && code.value === rule);
}

function findingIn(document: vscode.TextDocument, rule: string): Promise<vscode.Diagnostic> {
  return until(languages.onDidChangeDiagnostics, () => currentFinding(document, rule));
}

function noFindingIn(document: vscode.TextDocument, rule: string): Promise<boolean> {
  return until(languages.onDidChangeDiagnostics, () => !currentFinding(document, rule));
}

async function lensesIn(document: vscode.TextDocument): Promise<vscode.Command[]> {
  const lenses = await commands.executeCommand<vscode.CodeLens[]>("vscode.executeCodeLensProvider", document.uri, 100);
  return lenses.flatMap(({ command }) => command ?? []);
}

async function previewSplit(): Promise<vscode.TextDocument> {
  const archive = await open("src/archive.ts");
  await applyPreferredFix(archive, "large-interface");
  await until(window.tabGroups.onDidChangeTabs, isPreviewOpen);
  return archive;
}

function isPreviewOpen(): boolean {
  return window.tabGroups.all.some(({ tabs }) => tabs.some(({ label }) => label.startsWith("Split")));
}

/** Does what the Quick Fix menu does. Its own command is not used, because a change of markers silently cancels it. */
async function applyPreferredFix(document: vscode.TextDocument, rule: string): Promise<void> {
  const { range } = await findingIn(document, rule);
  const provider = "vscode.executeCodeActionProvider";
  const actions = await commands.executeCommand<vscode.CodeAction[]>(provider, document.uri, range, "quickfix", 10);
  const fix = actions.find(({ isPreferred }) => isPreferred);
  assert.ok(fix, `${rule} has no preferred fix.`);
  if (fix.edit) assert.ok(await workspace.applyEdit(fix.edit));
  if (fix.command) await commands.executeCommand(fix.command.command, ...(fix.command.arguments ?? []));
}
