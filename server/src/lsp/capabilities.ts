import { DiagnosticTag, MarkupKind, type InitializeParams } from "vscode-languageserver";
import { isJsonObject } from "../base/json.ts";

/** What the client can do, as far as it changes what the server sends. */
export interface ClientAbilities {
  /** An edit changes the findings of other files, so a client that cannot be told to pull again has them pushed. */
  readonly pullsDiagnostics: boolean;
  /** Its list of problems leaves hints out, as `initializationOptions.hidesHints` says. */
  readonly hidesHints: boolean;
  readonly refreshesLenses: boolean;
  readonly fadesCode: boolean;
  readonly rendersMarkdown: boolean;
  readonly takesActionLiterals: boolean;
  readonly showsDisabledActions: boolean;
  readonly resolvesEdits: boolean;
  readonly appliesEdits: boolean;
  readonly versionsEdits: boolean;
  readonly confirmsEdits: boolean;
  readonly showsDocuments: boolean;
  readonly watchesFiles: boolean;
  readonly watchesOutside: boolean;
  readonly hasFolders: boolean;
  readonly answersConfiguration: boolean;
  readonly registersConfiguration: boolean;
  /** It can expand snippets, and has not turned Tacit's down with `initializationOptions.snippets: false`. */
  readonly wantsSnippets: boolean;
  readonly showsStatus: boolean;
  /** Those of `clientCommands` that it implements. */
  readonly commands: ReadonlySet<unknown>;
}

export function abilitiesOf({ capabilities, initializationOptions }: InitializeParams): ClientAbilities {
  const { textDocument, workspace, window } = capabilities;
  const options: Record<string, unknown> = isJsonObject(initializationOptions) ? initializationOptions : {};
  const tags = [textDocument?.publishDiagnostics, textDocument?.diagnostic].flatMap((it) => it?.tagSupport?.valueSet);
  const versionsEdits = workspace?.workspaceEdit?.documentChanges === true;
  return {
    pullsDiagnostics: textDocument?.diagnostic !== undefined && workspace?.diagnostics?.refreshSupport === true,
    hidesHints: options.hidesHints === true,
    refreshesLenses: workspace?.codeLens?.refreshSupport === true,
    fadesCode: tags.includes(DiagnosticTag.Unnecessary),
    rendersMarkdown: textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? true,
    takesActionLiterals: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    showsDisabledActions: textDocument?.codeAction?.disabledSupport === true,
    resolvesEdits: textDocument?.codeAction?.resolveSupport?.properties.includes("edit") === true,
    appliesEdits: workspace?.applyEdit === true,
    versionsEdits,
    confirmsEdits: versionsEdits && workspace?.workspaceEdit?.changeAnnotationSupport !== undefined,
    showsDocuments: window?.showDocument?.support === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    watchesOutside: workspace?.didChangeWatchedFiles?.relativePatternSupport === true,
    hasFolders: workspace?.workspaceFolders === true,
    answersConfiguration: workspace?.configuration === true,
    registersConfiguration: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    wantsSnippets: textDocument?.completion?.completionItem?.snippetSupport === true && options.snippets !== false,
    showsStatus: options.status === true,
    commands: new Set<unknown>(Array.isArray(options.commands) ? options.commands : []),
  };
}
