/** Puts a type parameter's constraint in its place, and mends the calls that gave it an argument. */
import * as ts from "typescript/ast";
import { groupBy } from "../../base/collections.ts";
import { patternOf } from "../../base/patterns.ts";
import { code } from "../../base/words.ts";
import type { Draft } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { statementOf } from "../../edits/layout.ts";
import { keptApart } from "../../edits/semicolons.ts";
import { spelled, withTypesAfter } from "../../edits/type-after.ts";
import { typeCode } from "../../edits/type-code.ts";
import { fittedTo, removeAngledItem, removeTypeParameter } from "../../edits/type-parameter-list.ts";
import { type Call, callsInProject, typeArgumentListsOf } from "../../model/index/call-sites.ts";
import { outermost } from "../../syntax/expressions.ts";
import { contains } from "../../syntax/nodes.ts";
import { isTopType } from "../../syntax/type-nodes.ts";
import { usesOfTypeParameter } from "../../syntax/type-parameter-uses.ts";

export type Callable = ts.FunctionLikeDeclaration | ts.MethodSignatureDeclaration;

/** With `inResult`, the use in the return type, callers keep the type that they had, by an assertion in plain sight. */
export function inlineTypeParameterFix(
  fn: Callable,
  parameter: ts.TypeParameterDeclaration,
  inResult: ts.Node | undefined,
): Fix {
  const uses = usesOfTypeParameter(parameter);
  const name = code(parameter.name.text);
  return {
    id: "inline-type-parameter",
    title:
      uses.length > 0
        ? `Replace ${name} with ${code(constraintOf(parameter)?.getText() ?? "unknown")}`
        : `Remove ${name}`,
    effect: "types",
    signatures: () => [fn],
    build(draft) {
      const index = fn.typeParameters?.indexOf(parameter) ?? 0;
      const lists = typeArgumentListsOf(draft.model, fn);
      const dropped = lists.flatMap((list) => list[index] ?? []);
      const isDropped = (use: ts.Node): boolean => dropped.some((each) => contains(each, use));
      const edit = (each: Draft): void => {
        removeTypeParameter(each, fn, parameter);
        removeDocumentation(each, fn, parameter.name.text);
        for (const use of uses) if (!isDropped(use)) inline(each, use, constraintOf(parameter));
        for (const list of lists) removeAngledItem(each, list, index);
      };
      edit(draft);
      const calls = inResult ? callsInProject(draft.model, fn).filter((call) => !contains(fn, call)) : [];
      if (calls.length === 0) return;
      withTypesAfter(draft.model, edit, (typeAfter, trial) => {
        const { project } = draft.model;
        const changed = calls.filter(
          (call) => spelled(trial, typeAfter(call)) !== spelled(project, project.checker.getTypeAtLocation(call)),
        );
        const operands = changed.flatMap((call) => keepResultType(draft, call, index) ?? []);
        // The calls of a chain start at one place, where a draft would take equal brackets for one.
        for (const [first, ...others] of groupBy(
          operands,
          (each) => `${each.getSourceFile().fileName}:${each.pos}`,
        ).values())
          if (first)
            draft.insert(first.getSourceFile(), first.getStart(), keptApart("(".repeat(others.length + 1), first));
      });
    },
  };
}

/** `extends any` constrains nothing, whereas a parameter of type `any` would switch checking off. */
function constraintOf({ constraint }: ts.TypeParameterDeclaration): ts.TypeNode | undefined {
  return constraint && !isTopType(constraint) ? constraint : undefined;
}

function inline(draft: Draft, use: ts.Node, constraint: ts.TypeNode | undefined): void {
  if (constraint) return draft.replace(use, fittedTo(use, constraint));
  const { parent } = use;
  if (
    ts.isAsExpression(parent) &&
    !ts.isAssertionExpression(outermost(parent, ts.isParenthesizedExpression).parent) &&
    isResult(parent)
  )
    return draft.replaceRange(use.getSourceFile(), parent.expression.end, parent.end, "");
  // `unknown` swallows a union, but one with other members still tells a reader, and a callback, what is expected.
  const isNullable =
    ts.isUnionTypeNode(parent) &&
    parent.types.every((each) => each === use || /^(?:null|undefined)$/.test(each.getText()));
  draft.replace(isNullable ? outermost(parent, ts.isParenthesizedTypeNode) : use, "unknown");
}

function isResult({ parent }: ts.Node): boolean {
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}

function removeDocumentation(draft: Draft, fn: Callable, name: string): void {
  const file = fn.getSourceFile();
  const owner = ts.isClassOrTypeElement(fn) ? fn : statementOf(fn);
  const tag = new RegExp(
    `^[ \\t]*\\* @(?:template|typeParam) ${patternOf(name)}(?![\\w$,])(?!.*\\*/).*\\r?\\n(?=\\s*\\*(?:/| @|\\r?\\n))`,
    "m",
  );
  const found = tag.exec(file.text.slice(owner.pos, owner.getStart()));
  if (found) draft.replaceRange(file, owner.pos + found.index, owner.pos + found.index + found[0].length, "");
}

/** Returns the value if it needs an opening bracket. */
function keepResultType(draft: Draft, call: Call, index: number): ts.Node | undefined {
  const { checker } = draft.model.project;
  const value = ts.isAwaitExpression(call.parent) ? call.parent : call;
  const { parent } = outermost(value, ts.isParenthesizedExpression);
  if (ts.isExpressionStatement(parent) || ts.isAssertionExpression(parent)) return undefined;
  const given = checker.getTypeArgumentsForResolvedSignature(checker.getResolvedSignature(call))[index];
  const type = checker.getTypeAtLocation(value);
  const written = call.typeArguments?.[index];
  const text = written && type === given ? written.getText() : typeCode(draft, type, { at: call });
  const file = call.getSourceFile();
  const isOperand = !standsAlone(value);
  draft.insert(file, value.end, ` as ${text}${isOperand ? ")" : ""}`);
  return isOperand ? value : undefined;
}

/** Whether `value as T` can replace the value without brackets. */
function standsAlone(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== value;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const encloses =
    ts.isParenthesizedExpression(parent) || ts.isArrayLiteralExpression(parent) || ts.isArrowFunction(parent);
  return encloses || !ts.isExpression(parent);
}
