/** What Tacit adds to the protocol. The VS Code client imports this file, so it may import only types. */
import type { Location, Position, TextDocumentIdentifier } from "vscode-languageserver";

export const documentLanguages: readonly string[] = ["typescript", "typescriptreact"];

/** Commands that a client may implement. It lists those that it does in `initializationOptions.commands`. */
export const clientCommands = {
  /** Arguments: the document's URI, a `Position` and the `Location`s to peek. */
  showLocations: "tacit.showLocations",
  /** Arguments: a `Location` and the name that should stand there. */
  selectName: "tacit.selectName",
  /** Argument: the rule's id. */
  openRulePage: "tacit.openRulePage",
} as const;

/** A notification from the server, with a `Status`. */
export const statusMethod = "tacit/status";

export interface Status {
  readonly busy: boolean;
  /** `warning`: some code could not be analysed. `error`: a broken configuration or compiler stops the analysis. */
  readonly health: "ok" | "warning" | "error";
  /** Plain text, the gravest first. */
  readonly messages: readonly string[];
}

/** A request with `ComparisonsParams`, answered by `ComparisonsResult` or `null`. */
export const comparisonsMethod = "tacit/comparisons";

export interface ComparisonsParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly position: Position;
}

export interface Declaration {
  readonly name: string;
  readonly kind: string;
  readonly location: Location;
}

export interface ComparisonsResult {
  readonly subject: Declaration;
  /** The closest first. Of the interface's `required` members, the type has `shared` by name. */
  readonly others: readonly (Declaration & { readonly shared: number; readonly required: number })[];
}

/** A request with `ExplainParams`, answered by the satisfaction report as plain text. */
export const explainMethod = "tacit/explain";

export interface ExplainParams {
  readonly type: Location;
  readonly target: Location;
}
