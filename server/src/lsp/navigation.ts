import { MarkupKind } from "vscode-languageserver";
import { urgency } from "./scheduler.ts";
import type { Session } from "./session.ts";

/** Hover and Go to Implementation. */
export function answerNavigation({ connection, client, documents, analysis, health }: Session): void {
  connection.onHover(async ({ textDocument, position }, token) => {
    const file = documents.fileOf(textDocument.uri);
    if (file === undefined) return null;
    const terms = { urgency: urgency.interactive, token, file };
    const hover = await health.unlessBroken(file, analysis.ask(terms, "hover", file, position));
    if (!hover) return null;
    const kind = client.rendersMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText;
    return { contents: { kind, value: documents.relink(hover.markdown) }, range: hover.range };
  });

  connection.onImplementation(async ({ textDocument, position }, token) => {
    const file = documents.fileOf(textDocument.uri);
    if (file === undefined) return null;
    const terms = { urgency: urgency.interactive, token, file };
    const locations = await health.unlessBroken(file, analysis.ask(terms, "implementations", file, position));
    return locations?.map((location) => documents.locationOf(location)) ?? null;
  });
}
