/** When an interface has outgrown its implementers: give the new members to all of them, or make those optional. */
import * as ts from "typescript/ast";
import { uniqueBy } from "../../base/collections.ts";
import { code, counted, listedCode } from "../../base/words.ts";
import type { Draft } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { removeWithComments } from "../../edits/layout.ts";
import { addStubs } from "../../edits/member-stubs.ts";
import { descendantsOf } from "../../model/index/descendants.ts";
import { memberSetOf } from "../../model/index/member-sets.ts";
import { meaningOf, occurrencesOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import {
  type Shortfall,
  isOutgrown,
  outgrownBases,
  shortfallsAround,
  shortfallsInUsesOf,
  shortfallsOf,
  showsShortfalls,
} from "../../model/satisfaction/missing-members.ts";
import { shapeAround } from "../../model/shapes/lookup.ts";
import { declarationsOf } from "../../model/shapes/methods.ts";
import type { Shape } from "../../model/shapes/shapes.ts";
import { isHandWritten } from "../../model/surface/file-roles.ts";
import { viewsOf } from "../../model/views.ts";
import { declaredName } from "../../syntax/declarations.ts";
import { ancestry, keyOf } from "../../syntax/nodes.ts";
import type { Cursor, Refactoring } from "../refactoring.ts";

export const evolveInterface: Refactoring = {
  id: "evolve-interface",
  kind: "rewrite",
  offer(cursor) {
    const { model } = cursor;
    return [...new Set(grownInterfacesAt(cursor))].flatMap((target) => {
      const shortfalls = shortfallsOf(target);
      if (shortfalls.length === 0) return [];
      return [addToAllFix(target, shortfalls), ...makeOptionalFixes(model, target, shortfalls)];
    });
  },
};

/** While the cursor only moves, the search is made just where a declaration already shows that something broke. */
function grownInterfacesAt({ model, node, shape, onRequest }: Cursor): Shape[] {
  if (shape && shape.kind !== "interface") {
    const declared = outgrownBases(shape).flatMap((base) =>
      isOutgrown(model, base) ? shortfallsOf(base).filter((each) => each.node === shape.node) : [],
    );
    const own = declared.length === 0 && onRequest ? shortfallsInUsesOf(model, shape) : declared;
    return own.flatMap((each) => ownersOf(model, each));
  }
  const member = [...ancestry(node)].findLast(ts.isTypeElement);
  const target = shape ?? (member && shapeAround(model, member));
  if (target?.kind !== "interface")
    return onRequest ? shortfallsAround(model, node).flatMap((each) => ownersOf(model, each)) : [];
  if (!(onRequest ? showsShortfalls(target) : isOutgrown(model, target))) return [];
  if (shape || !member) return [target];
  const isLacked = ({ missing }: Shortfall): boolean => missing.some(({ name }) => name === declaredName(member));
  return shortfallsOf(target).some(isLacked) ? [target] : [];
}

/** The interfaces that declare the missing members. Those are what grew, and may have more implementers. */
function ownersOf(model: Model, { target, missing }: Shortfall): Shape[] {
  return missing.map(({ symbol }) => {
    const [declaration] = declarationsOf(model, target, symbol.name);
    const owner = declaration && shapeAround(model, declaration);
    return owner?.kind === "interface" ? owner : target;
  });
}

function addToAllFix(target: Shape, shortfalls: readonly Shortfall[]): Fix {
  const names = new Set(shortfalls.flatMap(({ missing }) => missing.map(({ name }) => name)));
  const [whom, lack] =
    shortfalls.length === 1 ? ["the implementer", "lacks"] : [`the ${shortfalls.length} implementers`, "lack"];
  return {
    id: "evolve-interface",
    title: `Add ${listedCode(names, 3)} to ${whom} of ${code(target.name)} that ${lack} ${names.size > 1 ? "them" : "it"}`,
    effect: "runtime",
    // Where a value is only used as the interface, the error that led here may have another cause.
    isDoubtful: shortfalls.some(({ node }) => !descendantsOf(target).some((heir) => keyOf(heir.node) === keyOf(node))),
    preview: new Set(shortfalls.map(({ node }) => node.getSourceFile().fileName)).size > 1,
    build(draft) {
      for (const shortfall of shortfalls) addStubs(draft, shortfall);
    },
  };
}

type Signature = ts.MethodSignatureDeclaration | ts.PropertySignatureDeclaration | ts.AccessorDeclaration;

function isSignature(node: ts.Node): node is Signature {
  return (
    ts.isMethodSignatureDeclaration(node) || ts.isPropertySignatureDeclaration(node) || ts.isAccessorDeclaration(node)
  );
}

/** An accessor cannot be optional, so it has to become a property. That needs one type for reading and writing. */
function canBeOptional(declarations: readonly ts.Node[]): boolean {
  if (declarations.length === 0 || !declarations.every(isSignature)) return false;
  if (!declarations.some(ts.isAccessorDeclaration)) return true;
  const read = declarations.find(ts.isGetAccessorDeclaration)?.type?.getText();
  const isAlike = (node: ts.Node): boolean =>
    !ts.isClassLikeDeclaration(node.parent) &&
    (ts.isGetAccessorDeclaration(node) ||
      (ts.isSetAccessorDeclaration(node) && node.parameters[0]?.type?.getText() === read));
  return read !== undefined && declarations.every(isAlike);
}

function markOptional(draft: Draft, declarations: readonly Signature[]): void {
  const setters = declarations.filter(ts.isSetAccessorDeclaration);
  for (const node of declarations) {
    if (ts.isSetAccessorDeclaration(node)) removeWithComments(draft, node);
    else if (ts.isGetAccessorDeclaration(node) && node.type) {
      const ending = node.getSourceFile().text.slice(node.type.end, node.end);
      draft.replace(
        node,
        `${setters.length > 0 ? "" : "readonly "}${node.name.getText()}?: ${node.type.getText()}${ending}`,
      );
    } else if (!node.postfixToken) draft.insert(node.getSourceFile(), node.name.end, "?");
  }
}

/** The new members are those that every broken implementer lacks. If that is all of several, they are just unwritten. */
function makeOptionalFixes(model: Model, target: Shape, [first, ...others]: readonly Shortfall[]): Fix[] {
  const added = (first?.missing ?? []).filter(({ name }) =>
    others.every(({ missing }) => missing.some((each) => each.name === name)),
  );
  const declarations = added.map(({ symbol }) => declarationsOf(model, target, symbol.name));
  const signatures = declarations.flat().filter(isSignature);
  const isPossible =
    declarations.every(canBeOptional) && signatures.every((node) => isHandWritten(model, node.getSourceFile()));
  const isEverything = added.length > 1 && added.length === memberSetOf(target).required.size;
  if (added.length === 0 || isEverything || !isPossible) return [];
  const names = added.map(({ name }) => name);
  const calls = bareCallsOf(target, names, signatures);
  const sequel = calls.length > 0 ? `, and skip ${counted(calls.length, "call")} where it is absent` : "";
  const fix: Fix = {
    id: "evolve-interface",
    choice: "make-optional",
    title: `Make ${listedCode(names, 3)} optional in ${code(target.name)}${sequel}`,
    effect: calls.length > 0 ? "runtime" : "types",
    isDoubtful: true,
    signatures: () => signatures,
    build(draft) {
      for (const some of declarations) markOptional(draft, some.filter(isSignature));
      for (const { expression } of calls) draft.insert(expression.getSourceFile(), expression.end, "?.");
    },
  };
  return [fix];
}

/** Calls through the interface whose result is dropped. For any other use, only its author knows the fallback. */
function bareCallsOf(target: Shape, names: readonly string[], signatures: readonly ts.Node[]): ts.CallExpression[] {
  const keys = new Set(signatures.map(keyOf));
  const calls = viewsOf(target).flatMap(([view]) => {
    const uses = names.flatMap((name) => occurrencesOf(view, name)).filter((use) => bareCallAt(use));
    meaningOf.all(view, uses);
    return uses
      .filter((use) => view.project.ownDeclarations(meaningOf(view, use)).some((node) => keys.has(keyOf(node))))
      .flatMap((use) => bareCallAt(use) ?? []);
  });
  return uniqueBy(calls, keyOf);
}

function bareCallAt(name: ts.Node): ts.CallExpression | undefined {
  const callee = name.parent;
  const call = callee.parent;
  if (!ts.isPropertyAccessExpression(callee) || callee.name !== name) return undefined;
  if (!ts.isCallExpression(call) || call.expression !== callee || call.questionDotToken) return undefined;
  const whole = ts.isAwaitExpression(call.parent) || ts.isVoidExpression(call.parent) ? call.parent : call;
  return ts.isExpressionStatement(whole.parent) ? call : undefined;
}
