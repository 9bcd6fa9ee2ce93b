/** The commands through which the server points at code. */
import { commands, Location, Position, Range, Selection, Uri, window, workspace } from "vscode";
import type * as lsp from "vscode-languageclient";

export async function showLocations(uri: string, at: lsp.Position, locations: readonly lsp.Location[]): Promise<void> {
  const [origin, targets] = [Uri.parse(uri), locations.map(locationOf)];
  await commands.executeCommand("editor.action.showReferences", origin, positionOf(at), targets);
}

/** Does nothing unless `name` stands there: the edit may not have landed, or a formatter may have moved it. */
export async function selectName(location: lsp.Location, name: string): Promise<void> {
  const { uri, range } = locationOf(location);
  const document = await workspace.openTextDocument(uri);
  if (document.getText(range) !== name) return;
  await window.showTextDocument(document, { selection: new Selection(range.start, range.end) });
}

function locationOf({ uri, range }: lsp.Location): Location {
  return new Location(Uri.parse(uri), new Range(positionOf(range.start), positionOf(range.end)));
}

function positionOf({ line, character }: lsp.Position): Position {
  return new Position(line, character);
}
