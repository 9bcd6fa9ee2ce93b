/** An editor, as far as the server can tell: a real process, a real connection and a real folder. */
import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { EventEmitter, once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import picomatch from "picomatch";
import { onTestFinished, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { changedMethod, clientCommands, statusMethod, type Status } from "../../server/src/lsp/extensions.ts";

export const root = path.resolve(import.meta.dirname, "../..");

/** What VS Code declares, as far as Tacit reads it. */
export const fullCapabilities: lsp.ClientCapabilities = {
  textDocument: {
    diagnostic: {},
    publishDiagnostics: { tagSupport: { valueSet: [lsp.DiagnosticTag.Unnecessary] } },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      resolveSupport: { properties: ["edit", "command"] },
    },
  },
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} },
    didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true },
    diagnostics: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
  window: { workDoneProgress: true },
};

export interface Options {
  /** Written over a copy of the editor suite's project. */
  readonly files?: Record<string, string | Buffer>;
  /** Symbolic links to folders, with their targets. */
  readonly links?: Record<string, string>;
  /** With these, the client is a plain one that knows none of Tacit's own commands. */
  readonly capabilities?: lsp.ClientCapabilities;
  readonly settings?: unknown;
  readonly initialization?: object;
  /** The workspace folders, if not the project's own. */
  readonly roots?: readonly string[];
  /** The server's script, if not the built `tacit`. */
  readonly server?: string;
}

/** The parameters of what the server may send unasked. */
interface Incoming {
  "window/logMessage": lsp.LogMessageParams;
  "window/showMessage": lsp.ShowMessageParams;
  "window/showDocument": lsp.ShowDocumentParams;
  "textDocument/publishDiagnostics": lsp.PublishDiagnosticsParams;
  "client/registerCapability": lsp.RegistrationParams;
  "workspace/applyEdit": lsp.ApplyWorkspaceEditParams;
  "workspace/diagnostic/refresh": undefined;
  "workspace/codeLens/refresh": undefined;
  "$/progress": { token: lsp.ProgressToken; value: { kind: string } };
  [statusMethod]: Status;
  [changedMethod]: undefined;
}

export class TestClient {
  readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tacit lsp #é-")));
  readonly process: ChildProcessWithoutNullStreams;
  readonly connection: lsp.MessageConnection;
  readonly exited: Promise<unknown[]>;
  capabilities: lsp.ServerCapabilities = {};
  #settings: unknown;
  readonly #documents = new Map<string, TextDocument>();
  readonly #inbox: { method: string; params: unknown }[] = [];
  readonly #arrivals = new EventEmitter();

  /** The server is ended and the folder removed when the test finishes. */
  static async start(options: Options = {}): Promise<TestClient> {
    return new TestClient(options).initialize(options);
  }

  async initialize(options: Options = {}): Promise<TestClient> {
    const { capabilities } = await this.connection.sendRequest(lsp.InitializeRequest.type, {
      processId: process.pid,
      rootUri: null,
      workspaceFolders: (options.roots ?? ["."]).map((name) => ({ name, uri: this.uri(name) })),
      capabilities: options.capabilities ?? fullCapabilities,
      initializationOptions: {
        status: true,
        commands: options.capabilities ? [] : Object.values(clientCommands),
        ...options.initialization,
      },
    });
    this.capabilities = capabilities;
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
    return this;
  }

  constructor({ files = {}, links = {}, settings, server }: Options = {}) {
    this.#settings = settings;
    fs.cpSync(path.join(root, "test/editor/workspace"), this.folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    for (const [name, target] of Object.entries(links)) {
      fs.mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
      fs.symlinkSync(path.join(this.folder, target), path.join(this.folder, name), "junction");
    }

    const script = server ?? path.resolve(root, process.env.TACIT_OUT ?? "dist", "tacit.js");
    this.process = spawn(process.execPath, [script, "lsp", "--stdio"]);
    this.process.stderr.pipe(process.stderr);
    this.exited = once(this.process, "exit");
    this.connection = lsp.createMessageConnection(this.process.stdout, this.process.stdin);
    const receive = (method: string, params: unknown): void => {
      this.#inbox.push({ method, params });
      this.#arrivals.emit("message");
    };
    this.connection.onNotification(receive);
    this.connection.onUnhandledProgress((params) => receive("$/progress", params));
    this.connection.onRequest((method, params) => {
      receive(method, params);
      if (method === "workspace/configuration") return [this.#settings ?? null];
      if (method === "workspace/applyEdit") return { applied: true };
      return method === "window/showDocument" ? { success: true } : null;
    });
    this.connection.listen();

    onTestFinished(async () => {
      this.connection.dispose();
      this.process.kill();
      await this.exited;
      fs.rmSync(this.folder, { recursive: true, force: true });
    });
  }

  /** A name is relative to the folder, or an `untitled:` URI. */
  uri(name: string): string {
    return name.startsWith("untitled:") ? name : URI.file(path.join(this.folder, name)).toString();
  }

  /** Writes to the disk, and does not tell the server. */
  write(name: string, text: string | Buffer): void {
    fs.mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
    fs.writeFileSync(path.join(this.folder, name), text);
  }

  remove(name: string): void {
    fs.rmSync(path.join(this.folder, name), { recursive: true });
  }

  reportChange(name: string, type: lsp.FileChangeType): Promise<void> {
    const changes = [{ uri: this.uri(name), type }];
    return this.connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, { changes });
  }

  /** As an editor does, this reports only what the server has asked to hear of. */
  async reportChangeIfWatched(name: string, type: lsp.FileChangeType): Promise<void> {
    const isWatch = ({ method }: lsp.Registration): boolean => method === lsp.DidChangeWatchedFilesNotification.method;
    const { registrations } = await this.next("client/registerCapability", (it) => it.registrations.some(isWatch));
    const watchers: { globPattern: string; kind?: number }[] = registrations.find(isWatch)?.registerOptions.watchers;
    const isWatched = watchers.some(
      ({ globPattern, kind = 7 }) => (kind & (1 << (type - 1))) !== 0 && picomatch.isMatch(name, globPattern),
    );
    if (isWatched) await this.reportChange(name, type);
  }

  configure(settings: unknown): Promise<void> {
    this.#settings = settings;
    const params = { settings: { tacit: settings } };
    return this.connection.sendNotification(lsp.DidChangeConfigurationNotification.type, params);
  }

  text(name: string): string {
    return this.#document(name).getText();
  }

  rangeOf(name: string, text: string): lsp.Range {
    const document = this.#document(name);
    const start = document.getText().indexOf(text);
    if (start < 0) throw new Error(`"${text}" is not in ${name}.`);
    return { start: document.positionAt(start), end: document.positionAt(start + text.length) };
  }

  at(name: string, text: string): lsp.TextDocumentPositionParams {
    return { textDocument: { uri: this.uri(name) }, position: this.rangeOf(name, text).start };
  }

  open(name: string, text = this.text(name), languageId = "typescript"): Promise<void> {
    const textDocument = { uri: this.uri(name), languageId, version: 1, text };
    this.#documents.set(textDocument.uri, TextDocument.create(textDocument.uri, languageId, 1, text));
    return this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
  }

  replace(name: string, old: string, text: string): Promise<void> {
    const document = this.#document(name);
    const contentChanges = [{ range: this.rangeOf(name, old), text }];
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    const params = { textDocument: { uri, version }, contentChanges };
    return this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, params);
  }

  close(name: string): Promise<void> {
    const textDocument = { uri: this.uri(name) };
    this.#documents.delete(textDocument.uri);
    return this.connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument });
  }

  async diagnostics(
    name: string,
    token: lsp.CancellationToken = lsp.CancellationToken.None,
  ): Promise<lsp.Diagnostic[]> {
    const params = { textDocument: { uri: this.uri(name) } };
    const report = await this.connection.sendRequest(lsp.DocumentDiagnosticRequest.type, params, token);
    if (report.kind !== "full") throw new Error("The report is not a full one.");
    return report.items;
  }

  async rulesIn(name: string): Promise<unknown[]> {
    return (await this.diagnostics(name)).map(({ code }) => code);
  }

  async hover(name: string, text: string): Promise<string | undefined> {
    const hover = await this.connection.sendRequest(lsp.HoverRequest.type, this.at(name, text));
    return lsp.MarkupContent.is(hover?.contents) ? hover.contents.value : undefined;
  }

  async unresolvedLenses(name: string): Promise<lsp.CodeLens[]> {
    return (
      (await this.connection.sendRequest(lsp.CodeLensRequest.type, { textDocument: { uri: this.uri(name) } })) ?? []
    );
  }

  async lenses(name: string): Promise<(lsp.Command | undefined)[]> {
    const resolve = async (lens: lsp.CodeLens): Promise<lsp.Command | undefined> =>
      (await this.connection.sendRequest(lsp.CodeLensResolveRequest.type, lens)).command;
    return Promise.all((await this.unresolvedLenses(name)).map(resolve));
  }

  actions(name: string, text: string, context: Partial<lsp.CodeActionContext> = {}): Promise<lsp.CodeAction[]> {
    return this.connection.sendRequest("textDocument/codeAction", {
      textDocument: { uri: this.uri(name) },
      range: this.rangeOf(name, text),
      context: { diagnostics: [], ...context },
    });
  }

  async preferredAction(name: string, text: string): Promise<lsp.CodeAction> {
    const action = (await this.actions(name, text)).find(({ isPreferred }) => isPreferred);
    if (!action) throw new Error(`No preferred action is offered on "${text}".`);
    return action;
  }

  resolve(action: lsp.CodeAction): Promise<lsp.CodeAction> {
    return this.connection.sendRequest(lsp.CodeActionResolveRequest.type, action);
  }

  execute({ command, arguments: args }: lsp.Command): Promise<unknown> {
    return this.connection.sendRequest(lsp.ExecuteCommandRequest.type, { command, arguments: args });
  }

  /** The text that a file would have after the edit. */
  after(edit: lsp.WorkspaceEdit | undefined, name: string): string {
    const uri = this.uri(name);
    const versioned = edit?.documentChanges?.filter(lsp.TextDocumentEdit.is).find((it) => it.textDocument.uri === uri);
    const edits = edit?.changes?.[uri] ?? versioned?.edits.filter((it) => "newText" in it) ?? [];
    return TextDocument.applyEdits(this.#document(name), edits);
  }

  received<M extends keyof Incoming>(method: M): Incoming[M][] {
    return this.#inbox.filter((it) => it.method === method).map(({ params }) => params as Incoming[M]);
  }

  /** Makes `received` and `next` see only what arrives from now on. */
  forget(): void {
    this.#inbox.length = 0;
  }

  /** The first matching message, whether it has arrived or is still to come. */
  async next<M extends keyof Incoming>(method: M, matches?: (params: Incoming[M]) => boolean): Promise<Incoming[M]> {
    for (;;) {
      for (const params of this.received(method)) if (!matches || matches(params)) return params;
      await once(this.#arrivals, "message");
    }
  }

  /** The process id of the newest compiler that this server has started. */
  compilerPid(): number {
    const pids = this.received("window/logMessage").flatMap(
      ({ message }) => /\(process (\d+)\)/.exec(message)?.[1] ?? [],
    );
    if (pids.length === 0) throw new Error("The server has started no compiler.");
    return Number(pids.at(-1));
  }

  #document(name: string): TextDocument {
    const uri = this.uri(name);
    const onDisk = (): string => fs.readFileSync(path.join(this.folder, name), "utf8");
    return this.#documents.get(uri) ?? TextDocument.create(uri, "typescript", 0, onDisk());
  }
}

/** Only a parent hears of a process's end, so this has to poll. An orphan that nobody has reaped counts as ended. */
export function ended(pid: number): Promise<boolean> {
  const isGone = (): boolean => {
    try {
      process.kill(pid, 0);
      return process.platform === "linux" && /\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
    } catch {
      return true;
    }
  };
  return vi.waitUntil(isGone, { timeout: 20_000 });
}
