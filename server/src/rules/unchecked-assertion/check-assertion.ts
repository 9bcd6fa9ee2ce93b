/** Puts a call that checks the value in the place of an assertion. */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { maxJsonTypes } from "../../base/limits.ts";
import { code } from "../../base/words.ts";
import type { Project } from "../../compiler/project.ts";
import type { Fix } from "../../edits/fix.ts";
import { statementOf } from "../../edits/layout.ts";
import { keptApart } from "../../edits/semicolons.ts";
import { parameterNamed } from "../../model/generics/type-parameters.ts";
import { meaningOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import { typeText } from "../../model/shapes/type-display.ts";
import { checkedConversion } from "../../refactors/generate-guard/guard-writer.ts";
import { outermost, skipParentheses } from "../../syntax/expressions.ts";
import { ancestry, descendants, enclosingFunction } from "../../syntax/nodes.ts";
import { referenceNameOf } from "../../syntax/type-nodes.ts";
import { hasOwnFallback } from "./fallbacks.ts";
import { originOf } from "./outside-data.ts";

/** `target` is the asserted type, or what the asserted promise gives. A type parameter in it cannot be checked. */
export function checkAssertionFixes(model: Model, assertion: ts.AssertionExpression, target: ts.TypeNode): Fix[] {
  const references = [target, ...descendants(target, ts.isTypeReferenceNode)].flatMap(
    (node) => referenceNameOf(node) ?? [],
  );
  if (references.some((name) => parameterNamed(name.getText(), name))) return [];
  const obstacle = obstacleTo(model, assertion, target);
  return [
    {
      ...(obstacle && { obstacle }),
      id: "check-assertion",
      title: "Check the value with a generated guard",
      effect: "runtime",
      build(draft) {
        const declared = meaningOf.all(model, references).flatMap((symbol) => model.project.ownDeclarations(symbol));
        const isLocal = declared.some((node) => enclosingFunction(node));
        const outer = [...ancestry(assertion)].find(
          ({ parent }) => ts.isSourceFile(parent) || ts.isModuleBlock(parent),
        );
        const name = checkedConversion(draft, target, (!isLocal && outer) || statementOf(assertion));
        const value = withoutCasts(assertion.expression);
        const whole = ts.isNewExpression(outermost(assertion).parent)
          ? assertion
          : outermost(assertion, ts.isParenthesizedExpression);
        const file = assertion.getSourceFile();
        const isBare = ts.isCallExpression(value) || ts.isIdentifier(value);
        const [before, after] =
          target === assertion.type ? [`${name}(`, ")"] : isBare ? ["", `.then(${name})`] : ["(", `).then(${name})`];
        const space = /[\p{ID_Continue}$]/u.test(file.text.charAt(whole.getStart() - 1)) ? " " : "";
        draft.replaceRange(file, whole.getStart(), value.getStart(), space + keptApart(before, whole));
        draft.replaceRange(file, value.end, whole.end, after);
      },
    },
  ];
}

function obstacleTo(model: Model, assertion: ts.AssertionExpression, target: ts.TypeNode): string | undefined {
  if (hasOwnFallback(model, assertion))
    return "The code has a fallback for a value that is absent or incomplete, and a guard would throw first. Let the type allow such a value.";
  const { project } = model;
  const origin = originOf(assertion);
  // A second argument of `JSON.parse` can revive anything.
  if (!origin || origin.arguments.length > 1) return undefined;
  const part = partBeyondJson(project, project.checker.getTypeFromTypeNode(target), new Set());
  return (
    part &&
    `JSON cannot hold a ${code(typeText(project, part))}, so a guard would reject the data. Assert the type that the data really has.`
  );
}

/** A class, a function or the like within a type, which no parsed JSON satisfies. */
function partBeyondJson(project: Project, given: Type, seen: Set<Type>): Type | undefined {
  const { checker } = project;
  if (seen.has(given) || seen.size > maxJsonTypes) return undefined;
  seen.add(given);
  const partOf = (inner: Type): Type | undefined => partBeyondJson(project, inner, seen);
  if (given.isUnionType()) {
    const parts = given.getTypes().flatMap((each) => (each.flags & TypeFlags.Nullable ? [] : [partOf(each)]));
    return parts.every(Boolean) ? parts[0] : undefined;
  }
  if (!given.isObjectType()) return given.flags & TypeFlags.BigIntLike ? given : undefined;
  const element = given.getNumberIndexType() ?? given.getStringIndexType();
  if (element) return partOf(element);
  const members = given.getProperties();
  const isBehaviour = ({ flags }: (typeof members)[number]): boolean =>
    (flags & SymbolFlags.Method) !== 0 && !(flags & SymbolFlags.Optional);
  if ((given.getSymbol()?.flags ?? 0) & SymbolFlags.Class || members.some(isBehaviour)) return given;
  for (const type of members.length > 0 ? checker.getTypeOfSymbol([...members]) : []) {
    const part = partOf(type);
    if (part) return part;
  }
  return undefined;
}

function withoutCasts(expression: ts.Node): ts.Node {
  const node = skipParentheses(expression);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken) return expression;
  return ts.isAssertionExpression(node) ? withoutCasts(node.expression) : node;
}
