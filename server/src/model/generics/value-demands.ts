/**
 * Follows a value of a type parameter outward, through code that fails to compile or that a cast hides. The checker
 * gives up at the first missing member, so what is asked beyond it has to be read from the syntax.
 */
import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { maxDemandPath } from "../../base/limits.ts";
import { bindingNameOf, plainName, valueParameters } from "../../syntax/declarations.ts";
import { isFunctionLiteral, skipParentheses } from "../../syntax/expressions.ts";
import { identifiersIn, enclosingFunction } from "../../syntax/nodes.ts";
import { meaning, meaningOf } from "../index/symbols.ts";
import type { Model } from "../model.ts";
import { type Bound, boundOf, isPortable, primitiveBound, saysNothing } from "./bounds.ts";
import { isAnyCast, isProbed } from "./casts.ts";
import { type Complaint, type Failure, isFailure } from "./complaints.ts";
import type { Argument, Demand, Expectation, Step } from "./demands.ts";
import { parameterBehind } from "./parameter-types.ts";
import type { TypeParameter } from "./type-parameters.ts";
import { namesIn, withNames } from "./type-text.ts";

interface Trail extends Pick<Demand, "parameter" | "path" | "cast" | "tentative"> {
  /** The checker has lost track of the value: a step on the way failed, or was hidden. */
  readonly unmet: boolean;
}

const SyntaxKind = ts.SyntaxKind;
const unusableNames = new Set(["undefined", "arguments", "eval"]);
const equalities = new Set([
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
]);
const orderingsAndSums = new Set([
  SyntaxKind.LessThanToken,
  SyntaxKind.LessThanEqualsToken,
  SyntaxKind.GreaterThanToken,
  SyntaxKind.GreaterThanEqualsToken,
  SyntaxKind.PlusToken,
  SyntaxKind.PlusEqualsToken,
]);
/** Array methods whose callback is given the elements first. */
const visitingMethods = new Set(["map", "flatMap", "forEach", "filter", "find", "findIndex", "some", "every"]);

export class ValueDemands {
  readonly found: Demand[] = [];
  private readonly followed = new Set<ts.Node>();

  constructor(
    private readonly model: Model,
    private readonly complaints: readonly Complaint[],
  ) {}

  /** `value` is an expression or a binding pattern. */
  start(value: ts.Node, parameter: TypeParameter): void {
    const trail = { parameter, path: [], unmet: false };
    if (ts.isBindingPattern(value)) this.bind(value, trail);
    else this.follow(value, trail);
  }

  private follow(value: ts.Node, trail: Trail): void {
    const { parent } = value;
    if (trail.path.length > maxDemandPath) return;
    if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return this.follow(parent, trail);
    if (isAnyCast(parent)) return this.follow(parent, { ...trail, cast: parent });
    if (ts.isAssertionExpression(parent)) return this.expectType(trail, "suggests", this.typeAt(parent), parent);
    if (ts.isPropertyAccessExpression(parent)) return this.member(parent, trail);
    if (ts.isElementAccessExpression(parent)) return this.index(parent, value, trail);
    if (ts.isCallOrNewExpression(parent) && parent.expression === value) return this.call(parent, trail);
    if (ts.isAwaitExpression(parent)) return this.follow(parent, this.step(trail, { kind: "awaited" }, parent, false));
    if (ts.isBinaryExpression(parent)) return this.operand(parent, value, trail);
    if (ts.isConditionalExpression(parent) && parent.condition !== value) return this.follow(parent, trail);
    if (ts.isVariableDeclaration(parent) && parent.parent.flags & ts.NodeFlags.Using) this.dispose(value, trail);
    if (ts.isVariableDeclaration(parent) && !parent.type) return this.bind(parent.name, trail);
    if (ts.isForOfStatement(parent) || ts.isSpreadElement(parent) || isDelegation(parent))
      return this.iterate(parent, value, trail);
    this.consume(value, trail);
  }

  private dispose(value: ts.Node, trail: Trail): void {
    const isAsync = value.parent.parent.getText().startsWith("await");
    const code = isAsync ? "AsyncDisposable | Disposable" : "Disposable";
    if (trail.unmet || this.fails(value, "disposal")) this.expect({ ...trail, unmet: true }, "fits", { code }, value);
  }

  private member(access: ts.PropertyAccessExpression, trail: Trail): void {
    if (ts.isPrivateIdentifier(access.name)) return;
    this.enter(access, { kind: "member", name: access.name.text }, trail, this.fails(access, "member"));
  }

  private enter(access: ts.AccessExpression, step: Step, trail: Trail, fails: boolean): void {
    const isHidden = trail.cast !== undefined && !trail.unmet;
    if (isHidden && this.isDeclared(trail.cast.expression, step)) return;
    const tentative = trail.tentative || (isHidden && isProbed(access, trail.cast));
    this.follow(access, this.step({ ...trail, tentative }, step, access, fails || isHidden));
  }

  /** A cast that reaches a member which is there gets round `readonly`, `private` or its type. */
  private isDeclared(value: ts.Node, step: Step): boolean {
    const type = this.typeAt(value).getNonNullableType().getApparentType();
    return step.kind === "member" && this.model.project.checker.getPropertyOfType(type, step.name) !== undefined;
  }

  private index(access: ts.ElementAccessExpression, value: ts.Node, trail: Trail): void {
    if (access.expression !== value) return this.key(access, trail);
    const key = access.argumentExpression;
    const type = this.typeAt(key);
    const fails = this.fails(access, "index");
    if (type.isStringLiteralType()) return this.enter(access, { kind: "member", name: type.value }, trail, fails);
    if (type.isUniqueESSymbolType())
      return this.enter(access, { kind: "member", name: `[${key.getText()}]` }, trail, fails);
    const keyParameter = parameterBehind(this.model, type);
    if (keyParameter && trail.cast && trail.path.length === 0) return this.hiddenKey(access, keyParameter, trail);
    if ((keyParameter || type.isIndexType()) && !trail.unmet && !trail.cast && !fails) {
      const { code } = boundOf(this.model.project, type, trail.parameter);
      if (isPortable(code, access, trail.parameter))
        this.follow(access, this.step(trail, { kind: "keyed", key: code }, access, false));
      return;
    }
    // Hidden by a cast, a dynamic key is reflection, which asks for nothing in particular.
    if (trail.cast && !trail.unmet) return;
    const kind = type.flags & TypeFlags.NumberLike ? "numberIndex" : "stringIndex";
    if (type.flags & (TypeFlags.NumberLike | TypeFlags.String))
      this.follow(access, this.step(trail, { kind }, access, fails));
  }

  private hiddenKey(access: ts.Node, key: TypeParameter, { parameter, cast }: Trail): void {
    if (key.constraint || key === parameter || !cast) return;
    const bound = { code: `keyof ${parameter.name.text}` };
    this.expect(
      { parameter: key, path: [], cast, unmet: true, tentative: isProbed(access, cast) },
      "fits",
      bound,
      access,
    );
  }

  private key(access: ts.ElementAccessExpression, trail: Trail): void {
    if (trail.unmet) {
      const isList = this.typeAt(access.expression).getStringIndexType() === undefined;
      return this.expectPrimitive(trail, "suggests", isList ? "number" : "string", access);
    }
    if (trail.path.at(-1)?.kind === "keyed" && this.fails(access, "index"))
      return this.expect({ ...trail, unmet: true }, "fits", { code: this.keysOf(access.expression) }, access);
    const owner = parameterBehind(this.model, this.typeAt(access.expression));
    if (owner && trail.cast && trail.path.length === 0)
      this.hiddenKey(access, trail.parameter, { ...trail, parameter: owner });
  }

  private keysOf(table: ts.Node): string {
    const type = this.typeAt(table);
    const keys = type.getIndexInfos().map(({ keyType }) => this.model.project.checker.typeToString(keyType));
    return keys.length === 1 ? keys.join() : "PropertyKey";
  }

  private call(call: ts.CallExpression | ts.NewExpression, trail: Trail): void {
    const kind = ts.isNewExpression(call) ? "new" : "call";
    const given = call.arguments ?? [];
    const isHidden = trail.cast !== undefined && !trail.unmet;
    if (isHidden && trail.parameter.constraint) return;
    const fails = isHidden || this.fails(call.expression, kind);
    if (!trail.unmet && !fails) return this.follow(call, this.step(trail, { kind, arguments: [] }, call, false));
    const tentative = trail.tentative || (isHidden && isProbed(call, trail.cast));
    const step: Step = { kind, arguments: given.map((each, index) => this.argument(each, index, trail)) };
    this.follow(call, this.step({ ...trail, tentative }, step, call, true));
    this.arrayMethod(given[0], trail);
  }

  /** What `items.map((item) => …)` and `items.push(item)` show of the elements. */
  private arrayMethod(first: ts.Node | undefined, trail: Trail): void {
    const method = trail.path.at(-1);
    if (!first || method?.kind !== "member") return;
    const elements: Trail = { ...trail, path: [...trail.path.slice(0, -1), { kind: "element" }] };
    const [visited] = isFunctionLiteral(first) && visitingMethods.has(method.name) ? first.parameters : [];
    if (visited?.type) this.expectType(elements, "fits", this.typeAt(visited), visited);
    else if (visited) this.bind(visited.name, elements);
    else if (visitingMethods.has(method.name)) this.expectType(elements, "fits", this.takenBy(first, 0, trail), first);
    else if (method.name === "push") this.expectType(elements, "holds", this.typeAt(first), first);
  }

  /** What a function takes at an index. A generic that calls itself takes what its own signature says. */
  private takenBy(fn: ts.Node, index: number, { parameter }: Trail): Type | undefined {
    const { project } = this.model;
    const generic = parameter.parent;
    const name = ts.isPropertyAccessExpression(fn) ? fn.name : fn;
    const declared = project.ownDeclarations(ts.isMemberName(name) ? meaningOf(this.model, name) : undefined);
    if (ts.isFunctionLikeDeclaration(generic) && declared.some((each) => each === bindingNameOf(generic)?.parent)) {
      const written = valueParameters(generic)[index];
      return written && !written.dotDotDotToken ? this.typeAt(written) : undefined;
    }
    const [signature, ...overloads] = this.typeAt(fn).getCallSignatures();
    const isPlain = signature && overloads.length === 0 && signature.getTypeParameters().length === 0;
    return isPlain ? project.checker.getParameterType(signature, index) : undefined;
  }

  private argument(node: ts.Node, index: number, { parameter }: Trail): Argument {
    const isSpread = ts.isSpreadElement(node);
    const value = skipParentheses(isSpread ? node.expression : node);
    const type = this.typeAt(value);
    // An argument that is itself missing will have whatever type the constraint gives it.
    const { code } = type.isErrorType()
      ? { code: "unknown" }
      : boundOf(this.model.project, this.widened(type), parameter);
    const name = ts.isPropertyAccessExpression(value) && !ts.stringToToken(value.name.text) ? value.name : value;
    return {
      name: ts.isIdentifier(name) && !unusableNames.has(name.text) ? name.text : `value${index > 0 ? index + 1 : ""}`,
      code: isPortable(code, node, parameter)
        ? withNames(code, (each) => (each === "any" ? "never" : undefined))
        : "unknown",
      isSpread,
    };
  }

  private iterate(user: ts.Node, value: ts.Node, trail: Trail): void {
    const kind = ts.isForOfStatement(user) && user.awaitModifier ? "asyncElement" : "element";
    const isHidden = trail.cast !== undefined && !trail.unmet && !trail.parameter.constraint;
    const tentative = trail.tentative || (isHidden && isProbed(value, trail.cast));
    const next = this.step({ ...trail, tentative }, { kind }, value, isHidden || this.fails(value, "iteration"));
    if (ts.isForOfStatement(user) && ts.isVariableDeclarationList(user.initializer)) {
      for (const { name } of user.initializer.declarations) this.bind(name, next);
    } else if (ts.isSpreadElement(user)) this.expectType(next, "fits", this.spreadTarget(user), user);
  }

  private spreadTarget({ parent }: ts.SpreadElement): Type | undefined {
    const { checker } = this.model.project;
    if (ts.isArrayLiteralExpression(parent)) return checker.getContextualType(parent)?.getNumberIndexType();
    const count = ts.isCallOrNewExpression(parent) ? (parent.arguments?.length ?? 0) : 0;
    return ts.isCallOrNewExpression(parent)
      ? checker.getContextualTypeForArgumentAtIndex(parent, count - 1)
      : undefined;
  }

  private bind(name: ts.Node, trail: Trail): void {
    if (ts.isObjectBindingPattern(name)) {
      for (const element of name.elements) this.bindMember(element, trail);
    } else if (ts.isArrayBindingPattern(name)) {
      const next = this.step(trail, { kind: "element" }, name, this.fails(name, "iteration"));
      for (const element of name.elements)
        if (ts.isBindingElement(element) && element.name && !element.dotDotDotToken) this.bind(element.name, next);
    } else if (ts.isIdentifier(name) && (trail.unmet || trail.cast) && !this.followed.has(name)) {
      this.followed.add(name);
      for (const reference of this.referencesTo(name)) this.follow(reference, trail);
    }
  }

  private bindMember(element: ts.BindingElement, trail: Trail): void {
    const key = element.propertyName ?? element.name;
    const name = plainName(key);
    if (!key || !element.name || name === undefined) return;
    if (element.dotDotDotToken) return this.expectIfFails(trail, "object", element, "object");
    const step: Step = { kind: "member", name };
    const isHidden = trail.cast !== undefined && !trail.unmet;
    if (isHidden && this.isDeclared(trail.cast.expression, step)) return;
    const tentative = trail.tentative || (isHidden && (!!element.initializer || isProbed(element, trail.cast)));
    const next = this.step({ ...trail, tentative }, step, key, isHidden || this.fails(key, "member"));
    if (element.initializer) this.expectType(next, "holds", this.typeAt(element.initializer), element);
    this.bind(element.name, next);
  }

  private referencesTo(name: ts.Identifier): ts.Node[] {
    const scope = enclosingFunction(name) ?? name.getSourceFile();
    const symbol = meaningOf(this.model, name);
    const others = identifiersIn(scope, name.text).filter((other) => other !== name);
    const shorthands = others.filter(({ parent }) => ts.isShorthandPropertyAssignment(parent));
    return [...(symbol ? meaning(this.model, symbol, others) : []), ...shorthands];
  }

  private operand(binary: ts.BinaryExpression, value: ts.Node, trail: Trail): void {
    const operator = binary.operatorToken.kind;
    const isLeft = binary.left === value;
    const other = (): Type => this.widened(this.typeAt(isLeft ? binary.right : binary.left));
    if (operator === SyntaxKind.EqualsToken)
      return isLeft ? this.expectType(trail, "holds", other(), binary) : this.consume(value, trail);
    if (equalities.has(operator)) return this.expectType(trail, "holds", other(), binary);
    if (operator === SyntaxKind.InKeyword) return this.expectIfFails(trail, "object", value, "object");
    if (operator === SyntaxKind.InstanceOfKeyword) return this.instanceTest(value, isLeft, trail);
    if (operator === SyntaxKind.CommaToken) return isLeft ? undefined : this.follow(binary, trail);
    if (
      ts.isLogicalOperator(operator) ||
      ts.isLogicalOrCoalescingAssignmentOperator(operator) ||
      ts.isNullishCoalesce(binary)
    ) {
      if (isLeft && operator === SyntaxKind.AmpersandAmpersandToken) return;
      if (isLeft) this.expectType(trail, "holds", other(), binary);
      return this.follow(binary, trail);
    }
    if (!trail.unmet && !this.fails(value, "arithmetic") && !this.fails(binary, "arithmetic")) return;
    this.arithmetic(binary, other(), { ...trail, unmet: true });
  }

  private arithmetic(binary: ts.BinaryExpression, other: Type, trail: Trail): void {
    const operator = binary.operatorToken.kind;
    if (other.flags & TypeFlags.BigIntLike) return this.expectPrimitive(trail, "fits", "bigint", binary);
    if (!orderingsAndSums.has(operator) || other.flags & TypeFlags.NumberLike)
      return this.expectPrimitive(trail, "fits", "number", binary);
    const isSum = operator === SyntaxKind.PlusToken || operator === SyntaxKind.PlusEqualsToken;
    if (other.flags & TypeFlags.StringLike)
      return this.expectPrimitive(trail, isSum ? "suggests" : "fits", "string", binary);
    if (isSum) this.expectType(trail, "suggests", this.targetOf(binary), binary);
    else if (other.isObjectType()) return this.expectType(trail, "fits", other, binary);
    this.expectPrimitive(trail, "suggests", "number", binary);
  }

  private instanceTest(value: ts.Node, isLeft: boolean, trail: Trail): void {
    if (isLeft || !(trail.unmet || this.fails(value, "instanceTest"))) return;
    this.expect({ ...trail, unmet: true }, "fits", { code: "abstract new (...args: never[]) => unknown" }, value);
  }

  /** The places where a value's way ends. */
  private consume(value: ts.Node, trail: Trail): void {
    const { parent } = value;
    if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
      if (parent.operator !== SyntaxKind.ExclamationToken) this.expectIfFails(trail, "arithmetic", value, "number");
    } else if (ts.isSpreadAssignment(parent) || ts.isForInStatement(parent)) {
      this.expectIfFails(trail, "object", ts.isForInStatement(parent) ? value : parent, "object");
    } else if (ts.isComputedPropertyName(parent)) {
      if (trail.unmet || this.fails(parent, "key"))
        this.expect({ ...trail, unmet: true }, "fits", { code: "PropertyKey" }, parent);
    } else if (ts.isExpressionWithTypeArguments(parent)) {
      // The compiler takes no other signature for the base of a mixin.
      if (this.fails(value, "base"))
        this.expect({ ...trail, unmet: true }, "fits", { code: "new (...args: any[]) => object" }, value);
    } else if (ts.isSwitchStatement(parent)) {
      for (const clause of parent.caseBlock.clauses)
        if (ts.isCaseClause(clause)) this.expectType(trail, "holds", this.typeAt(clause.expression), clause.expression);
    } else if (trail.unmet) this.expectType(trail, "fits", this.passedAs(value, trail) ?? this.targetOf(value), value);
    else if (trail.cast && trail.path.length === 0) this.hiddenArgument(value, trail.cast, trail);
  }

  /** `keep(item as any)`, where `keep` has a constraint or takes a named type. */
  private hiddenArgument(value: ts.Node, cast: ts.AssertionExpression, trail: Trail): void {
    const call = value.parent;
    if (!ts.isCallExpression(call) || call.typeArguments || trail.parameter.constraint) return;
    const { checker } = this.model.project;
    const [signature, ...overloads] = this.typeAt(call.expression).getCallSignatures();
    if (!signature || overloads.length > 0) return;
    const taken = checker.getParameterType(
      signature,
      call.arguments.findIndex((each) => each === value),
    );
    const isCallees = signature.getTypeParameters().some((each) => each === taken);
    const wanted = isCallees && taken.isTypeParameter() ? taken.getConstraint() : taken;
    const isNamed = wanted && (wanted.isClassOrInterface() || (isCallees && !wanted.isTypeParameter()));
    if (!isNamed || checker.isTypeAssignableTo(this.typeAt(cast.expression), wanted)) return;
    const bound = boundOf(this.model.project, wanted, trail.parameter);
    const own = new Set(signature.getTypeParameters().map((each) => each.getSymbol()?.name));
    const self = isCallees ? taken.getSymbol()?.name : undefined;
    if (namesIn(bound.code).some((name) => own.has(name) && name !== self)) return;
    const code = withNames(bound.code, (name) => (name === self ? trail.parameter.name.text : undefined));
    this.expect({ ...trail, unmet: true, tentative: isProbed(value, cast) }, "fits", { ...bound, code }, value);
  }

  private passedAs(value: ts.Node, trail: Trail): Type | undefined {
    const call = value.parent;
    const index = ts.isCallExpression(call) ? call.arguments.findIndex((each) => each === value) : -1;
    return ts.isCallExpression(call) && index >= 0 ? this.takenBy(call.expression, index, trail) : undefined;
  }

  /** The type that the place of a value asks for. A callback of `map` gets it from the place of the whole list. */
  private targetOf(value: ts.Node): Type | undefined {
    const direct = ts.isExpression(value) ? this.model.project.checker.getContextualType(value) : undefined;
    if (direct && !saysNothing(direct)) return direct;
    const callback = ts.isReturnStatement(value.parent) ? enclosingFunction(value) : value.parent;
    const call = callback && isFunctionLiteral(callback) ? callback.parent : undefined;
    if (!call || !ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
    if (call.expression.name.text !== "map") return undefined;
    return ts.isSpreadElement(call.parent) ? this.spreadTarget(call.parent) : this.targetOf(call)?.getNumberIndexType();
  }

  private step(trail: Trail, step: Step, site: ts.Node, fails: boolean): Trail {
    const next = { ...trail, path: [...trail.path, step], unmet: trail.unmet || fails };
    // Anything can be awaited, so that alone asks for nothing.
    if (next.unmet && step.kind !== "awaited") this.found.push({ ...next, site });
    return next;
  }

  private expectIfFails(trail: Trail, failure: Failure, site: ts.Node, code: "number" | "object"): void {
    this.expectPrimitive({ ...trail, unmet: trail.unmet || this.fails(site, failure) }, "fits", code, site);
  }

  private expectPrimitive(
    trail: Trail,
    kind: Expectation["kind"],
    code: Parameters<typeof primitiveBound>[1],
    site: ts.Node,
  ): void {
    if (trail.unmet) this.expect(trail, kind, primitiveBound(this.model.project, code), site);
  }

  private expectType(trail: Trail, kind: Expectation["kind"], type: Type | undefined, site: ts.Node): void {
    if (!trail.unmet || !type || saysNothing(type)) return;
    const expected = kind === "holds" ? this.widened(type) : type;
    if (kind === "holds" && expected.flags & (TypeFlags.Null | TypeFlags.Undefined)) return;
    this.expect(trail, kind, boundOf(this.model.project, expected, trail.parameter), site);
  }

  private expect(trail: Trail, kind: Expectation["kind"], bound: Bound, site: ts.Node): void {
    if (isPortable(bound.code, site, trail.parameter)) this.found.push({ ...trail, site, expects: { kind, bound } });
  }

  private fails(node: ts.Node, failure: Failure): boolean {
    return this.complaints.some(
      (each) => each.diagnostic.end === node.end && each.diagnostic.pos >= node.pos && isFailure(each, failure),
    );
  }

  private typeAt(node: ts.Node): Type {
    return this.model.project.checker.getTypeAtLocation(node);
  }

  /** A literal stands for its primitive; a union of them was declared, and stays. */
  private widened(type: Type): Type {
    const { checker } = this.model.project;
    return type.isUnionType() ? type : checker.getWidenedType(checker.getBaseTypeOfLiteralType(type));
  }
}

function isDelegation(node: ts.Node): boolean {
  return ts.isYieldExpression(node) && node.asteriskToken !== undefined;
}
