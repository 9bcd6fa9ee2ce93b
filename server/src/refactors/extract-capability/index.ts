/** Moves methods that only some implementers support to an interface of their own, which callers reach through a guard. */
import * as ts from "typescript/ast";
import { code, listedCode } from "../../base/words.ts";
import { commentsBetween, startWithComments, textWithComments } from "../../edits/comments.ts";
import { Draft, Refusal } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { insertAfter, removeLines, removeWithComments } from "../../edits/layout.ts";
import { nameBeside, newName } from "../../edits/naming.ts";
import { indented, styleOf } from "../../edits/style.ts";
import { labelOf } from "../../explain/labels.ts";
import { lineLabel } from "../../explain/place-text.ts";
import { leaves, statementsOf } from "../../model/narrowing/dispatches.ts";
import { implementersOf } from "../../model/satisfaction/satisfaction.ts";
import { heritageOfShape } from "../../model/shapes/heritage.ts";
import { quoted } from "../../model/shapes/members.ts";
import { type Shape, writtenMember } from "../../model/shapes/shapes.ts";
import { memberReadsOf } from "../../model/usage/member-reads.ts";
import { freeName } from "../../model/usage/split/free-names.ts";
import { partNames, prefixOf } from "../../model/usage/split/part-names.ts";
import { namedMembers } from "../../model/usage/split/plan.ts";
import { pathOf } from "../../syntax/assertions.ts";
import { declaredName, writtenSignatureOf } from "../../syntax/declarations.ts";
import { contains, enclosingFunction, keyOf } from "../../syntax/nodes.ts";
import { exportedNameOf } from "../../syntax/visibility.ts";
import type { Refactoring } from "../refactoring.ts";
import { type Capability, capabilitiesOf, stubsNamed } from "./capabilities.ts";

export const extractCapability: Refactoring = {
  id: "extract-capability",
  kind: "extract",
  offer: ({ shape, onRequest }) => (shape && onRequest ? capabilityFixes(shape) : []),
};

/** With `method`, only for the capability that it is part of. */
export function capabilityFixes(shape: Shape, method?: string): Fix[] {
  const { node } = shape;
  if (!ts.isInterfaceDeclaration(node) || node.typeParameters || shape.declarations.length > 1 || shape.library)
    return [];
  const wanted = capabilitiesOf(shape).filter(({ methods }) => method === undefined || methods.includes(method));
  return wanted.map((capability): Fix => {
    const [first = ""] = capability.methods;
    const names = partNames(shape.name, namedMembers(shape, capability.methods), prefixOf(shape.name), first);
    const name = freeName(shape.model, names, node);
    return {
      id: "extract-capability",
      choice: first,
      title: `Move ${listedCode(capability.methods, 3)} to the capability ${code(name)}, with a guard`,
      effect: "runtime",
      onRequest: true,
      preview: true,
      signatures: () => [node],
      build: (draft) => extract(draft, shape, node, capability, name),
    };
  });
}

function extract(
  draft: Draft,
  shape: Shape,
  node: ts.InterfaceDeclaration,
  capability: Capability,
  wanted: string,
): void {
  const name = newName(draft, [wanted], node);
  const stem = name.slice(prefixOf(name).length);
  const [guard, cast] = [newName(draft, [`is${stem}`], node), newName(draft, [`as${stem}`], node)];
  const members = capability.methods.flatMap((method) => writtenMember(shape, method)).sort((a, b) => a.pos - b.pos);
  removeWithComments(draft, ...members);
  for (const implementer of implementersOf(shape))
    adapt(draft, implementer, shape, capability, () => nameBeside(draft, node, name, implementer.node));
  const needsCast = redirectUses(draft, shape, capability, (isGuard, at) => {
    const used = isGuard ? guard : cast;
    return nameBeside(draft, node, used, at, used, true);
  });
  const { indent, quote, semicolons } = styleOf(node.getSourceFile());
  const [end, exported] = [semicolons ? ";" : "", exportedNameOf(node, shape.name) === undefined ? "" : "export "];
  const test = capability.flag
    ? `value.${declaredName(capability.flag)}${writtenSignatureOf(capability.flag) ? "()" : ""}`
    : capability.methods.map((method) => `${quoted(method, quote)} in value`).join(" && ");
  const refusal = quoted(`This ${shape.name} does not support ${capability.methods.join(", ")}`, quote);
  const declarations = [
    `interface ${name} extends ${shape.name} {\n${indented(members.map(textWithComments).join("\n"), indent)}\n}`,
    `function ${guard}(value: ${shape.name}): value is ${name} {\n${indent}return ${test}${end}\n}`,
    ...(needsCast
      ? [
          `function ${cast}(value: ${shape.name}): ${name} {\n${indent}if (!${guard}(value)) throw new Error(${refusal})${end}\n${indent}return value${end}\n}`,
        ]
      : []),
  ];
  insertAfter(draft, node, declarations.map((each) => exported + each).join("\n\n"));
  draft.cursor = { file: node.getSourceFile().fileName, name };
}

/** An implementer loses its stubs. One that has the real methods declares the capability in place of the interface. */
function adapt(draft: Draft, implementer: Shape, shape: Shape, { methods }: Capability, nameOf: () => string): void {
  const stubs = stubsNamed(implementer, methods);
  if (stubs.length > 0 && stubs.length < methods.length)
    throw new Refusal(`${code(labelOf(implementer))} supports only some of ${listedCode(methods)}.`);
  if (stubs.length > 0) return removeStubs(draft, stubs);
  const written = heritageOfShape(implementer).links.find(({ to }) => keyOf(to.node) === keyOf(shape.node))?.written;
  if (written) draft.replace(written, nameOf());
}

function removeStubs(draft: Draft, stubs: readonly ts.Node[]): void {
  if (!stubs.some(ts.isObjectLiteralElement)) return removeWithComments(draft, ...stubs);
  for (const stub of stubs) {
    const file = stub.getSourceFile();
    const comma = ts.skipTrivia(file.text, stub.end);
    const [start, end] = [startWithComments(stub), file.text[comma] === "," ? comma + 1 : stub.end];
    draft.discard(file, commentsBetween(file, start, end));
    removeLines(draft, file, start, end);
  }
}

/**
 * A test of the flag becomes the guard, where that narrows the value for a call. Every other call goes through a
 * function that throws if the capability is missing, as the stub did. Says whether there is such a call.
 */
function redirectUses(
  draft: Draft,
  shape: Shape,
  { methods, flag }: Capability,
  nameAt: (isGuard: boolean, at: ts.Node) => string,
): boolean {
  const accessesOf = (keys: readonly (string | undefined)[]): ts.Node[] =>
    memberReadsOf(shape).flatMap(({ node, key }) => (keys.includes(key) ? [node.parent] : []));
  const tests = accessesOf([flag && declaredName(flag)])
    .filter(ts.isPropertyAccessExpression)
    .filter((test) => !test.questionDotToken);
  const replaced = new Set<ts.Node>();
  let needsCast = false;
  for (const access of accessesOf(methods)) {
    if (!ts.isAccessExpression(access) || access.questionDotToken)
      throw new Refusal(
        `At ${lineLabel(access)}, the method is taken apart or called with \`?.\`. Make that a plain call first.`,
      );
    const test = tests.find(
      (each) =>
        pathOf(each.expression) !== undefined &&
        pathOf(each.expression) === pathOf(access.expression) &&
        guards(conditionOf(each), access),
    );
    if (test && !replaced.has(test))
      draft.replace(conditionOf(test), `${nameAt(true, test)}(${test.expression.getText()})`);
    if (test) replaced.add(test);
    else {
      draft.insert(access.getSourceFile(), access.expression.getStart(), `${nameAt(false, access)}(`);
      draft.insert(access.getSourceFile(), access.expression.end, ")");
      needsCast = true;
    }
  }
  return needsCast;
}

function conditionOf(flag: ts.PropertyAccessExpression): ts.Node {
  return ts.isCallExpression(flag.parent) && flag.parent.expression === flag ? flag.parent : flag;
}

/** Whether the use runs only where the condition held: in its branch, or after `if (!condition) return`. */
function guards(condition: ts.Node, use: ts.Node): boolean {
  const { parent } = condition;
  if (enclosingFunction(condition) !== enclosingFunction(use)) return false;
  if (ts.isIfStatement(parent)) return contains(parent.thenStatement, use);
  if (ts.isConditionalExpression(parent)) return parent.condition === condition && contains(parent.whenTrue, use);
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken)
    return (parent.left === condition && contains(parent.right, use)) || guards(parent, use);
  const exit =
    ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken
      ? parent.parent
      : undefined;
  return (
    !!exit &&
    ts.isIfStatement(exit) &&
    leaves(statementsOf(exit.thenStatement)) &&
    exit.end <= use.pos &&
    contains(exit.parent, use)
  );
}
