/** Works out the edit of an action that the user has chosen. */
import path from "node:path";
import { Range, type CancellationToken, type Command, type WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Action, FileChange, Location, Part } from "../analysis/analysis.ts";
import { InputError } from "../base/errors.ts";
import { isJsonObject } from "../base/json.ts";
import { clientCommands } from "./extensions.ts";
import { urgency } from "./scheduler.ts";
import type { Session } from "./session.ts";
import { readOnlyFile, staleFiles, workspaceEditOf } from "./workspace-edit.ts";

/** The part of an action that travels to the client and back. */
export type Ticket = Pick<Action, "id" | "title" | "preview">;

export type Resolved = { readonly edit: WorkspaceEdit; readonly command?: Command } | { readonly refused: string };

type Resolver = Pick<Session, "analysis" | "client" | "documents" | "inputs">;

export function isTicket(value: unknown): value is Ticket {
  if (!isJsonObject(value) || !isJsonObject(value.id)) return false;
  const { file, range, key, digest, parts } = value.id;
  const strings = [value.title, file, key, digest];
  return (
    strings.every((it) => typeof it === "string") &&
    Range.is(range) &&
    typeof value.preview === "boolean" &&
    (parts === undefined || areParts(parts))
  );
}

export function areParts(value: unknown): value is readonly Part[] {
  const isPart = (part: unknown): boolean =>
    isJsonObject(part) &&
    typeof part.name === "string" &&
    Array.isArray(part.members) &&
    part.members.length > 0 &&
    part.members.every((member) => typeof member === "string");
  return Array.isArray(value) && value.length > 0 && value.every(isPart);
}

export async function resolveTicket(session: Resolver, ticket: Ticket, token: CancellationToken): Promise<Resolved> {
  try {
    let stale: string[] = [];
    // A change on disk may not have been reported, or not yet. The analysis is then told, and gets one more try.
    for (let attempt = 0; attempt < 2; attempt++) {
      const resolution = await session.analysis.ask({ urgency: urgency.interactive, token }, "resolve", ticket.id);
      if ("refused" in resolution) return resolution;
      stale = staleFiles(session, resolution.changes);
      if (stale.length === 0) return deliver(session, ticket, resolution.changes, resolution.cursor);
      session.inputs.diskChanged(stale.map((file) => ({ file, kind: "changed" })));
    }
    return { refused: `${stale.map((file) => path.basename(file)).join(", ")} changed while the edit was being made.` };
  } catch (error) {
    if (error instanceof InputError) return { refused: error.message };
    throw error;
  }
}

function deliver(session: Resolver, ticket: Ticket, changes: readonly FileChange[], cursor?: Location): Resolved {
  const readOnly = readOnlyFile(changes);
  if (readOnly !== undefined) return { refused: `${path.basename(readOnly)} is read-only.` };

  const edit = workspaceEditOf(session, changes, ticket.preview ? ticket.title : undefined);
  const after = changes.find(({ file }) => file === cursor?.file)?.after;
  if (!cursor || after === undefined || !session.client.commands.has(clientCommands.selectName)) return { edit };
  const name = TextDocument.create("", "", 0, after).getText(cursor.range);
  const location = session.documents.locationOf(cursor);
  return {
    edit,
    command: { title: "Select the new name", command: clientCommands.selectName, arguments: [location, name] },
  };
}
