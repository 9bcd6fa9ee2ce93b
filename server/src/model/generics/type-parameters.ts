/** What the syntax says about type parameters: who declares them, and where each can be named. */
import * as ts from "typescript/ast";
import { fact } from "../../base/facts.ts";
import { bindingNameOf, declaredName, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { ancestry, nodesOfKind, enclosing } from "../../syntax/nodes.ts";
import { typeArgumentsOf } from "../../syntax/type-nodes.ts";

export type TypeParameter = ts.TypeParameterDeclaration;

/** One that users supply, unlike the `K` of a mapped type or an `infer`. */
export function isSupplied(node: ts.Node): node is TypeParameter {
  return ts.isTypeParameterDeclaration(node) && declaredBy(node.parent).includes(node);
}

export type Generic =
  ts.SignatureDeclaration | ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

export function isGenericKind(node: ts.Node): node is Generic {
  return (
    ts.isSignatureDeclaration(node) ||
    ts.isClassLikeDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node)
  );
}

export function declaredBy(node: ts.Node): readonly TypeParameter[] {
  return (isGenericKind(node) && node.typeParameters) || [];
}

export const typeParametersIn = fact((file: ts.SourceFile): readonly TypeParameter[] =>
  nodesOfKind(file, [ts.SyntaxKind.TypeParameter], isSupplied),
);

/** The innermost first. */
export function visibleAt(node: ts.Node): TypeParameter[] {
  return [...ancestry(node)].flatMap((at) => [...declaredBy(at)]);
}

export function parameterNamed(name: string, at: ts.Node): TypeParameter | undefined {
  for (let scope: ts.Node | undefined = at; scope; scope = scope.parent) {
    const found = declaredBy(scope).find((parameter) => parameter.name.text === name);
    if (found) return found;
  }
  return undefined;
}

/** The type parameter that a type is written as, if it is nothing more. */
export function parameterWrittenAs(type: ts.Node): TypeParameter | undefined {
  const name = ts.isTypeReferenceNode(type) && !type.typeArguments ? type.typeName : undefined;
  return name && ts.isIdentifier(name) ? parameterNamed(name.text, type) : undefined;
}

/** The type parameter without a constraint that a rest element spreads, bare or through a mapped type. */
export function spreadParameterOf(type: ts.Node): TypeParameter | undefined {
  const keys = ts.isMappedTypeNode(type) ? type.typeParameter.constraint : undefined;
  const [only, ...others] = keys && ts.isTypeOperatorNode(keys) ? [keys.type] : typeArgumentsOf(type);
  if (only) return others.length === 0 ? spreadParameterOf(only) : undefined;
  const parameter = parameterWrittenAs(type);
  return parameter?.constraint ? undefined : parameter;
}

/** The name by which a generic is used. A function type goes by that of the declaration it is in. */
export function genericNameOf({ parent }: TypeParameter): ts.Node | undefined {
  const isNamed = (node: ts.Node): node is ts.Node => plainName(nameNodeOf(node)) !== undefined;
  return bindingNameOf(parent) ?? nameNodeOf(enclosing(parent, isNamed) ?? parent);
}

/** The overloads or merged declarations that stand beside a generic, itself included. */
export function declarationsBeside(generic: ts.Node): ts.Node[] {
  const name = declaredName(generic);
  if (name === undefined) return [generic];
  const found: ts.Node[] = [];
  generic.parent.forEachChild((sibling) => {
    if (declaredName(sibling) === name && declaredBy(sibling).length > 0) found.push(sibling);
  });
  const isSignature = ts.isSignatureDeclaration(generic);
  return found.filter((sibling) => ts.isSignatureDeclaration(sibling) === isSignature);
}

/** The same type parameter in the overloads of an implementation, or in the other declarations of a merged type. */
export function counterpartsOf(parameter: TypeParameter): TypeParameter[] {
  const generic = parameter.parent;
  if (ts.isSignatureDeclaration(generic) && !(ts.isFunctionLikeDeclaration(generic) && generic.body)) return [];
  return declarationsBeside(generic)
    .flatMap((sibling) => (sibling === generic ? [] : [...declaredBy(sibling)]))
    .filter(({ name }) => name.text === parameter.name.text);
}
