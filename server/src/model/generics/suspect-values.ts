/** Values of a type parameter that are put to a use they may not allow. Syntax finds them, and the checker confirms. */
import * as ts from "typescript/ast";
import { TypeFlags } from "typescript/sync";
import { fact } from "../../base/facts.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { nameNodeOf } from "../../syntax/declarations.ts";
import { isFunctionLiteral } from "../../syntax/expressions.ts";
import { identifiersIn, nodesOfKind, enclosingFunction } from "../../syntax/nodes.ts";
import { presentTypesOf, typeArgumentsOf } from "../../syntax/type-nodes.ts";
import type { Model } from "../model.ts";
import { isField } from "../usage/flow/references.ts";
import { parameterWrittenAs, typeParametersIn } from "./type-parameters.ts";

/** A `source` gives values when it is indexed, iterated, awaited or called. */
type Holding = "value" | "source";

interface Use {
  readonly value: ts.Expression;
  /** `access` gives an error type if it fails, `operand` needs some constraint, and `conversion` a fitting context. */
  readonly kind: "access" | "operand" | "conversion";
}

const SyntaxKind = ts.SyntaxKind;
const sourceNames = /^(?:Readonly)?(?:Array|Set|Map|Record)<|^(?:Async)?Iterable<|^Promise<|^ArrayLike</;
const givingMethods = new Set(["at", "find", "findLast", "get", "pop", "shift"]);
const keepingMethods = /^(?:filter|slice|concat|values|sort|toSorted|reverse|toReversed)$/;
const lenientOperators = /^(?:[!=]==?|[<>]=?|&&=?|\|\|=?|\?\?=?|,|instanceof)$/;

export function suspectValuesIn({ project }: Model, files: readonly ts.SourceFile[]): ts.Node[] {
  const uses = files.flatMap(usesIn);
  const verdicts = project.each(uses, (use) => mayFail(project, use));
  return uses.filter((_, index) => verdicts[index]).map(({ value }) => value);
}

function* mayFail({ checker }: Project, { value, kind }: Use): Query<boolean> {
  if (kind === "access") return (yield* checker.getTypeAtLocation.gen(value.parent)).isErrorType();
  const type = yield* checker.getTypeAtLocation.gen(value);
  if (kind === "operand") {
    const isGeneric = type.isTypeParameter() || type.isIndexedAccessType();
    const constraint = isGeneric ? yield* checker.getBaseConstraintOfType.gen(type) : type;
    return !constraint || (isGeneric && (constraint.flags & TypeFlags.Unknown) !== 0);
  }
  const expected = yield* checker.getContextualType.gen(value);
  return expected !== undefined && !(yield* checker.isTypeAssignableTo.gen(type, expected));
}

function holdingOf(type: ts.Node): Holding | undefined {
  const [node, ...others] = presentTypesOf(type);
  if (!node || others.length > 0) return undefined;
  if (parameterWrittenAs(node)) return "value";
  if (ts.isTypeOperatorNode(node))
    return node.operator === SyntaxKind.ReadonlyKeyword ? holdingOf(node.type) : undefined;
  const inner = ts.isArrayTypeNode(node)
    ? node.elementType
    : ts.isFunctionTypeNode(node)
      ? node.type
      : typeArgumentsOf(node).at(-1);
  const isSource = !ts.isTypeReferenceNode(node) || sourceNames.test(node.getText());
  return inner && isSource && parameterWrittenAs(inner) ? "source" : undefined;
}

const usesIn = fact((file: ts.SourceFile): readonly Use[] => {
  const search = new Search();
  const withBodies = new Set(typeParametersIn(file).map(({ parent }) => parent));
  const bodies = [...withBodies].filter(
    (each) => ts.isClassLikeDeclaration(each) || (ts.isFunctionLikeDeclaration(each) && each.body),
  );
  if (bodies.length === 0) return [];
  const kinds = [SyntaxKind.Parameter, SyntaxKind.PropertyDeclaration, SyntaxKind.VariableDeclaration];
  const isHolder = (node: ts.Node): node is ts.ParameterDeclaration | ts.PropertyDeclaration | ts.VariableDeclaration =>
    !ts.isParameterDeclaration(node) || (ts.isFunctionLikeDeclaration(node.parent) && node.parent.body !== undefined);
  for (const holder of nodesOfKind(file, kinds, isHolder)) {
    const made = holder.initializer && ts.isNewExpression(holder.initializer) ? holder.initializer : undefined;
    const element = made?.typeArguments?.at(-1);
    const holding = holder.type ? holdingOf(holder.type) : element && parameterWrittenAs(element) && "source";
    if (holding) search.bind(holder.name, holding);
  }
  return search.uses;
});

/** Goes by names alone, so it may take in too much. */
class Search {
  readonly uses: Use[] = [];
  private readonly seen = new Set<ts.Node>();

  bind(name: ts.Node, holding: Holding): void {
    if (ts.isArrayBindingPattern(name) && holding === "source") {
      for (const element of name.elements) this.bind(nameNodeOf(element) ?? element, "value");
    } else if (ts.isBindingPattern(name)) {
      for (const element of name.elements) {
        const bound = nameNodeOf(element);
        if (bound && ts.isIdentifier(bound)) this.uses.push({ value: bound, kind: "access" });
      }
    } else if (ts.isMemberName(name)) {
      for (const reference of referencesByName(name)) this.follow(reference, holding);
    }
  }

  private follow(value: ts.Node, holding: Holding): void {
    if (this.seen.has(value) || !ts.isExpression(value)) return;
    this.seen.add(value);
    const { parent } = value;
    if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return this.follow(parent, holding);
    if (ts.isAwaitExpression(parent)) return this.follow(parent, "value");
    if (ts.isVariableDeclaration(parent) && !parent.type) return this.bind(parent.name, holding);
    if (isConverted(value)) this.uses.push({ value, kind: "conversion" });
    else if (holding === "source") this.draw(value);
    else if (ts.isAccessExpression(parent) || ts.isCallOrNewExpression(parent)) {
      this.uses.push({ value, kind: "access" });
      if (ts.isElementAccessExpression(parent) && parent.expression === value && !isConverted(parent))
        this.follow(parent, "value");
    } else if (isOperand(value)) this.uses.push({ value, kind: "operand" });
  }

  private draw(source: ts.Node): void {
    const { parent } = source;
    if (ts.isElementAccessExpression(parent) || ts.isCallExpression(parent)) return this.follow(parent, "value");
    if (ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent))
      return this.follow(parent.parent, "source");
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
      for (const { name } of parent.initializer.declarations) this.bind(name, "value");
    }
    const call = parent.parent;
    if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(call) || call.expression !== parent) return;
    const [callback] = call.arguments;
    if (callback && isFunctionLiteral(callback))
      for (const { name } of callback.parameters.slice(0, 2)) this.bind(name, "value");
    if (givingMethods.has(parent.name.text)) this.follow(call, "value");
    if (keepingMethods.test(parent.name.text)) this.follow(call, "source");
  }
}

function referencesByName(name: ts.MemberName): ts.Node[] {
  const declaration = name.parent;
  const scope = ts.isPropertyDeclaration(declaration) ? declaration.parent : enclosingFunction(name);
  const reach = isField(declaration) && scope && ts.isConstructorDeclaration(scope) ? scope.parent : scope;
  const named = reach ? identifiersIn(reach, name.text) : [];
  return named.flatMap((each) => {
    const { parent } = each;
    if (nameNodeOf(parent) !== each) return [each];
    const isOwnField = ts.isPropertyAccessExpression(parent) && ts.isThisExpression(parent.expression);
    return isOwnField && isField(declaration) ? [parent] : [];
  });
}

function isConverted(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== value;
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === SyntaxKind.EqualsToken && parent.right === value;
  if (ts.isVariableDeclaration(parent)) return true;
  return (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) && enclosingFunction(value)?.type !== undefined;
}

function isOperand(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    const isJoined = operator === "+" && [parent.left, parent.right].some(ts.isStringLiteralLikeNode);
    return operator !== "=" && !isJoined && !lenientOperators.test(operator);
  }
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator !== SyntaxKind.ExclamationToken;
  return (
    ts.isPostfixUnaryExpression(parent) ||
    ts.isForOfStatement(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isComputedPropertyName(parent) ||
    ts.isExpressionWithTypeArguments(parent)
  );
}
