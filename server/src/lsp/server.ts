/** The language server: wires a connection to the analysis thread, and ends the compiler when the process ends. */
import os from "node:os";
import {
  createConnection,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { messageOf } from "../base/errors.ts";
import { version } from "../base/install.ts";
import { actionKinds, answerActions, serverCommands } from "./actions.ts";
import { abilitiesOf, type ClientAbilities } from "./capabilities.ts";
import { ClosedFindings } from "./closed-findings.ts";
import { answerCompletion } from "./completion.ts";
import { Configuration } from "./configuration.ts";
import { answerDiagnostics, diagnosticSource } from "./diagnostics.ts";
import { DiskPaths } from "./disk-paths.ts";
import { Documents } from "./documents.ts";
import { answerExplanation } from "./explanation.ts";
import { type VisibleParams, visibleMethod, workspaceCommands } from "./extensions.ts";
import { Health } from "./health.ts";
import { answerHierarchy } from "./hierarchy.ts";
import { Inputs } from "./inputs.ts";
import { answerLenses } from "./lenses.ts";
import { Lifecycle } from "./lifecycle.ts";
import { answerNavigation } from "./navigation.ts";
import type { Preferences } from "./preferences.ts";
import { Refresher } from "./refresh.ts";
import { Scheduler } from "./scheduler.ts";
import type { Session } from "./session.ts";
import { SideAnalysis } from "./side-analysis.ts";
import { answerStructure } from "./structure.ts";
import { AnalysisThread } from "./thread.ts";
import { followDisk, initialFolders, watchWorkspace } from "./watching.ts";
import { WorkspaceCommands } from "./workspace-commands.ts";

/** This module is loaded on demand, so the build puts it in `chunks/`, one folder below the worker's bundle. */
const bundledWorker = new URL("../worker.js", import.meta.url);

/** Speaks the protocol on standard input and output, or with `--node-ipc` on Node's channel, until the client leaves. */
export function serve(worker: URL = bundledWorker): void {
  const namesTransport = process.argv.includes("--stdio") || process.argv.includes("--node-ipc");
  const options = { messageStrategy: new Lifecycle() };
  const connection = namesTransport
    ? createConnection(options)
    : createConnection(process.stdin, process.stdout, options);
  options.messageStrategy.refuseOn(connection);

  // A signal's default action would skip the `exit` event, on which the compiler is ended.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + os.constants.signals[signal]));
  }
  process.on("unhandledRejection", (error) => console.error(error));

  connection.onInitialize((params) => {
    const client = abilitiesOf(params);
    startSession(connection, client, params, worker);
    return { serverInfo: { name: "tacit", version }, capabilities: capabilitiesFor(client) };
  });
  connection.listen();
}

function startSession(connection: Connection, client: ClientAbilities, params: InitializeParams, worker: URL): void {
  const inputs = new Inputs();
  const paths = new DiskPaths();
  const documents = new Documents(inputs, paths);
  const health = new Health(connection, client);
  const configuration = new Configuration({ connection, client, inputs, health });
  const thread = new AnalysisThread(worker, {
    takeChanges: () => inputs.takeChanges(),
    takeEverything: () => inputs.takeEverything(),
    timeoutMs: () => configuration.preferences.compilerTimeout * 1000,
    log: (message) => connection.console.info(message),
  });
  const scheduler = new Scheduler(thread, health);
  const preferences = (): Promise<Preferences> => configuration.settled();
  const listing = { isOn: false };
  const session: Session = {
    connection,
    client,
    paths,
    documents,
    inputs,
    health,
    analysis: scheduler,
    listing,
    preferences,
  };
  const refresher = new Refresher(session);
  const side = new SideAnalysis(worker, session);
  const closed = new ClosedFindings(session);

  paths.changeFolders(initialFolders(params), []);
  inputs.setFolders(paths.folders);
  inputs.onChange((change) => {
    scheduler.inputChanged(change.editedFile);
    refresher.inputChanged(change);
  });
  inputs.onDiskChange(({ file }) => closed.recheck(file));

  connection.onInitialized(() => {
    scheduler.holdUntil(configuration.load(undefined));
    Promise.all([configuration.register(), watchWorkspace(session)]).catch((error: unknown) => {
      connection.console.warn(`The client declined to report changes: ${messageOf(error)}`);
    });
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    scheduler.holdUntil(configuration.load(settings));
    closed.recheck();
  });
  connection.onDidOpenTextDocument(({ textDocument }) => {
    const file = documents.open(textDocument);
    if (file !== undefined) closed.viewChanged(file);
  });
  connection.onDidChangeTextDocument((change) => {
    const file = documents.change(change);
    if (file !== undefined) closed.edited(file);
  });
  connection.onNotification(visibleMethod, ({ uris }: VisibleParams) => {
    for (const file of documents.setVisible(uris)) closed.viewChanged(file);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const file = documents.close(textDocument.uri);
    if (file === undefined) return;
    health.clear(file);
    refresher.documentClosed(textDocument.uri);
    closed.recheck(file);
  });

  followDisk(session);
  answerDiagnostics(session);
  answerNavigation(session);
  answerLenses(session);
  answerHierarchy(session);
  answerStructure(session);
  answerCompletion(session);
  answerActions(session, new WorkspaceCommands(session, side, closed, refresher));
  answerExplanation(session);

  const end = (): void => {
    refresher.stop();
    scheduler.close();
    thread.stop();
    side.stop();
  };
  connection.onShutdown(end);
  process.on("exit", end);
}

function capabilitiesFor(client: ClientAbilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    implementationProvider: true,
    typeHierarchyProvider: true,
    ...(client.wantsSnippets && { completionProvider: {} }),
    codeLensProvider: { resolveProvider: true },
    codeActionProvider: { codeActionKinds: actionKinds, resolveProvider: true },
    executeCommandProvider: { commands: [...Object.values(serverCommands), ...Object.values(workspaceCommands)] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    // A client that both pulled and received diagnostics would show each twice.
    ...(client.pullsDiagnostics && {
      diagnosticProvider: { identifier: diagnosticSource, interFileDependencies: true, workspaceDiagnostics: false },
    }),
  };
}
