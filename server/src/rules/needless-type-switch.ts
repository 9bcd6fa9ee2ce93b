import * as ts from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import { code } from "../base/words.ts";
import { commentLines, commentWords, commentsBetween, commentsOf } from "../edits/comments.ts";
import type { Fix } from "../edits/fix.ts";
import { indentationOf, indented } from "../edits/style.ts";
import { descendantsInProject } from "../model/index/descendants.ts";
import type { Model } from "../model/model.ts";
import { cover, coverageOf, subjectTypeOf } from "../model/narrowing/coverage.ts";
import { type Dispatch, dispatchesIn } from "../model/narrowing/dispatches.ts";
import { implementersInProject } from "../model/satisfaction/satisfaction.ts";
import { shapesOfType, typeOfShape } from "../model/shapes/catalog.ts";
import { typeText } from "../model/shapes/type-display.ts";
import { pathOf, readsOf } from "../syntax/assertions.ts";
import { hasModifier, nameNodeOf } from "../syntax/declarations.ts";
import { descendants } from "../syntax/nodes.ts";
import type { Observation, Rule } from "./rule.ts";

/** The one statement of a branch, which calls a method of the subject. */
interface SoleCall {
  readonly statement: ts.Node;
  readonly method: ts.PropertyAccessExpression;
  /** The statement without casts on the subject. */
  readonly text: string;
}

export const needlessTypeSwitch: Rule = {
  id: "needless-type-switch",
  level: "hint",
  summary: "Every branch narrows a value and then makes the same call, which its type already has.",
  check: ({ model, files }) => files.flatMap(dispatchesIn).flatMap((dispatch) => observe(model, dispatch) ?? []),
};

function soleCallIn(body: readonly ts.Node[], { subject, node }: Dispatch): SoleCall | undefined {
  const isOwnBreak = (each: ts.Node): boolean => ts.isSwitchStatement(node) && ts.isBreakStatement(each) && !each.label;
  const [statement, ...others] = body.filter((each) => !isOwnBreak(each));
  if (
    pathOf(subject) === undefined ||
    !statement ||
    others.length > 0 ||
    !(ts.isExpressionStatement(statement) || ts.isReturnStatement(statement))
  )
    return undefined;
  const method = descendants(statement, ts.isCallExpression)
    .map(({ expression }) => expression)
    .filter(ts.isPropertyAccessExpression)
    .find(({ expression }) => pathOf(expression) === pathOf(subject));
  // Any other use of the subject may need the narrowing.
  if (!method || readsOf(subject, statement).length > 1) return undefined;
  const { text } = statement.getSourceFile();
  const [before, after] = [
    text.slice(statement.getStart(), method.getStart()),
    text.slice(method.expression.end, statement.end),
  ];
  return { statement, method, text: before + subject.getText() + after };
}

function isSame(a: SoleCall | undefined, b: SoleCall): boolean {
  const squeezed = ({ text }: SoleCall): string => text.replace(/\s*\n\s*|;$/g, "");
  return a !== undefined && squeezed(a) === squeezed(b);
}

function runsIntoNext({ node, branches }: Dispatch): boolean {
  const isClosed = (last: ts.Node | undefined): boolean =>
    !!last && (ts.isBreakStatement(last) || ts.isReturnStatement(last));
  return ts.isSwitchStatement(node) && branches.slice(0, -1).some(({ body }) => !isClosed(body.at(-1)));
}

function observe(model: Model, dispatch: Dispatch): Observation | undefined {
  const { node, subject, branches, fallback } = dispatch;
  const call = soleCallIn(branches[0]?.body ?? [], dispatch);
  if (!call || runsIntoNext(dispatch) || !branches.every(({ body }) => isSame(soleCallIn(body, dispatch), call)))
    return undefined;
  const fallsBackOnSame = fallback !== undefined && isSame(soleCallIn(fallback, dispatch), call);
  if (branches.length < 2 && !fallsBackOnSame) return undefined;
  const { project } = model;
  const type = project.ask(subjectTypeOf(project, subject));
  const member = project.checker.getPropertyOfType(type, call.method.name.text);
  if (!member || member.flags & SymbolFlags.Optional) return undefined;
  if (!isNarrowing(model, dispatch)) return undefined;
  if (!fallsBackOnSame && !takesEveryKind(model, dispatch, type)) return undefined;
  return {
    node: node.getFirstToken() ?? node,
    message: `Every branch calls ${code(member.name)}, which ${code(typeText(project, type))} already has, so testing ${code(subject.getText())} only adds a list to keep up.`,
    evidence: project
      .ownDeclarations(member)
      .map((each) => ({ node: nameNodeOf(each) ?? each, message: `${code(member.name)} is declared here` })),
    fixes: [callDirectlyFix(dispatch, call, fallsBackOnSame)],
  };
}

/** A call that is no type guard is not a test of the type, and may be there for its effect. */
function isNarrowing({ project: { checker } }: Model, { branches }: Dispatch): boolean {
  return branches
    .flatMap(({ tests }) => tests)
    .every(
      (test) => test.kind !== "guard" || checker.getTypePredicateOfSignature(checker.getResolvedSignature(test.call)),
    );
}

/** Otherwise the tests pick out some kinds and pass over the rest, which is not needless. */
function takesEveryKind(model: Model, dispatch: Dispatch, type: Type): boolean {
  if (type.isUnionType()) return coverageOf(model, dispatch)?.missed.length === 0;
  const { project } = model;
  if (project.ask(cover(project, [type], dispatch.branches))?.missed.length === 0) return true;
  const [shape] = shapesOfType(model, type);
  if (!shape || shape.library) return false;
  const kinds = (
    shape.kind === "class" ? [shape, ...descendantsInProject(shape)] : implementersInProject(shape)
  ).filter(({ node }) => !hasModifier(node, ts.ModifierFlags.Abstract));
  const coverage = project.ask(cover(project, typeOfShape.all(kinds), dispatch.branches));
  // Classes with the same members pass for each other in the checker, though not for `instanceof`.
  const tested = dispatch.branches
    .flatMap(({ tests }) => tests)
    .flatMap((test) => (test.kind === "instance" ? [test.of] : []));
  const named = [...project.typesAt(tested).values()].flatMap((each) => shapesOfType(model, each));
  const reached = new Set(named.flatMap((each) => [each, ...descendantsInProject(each)]));
  return (
    kinds.length > 0 &&
    coverage?.missed.length === 0 &&
    (tested.length === 0 || kinds.every((kind) => reached.has(kind)))
  );
}

function callDirectlyFix(
  { node, last, fallback, fallbackFollows }: Dispatch,
  { method, text }: SoleCall,
  fallsBackOnSame: boolean,
): Fix {
  return {
    id: "call-directly",
    title: `Call ${code(method.name.text)} directly`,
    effect: "runtime",
    build(draft) {
      const unreachable = fallbackFollows ? fallback : undefined;
      const hoisted = unreachable?.findIndex(ts.isFunctionDeclaration) ?? -1;
      const end = (hoisted < 0 ? unreachable?.at(-1) : unreachable?.[hoisted - 1]) ?? last;
      const file = node.getSourceFile();
      // What is said of a fallback that goes, such as "cannot happen", would be false of the call.
      const obsolete = fallsBackOnSame ? [] : (fallback ?? []).flatMap(commentsOf);
      draft.discard(file, obsolete);
      const comments = commentsBetween(file, node.getStart(), end.end).filter(
        ({ pos, words }) => !commentWords(text).includes(words) && !obsolete.some((each) => each.pos === pos),
      );
      const above = commentLines(file, comments).map(
        (line) => `${indented(line, indentationOf(node)).trimStart()}\n${indentationOf(node)}`,
      );
      draft.replaceRange(file, node.getStart(), end.end, above.join("") + text);
    },
  };
}
