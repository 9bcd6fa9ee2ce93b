import {
  commands,
  EventEmitter,
  window,
  type CancellationToken,
  type ExtensionContext,
  type LogOutputChannel,
} from "vscode";
import {
  CancellationToken as ProtocolToken,
  LanguageClient,
  RevealOutputChannelOn,
  State,
  TransportKind,
  type LanguageClientOptions,
} from "vscode-languageclient/node";
import { messageOf } from "../../server/src/base/errors.ts";
import {
  changedMethod,
  clientCommands,
  documentLanguages,
  statusMethod,
  visibleMethod,
  workspaceCommands,
  type Status,
  type VisibleParams,
} from "../../server/src/lsp/extensions.ts";
import { needsConfirmation, previewEdit, resolveCurrentEdit } from "./edits.ts";
import { chosenSettings } from "./settings.ts";

interface StatusView {
  show(status: Status | "starting" | "stopped"): void;
}

/** Starts and stops the language server. Starts and stops take turns, so there is never more than one. */
export class Server {
  #client: LanguageClient | undefined;
  #turn: Promise<void> = Promise.resolve();
  readonly #changed = new EventEmitter<void>();
  /** Earlier answers may be out of date. */
  readonly onDidChange = this.#changed.event;

  constructor(
    private readonly context: Pick<ExtensionContext, "asAbsolutePath">,
    private readonly output: LogOutputChannel,
    private readonly status: StatusView,
  ) {}

  restart(): Promise<void> {
    return (this.#turn = this.stop().then(() => this.#start()));
  }

  stop(): Promise<void> {
    return (this.#turn = this.#turn.then(async () => {
      const client = this.#client;
      this.#client = undefined;
      await client?.dispose().catch((error: unknown) => this.output.warn(`Stopping the server: ${messageOf(error)}`));
    }));
  }

  async request<Result>(method: string, params: object, token?: CancellationToken): Promise<Result> {
    return (await this.running()).sendRequest<Result>(method, params, token ?? ProtocolToken.None);
  }

  async running(): Promise<LanguageClient> {
    await this.#turn;
    if (!this.#client?.isRunning()) throw new Error('The server is not running. Try "Tacit: Restart".');
    return this.#client;
  }

  async #start(): Promise<void> {
    const options: LanguageClientOptions = {
      documentSelector: documentLanguages.flatMap((language) =>
        ["file", "untitled"].map((scheme) => ({ language, scheme })),
      ),
      initializationOptions: {
        status: true,
        snippets: false,
        hidesHints: true,
        commands: Object.values(clientCommands),
      },
      markdown: { isTrusted: { enabledCommands: [clientCommands.openPage, clientCommands.showAll] } },
      outputChannel: this.output,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: {
        workspace: {
          configuration: ({ items }) => items.map(({ section }) => chosenSettings(section)),
          handleApplyEdit: (params, next) =>
            needsConfirmation(params.edit) ? previewEdit(client, params) : next(params, ProtocolToken.None),
        },
        async executeCommand(command, args, next) {
          const result: unknown = await next(command, args);
          const hasFindings = command === workspaceCommands.check && typeof result === "number" && result > 0;
          if (hasFindings) await commands.executeCommand("workbench.panel.markers.view.focus", { preserveFocus: true });
          return result;
        },
        // See hover.ts.
        provideHover: () => undefined,
        resolveCodeAction: (action, token) => resolveCurrentEdit(client, action, token),
      },
    };
    const module = this.context.asAbsolutePath("dist/tacit.js");
    const launch = { module, args: ["lsp"], transport: TransportKind.stdio };
    const client: LanguageClient = new LanguageClient("tacit", "Tacit", launch, options);
    this.#client = client;

    client.onNotification(statusMethod, (status: Status) => this.status.show(status));
    client.onNotification(changedMethod, () => this.#changed.fire());
    client.visibleDocuments.onOpen(() => tellVisible(client));
    client.visibleDocuments.onClose(() => tellVisible(client));
    client.onDidChangeState(({ newState }) => {
      tellVisible(client);
      if (newState === State.Running) this.status.show({ busy: false, health: "ok", messages: [] });
      else this.status.show(newState === State.Starting ? "starting" : "stopped");
    });
    try {
      await client.start();
    } catch (error) {
      this.status.show("stopped");
      void window.showErrorMessage(`Tacit could not start: ${messageOf(error)}`);
    }
  }
}

/** The library pulls diagnostics only for these documents, so the server has to show those of the others. */
function tellVisible(client: LanguageClient): void {
  if (!client.isRunning()) return;
  const uris = Array.from(client.visibleDocuments.getResources(), (uri) => client.code2ProtocolConverter.asUri(uri));
  // The library logs a failure.
  client.sendNotification(visibleMethod, { uris } satisfies VisibleParams).catch(() => undefined);
}
