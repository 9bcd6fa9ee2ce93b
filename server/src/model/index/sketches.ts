/** What a declaration says of a shape, from syntax alone. A file's sketches outlive edits to other files. */
import * as ts from "typescript/ast";
import { fact, fileFact } from "../../base/facts.ts";
import { hasModifier, isOptionalMember, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { descendants, nodesOfKind } from "../../syntax/nodes.ts";
import { constituentsOf, heritageOf, referenceNameOf } from "../../syntax/type-nodes.ts";
import { type WrittenShape, writtenMembersOf, writtenShapesIn } from "../shapes/shapes.ts";

export interface Sketch {
  readonly written: WrittenShape;
  /** The members that it writes. A computed one goes by `@` and the last name in its key. */
  readonly names: readonly string[];
  readonly required: readonly string[];
  /** The names by which it refers to what it extends or implements. */
  readonly bases: readonly string[];
  /** Some of its members come from a mapped type or `typeof`, which only the checker can follow. */
  readonly isDerived: boolean;
}

const deriving = /^(?:Pick|Omit|Partial|Required|Readonly|ReturnType|InstanceType|Awaited|NonNullable)$/;

/** A file's classes and interfaces. */
export const sketchesIn = fact((file: ts.SourceFile): readonly Sketch[] =>
  writtenShapesIn(file).flatMap((written) => {
    const { node } = written;
    if (ts.isObjectLiteralExpression(node)) return [];
    const members = written.kind === "interface" ? writtenMembersOf(node) : [];
    const claims = ts.isTypeAliasDeclaration(node)
      ? constituentsOf(node.type).filter((part) => !ts.isTypeLiteralNode(part))
      : heritageOf(node);
    const isTypeFunction = ts.isTypeAliasDeclaration(node) && node.typeParameters !== undefined;
    // `type Key = typeof Key` names a constant's type, which has no members.
    const derives = (claim: ts.Node): boolean =>
      deriving.test(plainName(referenceNameOf(claim)) ?? "") ||
      (ts.isMappedTypeNode(claim) && !isTypeFunction) ||
      (ts.isTypeQueryNode(claim) && !claim.exprName.getText().endsWith(written.name));
    return {
      written,
      names: members.flatMap(memberNameOf),
      required: members.filter((member) => !isOptionalMember(member)).flatMap(memberNameOf),
      bases: claims.flatMap(baseNamesOf),
      isDerived: written.kind === "interface" && claims.some(derives),
    };
  }),
);

function memberNameOf(member: ts.Node): string[] {
  const name = nameNodeOf(member);
  const plain = plainName(name);
  if (plain !== undefined) return [plain];
  return name && ts.isComputedPropertyName(name)
    ? [`@${plainName(nameNodeOf(name.expression) ?? name.expression)}`]
    : [];
}

/** A mixin's call stands for the classes that it is given. */
function baseNamesOf(claim: ts.Node): string[] {
  const name = referenceNameOf(claim);
  const isMixin = !name && ts.isExpressionWithTypeArguments(claim);
  const names = isMixin ? descendants(claim, ts.isIdentifier, ts.isExpression) : [name];
  return names.flatMap((each) => plainName(each) ?? []);
}

/** Each name that the file imports, exports or mixes into a constant, with the other name that it gives it. */
export const renamingsIn = fileFact((file: ts.SourceFile): readonly (readonly [from: string, to: string])[] => {
  const kinds = [
    ts.SyntaxKind.ImportClause,
    ts.SyntaxKind.ImportSpecifier,
    ts.SyntaxKind.ExportSpecifier,
    ts.SyntaxKind.ExportAssignment,
  ];
  const written = nodesOfKind(file, kinds, (node): node is ts.Node => node.end > node.pos).flatMap(renamingOf);
  const defaults = writtenShapesIn(file).filter(({ node }) => hasModifier(node, ts.ModifierFlags.Default));
  const mixed = file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations.flatMap(mixingOf));
  return [...written, ...defaults.map(({ name }) => [name, "default"] as const), ...mixed];
});

function renamingOf(node: ts.Node): [from: string, to: string][] {
  if (ts.isImportClause(node)) return node.name ? [["default", node.name.text]] : [];
  if (ts.isExportAssignment(node)) return ts.isIdentifier(node.expression) ? [[node.expression.text, "default"]] : [];
  return ts.isImportOrExportSpecifier(node) && node.propertyName ? [[node.propertyName.text, node.name.text]] : [];
}

/** `const Timed = withClock(Job)` */
function mixingOf({ name, initializer }: ts.VariableDeclaration): [from: string, to: string][] {
  if (!ts.isIdentifier(name) || !/^\p{Lu}/u.test(name.text)) return [];
  const given = (value: ts.Node): string[] =>
    ts.isCallExpression(value) ? value.arguments.flatMap(given) : ts.isIdentifier(value) ? [value.text] : [];
  return (initializer ? given(initializer) : []).map((from) => [from, name.text]);
}
