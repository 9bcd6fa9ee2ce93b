/** Closes a gap with the first proposal under which the code compiles. */
import * as ts from "typescript/ast";
import { isDefined } from "../../base/collections.ts";
import { maxTrialCallerFiles } from "../../base/limits.ts";
import { patternOf } from "../../base/patterns.ts";
import { code } from "../../base/words.ts";
import { Draft, Refusal } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { morph } from "../../edits/morph.ts";
import { indentationOf, isOnOneLine } from "../../edits/style.ts";
import { withImports } from "../../edits/type-code.ts";
import { parseType } from "../../edits/type-syntax.ts";
import { newErrorsIn } from "../../edits/verifier.ts";
import { complaintsIn, typeErrorsIn } from "../../model/generics/complaints.ts";
import type { Gap } from "../../model/generics/gaps.ts";
import { type TypeParameter, counterpartsOf } from "../../model/generics/type-parameters.ts";
import { intersectionOf } from "../../model/generics/type-text.ts";
import type { Model } from "../../model/model.ts";
import { declaredName } from "../../syntax/declarations.ts";
import { isTopType } from "../../syntax/type-nodes.ts";
import { type Proposal, type Sequel, proposalsFor } from "./proposals.ts";
import { sequelsIn } from "./sequels.ts";

export function addConstraintFix(gap: Gap): Fix {
  const casts = castsOf(gap).length;
  const removal = casts === 0 ? "" : ` and remove the ${casts > 1 ? "casts" : "cast"}`;
  return {
    id: "add-constraint",
    title: `Constrain ${code(gap.parameter.name.text)}${removal}`,
    effect: "types",
    signatures: () => constrainedBy(gap).map(({ parent }) => parent),
    build: (draft) => write(draft, gap, choose(draft.model, gap)),
  };
}

function castsOf({ demands }: Gap): ts.AssertionExpression[] {
  return [...new Set(demands.map(({ cast }) => cast).filter(isDefined))];
}

/** An overload that has a constraint of its own keeps it, unless that is the one being extended. */
function constrainedBy({ parameter, relays }: Gap): TypeParameter[] {
  return [parameter, ...relays].flatMap((each) => [
    each,
    ...counterpartsOf(each).filter((counterpart) => counterpart.constraint?.getText() === each.constraint?.getText()),
  ]);
}

interface Outcome {
  readonly proposal: Proposal;
  /** The errors in the type parameter's file afterwards. */
  readonly left: number;
  /** Those of them that are at the places of the demands. */
  readonly open: number;
  readonly added: string | undefined;
  /** What the generic's other type parameters turn out to need, where that may be all that the added errors are. */
  readonly sequels: readonly Sequel[];
}

function isComplete({ added, open }: Outcome): boolean {
  return added === undefined && open === 0;
}

function choose(model: Model, gap: Gap): Proposal {
  const before = complaintsIn(model, gap.parameter.getSourceFile()).length;
  const tried = new Set<string>();
  const outcomes: Outcome[] = [];
  for (const proposal of proposalsFor(model, gap)) {
    const key = intersectionOf(proposal.parts);
    if (tried.has(key) || proposal.parts.length === 0) continue;
    tried.add(key);
    const outcome = attempt(model, gap, proposal);
    if (isComplete(outcome)) return proposal;
    const joint = outcome.sequels.length > 0 ? { ...proposal, sequels: outcome.sequels } : undefined;
    if (joint && isComplete(attempt(model, gap, joint))) return joint;
    outcomes.push(outcome);
  }
  const helpful = outcomes.filter(
    ({ added, left }) => added === undefined && (left < before || castsOf(gap).length > 0),
  );
  const [best] = helpful.sort((a, b) => a.left - b.left);
  if (best) return best.proposal;
  const reason = outcomes.find(({ added }) => added !== undefined)?.added;
  throw new Refusal(`No constraint was found under which the code compiles.${reason ? ` ${reason}` : ""}`);
}

function attempt(model: Model, gap: Gap, proposal: Proposal): Outcome {
  const file = gap.parameter.getSourceFile();
  const draft = new Draft(model);
  try {
    write(draft, gap, proposal);
  } catch (error) {
    if (error instanceof Refusal)
      return { proposal, left: Infinity, open: Infinity, added: error.message, sequels: [] };
    throw error;
  }
  const changes = draft.changes();
  const trial = model.project.withTexts(new Map(changes.map((change) => [change.file, change.after])));
  try {
    const callers = [...new Set(gap.callers.map(({ site }) => site.getSourceFile()))].filter((each) => each !== file);
    const objection =
      newErrorsIn(model, trial, [file], changes) ??
      newErrorsIn(model, trial, callers.slice(0, maxTrialCallerFiles), changes);
    const errors = typeErrorsIn(trial, [file.fileName]);
    const name = new RegExp(`\\b${patternOf(gap.parameter.name.text)}\\b`);
    const { pos, end } = gap.parameter.parent;
    const growth =
      (changes.find((change) => change.file === file.fileName)?.after ?? file.text).length - file.text.length;
    const open = errors.filter(
      (error) => pos <= error.pos && error.pos <= end + growth && name.test(error.text),
    ).length;
    const helps = errors.length < complaintsIn(model, file).length || castsOf(gap).length > 0;
    const sequels = objection && !proposal.sequels ? sequelsIn(model, trial, gap.parameter) : [];
    return { proposal, left: errors.length, open: helps ? open : Infinity, added: objection?.message, sequels };
  } finally {
    trial.dispose();
  }
}

function write(draft: Draft, gap: Gap, proposal: Proposal): void {
  for (const parameter of constrainedBy(gap)) {
    const bindings = new Map([[gap.parameter.name.text, parameter.name.text]]);
    const to = { at: parameter, origins: [...proposal.origins, gap.parameter], bindings };
    const parts = proposal.parts.map((part) => withImports(draft, part, to));
    const isSame = parameter.constraint?.getText() === gap.parameter.constraint?.getText();
    constrain(draft, parameter, parts, proposal.replaces && isSame);
  }
  for (const { parameter, parts } of proposal.sequels ?? []) {
    const imported = parts.map((part) => withImports(draft, part, { at: parameter, origins: [parameter] }));
    constrain(draft, parameter, imported, false);
  }
  for (const cast of castsOf(gap)) removeCast(draft, cast);
}

function constrain(draft: Draft, parameter: TypeParameter, parts: readonly string[], replaces: boolean): void {
  const { constraint, name } = parameter;
  if (!constraint) return draft.insert(name.getSourceFile(), name.end, ` extends ${intersectionOf(parts)}`);
  const isEmpty = ts.isTypeLiteralNode(constraint) && constraint.members.length === 0;
  const saysLess = isTopType(constraint) || (isEmpty && parts.some(isLiteral));
  if (replaces || saysLess) return draft.replace(constraint, intersectionOf(parts));
  const [only, ...others] = parts;
  if (only !== undefined && others.length === 0 && isLiteral(only) && extendLiteral(draft, constraint, only)) return;
  draft.replace(constraint, intersectionOf([constraint.getText(), ...parts]));
}

function isLiteral(part: string): boolean {
  const { root } = parseType(part);
  return morph().ts.isTypeLiteralNode(root) && root.members.length > 0;
}

/** Adds the members to a literal that is there, unless they name one that it has already. */
function extendLiteral(draft: Draft, constraint: ts.Node, literal: string): boolean {
  const present = ts.isTypeLiteralNode(constraint) ? [...constraint.members] : [];
  const last = present.at(-1);
  const names = parseType(literal).nodes.filter(morph().ts.isIdentifier);
  if (!last || present.some((member) => names.some(({ text }) => text === declaredName(member)))) return false;
  const ending = /[;,]$/.exec(last.getText())?.[0] ?? "";
  const gap = isOnOneLine(constraint) ? `${ending ? "" : ";"} ` : `\n${indentationOf(last)}`;
  draft.insert(constraint.getSourceFile(), last.end, `${gap}${literal.slice(1, -1).trim()}${ending}`);
  return true;
}

/** The parentheses go too, where they were only there for the cast. */
function removeCast(draft: Draft, cast: ts.AssertionExpression): void {
  const file = cast.getSourceFile();
  const { expression, parent } = cast;
  const isSimple =
    ts.isIdentifier(expression) || (ts.isAccessExpression(expression) && !ts.isOptionalChain(expression));
  const whole = isSimple && ts.isParenthesizedExpression(parent) ? parent : cast;
  const needsSpace = /[\p{ID_Continue}$]/u.test(file.text.charAt(whole.getStart() - 1));
  if (whole.getStart() < expression.getStart())
    draft.replaceRange(file, whole.getStart(), expression.getStart(), needsSpace ? " " : "");
  if (expression.end < whole.end) draft.replaceRange(file, expression.end, whole.end, "");
}
