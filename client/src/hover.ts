import { languages, type Disposable } from "vscode";
import { HoverRequest } from "vscode-languageclient/node";
import { documentLanguages } from "../../server/src/lsp/extensions.ts";
import type { Server } from "./server.ts";

/**
 * Shows Tacit's hover below TypeScript's own. The editor puts an extension's hover above a built-in one, unless it is
 * registered for a looser selector; so this one takes all documents, in place of the protocol client's.
 */
export function registerHover(server: Pick<Server, "running">): Disposable {
  return languages.registerHoverProvider("*", {
    async provideHover(document, position, token) {
      if (!documentLanguages.includes(document.languageId)) return undefined;
      const client = await server.running().catch(() => undefined);
      if (!client?.getFeature(HoverRequest.method).getProvider(document)) return undefined;
      const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
      try {
        return client.protocol2CodeConverter.asHover(await client.sendRequest(HoverRequest.type, params, token));
      } catch (error) {
        return client.handleFailedRequest(HoverRequest.type, token, error, undefined, false);
      }
    },
  });
}
