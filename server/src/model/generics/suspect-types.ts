/** Written types that ask more of a type parameter than it promises. */
import * as ts from "typescript/ast";
import { groupBy, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { declaredName, plainName } from "../../syntax/declarations.ts";
import { ancestry, identifiersNamed, nodesOfKind, enclosing, mentions } from "../../syntax/nodes.ts";
import { isTopType, referenceNameOf, typeArgumentsOf } from "../../syntax/type-nodes.ts";
import { meaningOf, ownFilesOf } from "../index/symbols.ts";
import type { Model } from "../model.ts";
import { slotsOfGeneric } from "./generic-slots.ts";
import {
  type TypeParameter,
  declaredBy,
  parameterWrittenAs,
  spreadParameterOf,
  typeParametersIn,
} from "./type-parameters.ts";

const SyntaxKind = ts.SyntaxKind;

export function suspectTypesIn(model: Model, files: readonly ts.SourceFile[]): ts.Node[] {
  return [...files.flatMap(misplacedIn), ...misappliedIn(model, files)];
}

/** Inside a conditional type that tests it, a type parameter is known to be more than its constraint says. */
function isTestedAround(use: ts.Node, { name }: TypeParameter): boolean {
  const names = new Set([name.text]);
  return [...ancestry(use)].some((at) => ts.isConditionalTypeNode(at) && mentions(at.checkType, names));
}

function isUnconstrained(type: ts.Node | undefined): boolean {
  const parameter = type && parameterWrittenAs(type);
  return parameter !== undefined && !parameter.constraint && !isTestedAround(type ?? parameter, parameter);
}

const demandingKinds = [
  SyntaxKind.IndexedAccessType,
  SyntaxKind.MappedType,
  SyntaxKind.TemplateLiteralTypeSpan,
  SyntaxKind.RestType,
  SyntaxKind.DotDotDotToken,
  SyntaxKind.TypePredicate,
];

const misplacedIn = fact((file: ts.SourceFile) => nodesOfKind(file, demandingKinds, isMisplaced));

function isMisplaced(node: ts.Node): node is ts.Node {
  if (ts.isIndexedAccessTypeNode(node)) {
    const { indexType, objectType } = node;
    // A name is a mapped type's key or a type parameter, and either may be a key of anything.
    const isFixedKey = !/keyof/.test(indexType.getText()) && !/^[A-Za-z]\w*$/.test(indexType.getText());
    const isNumber = indexType.kind === SyntaxKind.NumberKeyword;
    return isUnconstrained(indexType) || ((isFixedKey || isNumber) && isUnconstrained(objectType));
  }
  if (ts.isMappedTypeNode(node)) {
    const keys = node.typeParameter.constraint;
    return !node.nameType && (keys && ts.isUnionTypeNode(keys) ? keys.types : [keys]).some(isUnconstrained);
  }
  if (ts.isTemplateLiteralTypeSpan(node)) return isUnconstrained(node.type);
  if (ts.isRestTypeNode(node)) return isBadRest(node.type);
  if (ts.isTypePredicateNode(node)) return isUnconstrained(node.type) && isUnrelated(node);
  const { parent } = node;
  return (ts.isParameterDeclaration(parent) || ts.isNamedTupleMember(parent)) && isBadRest(parent.type);
}

function isBadRest(type: ts.Node | undefined): boolean {
  if (!type || /^(?:Readonly)?Array</.test(type.getText())) return false;
  const parameter = spreadParameterOf(type);
  return parameter !== undefined && !isTestedAround(type, parameter);
}

/** `value is B`, where the value is neither unknown nor written with `B`. */
function isUnrelated({ parent, parameterName, type }: ts.TypePredicateNode): boolean {
  const parameters = ts.isSignatureDeclaration(parent) ? parent.parameters : undefined;
  const tested = parameters?.find(({ name }) => plainName(name) === parameterName.getText())?.type;
  return !!tested && !isTopType(tested) && !mentions(tested, new Set([type?.getText() ?? ""]));
}

/** The standard library's generics that ask nothing of their arguments, and are too common to look up. */
const undemanding =
  /^(?:(?:Readonly)?(?:Array|Set|Map)|(?:Async)?Itera(?:ble|tor)|Promise(?:Like)?|ArrayLike|Readonly|Partial|NoInfer)$/;

/** By name, the type parameters of the project's generic types that have a constraint. */
const ownConstraints = fact((model: Model): ReadonlyMap<string | undefined, readonly TypeParameter[]> => {
  const all = ownFilesOf(model)
    .flatMap(typeParametersIn)
    .filter(({ parent }) => !ts.isSignatureDeclaration(parent));
  const named = groupBy(all, ({ parent }) => declaredName(parent));
  return new Map([...named].map(([name, parameters]) => [name, parameters.filter(({ constraint }) => constraint)]));
});

const appliedNamesIn = fact((file: ts.SourceFile) => [...new Set(file.text.match(/\b[A-Z][\w$]*(?=<)/g))]);

interface Application {
  /** The generic's name. */
  readonly name: ts.Node;
  readonly use: ts.TypeNode;
  readonly index: number;
  readonly parameter: TypeParameter;
}

/** Each type parameter that is given to a generic, unless the project's generics of that name plainly accept it. */
function applicationsIn(model: Model, file: ts.SourceFile): Application[] {
  return appliedNamesIn(file).flatMap((text) => {
    const own = ownConstraints(model).get(text);
    if (own ? own.length === 0 : undemanding.test(text)) return [];
    return identifiersNamed(file, text).flatMap((name) => {
      const reference = ts.isPropertyAccessOrQualifiedName(name.parent) ? name.parent.parent : name.parent;
      const given = referenceNameOf(reference) === name ? typeArgumentsOf(reference) : [];
      return given.flatMap((use, index) => {
        const asking = own?.filter((each) => declaredBy(each.parent)[index] === each);
        const parameter = asking?.length === 0 ? undefined : parameterWrittenAs(use);
        if (!parameter) return [];
        const isAccepted = asking?.every(({ constraint }) => constraint?.getText() === parameter.constraint?.getText());
        return isAccepted || isTestedAround(use, parameter) ? [] : [{ name, use, index, parameter }];
      });
    });
  });
}

/** A name that is written the same way in one namespace nearly always means one thing, so it is looked up once. */
function spellingOf(name: ts.Node): string {
  const whole = ts.isPropertyAccessOrQualifiedName(name.parent) ? name.parent : name;
  const file = name.getSourceFile();
  return `${file.fileName} ${enclosing(name, ts.isModuleBlock)?.pos} ${file.text.slice(whole.pos, whole.end).trim()}`;
}

/** Type parameters that are given to a generic type whose constraint they may not meet. */
function misappliedIn(model: Model, files: readonly ts.SourceFile[]): ts.Node[] {
  const applied = files.flatMap((file) => applicationsIn(model, file));
  const groups = [...groupBy(applied, ({ name }) => spellingOf(name)).values()];
  const symbols = meaningOf.all(
    model,
    groups.flatMap((group) => group.slice(0, 1).map(({ name }) => name)),
  );
  const given = zip(groups, slotsOfGeneric.all(model, symbols)).flatMap(([group, slots]) =>
    group.map((application) => ({ application, slots })),
  );
  const pairs = given.flatMap(({ application, slots }) => {
    const { constraint, mentions: names = [] } = slots[application.index] ?? {};
    const isOpen = slots.some(({ name }) => names.includes(name));
    return constraint ? [{ ...application, constraint, isOpen }] : [];
  });
  const { checker } = model.project;
  const verdicts = model.project.each(pairs, function* ({ use, parameter, constraint, isOpen }) {
    if (!isOpen)
      return !(yield* checker.isTypeAssignableTo.gen(yield* checker.getTypeAtLocation.gen(parameter), constraint));
    // `Refinement<A, A>` meets `B extends A` with no constraint.
    return (
      !parameter.constraint &&
      typeArgumentsOf(use.parent).filter((each) => each.getText() === use.getText()).length === 1
    );
  });
  return pairs.filter((_, index) => verdicts[index]).map(({ use }) => use);
}
