/** The requests behind the interface map, the Interfaces tree and Insert Pattern. */
import path from "node:path";
import type { CancellationToken, Position, TextDocumentPositionParams } from "vscode-languageserver";
import type { Named } from "../analysis/analysis.ts";
import { type FileNaming, type MapEntry, type MapIndex, type MapType, mapEntryOf, mapTypeOf } from "../analysis/map.ts";
import { isWithin, relativePath } from "../base/paths.ts";
import {
  type NeighbourhoodsParams,
  type TypesParams,
  insertionPointMethod,
  neighbourhoodsMethod,
  typeAtMethod,
  typesMethod,
} from "./extensions.ts";
import { rethrowForClient, urgency } from "./scheduler.ts";
import type { Session } from "./session.ts";

export function answerStructure(session: Pick<Session, "connection" | "documents" | "inputs" | "analysis">): void {
  const { connection, documents, inputs, analysis } = session;

  const naming: FileNaming = (file) => {
    const folder = inputs.folders.find((each) => isWithin(each, file));
    const base = folder !== undefined && inputs.folders.length === 1 ? folder : path.dirname(folder ?? file);
    return { path: relativePath(base, file), uri: documents.uriOf(file) };
  };

  function namedOf({ name, kind, uri = "", line, character }: MapType): Named | undefined {
    const file = documents.fileOf(uri);
    const start = { line, character };
    return file === undefined ? undefined : { name, kind, file, range: { start, end: start } };
  }

  connection.onRequest(typesMethod, async ({ around }: TypesParams, token: CancellationToken): Promise<MapIndex> => {
    const terms = { urgency: urgency.background, token };
    const origin = around === undefined ? undefined : documents.fileOf(around);
    const { files, problems } = await analysis.ask(terms, "workspaceFiles", origin).catch(rethrowForClient);
    const types = await analysis.ask(terms, "types", files).catch(rethrowForClient);
    return { types: types.map((type) => mapTypeOf(type, naming)), problems: problems.map(({ message }) => message) };
  });

  connection.onRequest(
    typeAtMethod,
    async (
      { textDocument, position }: TextDocumentPositionParams,
      token: CancellationToken,
    ): Promise<MapType | null> => {
      const file = documents.fileOf(textDocument.uri);
      if (file === undefined) return null;
      const terms = { urgency: urgency.interactive, token, file };
      const type = await analysis.ask(terms, "typeAt", file, position).catch(rethrowForClient);
      return type ? mapTypeOf(type, naming) : null;
    },
  );

  connection.onRequest(
    insertionPointMethod,
    async (
      { textDocument, position }: TextDocumentPositionParams,
      token: CancellationToken,
    ): Promise<Position | null> => {
      const file = documents.fileOf(textDocument.uri);
      if (file === undefined) return null;
      const terms = { urgency: urgency.interactive, token, file };
      return (await analysis.ask(terms, "insertionPoint", file, position).catch(rethrowForClient)) ?? null;
    },
  );

  connection.onRequest(
    neighbourhoodsMethod,
    async ({ types, brief }: NeighbourhoodsParams, token: CancellationToken): Promise<MapEntry[]> => {
      const wanted = types.flatMap((type) => namedOf(type) ?? []);
      const terms = { urgency: urgency.open, token };
      const found = await analysis.ask(terms, "neighbourhoods", wanted, brief).catch(rethrowForClient);
      return found.flatMap((each) => (each ? [mapEntryOf(each, naming)] : []));
    },
  );
}
