import { MarkupKind, type CancellationToken, type Location } from "vscode-languageserver";
import { fullListMethod, type FullListParams } from "./extensions.ts";
import { withLinksFor, withoutMarkup } from "./hover-text.ts";
import { urgency } from "./scheduler.ts";
import type { Session } from "./session.ts";

/** Hover and Go to Implementation. */
export function answerNavigation({ connection, client, documents, analysis, health, preferences }: Session): void {
  connection.onHover(async ({ textDocument, position }, token) => {
    const file = documents.fileOf(textDocument.uri);
    if (file === undefined) return null;
    const terms = { urgency: urgency.interactive, token, file };
    const { teaches } = await preferences();
    const hover = await health.unlessBroken(file, analysis.ask(terms, "hover", file, position, teaches));
    if (!hover) return null;
    const contents = client.rendersMarkdown
      ? {
          kind: MarkupKind.Markdown,
          value: withLinksFor(client, { textDocument, position }, documents.relink(hover.markdown)),
        }
      : {
          kind: MarkupKind.PlainText,
          value: withoutMarkup(withLinksFor({ commands: new Set() }, { textDocument, position }, hover.markdown)),
        };
    return { contents, range: hover.range };
  });

  connection.onRequest(
    fullListMethod,
    async ({ textDocument, position, kind }: FullListParams, token: CancellationToken): Promise<Location[]> => {
      const file = documents.fileOf(textDocument.uri);
      if (file === undefined) return [];
      const terms = { urgency: urgency.interactive, token, file };
      const locations = await health.unlessBroken(file, analysis.ask(terms, "fullList", file, position, kind));
      return (locations ?? []).map((location) => documents.locationOf(location));
    },
  );

  connection.onImplementation(async ({ textDocument, position }, token) => {
    const file = documents.fileOf(textDocument.uri);
    if (file === undefined) return null;
    const terms = { urgency: urgency.interactive, token, file };
    const locations = await health.unlessBroken(file, analysis.ask(terms, "implementations", file, position));
    return locations?.map((location) => documents.locationOf(location)) ?? null;
  });
}
