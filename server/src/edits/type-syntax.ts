/**
 * Parses the code of a type or a signature, so that parts of it can be replaced. A fix mixes what the checker prints
 * with what people wrote, and keeps the layout of both, which the compiler's printer would not.
 */
import type { ts } from "ts-morph";
import { type TextEdit, applyEdits } from "../base/text-edits.ts";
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

/** Makes the edits that `editOf` gives for the nodes of a type. An outer node's edit wins over those that it overlaps. */
export function editType(
  code: string,
  editOf: (node: ts.Node, parsed: ParsedType) => TextEdit | string | undefined,
): string {
  const parsed = parseType(code);
  const edits: TextEdit[] = [];
  for (const node of parsed.nodes) {
    const span = { start: parsed.startOf(node), end: parsed.endOf(node) };
    if (edits.some(({ start, end }) => start <= span.start && span.end <= end)) continue;
    const given = editOf(node, parsed);
    const edit = typeof given === "string" ? { ...span, text: given } : given;
    if (edit && !edits.some(({ start, end }) => start < edit.end && edit.start < end)) edits.push(edit);
  }
  edits.sort((a, b) => a.start - b.start);
  return applyEdits(code, edits);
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

/** The `T` of `Promise<T>`. */
export function promisedBy(code: string): string | undefined {
  const { root } = parseType(code);
  const isPromise = morph().ts.isTypeReferenceNode(root) && root.typeName.getText() === "Promise";
  return isPromise ? root.typeArguments?.[0]?.getText() : undefined;
}

/** The subject of a predicate, `this is Leaf`, does not count. */
export function isThisType(node: ts.Node): boolean {
  const { ts } = morph();
  return ts.isThisTypeNode(node) && !ts.isTypePredicateNode(node.parent);
}

export function hasThisType(code: string): boolean {
  return code.includes("this") && parseType(code).nodes.some(isThisType);
}
