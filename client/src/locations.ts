/** The commands through which the server points at code. */
import {
  type Command,
  Location,
  Position,
  Range,
  Selection,
  type TextDocumentShowOptions,
  Uri,
  commands,
  window,
  workspace,
} from "vscode";
import type * as lsp from "vscode-languageclient";
import type { Place } from "../../server/src/analysis/map.ts";
import { type FullListParams, fullListMethod } from "../../server/src/lsp/extensions.ts";
import type { Server } from "./server.ts";

export async function showLocations(uri: string, at: lsp.Position, locations: readonly lsp.Location[]): Promise<void> {
  const [origin, targets] = [Uri.parse(uri), locations.map(locationOf)];
  await commands.executeCommand("editor.action.showReferences", origin, positionOf(at), targets);
}

/** A hover's "show all". */
export async function showAll(server: Pick<Server, "request">, params: FullListParams): Promise<void> {
  await showLocations(params.textDocument.uri, params.position, await server.request(fullListMethod, params));
}

export function openCommand(place: Place, options: TextDocumentShowOptions = {}): Required<Omit<Command, "tooltip">> {
  const selection = new Range(positionOf(place), positionOf(place));
  return { title: "Open", command: "vscode.open", arguments: [Uri.parse(place.uri ?? ""), { ...options, selection }] };
}

export async function openPlace(place: Place, options: TextDocumentShowOptions): Promise<void> {
  const { command, arguments: args } = openCommand(place, options);
  await commands.executeCommand(command, ...args);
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
