/** Puts a call that checks the value in the place of an assertion. */
import * as ts from "typescript/ast";
import { ancestry, descendants } from "../compiler/nodes.ts";
import type { Fix } from "../edits/fix.ts";
import { statementOf } from "../edits/layout.ts";
import { outermost } from "../model/assertions.ts";
import { parameterNamed } from "../model/constraints/type-parameters.ts";
import { meaningOf } from "../model/symbols.ts";
import { enclosingFunction, referenceNameOf, skipParentheses } from "../model/syntax.ts";
import { checkedConversion } from "./guards/guard-writer.ts";

/** `target` is the asserted type, or what the asserted promise gives. A type parameter in it cannot be checked. */
export function checkAssertionFixes(assertion: ts.AssertionExpression, target: ts.TypeNode): Fix[] {
  const references = [target, ...descendants(target, ts.isTypeReferenceNode)].flatMap(
    (node) => referenceNameOf(node) ?? [],
  );
  if (references.some((name) => parameterNamed(name.getText(), name))) return [];
  return [
    {
      title: "Check the value with a generated guard",
      effect: "runtime",
      build(draft) {
        const { model } = draft;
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
