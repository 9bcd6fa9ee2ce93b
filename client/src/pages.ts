/** Opens the pages that ship in the extension. */
import { Uri, commands, window, workspace } from "vscode";
import { concepts } from "../../server/src/analysis/concepts.ts";

/** `page` is such as `rules/near-miss`. Anything else is ignored, since any link in the editor can run a command. */
export async function openPage(extension: Uri, page: unknown): Promise<void> {
  if (typeof page !== "string" || !/^(?:rules|concepts)\/[\w-]+$/.test(page)) return;
  await commands.executeCommand("markdown.showPreviewToSide", Uri.joinPath(extension, "docs", `${page}.md`));
}

/** Without the id of a rule, it asks for one. */
export async function openRulePage(extension: Uri, rule: unknown): Promise<void> {
  const ids = (await workspace.fs.readDirectory(Uri.joinPath(extension, "docs", "rules")))
    .filter(([name]) => name.endsWith(".md") && name !== "README.md")
    .map(([name]) => name.slice(0, -".md".length));
  const id = ids.find((it) => it === rule) ?? (await window.showQuickPick(ids, { placeHolder: "Which rule?" }));
  if (id !== undefined) await openPage(extension, `rules/${id}`);
}

export async function openConcept(extension: Uri): Promise<void> {
  const items = concepts.map(({ id, title, principle }) => ({
    id,
    label: title,
    detail: principle.replaceAll("`", ""),
  }));
  const picked = await window.showQuickPick(items, { placeHolder: "Which concept?", matchOnDetail: true });
  if (picked) await openPage(extension, `concepts/${picked.id}`);
}
