import { commands, window, type ExtensionContext } from "vscode";
import { clientCommands } from "../../server/src/lsp/extensions.ts";
import { explainSatisfaction } from "./explain.ts";
import { selectName, showLocations } from "./locations.ts";
import { Preview, previewCommand, type Proposal } from "./preview.ts";
import { Reports } from "./reports.ts";
import { openRulePage } from "./rule-pages.ts";
import { Server } from "./server.ts";
import { StatusItem } from "./status.ts";

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel("Tacit", { log: true });
  const status = new StatusItem();
  const reports = new Reports();
  const preview = new Preview();
  const started = new Server(context, output, status);
  server = started;

  context.subscriptions.push(
    output,
    status,
    reports,
    preview,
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
  await started.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
