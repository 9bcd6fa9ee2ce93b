import { commands, window, type ExtensionContext, type TreeDataProvider, type Uri } from "vscode";
import { Location } from "vscode-languageclient/node";
import { clientCommands, documentLanguages, type FullListParams } from "../../server/src/lsp/extensions.ts";
import { chooseSplit } from "./choose-split.ts";
import { openExample } from "./example.ts";
import { explainSatisfaction } from "./explain.ts";
import { registerHover } from "./hover.ts";
import { Branch, InterfacesTree } from "./interfaces-tree.ts";
import { selectName, showAll, showLocations } from "./locations.ts";
import { MapPanel } from "./map-panel.ts";
import { OutsideProject } from "./outside-project.ts";
import { openConcept, openPage, openRulePage } from "./pages.ts";
import { insertPattern } from "./patterns.ts";
import { Preview, previewCommand, type Proposal } from "./preview.ts";
import { Refactorings } from "./refactorings.ts";
import { Reports } from "./reports.ts";
import { Server } from "./server.ts";
import { StatusItem } from "./status.ts";
import { Structure } from "./structure.ts";

let server: Server | undefined;

/** The tree is returned because the editor gives tests no other way to read a view. */
export async function activate(context: ExtensionContext): Promise<{ readonly tree: TreeDataProvider<Branch> }> {
  const output = window.createOutputChannel("Tacit", { log: true });
  const status = new StatusItem();
  const reports = new Reports();
  const preview = new Preview();
  const started = new Server(context, output, status);
  server = started;
  const structure = new Structure(started);
  const refactorings = new Refactorings(started);
  const map = new MapPanel(context.extensionUri, structure, refactorings);
  const outside = new OutsideProject();
  const tree = new InterfacesTree(structure, outside);
  const view = window.createTreeView("tacit.interfaces", { treeDataProvider: tree, showCollapseAll: true });
  const describeView = (): void => {
    view.description = outside.file && "outside the workspace";
    void commands.executeCommand("setContext", "tacit.outside", outside.file !== undefined);
  };
  describeView();

  context.subscriptions.push(
    output,
    status,
    reports,
    preview,
    structure,
    map,
    registerHover(started),
    outside,
    outside.onDidChange(describeView),
    view,
    commands.registerCommand("tacit.showMap", () => map.show(undefined, sourceUri())),
    commands.registerCommand("tacit.showOnMap", async (from: unknown) =>
      from instanceof Branch ? map.show(from.type, undefined) : map.show(await structure.typeAtCursor(), sourceUri()),
    ),
    commands.registerCommand("tacit.insertPattern", (prefix: unknown) => insertPattern(started, refactorings, prefix)),
    commands.registerCommand("tacit.openExample", (stop: unknown) => openExample(context, stop)),
    commands.registerCommand("tacit.openConcept", () => openConcept(context.extensionUri)),
    commands.registerCommand(clientCommands.openPage, (page: unknown) => openPage(context.extensionUri, page)),
    commands.registerCommand(clientCommands.showAll, (params: FullListParams) => showAll(started, params)),
    commands.registerCommand(clientCommands.chooseSplit, (place: unknown) =>
      chooseSplit(started, refactorings, Location.is(place) ? place : undefined),
    ),
    commands.registerCommand(previewCommand, (proposal: Proposal) => preview.show(proposal)),
    commands.registerCommand("tacit.applyPreview", () => preview.apply()),
    commands.registerCommand("tacit.discardPreview", () => preview.discard()),
    commands.registerCommand("tacit.restart", () => started.restart()),
    commands.registerCommand("tacit.showOutput", () => output.show(true)),
    commands.registerCommand("tacit.explain", () => explainSatisfaction(started, reports)),
    commands.registerCommand(clientCommands.openRulePage, (rule: unknown) => openRulePage(context.extensionUri, rule)),
    commands.registerCommand(clientCommands.showLocations, showLocations),
    commands.registerCommand(clientCommands.selectName, selectName),
  );
  void commands.executeCommand("setContext", "tacit.active", true);
  await started.restart();
  return { tree };
}

function sourceUri(): Uri | undefined {
  const editors = [window.activeTextEditor, ...window.visibleTextEditors];
  return editors.find((editor) => editor && documentLanguages.includes(editor.document.languageId))?.document.uri;
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
