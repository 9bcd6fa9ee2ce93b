/** What the syntax around an expression does with its value. No type is asked for here. */
import * as ts from "typescript/ast";
import { plainName } from "../../../syntax/declarations.ts";
import { skipParentheses } from "../../../syntax/expressions.ts";
import { enclosing } from "../../../syntax/nodes.ts";

const SyntaxKind = ts.SyntaxKind;

/** Each has its words in `explain/usage-text.ts`, which must be true of all the code that gets it. */
export type Escape =
  | "returned"
  | "yielded"
  | "spread"
  | "stored"
  | "collected"
  | "default"
  | "indexed dynamically"
  | "indexed by position"
  | "keys listed"
  | "unlisted member"
  | "cast"
  | "serialised"
  | "made text"
  | "operand"
  | "key"
  | "passed on"
  | "converted"
  | "required whole"
  | "called"
  | "claimed"
  | "built upon"
  | "out of sight";

export type Site = { readonly node: ts.Node } & (
  | { readonly kind: "member"; readonly key: string }
  /** Indexed with something that may be a constant. */
  | { readonly kind: "computed"; readonly key: ts.Node }
  /** Used by way of a well-known symbol, such as `iterator`. */
  | { readonly kind: "protocol"; readonly symbols: readonly string[] }
  /** A method's result, which is the value again if the method returns `this`. */
  | { readonly kind: "result"; readonly method: string; readonly receiver: ts.Node }
  /** It initialises this declaration, or the rest element of a pattern. */
  | { readonly kind: "initialises"; readonly declaration: ts.Node }
  | { readonly kind: "assigned"; readonly target: ts.Node }
  | { readonly kind: "argument"; readonly call: ts.CallExpression | ts.NewExpression; readonly index: number }
  /** A property of an object literal or a JSX element. */
  | { readonly kind: "property"; readonly holder: ts.Node; readonly name: string }
  | { readonly kind: "spread"; readonly holder: ts.ObjectLiteralExpression | ts.JsxAttributes }
  /** It must fit the type that the context expects of `node`. */
  | { readonly kind: "expected" }
  | { readonly kind: "escape"; readonly how: Escape }
);

const tests = new Set([
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
]);
const assignments = new Set([
  SyntaxKind.EqualsToken,
  SyntaxKind.QuestionQuestionEqualsToken,
  SyntaxKind.BarBarEqualsToken,
  SyntaxKind.AmpersandAmpersandEqualsToken,
]);
/** Parents that look at a value and let it go. */
const discarding = new Set([
  SyntaxKind.ExpressionStatement,
  SyntaxKind.IfStatement,
  SyntaxKind.WhileStatement,
  SyntaxKind.DoStatement,
  SyntaxKind.ForStatement,
  SyntaxKind.SwitchStatement,
  SyntaxKind.CaseClause,
  SyntaxKind.VoidExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.DeleteExpression,
]);

/** Anything that is not known to be harmless is an escape. */
export function sitesOf(node: ts.Node): Site[] {
  if (ts.isBindingElement(node)) return bindingSites(node, node);
  const { parent } = node;
  const escape = (how: Escape): Site[] => [{ kind: "escape", how, node }];
  if (discarding.has(parent.kind)) return [];
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent) || ts.isAwaitExpression(parent))
    return sitesOf(parent);
  if (ts.isSatisfiesExpression(parent)) return [{ kind: "expected", node }, ...sitesOf(parent)];
  if (ts.isAssertionExpression(parent)) return escape("cast");
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? [] : sitesOf(parent);
  if (ts.isPrefixUnaryExpression(parent))
    return parent.operator === SyntaxKind.ExclamationToken ? [] : escape("operand");
  if (ts.isPostfixUnaryExpression(parent)) return escape("operand");
  if (ts.isComputedPropertyName(parent)) return escape("key");
  if (ts.isAccessExpression(parent)) return parent.expression === node ? accessSites(parent) : escape("key");
  if (ts.isBinaryExpression(parent)) return operandSites(node, parent);
  if (ts.isCallOrNewExpression(parent))
    return parent.expression === node ? escape("called") : argumentSites(node, parent);
  if (ts.isVariableOrParameterDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isBindingElement(parent))
    return bindingSites(node, parent);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return propertySites(node, parent);
  if (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)) return propertySites(node, parent.parent);
  if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) {
    return ts.isObjectLiteralExpression(parent.parent) || ts.isJsxAttributes(parent.parent)
      ? [{ kind: "spread", holder: parent.parent, node }]
      : escape("spread");
  }
  if (ts.isForOfStatement(parent))
    return [{ kind: "protocol", symbols: parent.awaitModifier ? ["asyncIterator", "iterator"] : ["iterator"], node }];
  if (ts.isSpreadElement(parent)) return [{ kind: "protocol", symbols: ["iterator"], node }];
  if (ts.isYieldExpression(parent) && parent.asteriskToken)
    return [{ kind: "protocol", symbols: ["asyncIterator", "iterator"], node }];
  if (ts.isYieldExpression(parent)) return escape("yielded");
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return escape("returned");
  if (ts.isForInStatement(parent)) return escape("keys listed");
  if (ts.isTemplateSpan(parent))
    return escape(ts.isTaggedTemplateExpression(parent.parent.parent) ? "passed on" : "made text");
  if (ts.isArrayLiteralExpression(parent)) return escape("collected");
  return escape(ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) ? "stored" : "out of sight");
}

function accessSites(access: ts.AccessExpression): Site[] {
  const index = ts.isElementAccessExpression(access) ? access.argumentExpression : undefined;
  if (index && !ts.isNumericOrStringLikeLiteral(index)) return [{ kind: "computed", key: index, node: access }];
  const key = plainName(ts.isPropertyAccessExpression(access) ? access.name : index) ?? "";
  const { parent } = access;
  const isCalled =
    ts.isCallExpression(parent) && parent.expression === access && !ts.isExpressionStatement(parent.parent);
  const result: Site[] = isCalled ? [{ kind: "result", method: key, receiver: access.expression, node: parent }] : [];
  return [{ kind: "member", key, node: access }, ...result];
}

function operandSites(node: ts.Node, binary: ts.BinaryExpression): Site[] {
  const operator = binary.operatorToken.kind;
  const isLeft = binary.left === node;
  if (tests.has(operator)) return [];
  if (operator === SyntaxKind.CommaToken || operator === SyntaxKind.AmpersandAmpersandToken)
    return isLeft ? [] : sitesOf(binary);
  if (operator === SyntaxKind.QuestionQuestionToken || operator === SyntaxKind.BarBarToken) return sitesOf(binary);
  if (operator === SyntaxKind.InKeyword && !isLeft) {
    return [
      ts.isStringLiteralLikeNode(binary.left)
        ? { kind: "member", key: binary.left.text, node: binary }
        : { kind: "computed", key: binary.left, node: binary },
    ];
  }
  if (operator === SyntaxKind.InKeyword) return [{ kind: "escape", how: "key", node }];
  if (!assignments.has(operator))
    return [{ kind: "escape", how: operator === SyntaxKind.InstanceOfKeyword && isLeft ? "cast" : "operand", node }];
  if (isLeft) return operator === SyntaxKind.EqualsToken ? [] : sitesOf(binary);
  const target = skipParentheses(binary.left);
  const stored: Site[] = ts.isObjectLiteralExpression(target)
    ? target.properties.map((each) => pickSite(each, plainName("name" in each ? each.name : undefined)))
    : [{ kind: "assigned", target, node }];
  return [...stored, ...sitesOf(binary)];
}

function pickSite(node: ts.Node, key: string | undefined): Site {
  const how = ts.isSpreadAssignment(node) ? "spread" : "indexed dynamically";
  return key === undefined ? { kind: "escape", how, node } : { kind: "member", key, node };
}

function argumentSites(node: ts.Node, call: ts.CallExpression | ts.NewExpression): Site[] {
  const all: readonly ts.Node[] = [...(call.arguments ?? [])];
  const index = all.indexOf(node);
  const callee = call.expression;
  // `db.query.bind(db)` only keeps the method with its object.
  const method =
    ts.isPropertyAccessExpression(callee) && /^(?:bind|call|apply)$/.test(callee.name.text)
      ? callee.expression
      : undefined;
  if (index === 0 && method && ts.isAccessExpression(method) && method.expression.getText() === node.getText())
    return [];
  if (ts.isIdentifier(callee) && callee.text === "Boolean") return [];
  return all.slice(0, index).some(ts.isSpreadElement)
    ? [{ kind: "escape", how: "passed on", node }]
    : [{ kind: "argument", call, index, node }];
}

function propertySites(
  node: ts.Node,
  property: ts.PropertyAssignment | ts.ShorthandPropertyAssignment | ts.JsxAttribute,
): Site[] {
  const name = plainName(property.name);
  const holder = property.parent;
  const isHolder = ts.isObjectLiteralExpression(holder) || ts.isJsxAttributes(holder);
  return [
    isHolder && name !== undefined
      ? { kind: "property", holder, name, node }
      : { kind: "escape", how: "collected", node },
  ];
}

/** The value arrives in a declaration, which names it or takes it apart. */
function bindingSites(
  node: ts.Node,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.BindingElement,
): Site[] {
  const { name } = declaration;
  const isAnnotated = !ts.isBindingElement(declaration) && declaration.type !== undefined;
  const isDefault =
    node !== declaration && (ts.isBindingElement(declaration) || ts.isParameterDeclaration(declaration));
  if (name && ts.isBindingPattern(name) && !isAnnotated && !isDefault) return patternSites(name);
  if (isDefault && !isAnnotated) return [{ kind: "escape", how: "default", node }];
  const list = enclosing(declaration, ts.isVariableDeclarationList);
  const isDisposed = list === declaration.parent && (list.flags & ts.NodeFlags.Using) !== 0;
  const disposal: Site[] = isDisposed
    ? [{ kind: "protocol", symbols: list.flags & ts.NodeFlags.Const ? ["asyncDispose", "dispose"] : ["dispose"], node }]
    : [];
  return [{ kind: "initialises", declaration, node }, ...disposal];
}

export function patternSites(pattern: ts.BindingPattern): Site[] {
  if (ts.isArrayBindingPattern(pattern)) return [{ kind: "protocol", symbols: ["iterator"], node: pattern }];
  return pattern.elements.map((element): Site => {
    if (element.dotDotDotToken) return { kind: "initialises", declaration: element, node: element };
    const key = element.propertyName ?? element.name;
    const plain = plainName(key);
    return plain === undefined && key && ts.isComputedPropertyName(key)
      ? { kind: "computed", key: key.expression, node: element }
      : pickSite(element, plain);
  });
}

/** Why a value is used for a member that its type does not have. */
export function unlisted(key: string | undefined): Escape {
  return key !== undefined && /^\d+$/.test(key) ? "indexed by position" : "unlisted member";
}

/** How a value gets to a place whose type says nothing of the members that it needs. */
export function handedOver({ parent }: ts.Node): Escape {
  return ts.isCallOrNewExpression(parent) ? "passed on" : "converted";
}
