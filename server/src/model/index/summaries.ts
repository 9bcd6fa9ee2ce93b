import * as ts from "typescript/ast";
import { isDefined } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { declaredName, hasModifier, isOptionalMember, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { inSourceOrder, nodesOfKind } from "../../syntax/nodes.ts";
import { referenceNameOf } from "../../syntax/type-nodes.ts";
import type { Model } from "../model.ts";
import { catalogOf } from "../shapes/catalog.ts";
import { claimsOf, isImplemented } from "../shapes/heritage.ts";
import { type Shape, type WrittenShape, writtenMembersOf, writtenShapesIn } from "../shapes/shapes.ts";
import { memberKeyOf, prepareMemberKeys } from "./member-sets.ts";
import { ownFilesOf } from "./symbols.ts";

/** What one declaration says of a shape, from syntax alone. A file's summaries outlive edits to other files. */
export interface Summary {
  readonly written: WrittenShape;
  /** The plainly named members that an interface writes. Those of classes and objects are indexed only on demand. */
  readonly names: readonly string[];
  readonly required: readonly string[];
  /** An interface's members with a computed name, which the checker has to read. */
  readonly computed: readonly ts.Node[];
  /** The names by which it refers to what it extends, implements or is annotated with. */
  readonly bases: readonly string[];
  /** Those of them that it has members from. `undefined` stands for one that may be no shape of the project. */
  readonly inherited: readonly (string | undefined)[];
}

export const summariesIn = fact((file: ts.SourceFile): readonly Summary[] =>
  writtenShapesIn(file).map((written) => {
    const { node, kind } = written;
    const members = kind === "interface" ? writtenMembersOf(node) : [];
    const claims = claimsOf(node);
    const inherited = kind === "object" ? [] : claims.filter((claim) => !isImplemented(claim));
    // It can merge with a library's declaration.
    const mayMerge = kind === "interface" && (!file.externalModuleIndicator || isInAmbientModule(node));
    return {
      written,
      names: members.flatMap((member) => plainKeyOf(member) ?? []),
      required: members.flatMap((member) => (isOptionalMember(member) ? [] : (plainKeyOf(member) ?? []))),
      computed: members.filter((member) => nameNodeOf(member)?.kind === ts.SyntaxKind.ComputedPropertyName),
      bases: claims.flatMap((claim) => baseNameOf(claim) ?? []),
      inherited: [
        ...inherited.map((claim) => (isNearby(claim) ? baseNameOf(claim) : undefined)),
        ...(mayMerge ? [undefined] : []),
      ],
    };
  }),
);

export function plainKeyOf(member: ts.Node): string | undefined {
  return plainName(nameNodeOf(member));
}

function isInAmbientModule({ parent }: ts.Node): boolean {
  return ts.isModuleBlock(parent) && !!(parent.flags & ts.NodeFlags.Ambient);
}

function baseNameOf(claim: ts.Node): string | undefined {
  return plainName(referenceNameOf(claim));
}

/** Whether the file declares the type, or imports it by a relative path. A library's may share a name with a project's. */
function isNearby(claim: ts.Node): boolean {
  return nearbyNamesIn(claim.getSourceFile()).has(/^[\w$]*/.exec(claim.getText())?.[0]);
}

const nearbyNamesIn = fact((file: ts.SourceFile): ReadonlySet<string | undefined> => {
  const imported = file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause, moduleSpecifier }) => {
    const bindings =
      plainName(moduleSpecifier)?.startsWith(".") && importClause ? [importClause, importClause.namedBindings] : [];
    return bindings.flatMap((each): readonly ts.Node[] =>
      !each ? [] : ts.isNamedImports(each) ? each.elements : [each],
    );
  });
  return new Set([...imported.map(declaredName), ...writtenShapesIn(file).map(({ name }) => name)]);
});

/** Each name that the file imports or exports under another, with that other. */
export const renamingsIn = fact((file: ts.SourceFile): readonly (readonly [from: string, to: string])[] => {
  const kinds = [
    ts.SyntaxKind.ImportClause,
    ts.SyntaxKind.ImportSpecifier,
    ts.SyntaxKind.ExportSpecifier,
    ts.SyntaxKind.ExportAssignment,
  ];
  const written = nodesOfKind(file, kinds, (node): node is ts.Node => node.end > node.pos).flatMap(renamingOf);
  const defaults = writtenShapesIn(file).filter(({ node }) => hasModifier(node, ts.ModifierFlags.Default));
  return [...written, ...defaults.map(({ name }) => [name, "default"] as const)];
});

function renamingOf(node: ts.Node): [from: string, to: string][] {
  if (ts.isImportClause(node)) return node.name ? [["default", node.name.text]] : [];
  if (ts.isExportAssignment(node)) return ts.isIdentifier(node.expression) ? [[node.expression.text, "default"]] : [];
  return ts.isImportOrExportSpecifier(node) && node.propertyName ? [[node.propertyName.text, node.name.text]] : [];
}

/** The project's summaries, with computed names filled in. */
export const summariesOf = fact((model: Model): readonly Summary[] => {
  const all = ownFilesOf(model).flatMap(summariesIn);
  prepareMemberKeys(
    model,
    all.flatMap(({ computed }) => computed),
  );
  return all.map((summary) => {
    const { names, required, computed } = summary;
    if (computed.length === 0) return summary;
    const keysOf = (members: readonly ts.Node[]): string[] => members.flatMap((each) => memberKeyOf(model, each) ?? []);
    const demanded = computed.filter((member) => !isOptionalMember(member));
    return { ...summary, names: [...names, ...keysOf(computed)], required: [...required, ...keysOf(demanded)] };
  });
});

/** The shapes that summaries are of, in source order. */
export function shapesOf(model: Model, summaries: Iterable<Summary>): Shape[] {
  const written = Array.from(summaries, (summary) => summary.written).sort((a, b) => inSourceOrder(a.node, b.node));
  return [...new Set(catalogOf(model).resolve(written).filter(isDefined))];
}
