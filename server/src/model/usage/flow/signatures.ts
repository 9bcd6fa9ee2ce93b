/** Whether a declaration's type is its own to choose. */
import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { declaredName, hasModifier, isDecorated, isPrivate, plainName } from "../../../syntax/declarations.ts";
import { isFunctionLiteral } from "../../../syntax/expressions.ts";
import { identifiersIn } from "../../../syntax/nodes.ts";
import { descendantsOf } from "../../index/descendants.ts";
import { memberKeyOf, memberSetOf } from "../../index/member-sets.ts";
import { interfacesNamedBy } from "../../index/shortlists.ts";
import { hasUnresolvedBase } from "../../index/unresolved.ts";
import { type Model, factAbout } from "../../model.ts";
import { catalogOf } from "../../shapes/catalog.ts";
import { ancestorsOf, annotationsOf } from "../../shapes/heritage.ts";
import { type Shape, writtenMembersOf } from "../../shapes/shapes.ts";
import { isHandWritten } from "../../surface/file-roles.ts";
import { writtenSymbolOf } from "../consumers.ts";

const injection = "a decorator, since an injector may find the dependency by its type";

/** Why a parameter's or field's type cannot change on its own, as the end of "Its type is fixed by…". */
export function fixedBy(model: Model, node: ts.Node): string | undefined {
  if (!isHandWritten(model, node.getSourceFile())) return "a file that is generated or not this project's";
  if (ts.isPropertyDeclaration(node)) {
    if (isDecorated(node)) return "a decorator, which may read it";
    return holdsInjected(model, node) ? injection : undefined;
  }
  if (!ts.isParameterDeclaration(node)) return undefined;
  if (isInjectedByType(model, node)) return injection;
  if (plainName(node.name) === "this") return "the object that it is called on";
  return signatureFixedBy(model, node.parent);
}

/** Narrowing the field would gain nothing, since the constructor that fills it must go on asking for the whole. */
function holdsInjected(model: Model, { parent, type }: ts.PropertyDeclaration): boolean {
  const constructors = ts.isClassLikeDeclaration(parent) ? parent.members.filter(ts.isConstructorDeclaration) : [];
  return constructors
    .flatMap(({ parameters }) => [...parameters])
    .some((parameter) => isInjectedByType(model, parameter) && parameter.type?.getText() === type?.getText());
}

/** An interface does not exist at run time, so one with a decorator of its own is found by the decorator's token. */
function isInjectedByType(model: Model, parameter: ts.ParameterDeclaration): boolean {
  const owner = parameter.parent;
  if (!ts.isConstructorDeclaration(owner)) {
    // One decorated parameter has the types of all of them emitted.
    const isEmitted =
      model.project.options.emitDecoratorMetadata &&
      ts.isMethodDeclaration(owner) &&
      owner.parameters.some(isDecorated);
    return isDecorated(parameter) || (isEmitted === true && namesClass(model, parameter));
  }
  if (!isDecorated(parameter))
    return isDecorated(owner.parent) || (owner.parameters.some(isDecorated) && namesClass(model, parameter));
  return namesClass(model, parameter) || isOwnDecorator(parameter);
}

/** In `@ILogger logger: ILogger` one name is both token and type, and the injector's own types rely on that. */
function isOwnDecorator({ modifiers, type }: ts.ParameterDeclaration): boolean {
  return modifiers?.some((each) => ts.isDecorator(each) && each.expression.getText() === type?.getText()) ?? false;
}

function namesClass(model: Model, parameter: ts.Node): boolean {
  return ((writtenSymbolOf(model, parameter)?.flags ?? 0) & SymbolFlags.Class) !== 0;
}

export const signatureFixedBy = factAbout((model, fn: ts.Node): string | undefined => {
  if (!ts.isFunctionLikeDeclaration(fn) || !fn.body) return "the implementations of a signature that has no body";
  if (ts.isAccessorDeclaration(fn)) return "its property";
  if (isDecorated(fn)) return "a decorator, which may read it";
  if (isOverloaded(fn)) return "an overload set";
  if (!ts.isArrowFunction(fn) && identifiersIn(fn, "arguments").length > 0) return "its use of `arguments`";
  if (ts.isMethodDeclaration(fn)) return memberFixedBy(model, fn);
  if (!isFunctionLiteral(fn)) return undefined;
  let holder = fn.parent;
  while (ts.isParenthesizedExpression(holder)) holder = holder.parent;
  if (ts.isPropertyAssignment(holder) || (ts.isPropertyDeclaration(holder) && !holder.type))
    return memberFixedBy(model, holder);
  const isNamed = (ts.isVariableDeclaration(holder) && !holder.type) || ts.isExportAssignment(holder);
  return isNamed ? undefined : "the place where its function is used as a value";
});

function isOverloaded(fn: ts.FunctionLikeDeclaration): boolean {
  if (isFunctionLiteral(fn)) return false;
  const name = declaredName(fn);
  const isOverload = (other: ts.Node): boolean =>
    other.kind === fn.kind && ts.isFunctionLikeDeclaration(other) && !other.body && declaredName(other) === name;
  return fn.parent.forEachChild(isOverload) ?? false;
}

function memberFixedBy(model: Model, member: ts.Node): string | undefined {
  const shape = catalogOf(model).of(member.parent);
  if (!shape) return "the place where its object is used";
  if (ts.isObjectLiteralExpression(shape.node) && annotationsOf(shape.node).length > 0)
    return "the type that its object must have";
  const key = memberKeyOf(model, member);
  if (key === undefined || isPrivate(member)) return undefined;
  if (hasModifier(member, ts.ModifierFlags.Override) || inheritsMember(shape, key))
    return "the method that it overrides or implements";
  if (hasUnresolvedBase(shape)) return "a base that did not resolve, and may have this method";
  const declaresIt = (other: Shape): boolean =>
    writtenMembersOf(other.node).some((each) => memberKeyOf(other.model, each) === key);
  const heirs = descendantsOf(shape).filter(({ kind }) => kind === "class");
  if (heirs.some(declaresIt)) return "the methods that override it";
  const served = [shape, ...heirs].flatMap((each) => [...interfacesNamedBy(each), ...ancestorsOf(each).keys()]);
  const hasIt = (other: Shape): boolean => other.kind === "interface" && memberSetOf(other).names.has(key);
  return served.some(hasIt) ? "an interface that has this method" : undefined;
}

function inheritsMember(shape: Shape, key: string): boolean {
  return [...ancestorsOf(shape).keys()].some((ancestor) => memberSetOf(ancestor).names.has(key));
}
