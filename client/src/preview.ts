import {
  commands,
  Disposable,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
  type Command,
  type Tab,
  type TextDocument,
  type TextEdit,
} from "vscode";
import { applyEdits } from "../../server/src/base/text-edits.ts";

export const previewCommand = "tacit.preview";

const scheme = "tacit-preview";

export interface Proposal {
  readonly title: string;
  readonly edit: WorkspaceEdit;
  /** Runs once the edit has landed. */
  readonly followUp: Command | undefined;
}

interface ProposedFile {
  readonly uri: Uri;
  readonly edits: TextEdit[];
  readonly before: string;
  readonly after: string;
}

/**
 * Shows a large change as a diff, to be applied or discarded whole. VS Code's Refactor Preview will not do: it starts
 * with nothing ticked and applies whatever part is, and only the whole change has been verified.
 */
export class Preview implements Disposable {
  #pending: (Proposal & { readonly files: readonly ProposedFile[] }) | undefined;
  /** The two sides of each diff, by URI. With a real file on one side, closing the diff would ask to save it. */
  readonly #sides = new Map<string, string>();
  #serial = 0;
  readonly #subscriptions = Disposable.from(
    workspace.registerTextDocumentContentProvider(scheme, {
      provideTextDocumentContent: (uri) => this.#sides.get(uri.toString()),
    }),
    window.tabGroups.onDidChangeTabs(({ closed }) => {
      if (closed.some((tab) => this.#isDiff(tab))) void this.#forget();
    }),
  );

  async show(proposal: Proposal): Promise<void> {
    const files = await Promise.all(proposal.edit.entries().map(([uri, edits]) => propose(uri, edits)));
    await this.discard();
    const pending = (this.#pending = { ...proposal, files });
    const diffs = files.map(({ uri, before, after }) => [uri, this.#side(uri, before), this.#side(uri, after)]);
    await commands.executeCommand("setContext", "tacit.previewing", true);
    await commands.executeCommand("vscode.changes", proposal.title, diffs);

    // The message may hide itself, so the diff's title bar has the same two buttons.
    void window.showInformationMessage("Tacit: apply this change?", "Apply", "Discard").then(async (choice) => {
      if (this.#pending === pending && choice !== undefined) await (choice === "Apply" ? this.apply() : this.discard());
    });
  }

  async apply(): Promise<void> {
    const pending = this.#pending;
    if (!pending) return;
    await this.discard();
    const documents = await Promise.allSettled(pending.files.map(({ uri }) => workspace.openTextDocument(uri)));
    const changed = pending.files.find(({ before }, index) => {
      const document = documents[index];
      return document?.status !== "fulfilled" || document.value.getText() !== before;
    });
    if (changed) return refuse(pending, `${workspace.asRelativePath(changed.uri)} has changed since the preview.`);

    // A fresh edit, without the marks that would open Refactor Preview.
    const edit = new WorkspaceEdit();
    for (const { uri, edits } of pending.files) edit.set(uri, edits);
    if (!(await workspace.applyEdit(edit, { isRefactoring: true }))) return refuse(pending, "The editor declined it.");
    await save(documents.flatMap((each) => (each.status === "fulfilled" ? [each.value] : [])));
    if (pending.followUp)
      await commands.executeCommand(pending.followUp.command, ...(pending.followUp.arguments ?? []));
  }

  async discard(): Promise<void> {
    const tabs = window.tabGroups.all.flatMap((group) => group.tabs).filter((tab) => this.#isDiff(tab));
    await Promise.all([this.#forget(), window.tabGroups.close(tabs)]);
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  /** The editor caches a document by its URI, so each side gets a new one. */
  #side({ path }: Uri, text: string): Uri {
    const uri = Uri.from({ scheme, path, query: String(++this.#serial) });
    this.#sides.set(uri.toString(), text);
    return uri;
  }

  /** By label, because the editor replaces its tab objects whenever tabs move. */
  #isDiff({ label }: Tab): boolean {
    return this.#pending !== undefined && label.startsWith(this.#pending.title);
  }

  async #forget(): Promise<void> {
    this.#pending = undefined;
    this.#sides.clear();
    await commands.executeCommand("setContext", "tacit.previewing", false);
  }
}

async function propose(uri: Uri, edits: TextEdit[]): Promise<ProposedFile> {
  const document = await workspace.openTextDocument(uri);
  const before = document.getText();
  const byOffset = edits.map(({ range, newText }) => ({
    start: document.offsetAt(range.start),
    end: document.offsetAt(range.end),
    text: newText,
  }));
  return { uri, edits, before, after: applyEdits(before, byOffset) };
}

/** The editor saves a refactoring only if it spans several files. A change that the user has reviewed is saved alike. */
async function save(documents: readonly TextDocument[]): Promise<void> {
  if (!workspace.getConfiguration("files").get("refactoring.autoSave", true)) return;
  await Promise.all(documents.filter((it) => it.isDirty && !it.isUntitled).map(async (it) => it.save()));
}

function refuse({ title }: Proposal, reason: string): void {
  void window.showWarningMessage(`Tacit: "${title}" was not applied. ${reason}`);
}
