/** What Tacit adds to the protocol. The VS Code client imports this file, so it may import only types. */
import type { CodeAction, Location, Position, TextDocumentIdentifier } from "vscode-languageserver";
import type { Part, SplitOutline } from "../analysis/analysis.ts";
import type { MapType } from "../analysis/map.ts";

export const documentLanguages: readonly string[] = ["typescript", "typescriptreact"];

/** Commands that a client may implement. It lists those that it does in `initializationOptions.commands`. */
export const clientCommands = {
  /** Arguments: the document's URI, a `Position` and the `Location`s to peek. */
  showLocations: "tacit.showLocations",
  /** Arguments: a `Location` and the name that should stand there. */
  selectName: "tacit.selectName",
  /** Argument: the rule's id. */
  openRulePage: "tacit.openRulePage",
  /** Argument: a page of docs/, such as `concepts/composition`. Hovers link to it. */
  openPage: "tacit.openPage",
  /** Argument: `FullListParams`. Hovers link to it. */
  showAll: "tacit.showAll",
  /** Argument: a `Location` in an interface or class. It lets the user choose the parts of a split. */
  chooseSplit: "tacit.chooseSplit",
} as const;

/**
 * Commands that the server runs, with no arguments. `check` and `fix` show progress and can be cancelled. `check` is
 * answered by the number of findings, or by `null` if it did not get to the end. `clear` withdraws what it has shown.
 */
export const workspaceCommands = {
  check: "tacit.checkWorkspace",
  fix: "tacit.fixWorkspace",
  clear: "tacit.clearWorkspaceFindings",
} as const;

/** A notification with `VisibleParams`, from a client that pulls diagnostics for only some of its open documents. */
export const visibleMethod = "tacit/visible";

export interface VisibleParams {
  /** All of those documents. */
  readonly uris: readonly string[];
}

/** A request with a document and a position, answered by the nearest `Position` from there on that can take a declaration, or `null`. */
export const insertionPointMethod = "tacit/insertionPoint";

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

/** A request with `FullListParams`, answered by the `Location`s of a list that a hover had to cut. */
export const fullListMethod = "tacit/fullList";

export interface FullListParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly position: Position;
  readonly kind: string;
}

/** A request with `RefactoringsParams`, answered by `RefactoringOffer`s. */
export const refactoringsMethod = "tacit/refactorings";

export interface RefactoringsParams extends Location {
  /** Asks for just the ways to split the type there into these parts. */
  readonly parts?: readonly Part[] | undefined;
}

export interface RefactoringOffer {
  /** The refactoring's id, such as `split-interface`. */
  readonly refactoring: string;
  readonly action: CodeAction;
}

/** A request with a `Location`, answered by a `SplitOutlineResult`, or `null` if nothing there can be split. */
export const splitOutlineMethod = "tacit/splitOutline";

export interface SplitOutlineResult extends Omit<SplitOutline, "subject"> {
  readonly subject: Declaration;
}

/** A request with `TypesParams`, answered by a `MapIndex`. */
export const typesMethod = "tacit/types";

export interface TypesParams {
  /** A document's URI. If it lies outside the workspace folders, its project is listed in their place. */
  readonly around?: string;
}

/** A request with a document and a position, answered by the `MapType` there, or `null`. */
export const typeAtMethod = "tacit/typeAt";

/** A request with `NeighbourhoodsParams`, answered by a `MapEntry` for each type that still exists. */
export const neighbourhoodsMethod = "tacit/neighbourhoods";

export interface NeighbourhoodsParams {
  readonly types: readonly MapType[];
  /** Only implementers and consumers are wanted. */
  readonly brief?: boolean;
}

/** A notification from the server, to a client that shows its status, that earlier answers may be out of date. */
export const changedMethod = "tacit/changed";
