/** What a checker's type is made of, read from the syntax that the compiler builds for it. Aliases are not opened. */
import * as ts from "typescript/ast";
import { NodeBuilderFlags, type Type } from "typescript/sync";
import type { Project, Query } from "../../compiler/project.ts";

const asShown = NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope;
export const inFull = NodeBuilderFlags.NoTruncation;

/** Every node, parents first. They belong to no file, so they have no position and no `getText`. */
export function* nodesOfType({ checker }: Project, type: Type, flags: NodeBuilderFlags = asShown): Query<ts.Node[]> {
  const root = yield* checker.typeToTypeNode.gen(type, undefined, flags | NodeBuilderFlags.IgnoreErrors);
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    node.forEachChild(visit);
  };
  if (root) visit(root);
  return nodes;
}

/** Whether `is` accepts any of the type's nodes, such as the `any` in `Map<string, any>`. */
export function typeHas(project: Project, type: Type, is: (node: ts.Node) => boolean): boolean {
  return project.ask(nodesOfType(project, type)).some(is);
}

/** The types that the nodes refer to by a bare name, such as type parameters. */
export function typeNamesIn(nodes: readonly ts.Node[]): string[] {
  return nodes
    .filter(ts.isTypeReferenceNode)
    .flatMap(({ typeName }) => (ts.isIdentifier(typeName) ? [typeName.text] : []));
}
