/** The language server: wires a connection to the analysis thread, and ends the compiler when the process ends. */
import os from "node:os";
import {
  createConnection,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { messageOf } from "../compiler/errors.ts";
import { version } from "../compiler/install.ts";
import { actionKinds, answerActions, serverCommands } from "./actions.ts";
import { abilitiesOf, type ClientAbilities } from "./capabilities.ts";
import { Configuration } from "./configuration.ts";
import { answerDiagnostics, diagnosticSource } from "./diagnostics.ts";
import { Documents } from "./documents.ts";
import { answerExplanation } from "./explanation.ts";
import { Health } from "./health.ts";
import { Inputs } from "./inputs.ts";
import { answerLenses } from "./lenses.ts";
import { answerNavigation } from "./navigation.ts";
import type { Preferences } from "./preferences.ts";
import { Refresher } from "./refresh.ts";
import { Scheduler } from "./scheduler.ts";
import type { Session } from "./session.ts";
import { AnalysisThread } from "./thread.ts";
import { followDisk, initialFolders, watchWorkspace } from "./watching.ts";

/** This module is loaded on demand, so the build puts it in `chunks/`, one folder below the worker's bundle. */
const bundledWorker = new URL("../worker.js", import.meta.url);

/** Speaks the protocol on standard input and output, or with `--node-ipc` on Node's channel, until the client leaves. */
export function serve(worker: URL = bundledWorker): void {
  const namesTransport = process.argv.includes("--stdio") || process.argv.includes("--node-ipc");
  const connection = namesTransport ? createConnection() : createConnection(process.stdin, process.stdout);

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
  const documents = new Documents(inputs);
  const health = new Health(connection, client.showsStatus);
  const configuration = new Configuration({ connection, client, inputs, health });
  const thread = new AnalysisThread(worker, {
    takeChanges: () => inputs.takeChanges(),
    takeEverything: () => inputs.takeEverything(),
    timeoutMs: () => configuration.preferences.compilerTimeout * 1000,
    log: (message) => connection.console.info(message),
  });
  const scheduler = new Scheduler(thread, health);
  const preferences = (): Preferences => configuration.preferences;
  const session: Session = { connection, client, documents, inputs, health, analysis: scheduler, preferences };
  const refresher = new Refresher(session);

  inputs.setFolders(initialFolders(params));
  inputs.onChange((editedFile) => {
    scheduler.inputChanged(editedFile);
    refresher.inputChanged(editedFile);
  });

  connection.onInitialized(() => {
    scheduler.holdUntil(configuration.load(undefined));
    Promise.all([configuration.register(), watchWorkspace(session)]).catch((error: unknown) => {
      connection.console.warn(`The client declined to report changes: ${messageOf(error)}`);
    });
  });
  connection.onDidChangeConfiguration(({ settings }) => scheduler.holdUntil(configuration.load(settings)));
  connection.onDidOpenTextDocument(({ textDocument }) => documents.open(textDocument));
  connection.onDidChangeTextDocument((change) => documents.change(change));
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const file = documents.close(textDocument.uri);
    if (file === undefined) return;
    health.clear(file);
    refresher.documentClosed(textDocument.uri);
  });

  followDisk(session);
  answerDiagnostics(session);
  answerNavigation(session);
  answerLenses(session);
  answerActions(session);
  answerExplanation(session);

  const end = (): void => {
    refresher.stop();
    scheduler.close();
    thread.stop();
  };
  connection.onShutdown(end);
  process.on("exit", end);
}

function capabilitiesFor(client: ClientAbilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    implementationProvider: true,
    codeLensProvider: { resolveProvider: true },
    codeActionProvider: { codeActionKinds: actionKinds, resolveProvider: true },
    executeCommandProvider: { commands: Object.values(serverCommands) },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    // A client that both pulled and received diagnostics would show each twice.
    ...(client.pullsDiagnostics && {
      diagnosticProvider: { identifier: diagnosticSource, interFileDependencies: true, workspaceDiagnostics: false },
    }),
  };
}
