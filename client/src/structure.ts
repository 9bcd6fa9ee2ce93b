import { type CancellationToken, type Disposable, EventEmitter, type Uri, window } from "vscode";
import type { MapEntry, MapIndex, MapType } from "../../server/src/analysis/map.ts";
import {
  type NeighbourhoodsParams,
  type TypesParams,
  neighbourhoodsMethod,
  typeAtMethod,
  typesMethod,
} from "../../server/src/lsp/extensions.ts";
import type { Server } from "./server.ts";

/** Longer than a pause in typing, so that views do not compete with diagnostics for the compiler. */
const settleMs = 1000;

/** The facts that the map and the tree share. */
export class Structure implements Disposable {
  readonly #changed = new EventEmitter<void>();
  readonly onDidChange = this.#changed.event;
  readonly #subscription: Disposable;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly server: Pick<Server, "request" | "onDidChange">) {
    this.#subscription = server.onDidChange(() => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#changed.fire(), settleMs);
    });
  }

  index(around?: Uri, token?: CancellationToken): Promise<MapIndex> {
    const params: TypesParams = around?.scheme === "file" ? { around: around.toString() } : {};
    return this.server.request(typesMethod, params, token);
  }

  entries({ types, brief = false }: NeighbourhoodsParams, token?: CancellationToken): Promise<MapEntry[]> {
    return this.server.request(neighbourhoodsMethod, { types, brief }, token);
  }

  async typeAtCursor(): Promise<MapType | undefined> {
    const editor = window.activeTextEditor;
    if (!editor) return undefined;
    const { line, character } = editor.selection.start;
    const params = { textDocument: { uri: editor.document.uri.toString() }, position: { line, character } };
    return (await this.server.request<MapType | null>(typeAtMethod, params)) ?? undefined;
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#subscription.dispose();
    this.#changed.dispose();
  }
}
