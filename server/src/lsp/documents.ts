import os from "node:os";
import path from "node:path";
import type * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Input, Location } from "../analysis/analysis.ts";
import { sha256 } from "../base/digest.ts";
import { isTypeScriptFile, normalizePath } from "../base/paths.ts";
import { documentLanguages } from "./extensions.ts";

/** The path of a `file:` URI, or `undefined` for any other. */
export function diskPathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? normalizePath(parsed.fsPath) : undefined;
}

/** The documents that the client has open, and the translation between its URIs and the analysis's paths. */
export class Documents {
  readonly #byFile = new Map<string, TextDocument>();
  readonly #fileByUri = new Map<string, string>();
  #current: string | undefined;

  constructor(private readonly input: Pick<Input, "setText">) {}

  /** The file that was last opened or typed in. */
  get current(): string | undefined {
    return this.#current;
  }

  /** Returns the document's file, if it is TypeScript. */
  open({ uri, languageId, version, text }: lsp.TextDocumentItem): string | undefined {
    const file = this.fileOf(uri) ?? (documentLanguages.includes(languageId) ? standIn(uri, languageId) : undefined);
    if (file === undefined) return undefined;
    this.#current = file;
    this.#fileByUri.set(uri, file);
    this.#byFile.set(file, TextDocument.create(uri, languageId, version, text));
    this.input.setText(file, text);
    return file;
  }

  change({ textDocument, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const file = this.#fileByUri.get(textDocument.uri);
    const document = file === undefined ? undefined : this.#byFile.get(file);
    if (file === undefined || !document) return;
    this.#current = file;
    this.input.setText(file, TextDocument.update(document, contentChanges, textDocument.version).getText());
  }

  /** Returns the document's file, if it was open. */
  close(uri: string): string | undefined {
    const file = this.#fileByUri.get(uri);
    if (file === undefined) return undefined;
    if (this.#current === file) this.#current = undefined;
    this.#fileByUri.delete(uri);
    this.#byFile.delete(file);
    this.input.setText(file, undefined);
    return file;
  }

  get(file: string): TextDocument | undefined {
    return this.#byFile.get(file);
  }

  openFiles(): string[] {
    return [...this.#byFile.keys()];
  }

  /** `undefined` for what is neither an open TypeScript document nor a TypeScript file. */
  fileOf(uri: string): string | undefined {
    const open = this.#fileByUri.get(uri);
    if (open !== undefined) return open;
    const file = diskPathOf(uri);
    return file !== undefined && isTypeScriptFile(file) ? file : undefined;
  }

  /** An open document keeps the client's own spelling of its URI. */
  uriOf(file: string): string {
    return this.#byFile.get(file)?.uri ?? URI.file(file).toString();
  }

  locationOf({ file, range }: Location): lsp.Location {
    return { uri: this.uriOf(file), range };
  }

  /** Points the `file:` links in Markdown that name a stand-in path at the document itself. */
  relink(markdown: string): string {
    return markdown.replaceAll(/(?<=\]\(<?)file:[^#)>\s]+/g, (link) => {
      const document = this.#byFile.get(diskPathOf(link) ?? "");
      return document && !document.uri.startsWith("file:") ? URI.parse(document.uri).toString() : link;
    });
  }
}

/** A stable path, in no project, for a document that has no TypeScript file name. Nothing is written there. */
function standIn(uri: string, languageId: string): string {
  const folder = `tacit-${sha256().update(uri).digest("hex").slice(0, 12)}`;
  const name = path.posix.parse(URI.parse(uri).path).name.replaceAll(/[^\w-]/g, "_") || "untitled";
  return normalizePath(path.join(os.tmpdir(), folder, `${name}.${languageId === "typescriptreact" ? "tsx" : "ts"}`));
}
