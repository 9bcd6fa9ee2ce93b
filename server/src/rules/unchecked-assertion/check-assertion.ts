/** Puts a call that checks the value in the place of an assertion. */
import * as ts from "typescript/ast";
import type { Fix } from "../../edits/fix.ts";
import { statementOf } from "../../edits/layout.ts";
import { parameterNamed } from "../../model/generics/type-parameters.ts";
import { meaningOf } from "../../model/index/symbols.ts";
import { Model } from "../../model/model.ts";
import { checkedConversion } from "../../refactors/generate-guard/guard-writer.ts";
import { outermost, skipParentheses } from "../../syntax/expressions.ts";
import { ancestry, descendants, enclosingFunction } from "../../syntax/nodes.ts";
import { referenceNameOf } from "../../syntax/type-nodes.ts";
import { hasOwnFallback } from "./fallbacks.ts";

/** `target` is the asserted type, or what the asserted promise gives. A type parameter in it cannot be checked. */
export function checkAssertionFixes(model: Model, assertion: ts.AssertionExpression, target: ts.TypeNode): Fix[] {
  const references = [target, ...descendants(target, ts.isTypeReferenceNode)].flatMap(
    (node) => referenceNameOf(node) ?? [],
  );
  if (references.some((name) => parameterNamed(name.getText(), name))) return [];
  const obstacle =
    "The code has a fallback for a value that is absent or incomplete, and a guard would throw first. Let the type allow such a value.";
  return [
    {
      ...(hasOwnFallback(model, assertion) && { obstacle }),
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
        draft.replaceRange(file, whole.getStart(), value.getStart(), space + before);
        draft.replaceRange(file, value.end, whole.end, after);
      },
    },
  ];
}

function withoutCasts(expression: ts.Node): ts.Node {
  const node = skipParentheses(expression);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken) return expression;
  return ts.isAssertionExpression(node) ? withoutCasts(node.expression) : node;
}
