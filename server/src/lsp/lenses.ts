import type { CodeLens } from "vscode-languageserver";
import { isJsonObject } from "../base/json.ts";
import { clientCommands } from "./extensions.ts";
import { contentModified, urgency } from "./scheduler.ts";
import type { Session } from "./session.ts";

/** Many clients implement this command of VS Code's, with the same arguments as `tacit.showLocations`. */
const conventionalPeek = "editor.action.showReferences";

/** A lens has no title until it is resolved, so none ever shows a count that is not yet known. */
export function answerLenses({ connection, client, documents, analysis, health, preferences }: Session): void {
  const command = client.commands.has(clientCommands.showLocations) ? clientCommands.showLocations : conventionalPeek;

  connection.onCodeLens(async ({ textDocument: { uri } }, token): Promise<CodeLens[]> => {
    const file = documents.fileOf(uri);
    if (file === undefined) return [];
    const { lenses } = await preferences();
    if (!Object.values(lenses).includes(true)) return [];
    const anchors = await health.unlessBroken(
      file,
      analysis.ask({ urgency: urgency.visible, token }, "lensAnchors", file),
    );
    const data = { uri, version: documents.get(file)?.version };
    return (anchors ?? []).filter(({ kind }) => lenses[kind]).map(({ range }) => ({ range, data }));
  });

  connection.onCodeLensResolve(async (unresolved, token): Promise<CodeLens> => {
    const { uri, version }: Record<string, unknown> = isJsonObject(unresolved.data) ? unresolved.data : {};
    const file = typeof uri === "string" ? documents.fileOf(uri) : undefined;
    if (file === undefined || documents.get(file)?.version !== version) throw contentModified();

    const position = unresolved.range.start;
    const terms = { urgency: urgency.visible, token, file };
    const lens = await health.unlessBroken(file, analysis.ask(terms, "lens", file, position));
    if (!lens) throw contentModified();
    const locations = lens.locations.map((location) => documents.locationOf(location));
    // An empty command shows the title without making it a link.
    const onClick = locations.length > 0 ? { command, arguments: [uri, position, locations] } : { command: "" };
    return { ...unresolved, command: { title: lens.title, ...onClick } };
  });
}
