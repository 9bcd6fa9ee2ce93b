import {
  type CancellationToken,
  type CodeAction,
  type CodeActionContext,
  CodeActionKind,
  CodeActionTriggerKind,
  type Command,
  ErrorCodes,
  type Location,
  MessageType,
  ResponseError,
} from "vscode-languageserver";
import type { Action } from "../analysis/analysis.ts";
import { rules } from "../analysis/catalog.ts";
import { uniqueBy } from "../base/collections.ts";
import { diagnosticOf } from "./diagnostics.ts";
import {
  type RefactoringOffer,
  type RefactoringsParams,
  type SplitOutlineResult,
  clientCommands,
  refactoringsMethod,
  splitOutlineMethod,
  workspaceCommands,
} from "./extensions.ts";
import { fixAllKind, fixAllOffer } from "./fix-all.ts";
import { rulePageUri } from "./pages.ts";
import { type Ticket, areParts, isTicket, resolveTicket } from "./resolution.ts";
import { rethrowForClient, urgency } from "./scheduler.ts";
import type { Session } from "./session.ts";
import type { WorkspaceCommands } from "./workspace-commands.ts";

const kinds: Record<Action["kind"], CodeActionKind> = {
  fix: CodeActionKind.QuickFix,
  ignore: CodeActionKind.QuickFix,
  extract: CodeActionKind.RefactorExtract,
  rewrite: CodeActionKind.RefactorRewrite,
  generate: `${CodeActionKind.Refactor}.generate`,
};

export const actionKinds = [...new Set(Object.values(kinds)), fixAllKind];

/** For clients that cannot resolve an action, or have no command of their own for a rule's page. */
export const serverCommands = { applyAction: "tacit.applyAction", showRulePage: "tacit.showRulePage" } as const;

export function answerActions(session: Session, workspace: Pick<WorkspaceCommands, "check" | "fix" | "clear">): void {
  const { connection, client, documents, analysis, health } = session;

  connection.onCodeAction(async ({ textDocument, range, context }, token): Promise<(CodeAction | Command)[]> => {
    const file = documents.fileOf(textDocument.uri);
    if (file === undefined) return [];
    // It verifies its fixes at once, so it is only offered to a client that asks for it by name.
    const fixAll = context.only && isWanted(fixAllKind, context) ? await fixAllOffer(session, file, token) : [];
    if (!Object.values(kinds).some((kind) => isWanted(kind, context))) return fixAll;
    const onRequest = context.triggerKind !== CodeActionTriggerKind.Automatic;
    const terms = { urgency: onRequest ? urgency.interactive : urgency.visible, token, file };
    const actions = await health.unlessBroken(file, analysis.ask(terms, "actions", file, range, onRequest));
    const wanted = (actions ?? []).filter(({ kind }) => isWanted(kinds[kind], context));

    const offers = await Promise.all(wanted.map((action) => offer(session, action, token)));
    const all = [
      ...offers.flat(),
      ...chooseSplitActions(session, wanted),
      ...rulePageActions(session, wanted),
      ...fixAll,
    ];
    return client.takesActionLiterals || client.resolvesEdits
      ? all
      : all.map((it) => (it.edit ? it : (it.command ?? it)));
  });

  connection.onRequest(
    refactoringsMethod,
    async ({ uri, range, parts }: RefactoringsParams, token: CancellationToken): Promise<RefactoringOffer[]> => {
      const file = documents.fileOf(uri);
      if (file === undefined) return [];
      if (parts !== undefined && !areParts(parts))
        throw new ResponseError(ErrorCodes.InvalidParams, "A split needs parts, each with a name and members.");
      const terms = { urgency: urgency.interactive, token, file };
      const actions = await analysis.ask(terms, "refactorings", file, range, parts).catch(rethrowForClient);
      return actions.map((action) => ({ refactoring: action.name, action: literalOf(session, action) }));
    },
  );

  connection.onRequest(
    splitOutlineMethod,
    async ({ uri, range }: Location, token: CancellationToken): Promise<SplitOutlineResult | null> => {
      const file = documents.fileOf(uri);
      if (file === undefined) return null;
      const terms = { urgency: urgency.interactive, token, file };
      const outline = await analysis.ask(terms, "splitOutline", file, range.start).catch(rethrowForClient);
      if (!outline) return null;
      const { name, kind } = outline.subject;
      return { ...outline, subject: { name, kind, location: documents.locationOf(outline.subject) } };
    },
  );

  connection.onCodeActionResolve(async (action, token): Promise<CodeAction> => {
    if (!isTicket(action.data)) return action;
    const resolved = await resolveTicket(session, action.data, token);
    // The command stood in for the edit, and must not apply it a second time.
    const { command: _standIn, ...bare } = action;
    if (!("refused" in resolved)) return { ...bare, ...resolved };
    tellRefusal(session, action.data, resolved.refused);
    return { ...bare, disabled: { reason: resolved.refused } };
  });

  connection.onExecuteCommand(async ({ command, arguments: args }, token): Promise<number | null> => {
    const argument: unknown = args?.[0];
    const rule = rules.find(({ id }) => id === argument);
    if (command === workspaceCommands.check) return (await workspace.check(token)) ?? null;
    if (command === serverCommands.applyAction && isTicket(argument)) await apply(session, argument, token);
    else if (command === workspaceCommands.clear) workspace.clear();
    else if (command === workspaceCommands.fix) await workspace.fix(token);
    else if (command === serverCommands.showRulePage && rule)
      await connection.window.showDocument({ uri: rulePageUri(rule.id) });
    else throw new ResponseError(ErrorCodes.InvalidParams, `Unknown command, or wrong arguments for it: ${command}`);
    return null;
  });
}

function isWanted(kind: CodeActionKind, { only }: CodeActionContext): boolean {
  return !only || only.some((prefix) => prefix === "" || kind === prefix || kind.startsWith(`${prefix}.`));
}

function literalOf(session: Session, action: Action): CodeAction & { readonly data: Ticket } {
  const { id, title, preview, finding, obstacle } = action;
  return {
    title,
    kind: kinds[action.kind],
    isPreferred: action.preferred,
    ...(finding && { diagnostics: [diagnosticOf(session, finding)] }),
    ...(obstacle !== undefined && { disabled: { reason: obstacle } }),
    data: { id, title, preview },
  };
}

/** The action in the laziest form that the client can use. */
async function offer(session: Session, action: Action, token: CancellationToken): Promise<CodeAction[]> {
  const literal = literalOf(session, action);
  const { title } = literal;
  const ticket: Ticket = literal.data;
  if (literal.disabled) return session.client.showsDisabledActions ? [literal] : [];
  if (session.client.resolvesEdits) return [literal];
  if (session.client.appliesEdits) {
    return [{ ...literal, command: { title, command: serverCommands.applyAction, arguments: [ticket] } }];
  }
  const resolved = await resolveTicket(session, ticket, token);
  if (!("refused" in resolved)) return [{ ...literal, ...resolved }];
  session.connection.console.info(`"${title}" is not offered: ${resolved.refused}`);
  return [];
}

/** Beside each kind of offer to split, even a disabled one: the user may see parts where Tacit sees none. */
function chooseSplitActions({ client, documents }: Session, actions: readonly Action[]): CodeAction[] {
  const command = clientCommands.chooseSplit;
  const splits = client.commands.has(command) ? actions.filter(({ name }) => name === "split-interface") : [];
  const title = "Split into parts that you choose…";
  return uniqueBy(splits, ({ kind }) => kind).map(({ kind, finding, id }) => ({
    title,
    kind: kinds[kind],
    command: { title, command, arguments: [documents.locationOf(finding ?? id)] },
  }));
}

function rulePageActions(session: Session, actions: readonly Action[]): CodeAction[] {
  const { commands, showsDocuments } = session.client;
  const ownCommand = commands.has(clientCommands.openRulePage);
  if (!ownCommand && !showsDocuments) return [];
  const command = ownCommand ? clientCommands.openRulePage : serverCommands.showRulePage;
  const findings = new Map(actions.flatMap(({ finding }) => (finding ? [[finding.rule, finding] as const] : [])));
  return Array.from(findings, ([rule, finding]) => {
    const title = `Open the page for ${rule}`;
    const diagnostics = [diagnosticOf(session, finding)];
    return { title, kind: CodeActionKind.QuickFix, diagnostics, command: { title, command, arguments: [rule] } };
  });
}

async function apply(session: Session, ticket: Ticket, token: CancellationToken): Promise<void> {
  const resolved = await resolveTicket(session, ticket, token);
  if ("refused" in resolved) return tellRefusal(session, ticket, resolved.refused);
  const result = await session.connection.workspace.applyEdit({ label: ticket.title, edit: resolved.edit });
  if (!result.applied) tellRefusal(session, ticket, result.failureReason ?? "The editor declined the edit.");
}

function tellRefusal({ connection, health }: Session, { title }: Ticket, reason: string): void {
  const message = `"${title}" was not applied. ${reason}`;
  connection.console.info(message);
  health.tell(MessageType.Warning, message);
}
