/** Turns verified changes into one protocol edit, provided that every file still has the text they were made for. */
import fs from "node:fs";
import type { Position, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { FileChange } from "../analysis/analysis.ts";
import { readText } from "../analysis/files.ts";
import type { Session } from "./session.ts";

const confirmation = "tacit.confirm";

export function staleFiles({ documents }: Pick<Session, "documents">, changes: readonly FileChange[]): string[] {
  return changes
    .filter(
      ({ file, before }) =>
        (documents
          .get(file)
          ?.getText()
          .replace(/^\uFEFF/, "") ?? readText(file)) !== before,
    )
    .map(({ file }) => file);
}

/** A client would edit the other files and then fail on this one. */
export function readOnlyFile(changes: readonly FileChange[]): string | undefined {
  return changes.find(({ file }) => fs.existsSync(file) && !isWritable(file))?.file;
}

/** With `confirmAs`, a client that can do so shows the edit under that label before it lands. */
export function workspaceEditOf(
  { client, documents }: Pick<Session, "client" | "documents">,
  changes: readonly FileChange[],
  confirmAs: string | undefined,
): WorkspaceEdit {
  const confirm = confirmAs !== undefined && client.confirmsEdits;
  const editsOf = ({ file, edits }: FileChange): TextEdit[] => {
    // The analysis does not count a byte-order mark, but a client that keeps one in its text does.
    const mark = documents.get(file)?.getText().startsWith("\uFEFF") ? 1 : 0;
    const place = (at: Position): Position => (at.line === 0 ? { line: 0, character: at.character + mark } : at);
    return edits.map(({ range, text }) => ({
      range: { start: place(range.start), end: place(range.end) },
      newText: text,
      ...(confirm && { annotationId: confirmation }),
    }));
  };

  if (!client.versionsEdits) {
    return { changes: Object.fromEntries(changes.map((change) => [documents.uriOf(change.file), editsOf(change)])) };
  }
  return {
    documentChanges: changes.map((change) => ({
      textDocument: { uri: documents.uriOf(change.file), version: documents.get(change.file)?.version ?? null },
      edits: editsOf(change),
    })),
    ...(confirm && { changeAnnotations: { [confirmation]: { label: confirmAs, needsConfirmation: true } } }),
  };
}

function isWritable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
