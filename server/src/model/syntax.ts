/** Questions that the syntax tree answers alone. */
import * as ts from "typescript/ast";
import { ancestry, descendants } from "../compiler/nodes.ts";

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

export function skipParentheses(node: ts.Node): ts.Node {
  if (ts.isParenthesizedExpression(node)) return skipParentheses(node.expression);
  return ts.isParenthesizedTypeNode(node) ? skipParentheses(node.type) : node;
}

/** Wrappers that leave a value as it is at run time. */
export function isTransparent(
  node: ts.Node,
): node is ts.ParenthesizedExpression | ts.NonNullExpression | ts.AssertionExpression | ts.SatisfiesExpression {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

export function unwrap(node: ts.Node): ts.Node {
  return isTransparent(node) ? unwrap(node.expression) : node;
}

/** The expressions whose value this one can take, through parentheses, `?:`, `??`, `||` and `&&`. */
export function alternativesOf(expression: ts.Node): ts.Node[] {
  const node = skipParentheses(expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(alternativesOf);
  if (!ts.isBinaryExpression(node)) return [node];
  const operator = node.operatorToken.kind;
  if (operator === ts.SyntaxKind.QuestionQuestionToken || operator === ts.SyntaxKind.BarBarToken) {
    return [node.left, node.right].flatMap(alternativesOf);
  }
  const takesRight = operator === ts.SyntaxKind.AmpersandAmpersandToken || operator === ts.SyntaxKind.CommaToken;
  return takesRight ? alternativesOf(node.right) : [node];
}

export function enclosing<T extends ts.Node>(node: ts.Node, is: (node: ts.Node) => node is T): T | undefined {
  for (const at of ancestry(node.parent)) if (is(at)) return at;
  return undefined;
}

export function enclosingFunction(node: ts.Node): ts.FunctionLikeDeclaration | undefined {
  return enclosing(node, ts.isFunctionLikeDeclaration);
}

export function isFunctionLiteral(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function returnedExpressions(fn: ts.FunctionLikeDeclaration): ts.Node[] {
  if (!fn.body) return [];
  if (!ts.isBlock(fn.body)) return [fn.body];
  const returns = descendants(fn.body, ts.isReturnStatement, (node) => !ts.isFunctionLikeDeclaration(node));
  return returns.flatMap((statement) => statement.expression ?? []);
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

/** The last name of a type reference or heritage element: `B` in `A.B<C>`. */
export function referenceNameOf(type: ts.Node): ts.Node | undefined {
  let name: ts.Node | undefined;
  if (ts.isTypeReferenceNode(type)) name = type.typeName;
  else if (ts.isExpressionWithTypeArguments(type)) name = type.expression;
  else if (ts.isImportTypeNode(type)) name = type.qualifier;
  if (name && ts.isQualifiedName(name)) return name.right;
  if (name && ts.isPropertyAccessExpression(name)) return name.name;
  return name && ts.isIdentifier(name) ? name : undefined;
}

export function typeArgumentsOf(type: ts.Node): readonly ts.TypeNode[] {
  const takes = ts.isTypeReferenceNode(type) || ts.isExpressionWithTypeArguments(type) || ts.isImportTypeNode(type);
  return (takes && type.typeArguments) || [];
}

/** The parts of a union type other than `null` and `undefined`. */
export function presentTypesOf(type: ts.Node): ts.Node[] {
  const node = skipParentheses(type);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap(presentTypesOf);
  const isNull = ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword;
  return isNull || node.kind === ts.SyntaxKind.UndefinedKeyword ? [] : [node];
}

export function heritageOf(
  node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
  token?: ts.SyntaxKind.ExtendsKeyword | ts.SyntaxKind.ImplementsKeyword,
): ts.Node[] {
  const clauses = (node.heritageClauses ?? []).filter((clause) => token === undefined || clause.token === token);
  return clauses.flatMap((clause) => [...clause.types]);
}

/** Whether any identifier in the node has one of these texts. */
export function mentions(node: ts.Node, names: ReadonlySet<string>): boolean {
  if (ts.isMemberName(node)) return names.has(node.text);
  return node.forEachChild((child) => mentions(child, names)) ?? false;
}
