/** "Insert Pattern": a snippet, or for an interface at the cursor, the generator that writes the same pattern for it. */
import { QuickPickItemKind, SnippetString, window, type QuickPickItem, type TextEditor } from "vscode";
import type * as lsp from "vscode-languageclient";
import { messageOf } from "../../server/src/base/errors.ts";
import { documentLanguages, insertionPointMethod, type RefactoringOffer } from "../../server/src/lsp/extensions.ts";
import { patternGroups, type Pattern } from "../../server/src/analysis/patterns/catalog.ts";
import type { Refactorings } from "./refactorings.ts";
import type { Server } from "./server.ts";

interface Item extends QuickPickItem {
  readonly pattern?: Pattern;
}

const patterns = patternGroups.flatMap((group) => group.patterns);

/** With a pattern's prefix, as a key binding can give it, there is no picker. */
export async function insertPattern(
  server: Pick<Server, "request">,
  refactorings: Pick<Refactorings, "offeredAt" | "apply">,
  prefix: unknown,
): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor || !documentLanguages.includes(editor.document.languageId)) {
    return void window.showInformationMessage("Open a TypeScript file to insert a pattern.");
  }
  // The snippets need no server, so they stay on offer when it fails.
  const offers = refactorings.offeredAt(editor.document.uri.toString(), editor.selection.start).catch(() => []);
  const pattern = patterns.find((each) => each.prefix === prefix) ?? (await pick(offers));
  if (!pattern) return;
  const offer = pattern.generator === undefined ? undefined : offerFor(pattern, await offers);
  try {
    await (offer ? refactorings.apply(offer) : insertSnippet(server, editor, pattern));
  } catch (error) {
    void window.showWarningMessage(`Tacit: ${messageOf(error)}`);
  }
}

/** A pattern is a run of declarations, so it goes between statements, with a blank line on each side. */
async function insertSnippet(server: Pick<Server, "request">, editor: TextEditor, { body }: Pattern): Promise<void> {
  const { document } = editor;
  const { line, character } = editor.selection.active;
  const params = { textDocument: { uri: document.uri.toString() }, position: { line, character } };
  const found = await server.request<lsp.Position | null>(insertionPointMethod, params).catch(() => null);
  const isBlank = (at: number): boolean =>
    at < 0 || at >= document.lineCount || document.lineAt(at).isEmptyOrWhitespace;
  const at = Math.min(found?.line ?? Infinity, document.lineCount - 1);
  const before = isBlank(at) ? (isBlank(at - 1) ? "" : "\n") : "\n\n";
  const snippet = new SnippetString(before + body + (isBlank(at + 1) ? "" : "\n"));
  const { range } = document.lineAt(at);
  await editor.insertSnippet(snippet, isBlank(at) ? range : range.end);
}

function offerFor({ generator }: Pattern, offers: readonly RefactoringOffer[]): RefactoringOffer | undefined {
  return offers.find(({ refactoring, action }) => refactoring === generator && !action.disabled);
}

/** It opens at once. The patterns that can be filled in move to the top when the server has named them. */
function pick(offers: Promise<readonly RefactoringOffer[]>): Promise<Pattern | undefined> {
  const picker = window.createQuickPick<Item>();
  picker.title = "Insert Pattern";
  picker.placeholder = "Search by name, by prefix, or by what you need";
  picker.matchOnDescription = picker.matchOnDetail = picker.busy = true;
  picker.items = itemsFor([]);
  void offers.then((offered) => {
    picker.busy = false;
    if (!patterns.some((pattern) => offerFor(pattern, offered))) return;
    const [active] = picker.activeItems;
    picker.items = itemsFor(offered);
    const hasMoved = picker.value !== "" || active?.pattern !== patterns[0];
    if (active && hasMoved) picker.activeItems = picker.items.filter(({ pattern }) => pattern === active.pattern);
  });
  picker.show();
  return new Promise<Pattern | undefined>((resolve) => {
    // Enter does nothing while the search matches nothing.
    picker.onDidAccept(() => picker.selectedItems[0] && resolve(picker.selectedItems[0].pattern));
    picker.onDidHide(() => resolve(undefined));
  }).finally(() => picker.dispose());
}

function itemsFor(offers: readonly RefactoringOffer[]): Item[] {
  const filled = patterns.filter((pattern) => offerFor(pattern, offers));
  const groups = [
    { title: "For this type", patterns: filled },
    ...patternGroups.map((group) => ({ ...group, patterns: group.patterns.filter((each) => !filled.includes(each)) })),
  ];
  const plain = (text: string): string => text.replaceAll("`", "");
  return groups.flatMap((group): Item[] => [
    ...(group.patterns.length > 0 ? [{ label: group.title, kind: QuickPickItemKind.Separator }] : []),
    ...group.patterns.map((pattern) => ({
      pattern,
      label: filled.includes(pattern) ? `$(wand) ${plain(pattern.name)}` : plain(pattern.name),
      description: plain(`${pattern.prefix} · Use it ${pattern.use}`),
      detail: plain(`Avoid it ${pattern.avoid}`),
    })),
  ]);
}
