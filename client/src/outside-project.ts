import { type Disposable, EventEmitter, type TextEditor, type Uri, window, workspace } from "vscode";
import { isDeclarationFile, isDependency } from "../../server/src/base/paths.ts";
import { documentLanguages } from "../../server/src/lsp/extensions.ts";

/** Follows whether the user works on a project outside the workspace folders, such as the walkthrough's example. */
export class OutsideProject implements Disposable {
  readonly #changed = new EventEmitter<void>();
  readonly onDidChange = this.#changed.event;
  readonly #subscription = window.onDidChangeActiveTextEditor((editor) => this.#follow(editor));
  #file: Uri | undefined;

  constructor() {
    this.#follow(window.activeTextEditor ?? window.visibleTextEditors[0]);
  }

  /** The source file that was last active, if it lies outside. */
  get file(): Uri | undefined {
    return this.#file;
  }

  dispose(): void {
    this.#subscription.dispose();
    this.#changed.dispose();
  }

  #follow(editor: TextEditor | undefined): void {
    if (!editor) return;
    const { uri, languageId } = editor.document;
    // A look into a library is no change of project.
    const isLibrary = isDeclarationFile(uri.path) || isDependency(uri.path);
    if (uri.scheme !== "file" || !documentLanguages.includes(languageId) || isLibrary) return;
    const file = workspace.getWorkspaceFolder(uri) ? undefined : uri;
    if (file?.toString() === this.#file?.toString()) return;
    this.#file = file;
    this.#changed.fire();
  }
}
