/** Questions about a declaration. */
import * as ts from "typescript/ast";
import { isTransparent, isFunctionLiteral, skipParentheses } from "./expressions.ts";

export function hasModifier(node: ts.Node, flags: ts.ModifierFlags): boolean {
  return ts.canHaveModifiers(node) && (node.modifierFlags & flags) !== 0;
}

export function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && (node.modifiers?.some(ts.isDecorator) ?? false);
}

export function nameNodeOf(node: ts.Node): ts.Node | undefined {
  const name: unknown = "name" in node ? node.name : undefined;
  return isNode(name) ? name : undefined;
}

function isNode(value: unknown): value is ts.Node {
  return typeof value === "object" && value !== null && "kind" in value;
}

/** The type written on a variable, parameter or member, or the return type written on a function. */
export function annotationOf(node: ts.Node): ts.TypeNode | undefined {
  const annotated =
    ts.isVariableOrParameterDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignatureDeclaration(node) ||
    ts.isSignatureDeclaration(node);
  return annotated ? node.type : undefined;
}

/** The text of an identifier or literal name; `undefined` for a computed name or a pattern. */
export function plainName(name: ts.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isComputedPropertyName(name))
    return ts.isStringLiteralLikeNode(name.expression) ? name.expression.text : undefined;
  return ts.isMemberName(name) || ts.isNumericOrStringLikeLiteral(name) ? name.text : undefined;
}

/** A declaration's name as people read it: `size`, `[Symbol.iterator]`. */
export function declaredName(declaration: ts.Node): string | undefined {
  const name = nameNodeOf(declaration);
  return plainName(name) ?? (name && ts.isComputedPropertyName(name) ? name.getText() : undefined);
}

export function isPrivate(member: ts.Node): boolean {
  const name = nameNodeOf(member);
  return hasModifier(member, ts.ModifierFlags.Private) || (name !== undefined && ts.isPrivateIdentifier(name));
}

export function isPublic(member: ts.Node): boolean {
  return !isPrivate(member) && !hasModifier(member, ts.ModifierFlags.Protected);
}

export function isOptionalMember(member: ts.Node): boolean {
  const named =
    ts.isPropertySignatureDeclaration(member) ||
    ts.isMethodSignatureDeclaration(member) ||
    ts.isPropertyDeclaration(member) ||
    ts.isMethodDeclaration(member);
  return named && member.postfixToken?.kind === ts.SyntaxKind.QuestionToken;
}

export function isParameterProperty(node: ts.Node): node is ts.ParameterDeclaration {
  return ts.isParameterDeclaration(node) && hasModifier(node, ts.ModifierFlags.ParameterPropertyModifier);
}

/** The name of a function or class, or of the variable or property that it is the value of. */
export function bindingNameOf(value: ts.Node): ts.Node | undefined {
  let holder = value.parent;
  while (isTransparent(holder)) holder = holder.parent;
  const isExpression = isFunctionLiteral(value) || ts.isClassExpression(value);
  const holds = ts.isVariableOrPropertyDeclaration(holder) || ts.isPropertyAssignment(holder);
  const outer = isExpression && holds ? nameNodeOf(holder) : undefined;
  return outer && !ts.isBindingPattern(outer) ? outer : nameNodeOf(value);
}

/** The signature that a member is written with: the method itself, its function type, or its function value. */
export function writtenSignatureOf(member: ts.Node): ts.SignatureDeclaration | undefined {
  if (ts.isMethodDeclaration(member) || ts.isMethodSignatureDeclaration(member)) return member;
  if (ts.isAccessorDeclaration(member)) return undefined;
  const annotation = annotationOf(member);
  const value = ts.isPropertyDeclaration(member) || ts.isPropertyAssignment(member) ? member.initializer : undefined;
  const written = annotation ?? value;
  const inner = written && skipParentheses(written);
  return inner && (ts.isFunctionTypeNode(inner) || isFunctionLiteral(inner)) ? inner : undefined;
}

/** A signature's parameters without `this`. */
export function valueParameters(signature: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return signature.parameters.filter((parameter) => plainName(parameter.name) !== "this");
}

export function bodyOf(fn: ts.Node | undefined): ts.Node | undefined {
  return fn && ts.isFunctionLikeDeclaration(fn) ? fn.body : undefined;
}

export function topLevelDeclarationsIn({ statements }: ts.SourceFile): ts.Node[] {
  return statements.flatMap((each): readonly ts.Node[] =>
    ts.isVariableStatement(each) ? each.declarationList.declarations : [each],
  );
}

/** The type that a parameter's arguments must have. For its function's own `T extends Dog`, that is the constraint. */
export function takenTypeOf({ type, parent }: ts.ParameterDeclaration): ts.TypeNode | undefined {
  const own = ts.isSignatureDeclaration(parent) ? parent.typeParameters : undefined;
  return own?.find(({ name }) => name.text === type?.getText())?.constraint ?? type;
}
