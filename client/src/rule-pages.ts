import { commands, Uri, window, workspace } from "vscode";

/** Opens a page that ships in the extension. Without the id of a rule, it asks for one. */
export async function openRulePage(extension: Uri, rule: unknown): Promise<void> {
  const folder = Uri.joinPath(extension, "docs", "rules");
  const ids = (await workspace.fs.readDirectory(folder))
    .filter(([name]) => name.endsWith(".md") && name !== "README.md")
    .map(([name]) => name.slice(0, -".md".length));
  const id = ids.find((it) => it === rule) ?? (await window.showQuickPick(ids, { placeHolder: "Which rule?" }));
  if (id === undefined) return;
  await commands.executeCommand("markdown.showPreviewToSide", Uri.joinPath(folder, `${id}.md`));
}
