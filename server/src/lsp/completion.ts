import { CompletionItemKind, InsertTextFormat, InsertTextMode, type CompletionItem } from "vscode-languageserver";
import { patternGroups } from "../analysis/patterns/catalog.ts";
import type { Session } from "./session.ts";

const scheme = "tacit-";

/** The patterns as snippets, for editors that do not read the extension's snippet files. */
export function answerCompletion({ connection, documents }: Pick<Session, "connection" | "documents">): void {
  connection.onCompletion(({ textDocument, position }): CompletionItem[] => {
    const document = documents.get(documents.fileOf(textDocument.uri) ?? "");
    const before = document?.getText({ start: { ...position, character: 0 }, end: position });
    const after = document?.getText({ start: position, end: { line: position.line + 1, character: 0 } });
    // A pattern is a run of declarations, so it only belongs on a line of its own.
    if (after?.trim() !== "") return [];
    const typed = /^\s*([\w-]*)$/.exec(before ?? "?")?.[1];
    if (typed === undefined || !(scheme.startsWith(typed) || typed.startsWith(scheme))) return [];
    const range = { start: { ...position, character: position.character - typed.length }, end: position };
    return patternGroups
      .flatMap(({ patterns }) => patterns)
      .map(({ name, prefix, description, use, avoid, body }) => ({
        label: prefix,
        kind: CompletionItemKind.Snippet,
        detail: name,
        documentation: `${description}\n\nUse it ${use}\n\nAvoid it ${avoid}`,
        insertTextFormat: InsertTextFormat.Snippet,
        insertTextMode: InsertTextMode.adjustIndentation,
        textEdit: { range, newText: body },
      }));
  });
}
