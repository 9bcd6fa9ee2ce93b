import os from "node:os";
import path from "node:path";
import type * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Input, Location } from "../analysis/analysis.ts";
import { sha256 } from "../base/digest.ts";
import { isTypeScriptFile, normalizePath } from "../base/paths.ts";
import type { DiskPaths } from "./disk-paths.ts";
import { documentLanguages } from "./extensions.ts";

interface OpenDocument {
  readonly file: string;
  readonly document: TextDocument;
}

/** The documents that the client has open, and the translation between its URIs and the analysis's paths. */
export class Documents {
  /** A file can be open under two URIs, through a link and by its real path. The one last typed in counts. */
  readonly #byFile = new Map<string, TextDocument>();
  readonly #byUri = new Map<string, OpenDocument>();
  /** The files that have a tab, if the client tells. */
  #visible: ReadonlySet<string> | undefined;
  #current: string | undefined;

  constructor(
    private readonly input: Pick<Input, "setText">,
    private readonly paths: Pick<DiskPaths, "pathOf" | "uriOf">,
  ) {}

  /** The file that was last opened or typed in. */
  get current(): string | undefined {
    return this.#current;
  }

  /** Returns the document's file, if it is TypeScript. */
  open({ uri, languageId, version, text }: lsp.TextDocumentItem): string | undefined {
    const file = this.fileOf(uri) ?? (documentLanguages.includes(languageId) ? standIn(uri, languageId) : undefined);
    if (file === undefined) return undefined;
    const document = TextDocument.create(uri, languageId, version, text);
    this.#byUri.set(uri, { file, document });
    this.#current = file;
    // A second name brings the text on disk, which must not replace unsaved text.
    this.#use(file, this.#byUri.get(this.#byFile.get(file)?.uri ?? uri)?.document);
    return file;
  }

  /** Returns the document's file, if it is open. */
  change({ textDocument, contentChanges }: lsp.DidChangeTextDocumentParams): string | undefined {
    const open = this.#byUri.get(textDocument.uri);
    if (!open) return undefined;
    this.#current = open.file;
    this.#use(open.file, TextDocument.update(open.document, contentChanges, textDocument.version));
    return open.file;
  }

  /** Returns the document's file, if it was open. */
  close(uri: string): string | undefined {
    const file = this.#byUri.get(uri)?.file;
    if (file === undefined) return undefined;
    if (this.#current === file) this.#current = undefined;
    this.#byUri.delete(uri);
    this.#use(file, [...this.#byUri.values()].find((each) => each.file === file)?.document);
    return file;
  }

  /** Takes the documents that have a tab, and returns the open files that have gained or lost theirs. */
  setVisible(uris: readonly string[]): string[] {
    const before = new Set(this.openFiles().filter((file) => this.isInView(file)));
    this.#visible = new Set(uris.flatMap((uri) => this.fileOf(uri) ?? []));
    return this.openFiles().filter((file) => this.isInView(file) !== before.has(file));
  }

  /** VS Code also opens documents that it does not show, such as those of a previewed edit, and keeps them for minutes. */
  isInView(file: string): boolean {
    return this.#byFile.has(file) && (this.#visible?.has(file) ?? true);
  }

  get(file: string): TextDocument | undefined {
    return this.#byFile.get(file);
  }

  openFiles(): string[] {
    return [...this.#byFile.keys()];
  }

  /** `undefined` for what is neither an open TypeScript document nor a TypeScript file. */
  fileOf(uri: string): string | undefined {
    const open = this.#byUri.get(uri);
    if (open) return open.file;
    const file = this.paths.pathOf(uri);
    return file !== undefined && isTypeScriptFile(file) ? file : undefined;
  }

  /** An open document keeps the client's own spelling of its URI. */
  uriOf(file: string): string {
    return this.#byFile.get(file)?.uri ?? this.paths.uriOf(file);
  }

  locationOf({ file, range }: Location): lsp.Location {
    return { uri: this.uriOf(file), range };
  }

  /** Points the `file:` links in Markdown at the URIs that the client knows those files by. */
  relink(markdown: string): string {
    return markdown.replaceAll(/(?<=\]\(<?)file:[^#)>\s]+/g, (link) => {
      const given = URI.parse(link);
      const known = URI.parse(this.uriOf(normalizePath(given.fsPath))).toString();
      return known === given.toString() ? link : known;
    });
  }

  #use(file: string, document: TextDocument | undefined): void {
    if (document) this.#byFile.set(file, document);
    else this.#byFile.delete(file);
    this.input.setText(file, document?.getText());
  }
}

/** A stable path, in no project, for a document that has no TypeScript file name. Nothing is written there. */
function standIn(uri: string, languageId: string): string {
  const folder = `tacit-${sha256().update(uri).digest("hex").slice(0, 12)}`;
  const name = path.posix.parse(URI.parse(uri).path).name.replaceAll(/[^\w-]/g, "_") || "untitled";
  return normalizePath(path.join(os.tmpdir(), folder, `${name}.${languageId === "typescriptreact" ? "tsx" : "ts"}`));
}
