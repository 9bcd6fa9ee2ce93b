import * as ts from "typescript/ast";
import { augmentationNote } from "../base/conventions.ts";
import { fact } from "../base/facts.ts";
import { code } from "../base/words.ts";
import type { Draft } from "../edits/draft.ts";
import type { Fix } from "../edits/fix.ts";
import { styleOf } from "../edits/style.ts";
import { meaning, meaningOf, occurrencesOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { catalogOf } from "../model/shapes/catalog.ts";
import { isPublished } from "../model/surface/public-api.ts";
import { consumersInProject } from "../model/usage/consumers.ts";
import { referencesTo } from "../model/usage/flow/references.ts";
import { signatureFixedBy } from "../model/usage/flow/signatures.ts";
import { hasModifier } from "../syntax/declarations.ts";
import { ancestry, nodesOfKind } from "../syntax/nodes.ts";
import { typeArgumentsOf } from "../syntax/type-nodes.ts";
import type { Observation, Rule } from "./rule.ts";

type Empty = ts.InterfaceDeclaration | ts.TypeLiteralNode;
type Replacement = "unknown" | "object";

export const emptyInterface: Rule = {
  id: "empty-interface",
  level: "hint",
  peers: ["no-empty-interface", "no-empty-object-type", "ban-types"],
  summary: "An empty interface or a `{}` parameter accepts nearly anything.",
  check: ({ model, files, strict }) =>
    files
      .flatMap(emptyTypesIn)
      .filter((node) => strict || isReliedOn(model, node))
      .flatMap((node) => observe(model, node) ?? []),
};

const emptyTypesIn = fact((file: ts.SourceFile): Empty[] => {
  const isEmpty = (node: ts.Node): node is Empty =>
    (ts.isTypeLiteralNode(node) || (ts.isInterfaceDeclaration(node) && !node.heritageClauses?.length)) &&
    node.members.length === 0;
  return nodesOfKind(file, [ts.SyntaxKind.InterfaceDeclaration, ts.SyntaxKind.TypeLiteral], isEmpty);
});

/** A function casts such a parameter, or treats it as an object, and so can fail on a value that its type lets in. */
function isReliedOn(model: Model, node: Empty): boolean {
  const shape = catalogOf(model).of(ts.isTypeAliasDeclaration(node.parent) ? node.parent : node);
  const holders = shape ? consumersInProject(shape).map((consumer) => consumer.node) : [node.parent];
  const isRisky = (use: ts.Node): boolean => ts.isAssertionExpression(use.parent) || readsAsObject(use);
  return holders.filter(ts.isParameterDeclaration).some((parameter) => referencesTo(model, parameter).some(isRisky));
}

function readsAsObject({ parent }: ts.Node): boolean {
  const isKeyTest = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InKeyword;
  const isReflected = ts.isCallExpression(parent) && /^(?:Object|Reflect)\./.test(parent.expression.getText());
  return (
    isKeyTest ||
    isReflected ||
    ts.isAccessExpression(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isForInStatement(parent)
  );
}

function observe(model: Model, node: Empty): Observation | undefined {
  // What is declared for a library or the global scope is there to be merged.
  if (node.flags & ts.NodeFlags.Ambient) return undefined;
  if (ts.isInterfaceDeclaration(node)) return observeNamed(model, node, node);
  if (ts.isTypeAliasDeclaration(node.parent)) return observeNamed(model, node.parent, node);
  const written = ts.isArrayTypeNode(node.parent) ? node.parent : node;
  return ts.isParameterDeclaration(written.parent) ? observeParameter(model, written.parent, node) : undefined;
}

function observeNamed(
  model: Model,
  declaration: ts.InterfaceDeclaration | ts.TypeAliasDeclaration,
  empty: Empty,
): Observation | undefined {
  const { name } = declaration;
  const symbol = meaningOf(model, name);
  if (!symbol || symbol.declarations.filter(({ kind }) => kind !== ts.SyntaxKind.VariableDeclaration).length > 1)
    return undefined;
  const namesakes = occurrencesOf(model, name.text).filter((use) => use !== name);
  if (namesakes.some(isAugmentation)) return undefined;
  const uses = meaning(model, symbol, namesakes);
  if (uses.some(isLookedInto) || (empty === declaration && invitesMerging(model, declaration, uses))) return undefined;
  if (isOnlyABound(uses)) return undefined;
  const isBase = uses.some(
    (use) => ts.isHeritageClause(use.parent.parent) || ts.isIntersectionTypeNode(use.parent.parent),
  );
  const replacements: Replacement[] = isBase ? ["object"] : ["unknown", "object"];
  return {
    node: name,
    message: `${code(name.text)} has no members, so it accepts every value but \`null\` and \`undefined\`, numbers and strings too.`,
    evidence: [],
    fixes: fixesFor(replacements, declaration, (draft, text) =>
      ts.isInterfaceDeclaration(empty) ? turnIntoAlias(draft, empty, text) : draft.replace(empty, text),
    ),
  };
}

/** A package may augment itself under its published name, which need not resolve to its sources. */
function isAugmentation({ parent }: ts.Node): boolean {
  return (
    ts.isInterfaceDeclaration(parent) && ts.isModuleBlock(parent.parent) && (parent.flags & ts.NodeFlags.Ambient) !== 0
  );
}

/** `keyof Registry`, `Registry[K]` and `Registry extends { a: infer A }` expect members that other code adds. */
function isLookedInto(use: ts.Node): boolean {
  const reference = [...ancestry(use)].find(ts.isTypeReferenceNode) ?? use;
  const { parent } = reference;
  if (ts.isConditionalTypeNode(parent)) return parent.checkType === reference;
  return ts.isTypeOperatorNode(parent) || ts.isIndexedAccessTypeNode(parent);
}

/** `T extends Base` and `T & Marker` are `T extends {}` and `T & {}` under a name, while no value is declared as one. */
function isOnlyABound(uses: readonly ts.Node[]): boolean {
  const places = uses.flatMap(({ parent }) => (ts.isTypeReferenceNode(parent) ? [parent.parent] : []));
  const isBound = (place: ts.Node): boolean => ts.isTypeParameterDeclaration(place) || ts.isIntersectionTypeNode(place);
  return (
    places.some(isBound) &&
    places.every(
      (place) =>
        isBound(place) ||
        ts.isHeritageClause(place) ||
        ts.isCallOrNewExpression(place) ||
        typeArgumentsOf(place).length > 0,
    )
  );
}

/** A package's users can add members to an interface that it exports, and a comment may ask them to. */
function invitesMerging(model: Model, declaration: ts.Node, uses: readonly ts.Node[]): boolean {
  if (augmentationNote.test(declaration.getFullText())) return true;
  return uses.some((use) => ts.isHeritageClause(use.parent.parent)) && isPublished(model, declaration);
}

function turnIntoAlias(draft: Draft, node: ts.InterfaceDeclaration, type: string): void {
  const file = node.getSourceFile();
  const end = styleOf(file).semicolons ? ";" : "";
  const brace = node.members.pos - 1;
  const comment = file.text.slice(node.members.pos, node.end - 1).trim();
  const heading = file.text.slice(node.name.getStart(), brace).trimEnd();
  const isDefault = hasModifier(node, ts.ModifierFlags.Default);
  const start = isDefault ? node.getStart() : node.name.pos - "interface".length;
  const exported = isDefault ? `\nexport type { ${node.name.text} as default }${end}` : "";
  draft.replaceRange(file, start, node.end, `type ${heading} = ${type}${end}${comment && ` ${comment}`}${exported}`);
}

function observeParameter(model: Model, parameter: ts.ParameterDeclaration, empty: Empty): Observation | undefined {
  const fn = parameter.parent;
  if (!ts.isIdentifier(parameter.name) || parameter.name.text === "this") return undefined;
  const hasBody = ts.isFunctionLikeDeclaration(fn) && fn.body !== undefined;
  if (hasBody && signatureFixedBy(model, fn) !== undefined) return undefined;
  return {
    node: empty,
    message: `\`{}\` lets ${code(parameter.name.text)} be any value but \`null\` and \`undefined\`, numbers and strings too.`,
    evidence: [],
    fixes: fixesFor(
      hasBody &&
        empty === parameter.type &&
        (parameter.initializer || referencesTo(model, parameter).some((use) => needsObject(model, use)))
        ? ["object", "unknown"]
        : ["unknown", "object"],
      fn,
      (draft, text) => draft.replace(empty, text),
    ),
  };
}

function needsObject({ project: { checker } }: Model, use: ts.Node): boolean {
  if (readsAsObject(use)) return true;
  const expected = ts.isExpression(use) ? checker.getContextualType(use) : undefined;
  return expected !== undefined && !checker.isTypeAssignableTo(checker.getUnknownType(), expected);
}

function fixesFor(
  replacements: readonly Replacement[],
  changed: ts.Node,
  write: (draft: Draft, text: Replacement) => void,
): Fix[] {
  return replacements.map((text) => ({
    id: "replace-empty-type",
    title: `Use ${code(text)}`,
    effect: "types",
    signatures: () => [changed],
    build: (draft) => write(draft, text),
  }));
}
