import { ErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import type * as lsp from "vscode-languageserver";
import type { Location, Named } from "../analysis/analysis.ts";
import {
  comparisonsMethod,
  explainMethod,
  type ComparisonsParams,
  type ComparisonsResult,
  type Declaration,
  type ExplainParams,
} from "./extensions.ts";
import { rethrowForClient, urgency } from "./scheduler.ts";
import type { Session } from "./session.ts";

/** The two requests behind "Why doesn't this satisfy…?". The user asked outright, so any failure goes to the client. */
export function answerExplanation(session: Pick<Session, "connection" | "documents" | "analysis">): void {
  const { connection, documents, analysis } = session;

  function declarationOf(named: Named): Declaration {
    return { name: named.name, kind: named.kind, location: documents.locationOf(named) };
  }

  function inFile({ uri, range }: lsp.Location): Location {
    const file = documents.fileOf(uri);
    if (file === undefined) throw new ResponseError(ErrorCodes.InvalidParams, `${uri} is not a TypeScript file.`);
    return { file, range };
  }

  connection.onRequest(
    comparisonsMethod,
    async (params: ComparisonsParams, token: CancellationToken): Promise<ComparisonsResult | null> => {
      const file = documents.fileOf(params.textDocument.uri);
      if (file === undefined) return null;
      const terms = { urgency: urgency.interactive, token, file };
      const comparisons = await analysis.ask(terms, "comparisons", file, params.position).catch(rethrowForClient);
      if (!comparisons) return null;
      return {
        subject: declarationOf(comparisons.subject),
        others: comparisons.others.map((it) => ({ ...declarationOf(it), shared: it.shared, required: it.required })),
      };
    },
  );

  connection.onRequest(explainMethod, ({ type, target }: ExplainParams, token: CancellationToken): Promise<string> => {
    const terms = { urgency: urgency.interactive, token };
    return analysis.ask(terms, "explain", inFile(type), inFile(target)).catch(rethrowForClient);
  });
}
