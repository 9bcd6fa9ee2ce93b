import {
  CancellationTokenSource,
  Disposable,
  type TabGroup,
  TabInputText,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
} from "vscode";
import {
  type Answer,
  type EditorMessage,
  type MapType,
  type PageMessage,
  type Place,
  mapHtml,
} from "../../server/src/analysis/map.ts";
import { messageOf } from "../../server/src/base/errors.ts";
import { openPlace } from "./locations.ts";
import type { Refactorings } from "./refactorings.ts";
import type { Structure } from "./structure.ts";

/** The interface map's panel. There is at most one, and it holds no facts: the page asks for what it shows. */
export class MapPanel implements Disposable {
  #panel: WebviewPanel | undefined;
  #around: Uri | undefined;

  constructor(
    private readonly extension: Uri,
    private readonly structure: Pick<Structure, "index" | "entries" | "onDidChange">,
    private readonly refactorings: Pick<Refactorings, "offeredAt" | "apply">,
  ) {}

  /** `around` is the file that the user came from, whose project is mapped if it lies outside the workspace. */
  show(focus: MapType | undefined, around: Uri | undefined): void {
    this.#around = around ?? this.#around;
    if (!this.#panel) return this.#create(focus);
    this.#panel.reveal();
    for (const message of [{ kind: "changed" }, { kind: "focus", type: focus }] as const) this.#post(message);
  }

  dispose(): void {
    this.#panel?.dispose();
  }

  #create(focus: MapType | undefined): void {
    const options = { enableScripts: true, enableForms: false, retainContextWhenHidden: true, localResourceRoots: [] };
    // An overview wants the whole width. One type fits beside its source.
    const column = focus ? ViewColumn.Beside : ViewColumn.Active;
    const panel = (this.#panel = window.createWebviewPanel("tacit.map", "Interface Map", column, options));
    const closing = new CancellationTokenSource();
    let isStale = false;
    const refreshIfSeen = (): void => {
      if (!isStale || !panel.visible) return;
      isStale = false;
      this.#post({ kind: "changed" });
    };
    const subscriptions = Disposable.from(
      closing,
      panel.onDidChangeViewState(refreshIfSeen),
      panel.webview.onDidReceiveMessage((message: PageMessage) => this.#hear(message, closing)),
      this.structure.onDidChange(() => {
        isStale = true;
        refreshIfSeen();
      }),
    );
    panel.onDidDispose(() => {
      closing.cancel();
      subscriptions.dispose();
      this.#panel = this.#around = undefined;
    });
    panel.webview.html = mapHtml(Uri.joinPath(this.extension, "dist").fsPath, { focus });
  }

  async #hear(message: PageMessage, { token }: CancellationTokenSource): Promise<void> {
    if (message.kind === "open") return this.#open(message.place);
    if (message.kind === "split") return this.#split(message.type);
    const { id } = message;
    let answer: Answer;
    try {
      answer =
        message.kind === "index"
          ? { kind: "index", id, index: await this.structure.index(this.#around, token) }
          : { kind: "entries", id, entries: await this.structure.entries(message, token) };
    } catch (error) {
      answer = { kind: "failed", id, message: messageOf(error) };
    }
    if (!token.isCancellationRequested) this.#post(answer);
  }

  /** Where source is shown already, or else in a new group, so that it covers no page. The map keeps the keyboard. */
  #open(place: Place): Promise<void> {
    const others = window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== this.#panel?.viewColumn);
    const shownIn = ({ activeTab }: TabGroup): string | undefined =>
      activeTab?.input instanceof TabInputText ? activeTab.input.uri.toString() : undefined;
    const group =
      others.find((each) => shownIn(each) === place.uri) ??
      others.find((each) => shownIn(each) !== undefined || !each.activeTab);
    return openPlace(place, { viewColumn: group?.viewColumn ?? window.tabGroups.all.length + 1, preserveFocus: true });
  }

  async #split(type: MapType): Promise<void> {
    try {
      const [entry] = await this.structure.entries({ types: [type], brief: true });
      const offers = entry?.subject.uri ? await this.refactorings.offeredAt(entry.subject.uri, entry.subject) : [];
      const split = offers.find(({ refactoring }) => refactoring === "split-interface");
      if (!split) throw new Error(`${type.name} has changed, and can no longer be split.`);
      await this.refactorings.apply(split);
    } catch (error) {
      void window.showWarningMessage(`Tacit: ${messageOf(error)}`);
    }
  }

  #post(message: EditorMessage): void {
    void this.#panel?.webview.postMessage(message);
  }
}
