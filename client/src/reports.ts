import {
  Disposable,
  DocumentLink,
  EventEmitter,
  languages,
  Range,
  Uri,
  ViewColumn,
  window,
  workspace,
  type TextDocument,
} from "vscode";
import type { Declaration } from "../../server/src/lsp/extensions.ts";

/** Also the reports' file extension, which selects their grammar. */
const scheme = "tacit-report";

export interface Report {
  readonly type: Declaration;
  readonly target: Declaration;
  readonly text: string;
}

/** Shows satisfaction reports as read-only documents, with links to the two declarations. */
export class Reports implements Disposable {
  readonly #reports = new Map<string, Report>();
  readonly #changed = new EventEmitter<Uri>();
  readonly #subscriptions = Disposable.from(
    this.#changed,
    workspace.registerTextDocumentContentProvider(scheme, {
      onDidChange: this.#changed.event,
      provideTextDocumentContent: (uri) => this.#reports.get(uri.toString())?.text,
    }),
    languages.registerDocumentLinkProvider({ scheme }, { provideDocumentLinks: (it) => this.#linksIn(it) }),
    workspace.onDidCloseTextDocument(({ uri }) => this.#reports.delete(uri.toString())),
  );

  async show(report: Report): Promise<void> {
    const title = `${report.type.name} and ${report.target.name}`.replaceAll(/[/\\]/g, "_");
    const uri = Uri.from({ scheme, path: `${title}.${scheme}` });
    this.#reports.set(uri.toString(), report);
    this.#changed.fire(uri);
    await window.showTextDocument(uri, { viewColumn: ViewColumn.Beside, preview: true });
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  #linksIn(document: TextDocument): DocumentLink[] {
    const report = this.#reports.get(document.uri.toString());
    if (!report) return [];
    const places = document.getText().matchAll(/^ {2}(type|interface) +\S.*? {2,}(\S.*:\d+)$/gm);
    return Array.from(places, ({ 0: line, 1: role, 2: place = "", index }) => {
      const { uri, range } = (role === "type" ? report.type : report.target).location;
      const end = index + line.length;
      const link = new Range(document.positionAt(end - place.length), document.positionAt(end));
      const fragment = `L${range.start.line + 1},${range.start.character + 1}`;
      return new DocumentLink(link, Uri.parse(uri).with({ fragment }));
    });
  }
}
