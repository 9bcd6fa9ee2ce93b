/** Puts a type parameter where an `any` or `unknown` passes through, and drops the casts that made up for it. */
import * as ts from "typescript/ast";
import { TypeFlags } from "typescript/sync";
import type { Project } from "../../compiler/project.ts";
import type { Draft } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { type TypeAfter, withTypesAfter } from "../../edits/type-after.ts";
import { addTypeParameters, freshTypeParameterNames } from "../../edits/type-parameter-list.ts";
import { callsInProject, typeArgumentListsOf } from "../../model/index/call-sites.ts";
import { annotationOf, hasModifier, isOptionalMember } from "../../syntax/declarations.ts";
import { outermost, alternativesOf, returnedExpressions } from "../../syntax/expressions.ts";
import { descendants, enclosingFunction } from "../../syntax/nodes.ts";
import { companionsOf } from "./companions.ts";
import type { PassThrough } from "./pass-throughs.ts";
import type { Slot } from "./slots.ts";
import { isAbsent } from "./tracer.ts";

export function keepTypeFix(flow: PassThrough): Fix {
  return {
    id: "keep-type",
    title: "Add a type parameter",
    effect: "types",
    signatures: () => [flow.owner],
    build(draft) {
      const { model } = draft;
      const needsDefault = flow.isContainer || typeArgumentListsOf(model, flow.owner).length > 0;
      const edit = (each: Draft): void => parameterise(each, flow, needsDefault);
      edit(draft);
      withTypesAfter(model, edit, (typeAfter, trial) => {
        const widened = flow.outputs.filter((fn) => admitAbsence(draft, flow, fn, typeAfter));
        const exact = flow.outputs.filter((fn) => !widened.includes(fn));
        for (const call of exact.flatMap((fn) => callsInProject(model, fn)))
          dropNeedlessCast(draft, trial, call, typeAfter);
      });
    },
  };
}

/** A default keeps the meaning of code that names the class bare, or gives the function its old type arguments. */
function parameterise(draft: Draft, flow: PassThrough, needsDefault: boolean): void {
  const { owner, slots } = flow;
  const [name = "T"] = freshTypeParameterNames([owner]);
  const hasDefault = needsDefault || (owner.typeParameters?.some(({ defaultType }) => defaultType) ?? false);
  const old = slots.some(({ hole }) => hole.kind === ts.SyntaxKind.AnyKeyword) ? "any" : "unknown";
  addTypeParameters(draft, owner, [hasDefault ? `${name} = ${old}` : name]);
  for (const slot of slots) draft.replace(slot.hole, [name, ...absencesOf(flow, slot)].join(" | "));
  for (const hole of companionsOf(flow)) draft.replace(hole, name);
}

/** `any` held `null` and `undefined` without saying so. */
function absencesOf({ tracer }: PassThrough, { declaration, hole }: Slot): string[] {
  if (annotationOf(declaration) !== hole || ts.isFunctionLikeDeclaration(declaration)) return [];
  const values = tracer.assignedTo(declaration);
  const isSetFirst = values.some(
    (value) => value.parent === declaration || enclosingFunction(value)?.kind === ts.SyntaxKind.Constructor,
  );
  const startsUnset = !ts.isParameterDeclaration(declaration) && !isSetFirst && !isOptionalMember(declaration);
  const written = values
    .flatMap(alternativesOf)
    .filter(isAbsent)
    .map((value) => value.getText());
  return [...new Set([...written, ...(startsUnset ? ["undefined"] : [])])];
}

/** Adds `| undefined` or `| null` to a return type whose function can give them. Says whether it did. */
function admitAbsence(
  draft: Draft,
  { slots }: PassThrough,
  fn: ts.FunctionLikeDeclaration,
  typeAfter: TypeAfter,
): boolean {
  const hole = slots.find(({ declaration }) => declaration === fn)?.hole;
  const isAsync = hasModifier(fn, ts.ModifierFlags.Async);
  const result = isAsync && fn.type && ts.isTypeReferenceNode(fn.type) ? fn.type.typeArguments?.[0] : fn.type;
  if (!hole || result !== hole) return false;
  const parts = returnedExpressions(fn)
    .flatMap((each) => typeAfter(each) ?? [])
    .flatMap((type) => (type.isUnionType() ? type.getTypes() : [type]));
  const last = fn.body && ts.isBlock(fn.body) ? fn.body.statements.at(-1) : undefined;
  const runsOffEnd =
    last !== undefined &&
    (ts.isIterationStatement(last, false) ? !isEndless(last) : ts.isIfStatement(last) && !last.elseStatement);
  const isNull = parts.some(({ flags }) => flags & TypeFlags.Null);
  const returnsNothing = descendants(fn, ts.isReturnStatement, (node) => !ts.isFunctionLikeDeclaration(node)).some(
    ({ expression }) => !expression,
  );
  const isUndefined = runsOffEnd || returnsNothing || parts.some(({ flags }) => flags & TypeFlags.Undefined);
  const text = (isNull ? " | null" : "") + (isUndefined ? " | undefined" : "");
  if (text) draft.insert(fn.getSourceFile(), hole.end, text);
  return text !== "";
}

/** `for (;;)` or `while (true)`, with no `break`. */
function isEndless(loop: ts.Node): boolean {
  const goesOn = ts.isForStatement(loop)
    ? !loop.condition
    : (ts.isWhileStatement(loop) || ts.isDoStatement(loop)) && ts.isTrueLiteral(loop.expression);
  return goesOn && descendants(loop, ts.isBreakStatement).length === 0;
}

function dropNeedlessCast(draft: Draft, trial: Project, call: ts.Node, typeAfter: TypeAfter): void {
  const value = ts.isAwaitExpression(call.parent) ? call.parent : call;
  const cast = outermost(value, ts.isParenthesizedExpression).parent;
  if (!ts.isAssertionExpression(cast)) return;
  const [own, asserted] = [typeAfter(value), typeAfter(cast)];
  if (!own || !asserted || own.flags & TypeFlags.Any) return;
  // The cast is the call's context, and may be all that its type argument was inferred from.
  if (
    ts.isCallExpression(call) &&
    call.arguments.some((each) => /^\[\s*\]$/.test(each.getText()) || (typeAfter(each)?.flags ?? 0) & TypeFlags.Any)
  )
    return;
  if (trial.checker.getBaseTypeOfLiteralType(own) !== asserted && own !== asserted) return;
  const whole = value === call ? outermost(cast, ts.isParenthesizedExpression) : cast;
  const file = call.getSourceFile();
  draft.replaceRange(file, whole.getStart(), value.getStart(), "");
  draft.replaceRange(file, value.end, whole.end, "");
}
