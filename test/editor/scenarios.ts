/** The scenarios run in order, and later ones see the edits of earlier ones. */
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { patternGroups } from "../../server/src/analysis/patterns/catalog.ts";
import { loadTokenizer } from "../syntaxes/tokenizer.ts";
import {
  applyPreferredFix,
  compilerErrorsIn,
  findingIn,
  hoverIn,
  isPreviewOpen,
  lensesIn,
  noFindingIn,
  open,
  pickingTheFirst,
  previewSplit,
  rangeOf,
  seeTab,
  tacit,
  until,
  uriOf,
} from "./editor.ts";

const { commands, extensions, window, workspace } = vscode;
const patterns = patternGroups.flatMap((group) => group.patterns);

export const scenarios: Record<string, () => Promise<void>> = {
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
    assert.match(await hoverIn(await open("src/figure.ts"), "Figure"), /Square[^]*Disc/);
  },

  async "the hover stands once, below TypeScript's own"() {
    const figure = await open("src/figure.ts");
    // No event says that TypeScript's support has started.
    while (!(await hoverIn(figure, "Figure")).includes("interface Figure"));
    assert.deepEqual((await hoverIn(figure, "Figure")).match(/interface Figure|1 implementer/g), [
      "interface Figure",
      "1 implementer",
    ]);
  },

  async "a hover links to its concept's page, until teaching is turned off"() {
    const figure = await open("src/figure.ts");
    const link = /\(command:tacit\.openPage\?([^)]+)\)/.exec(await hoverIn(figure, "Figure"))?.[1];
    const [page]: [string] = JSON.parse(decodeURIComponent(link ?? ""));
    await commands.executeCommand("tacit.openPage", page);
    await seeTab(`${path.basename(page)}.md`);

    await workspace.getConfiguration("tacit").update("hover.teach", false, vscode.ConfigurationTarget.Workspace);
    // No event says that the server has heard of it.
    while ((await hoverIn(figure, "Figure")).includes("tacit.openPage"));
    assert.match(await hoverIn(figure, "Figure"), /Square/);
  },

  async "the type hierarchy is structural, in both directions"() {
    const figure = await open("src/figure.ts");
    const namesFrom = async (text: string, step: string): Promise<string[]> => {
      const at = rangeOf(figure, text).start;
      const [item] = await commands.executeCommand<unknown[]>("vscode.prepareTypeHierarchy", figure.uri, at);
      return (await commands.executeCommand<vscode.TypeHierarchyItem[]>(step, item)).map(({ name }) => name);
    };
    assert.deepEqual(await namesFrom("Figure", "vscode.provideSubtypes"), ["Square"]);
    assert.deepEqual(await namesFrom("Square", "vscode.provideSupertypes"), ["Figure"]);
  },

  async "the tree groups an interface's implementers, and leads to the map"() {
    const { tree } = await tacit().activate();
    const childrenOf = async (parent?: vscode.TreeItem): Promise<vscode.TreeItem[]> =>
      (await tree.getChildren(parent)) ?? [];
    const interfaces = await childrenOf();
    assert.deepEqual(
      interfaces.map(({ label }) => label),
      ["Archive", "Figure", "Profile"],
    );
    const outline = [];
    for (const group of await childrenOf(interfaces[1])) {
      outline.push([group.label, ...(await childrenOf(group)).map(({ label }) => label)]);
    }
    assert.deepEqual(outline, [
      ["Matches", "Square"],
      ["Near misses", "Disc"],
    ]);
    await commands.executeCommand("tacit.showOnMap", interfaces[1]);
    await seeTab("Interface Map");
  },

  async "Check Workspace reports on a file that is not open"() {
    await commands.executeCommand("tacit.checkWorkspace");
    assert.match((await findingIn({ uri: uriOf("src/archive.ts") }, "large-interface")).message, /Archive/);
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
    await pickingTheFirst("tacit.explain");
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
    await seeTab("near-miss.md");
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

  async "a missing constraint is written, and the cast that hid it goes"() {
    const ranking = await open("src/ranking.ts");
    await applyPreferredFix(ranking, "missing-constraint");
    await noFindingIn(ranking, "missing-constraint");
    assert.match(ranking.getText(), /<T extends \{ (?:readonly )?grams: number \}>/);
    assert.doesNotMatch(ranking.getText(), /as any/);
  },

  async "an unchecked assertion gets a guard"() {
    const profile = await open("src/profile.ts");
    await applyPreferredFix(profile, "unchecked-assertion");
    await commands.executeCommand("tacit.applyPreview");
    await noFindingIn(profile, "unchecked-assertion");
    assert.match(profile.getText(), /\w+ is Profile \{[^]*nickname/);
  },

  async "Insert Pattern writes a decorator from the members of the interface at the cursor"() {
    const figure = await open("src/figure.ts");
    await window.showTextDocument(figure, { selection: rangeOf(figure, "perimeter") });
    const { prefix } = patterns.find(({ generator }) => generator === "forwarding-decorator") ?? {};
    const length = figure.getText().length;
    await commands.executeCommand("tacit.insertPattern", prefix);
    await commands.executeCommand("tacit.applyPreview");
    await until(workspace.onDidChangeTextDocument, () => figure.getText().length > length);
    assert.match(figure.getText(), /implements Figure \{[^]*inner[^]*surface\([^]*perimeter\(/);
  },

  async "the project compiles after all those changes"() {
    const names = fs.readdirSync(uriOf("src").fsPath);
    const documents = await Promise.all(names.map(async (name) => workspace.openTextDocument(uriOf(`src/${name}`))));
    assert.equal(compilerErrorsIn(new Map(documents.map((it) => [path.basename(it.fileName), it.getText()]))), "");
  },

  async "an untitled document is analysed"() {
    const content = fs
      .readFileSync(uriOf("src/figure.ts").fsPath, "utf8")
      .replace("perimeter(): number {", "perimiter(): number {");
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

  async "the picker inserts a snippet where there is nothing to fill it from"() {
    const document = await workspace.openTextDocument({ language: "typescript" });
    await window.showTextDocument(document);
    await pickingTheFirst("tacit.insertPattern");
    await until(workspace.onDidChangeTextDocument, () => document.getText().includes("export interface Notifier {"));
  },

  async "the server offers no snippet a second time"() {
    const document = await workspace.openTextDocument({ language: "typescript", content: "tacit-" });
    await window.showTextDocument(document);
    const { items } = await commands.executeCommand<vscode.CompletionList>(
      "vscode.executeCompletionItemProvider",
      document.uri,
      new vscode.Position(0, 6),
    );
    const labels = items.map(({ label }) => (typeof label === "string" ? label : label.label));
    assert.deepEqual(
      labels.filter((label) => label.startsWith("tacit-")).sort(),
      patterns.map(({ prefix }) => prefix).sort(),
    );
  },

  async "every snippet, as the editor expands it, compiles"() {
    // In plain text, so that no language server spends time on each of them.
    const document = await workspace.openTextDocument({ language: "plaintext" });
    const editor = await window.showTextDocument(document);
    const expanded = new Map<string, string>();
    for (const { name, prefix } of patterns) {
      await commands.executeCommand("editor.action.insertSnippet", { langId: "typescript", name });
      expanded.set(`${prefix}.ts`, await until(workspace.onDidChangeTextDocument, () => document.getText()));
      await commands.executeCommand("leaveSnippet");
      assert.ok(await editor.edit((edit) => edit.delete(new vscode.Range(0, 0, document.lineCount, 0))));
      await until(workspace.onDidChangeTextDocument, () => document.getText() === "");
    }
    assert.equal(new Set(expanded.values()).size, patterns.length);
    assert.equal(compilerErrorsIn(expanded), "");
  },

  async "the walkthrough opens a copy of the example, which is analysed"() {
    await commands.executeCommand("tacit.openExample", "near-miss");
    const document = await until(
      window.onDidChangeActiveTextEditor,
      () => window.activeTextEditor?.document.fileName.endsWith("payments.ts") && window.activeTextEditor.document,
    );
    assert.ok(!document.fileName.startsWith(tacit().extensionPath));
    assert.match((await findingIn(document, "near-miss")).message, /PaymentMethod/);
  },

  async "directives are coloured inside the editor's own TypeScript grammar"() {
    const typescript = extensions.getExtension("vscode.typescript")?.extensionPath ?? "";
    const grammar = fs.readFileSync(path.join(typescript, "syntaxes/TypeScript.tmLanguage.json"), "utf8");
    const tokenize = await loadTokenizer(tacit().extensionPath, path.join(__dirname, "onig.wasm"), grammar);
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
