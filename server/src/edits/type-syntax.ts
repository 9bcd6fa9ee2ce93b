/** Reads the text that the checker prints for a type or a signature, so that parts of it can be replaced. */
import type { ts } from "ts-morph";
import { morph } from "./morph.ts";

export interface ParsedType {
  /** A type, or a call signature. */
  readonly root: ts.Node;
  /** Every node, parents first. */
  readonly nodes: readonly ts.Node[];
  /** Offsets into the text that was parsed. */
  startOf(node: ts.Node): number;
  endOf(node: ts.Node): number;
}

/** Takes a type, or a signature as a method has it: `<T>(a: A): R`. */
export function parseType(code: string): ParsedType {
  const { ts } = morph();
  const type = aliasedType(code);
  const literal = ts.isFunctionTypeNode(type) && type.type.pos === type.type.end ? aliasedType(`{${code}}`) : undefined;
  const root = (literal && ts.isTypeLiteralNode(literal) ? literal.members[0] : undefined) ?? type;
  const offset = prefix.length + (root === type ? 0 : 1);
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return { root, nodes, startOf: (node) => node.getStart() - offset, endOf: (node) => node.end - offset };
}

const prefix = "type Scratch = ";

function aliasedType(code: string): ts.TypeNode {
  const { ts } = morph();
  const [alias] = ts.createSourceFile("scratch.ts", prefix + code, ts.ScriptTarget.Latest, true).statements;
  if (!alias || !ts.isTypeAliasDeclaration(alias)) throw new Error(`Not a type: ${code}`);
  return alias.type;
}

/** Whether the node is the first name of a reference to something that the type does not declare itself. */
export function isFreeName(node: ts.Node, { nodes }: ParsedType): node is ts.Identifier {
  const { ts } = morph();
  if (!ts.isIdentifier(node)) return false;
  let whole: ts.Node = node;
  while (
    whole.parent.pos === whole.pos &&
    (ts.isQualifiedName(whole.parent) || ts.isPropertyAccessExpression(whole.parent))
  )
    whole = whole.parent;
  const isValue = ts.isTypeQueryNode(whole.parent) || ts.isComputedPropertyName(whole.parent);
  if (!isValue && !ts.isTypeReferenceNode(whole.parent)) return false;
  const scopeOf = (declaration: ts.Node): ts.Node | undefined =>
    ts.isInferTypeNode(declaration.parent)
      ? ts.findAncestor(declaration, ts.isConditionalTypeNode)
      : declaration.parent;
  return !nodes.some((each) => {
    const declares = isValue ? ts.isParameter(each) : ts.isTypeParameterDeclaration(each);
    if (!declares || !(ts.isParameter(each) || ts.isTypeParameterDeclaration(each))) return false;
    const scope = scopeOf(each);
    return each.name.getText() === node.text && scope !== undefined && scope.pos <= node.pos && node.end <= scope.end;
  });
}

/** The type in brackets, if it needs them before `[]` or beside `|`. */
export function asOperand(code: string): string {
  const { ts } = morph();
  const { root } = parseType(code);
  const isLoose =
    ts.isUnionTypeNode(root) ||
    ts.isIntersectionTypeNode(root) ||
    ts.isFunctionTypeNode(root) ||
    ts.isConstructorTypeNode(root) ||
    ts.isConditionalTypeNode(root) ||
    ts.isTypeOperatorNode(root) ||
    ts.isTypeQueryNode(root);
  return isLoose ? `(${code})` : code;
}

export function withUndefined(code: string): string {
  const { ts } = morph();
  const { root } = parseType(code);
  if (/^(?:any|unknown)$/.test(code) || withoutUndefined(code) !== code) return code;
  return `${ts.isUnionTypeNode(root) ? code : asOperand(code)} | undefined`;
}

export function withoutUndefined(code: string): string {
  const { ts } = morph();
  const { root } = parseType(code);
  const parts = ts.isUnionTypeNode(root) ? root.types : [root];
  const kept = parts.filter(({ kind }) => kind !== ts.SyntaxKind.UndefinedKeyword);
  const [only] = kept;
  if (!only || kept.length === parts.length) return code;
  if (kept.length === 1 && ts.isParenthesizedTypeNode(only)) return only.type.getText();
  return kept.map((part) => part.getText()).join(" | ");
}

/** Whether it has the `this` type. The subject of a predicate, `this is Leaf`, does not count. */
export function hasThisType(code: string): boolean {
  const { ts } = morph();
  return (
    /\bthis\b/.test(code) &&
    parseType(code).nodes.some((node) => ts.isThisTypeNode(node) && !ts.isTypePredicateNode(node.parent))
  );
}
