/** Without `strictNullChecks` the checker drops `null` and `undefined` from every type. The syntax still has them. */
import * as ts from "typescript/ast";
import { type Symbol, SymbolFlags } from "typescript/sync";
import { meaningOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import { descendants } from "../../syntax/nodes.ts";
import { referenceNameOf } from "../../syntax/type-nodes.ts";

/** Those of the two that a member is written to admit, itself or through aliases, but not in its own members. */
export function erasedFrom(model: Model, member: Symbol): (null | undefined)[] {
  const { project } = model;
  if (project.options.strictNullChecks ?? project.options.strict ?? true) return [];
  const absent = new Set<null | undefined>(member.flags & SymbolFlags.Optional ? [undefined] : []);
  const written = new Set(project.ownDeclarations(member));
  for (const declaration of written) {
    const isType = (node: ts.Node): node is ts.Node => ts.isTypeNode(node);
    for (const type of descendants(declaration, isType, (node) => !ts.isPropertySignatureDeclaration(node))) {
      if (type.kind === ts.SyntaxKind.UndefinedKeyword) absent.add(undefined);
      if (ts.isLiteralTypeNode(type) && ts.isNullLiteral(type.literal)) absent.add(null);
      const name = referenceNameOf(type);
      const aliases = project.ownDeclarations(name && meaningOf(model, name)).filter(ts.isTypeAliasDeclaration);
      for (const alias of aliases) written.add(alias);
    }
  }
  return [...absent];
}
