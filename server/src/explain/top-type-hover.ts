/** The hover of `any`, `unknown` and `{}`: what the code does with a value that is declared so. */
import * as ts from "typescript/ast";
import { uniqueBy } from "../base/collections.ts";
import { counted } from "../base/words.ts";
import type { Model } from "../model/model.ts";
import { isOpenToOthers, referencesTo } from "../model/usage/flow/references.ts";
import { plainName } from "../syntax/declarations.ts";
import { outermost } from "../syntax/expressions.ts";
import { codeSpan, shortTypeText } from "./markdown.ts";
import type { Entry, Lists, Remark } from "./remark.ts";

const principles = {
  any: "`any` switches checking off, here and wherever the value goes. `unknown` accepts as much, and allows nothing until it is narrowed.",
  unknown:
    "`unknown` accepts any value and allows nothing until it is narrowed, which makes it the safe way to take anything.",
  "{}": "`{}` is not an empty object: it accepts all but `null` and `undefined`, numbers and strings too. `object` keeps primitives out.",
};

/** What a test for `null`, or `typeof … === "object"`, leaves on the way to a real type. */
const halfNarrowed = /^(?:\{\}(?: \| (?:null|undefined))*|object \| null)$/;

function spellingOf(node: ts.Node): keyof typeof principles | undefined {
  if (node.kind === ts.SyntaxKind.AnyKeyword) return "any";
  if (node.kind === ts.SyntaxKind.UnknownKeyword) return "unknown";
  return ts.isTypeLiteralNode(node) && node.members.length === 0 ? "{}" : undefined;
}

export function topTypeHover(model: Model, node: ts.Node, lists: Lists): Remark | undefined {
  const spelling = spellingOf(node);
  if (!spelling) return undefined;
  const lesson = { concept: "any-and-unknown", principle: principles[spelling] } as const;
  const { parent } = node;
  const isDeclaration = ts.isVariableOrParameterDeclaration(parent) || ts.isPropertyDeclaration(parent);
  const name = isDeclaration && isFollowable(parent) ? plainName(parent.name) : undefined;
  if (!isDeclaration || name === undefined || name === "this") return { facts: [], lesson };
  const reads = referencesTo(model, parent).filter((use) => ts.isExpression(use) && !ts.isTypeNode(use.parent));
  const types = model.project.typesAt(reads);
  const declared = model.project.checker.getTypeAtLocation(node);
  const narrowed = uniqueBy(
    [...types].filter(([, type]) => type !== declared),
    ([, type]) => type,
  );
  const entries = uniqueBy(
    narrowed.map(([read, type]): Entry => ({ label: shortTypeText(model.project, type), node: read })),
    ({ label }) => label,
  ).filter(({ label }) => !halfNarrowed.test(label));
  const asserted = reads.flatMap(({ parent: cast }): Entry[] =>
    ts.isAssertionExpression(cast) && !ts.isKeywordTypeNode(cast.type)
      ? [{ label: shortTypeText(model.project, model.project.checker.getTypeAtLocation(cast)), node: cast }]
      : [],
  );
  const unchecked = spelling === "any" ? reads.filter((read) => types.get(read) === declared).flatMap(operationOn) : [];
  const subject = codeSpan(name);
  const facts = [
    ...(unchecked.length > 0
      ? [`${subject} has **${counted(unchecked.length, "unchecked use")}**: ${lists.inline("unchecked", unchecked)}`]
      : []),
    ...(entries.length > 0 ? [`${subject} **is narrowed** to ${lists.inline("narrowed", entries)}`] : []),
    ...(asserted.length > 0 ? [`${subject} **is asserted** to be ${lists.inline("asserted", asserted)}`] : []),
  ];
  return { facts, lesson };
}

/** All of its uses are near it. */
function isFollowable(declaration: ts.Node): boolean {
  if (isOpenToOthers(declaration)) return false;
  if (!ts.isParameterDeclaration(declaration)) return true;
  return ts.isFunctionLikeDeclaration(declaration.parent) && declaration.parent.body !== undefined;
}

/** A member that is read off the value, or a call of it. */
function operationOn(read: ts.Node): Entry[] {
  const value = outermost(read, (node) => ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node));
  const { parent } = value;
  if ((!ts.isAccessExpression(parent) && !ts.isCallOrNewExpression(parent)) || parent.expression !== value) return [];
  const label = ts.isPropertyAccessExpression(parent)
    ? `.${parent.name.text}`
    : ts.isAccessExpression(parent)
      ? "[…]"
      : "(…)";
  return [{ label, node: parent }];
}
