/** Methods that take less than an interface promises which their class or object declares, or is used as. */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import { groupBy, isDefined, uniqueBy, zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { descendantsInProject } from "../../model/index/descendants.ts";
import { memberSetOf } from "../../model/index/member-sets.ts";
import { declarersByName, interfacesNamedBy } from "../../model/index/shortlists.ts";
import { renamingsIn, summariesOf } from "../../model/index/summaries.ts";
import { meaning, occurrencesOf, ownFilesOf } from "../../model/index/symbols.ts";
import { type Model, factAbout, shapeFact } from "../../model/model.ts";
import { type Narrowing, isBivariantKind, narrowingsIn } from "../../model/satisfaction/bivariance.ts";
import { type Conversion, nearConversionsOf } from "../../model/satisfaction/conversions.ts";
import { type Pair, isGeneric, pairOf, pairingOf } from "../../model/satisfaction/pairings.ts";
import { fitOf, isDeclared } from "../../model/satisfaction/satisfaction.ts";
import { ancestorsOf } from "../../model/shapes/heritage.ts";
import { isGlobal } from "../../model/shapes/libraries.ts";
import { describeMember } from "../../model/shapes/members.ts";
import { type Shape, isInterfaceNode, writtenMember, writtenMembersOf } from "../../model/shapes/shapes.ts";
import {
  declaredName,
  isPublic,
  plainName,
  takenTypeOf,
  valueParameters,
  writtenSignatureOf,
} from "../../syntax/declarations.ts";
import { descendants, enclosing, mentions } from "../../syntax/nodes.ts";
import { heritageOf, isTopType, referenceNameOf, typeArgumentsOf } from "../../syntax/type-nodes.ts";

export interface Method {
  readonly source: Shape;
  readonly name: string;
  readonly member: ts.Node;
  readonly parameters: readonly ts.ParameterDeclaration[];
  /** For each parameter, whether its type could be narrower than another. */
  readonly mayNarrow: readonly boolean[];
}

export interface Suspect {
  readonly method: Method;
  readonly pair: Pair;
}

export interface Unsoundness extends Suspect {
  readonly narrowings: readonly Narrowing[];
  /** The project that the narrowings' types belong to, and a node of it from which to name them. */
  readonly view: Project;
  readonly scope: ts.Node;
  /** Where it is used as the interface, if it does not declare it. */
  readonly use?: Conversion;
}

/** At most one for each method. Syntax sifts first, then the method's own types, and only then are values followed. */
export function unsoundMethodsOf(
  model: Model,
  sources: readonly Shape[],
  isOfInterest: (suspect: Suspect) => boolean = () => true,
): Unsoundness[] {
  const methods = sources.flatMap(methodsOf);
  interfacesNamedBy.all(methods.flatMap(({ source, name }) => (declarersByName(model).has(name) ? [source] : [])));
  const suspects = methods
    .flatMap((method) => [...suspectsFor(model, method), ...inheritedSuspectsFor(model, method)])
    .filter(isOfInterest);
  const isBoundByUse = ({ pair }: Suspect): boolean => !isDeclared(pair) && isGeneric(pair.target);
  const byUse = suspects.filter(isBoundByUse);
  const narrowed = asPaired(suspects.filter((suspect) => !isBoundByUse(suspect)));
  const undeclared = narrowed.filter(({ pair }) => !isDeclared(pair));
  nearConversionsOf.all(pairsOf([...undeclared, ...byUse]));
  const found = [
    ...narrowed.filter(({ pair }) => isDeclared(pair)),
    ...undeclared.flatMap((each) => {
      const [use] = nearConversionsOf(each.pair);
      return use ? [{ ...each, use }] : [];
    }),
    ...byUse.flatMap((suspect) => asUsed(model, suspect) ?? []),
  ];
  return uniqueBy(found, ({ method }) => method);
}

/** Where the project's own files declare what the interface promises under this name. */
export function promiseOf(target: Shape, name: string): ts.Node | undefined {
  return [target, ...ancestorsOf(target).keys()].flatMap((owner) => writtenMember(owner, name))[0];
}

function pairsOf(suspects: readonly Suspect[]): Pair[] {
  return suspects.map(({ pair }) => pair);
}

function methodsOf(source: Shape): Method[] {
  return writtenMembersOf(source.node).flatMap((member) => {
    const signature = writtenSignatureOf(member);
    const parameters = signature ? valueParameters(signature) : [];
    const own = new Set(signature?.typeParameters?.map(({ name }) => name.text));
    const mayNarrow = parameters
      .map(takenTypeOf)
      .map((type) => type !== undefined && !isTopType(type) && !(own.size > 0 && mentions(type, own)));
    const name = mayNarrow.includes(true) && isPublic(member) ? declaredName(member) : undefined;
    return name === undefined ? [] : [{ source, name, member, parameters, mayNarrow }];
  });
}

/** The interfaces that the method may serve, unless their own method is written with the same parameter types. */
function suspectsFor(model: Model, method: Method): Suspect[] {
  const { source, name } = method;
  const ancestors = ancestorsOf(source);
  const declared = [...ancestors].flatMap(([base, { from }]) =>
    base.kind === "interface" && !(from.library && isInternal(base)) ? [base] : [],
  );
  const named = declarersByName(model).has(name) ? interfacesNamedBy(source) : [];
  const shaped = named.filter((other) => memberSetOf(other).names.has(name));
  const mayPromiseMore = (target: Shape): boolean => {
    const owners = [target, ...ancestorsOf(target).keys()];
    const written = owners.map((owner) => writtenMember(owner, name)).find((members) => members.length > 0);
    const isClaimed = ancestors.has(target);
    if (!written) return owners.some(({ library }) => library);
    return written.some((member) => differs(method, member) && (isClaimed || admits(model, member, method)));
  };
  const targets = [...new Set([...declared, ...shaped])].filter(mayPromiseMore);
  // Which overload serves a call is not known.
  if (targets.length === 0 || writtenMember(source, name).length > 1) return [];
  return targets.map((target) => ({ method, pair: pairOf(source, target) }));
}

/** A library's generic interface that the project never names cannot be probed, and the try costs a copy of the project. */
const isInternal = shapeFact((model, shape: Shape): boolean => {
  const { symbol, name } = shape;
  if (!symbol || !isGeneric(shape) || isGlobal(shape)) return false;
  return meaning(model, symbol, occurrencesOf(model, name)).length === 0;
});

/** A subclass can declare an interface that its base, which has the method, knows nothing of. */
function inheritedSuspectsFor(model: Model, method: Method): Suspect[] {
  const { source, name } = method;
  if (source.kind !== "class" || !declarersByName(model).has(name) || writtenMember(source, name).length > 1) return [];
  const known = ancestorsOf(source);
  return descendantsInProject(source).flatMap((heir) => {
    const ancestors = [...ancestorsOf(heir).keys()].filter((each) => each !== source && !known.has(each));
    const isOverridden = [heir, ...ancestors].some(
      (each) => each.kind === "class" && writtenMember(each, name).length > 0,
    );
    if (heir.kind !== "class" || isOverridden) return [];
    const targets = ancestors.filter((each) => writtenMember(each, name).some((member) => differs(method, member)));
    return targets.map((target) => ({ method, pair: pairOf(heir, target) }));
  });
}

function differs({ source, parameters, mayNarrow }: Method, member: ts.Node): boolean {
  const signature = writtenSignatureOf(member);
  if (!signature) return true;
  const text = (parameter: ts.ParameterDeclaration): string =>
    `${takenTypeOf(parameter)?.getText()}${parameter.questionToken || parameter.initializer ? "?" : ""}`;
  // A type parameter of the interface is bound anew by each implementer, whatever that calls its own.
  const owner = enclosing(member, isInterfaceNode);
  const bound = new Set(owner?.typeParameters?.map(({ name }) => name.text));
  const mayMeanAnother = (name: string): boolean =>
    bound.has(name) ? rebinds(source, name) : hasNamesake(source.model, name);
  const namesIn = (type: ts.Node | undefined): string[] =>
    (type ? [type, ...descendants(type, ts.isTypeReferenceNode)] : []).flatMap(
      (each) => plainName(referenceNameOf(each)) ?? [],
    );
  return zip(valueParameters(signature), parameters).some(
    ([promised, taken], index) =>
      mayNarrow[index] &&
      promised.type?.kind !== ts.SyntaxKind.AnyKeyword &&
      (text(promised) !== text(taken) || namesIn(promised.type).some(mayMeanAnother)),
  );
}

/** Whether a class gives its bases anything but just its own type parameter of this name, as in `Sink<T | null>`. */
function rebinds({ node }: Shape, name: string): boolean {
  const given = ts.isClassLikeDeclaration(node) ? heritageOf(node).flatMap(typeArgumentsOf) : [];
  const isWidened = given.some((type) => ts.isUnionTypeNode(type) && mentions(type, new Set([name])));
  return isWidened || (given.length > 0 && !given.some((type) => type.getText() === name));
}

const declarersOfTypeName = fact((model: Model) => {
  const declared = summariesOf(model).flatMap(({ written }) => (written.kind === "object" ? [] : [written.name]));
  const renamed = ownFilesOf(model)
    .flatMap(renamingsIn)
    .flatMap(([from, to]) => (from === "default" ? [] : [to]));
  return groupBy([...declared, ...renamed], (name) => name);
});

/** Whether a name can mean two types: the project declares or imports two under it, or one beside a global. */
const hasNamesake = factAbout((model, name: string): boolean => {
  const count = declarersOfTypeName(model).get(name)?.length ?? 0;
  return count > 1 || (count === 1 && model.project.checker.resolveName(name, SymbolFlags.Type) !== undefined);
});

/** Whether the compiler could let a narrower method stand for this member. */
function admits({ project }: Model, member: ts.Node, { parameters }: Method): boolean {
  const signature = writtenSignatureOf(member);
  if (!signature || !isBivariantKind(project, signature.kind)) return false;
  const supplied = valueParameters(signature);
  const required = parameters.filter((each) => !each.questionToken && !each.initializer && !each.dotDotDotToken);
  return required.length <= supplied.length || supplied.some(({ dotDotDotToken }) => dotDotDotToken);
}

function* narrowingsOf(view: Project, name: string, sourceType: Type, targetType: Type): Query<Narrowing[]> {
  const promised = yield* view.checker.getPropertyOfType.gen(targetType, name);
  const found = promised && (yield* view.checker.getTypeOfPropertyOfType.gen(sourceType, name));
  return promised && found ? yield* narrowingsIn(view, yield* describeMember(view, promised), found) : [];
}

function asPaired(suspects: readonly Suspect[]): Unsoundness[] {
  const paired = zip(suspects, pairingOf.all(pairsOf(suspects))).flatMap(([suspect, pairing]) =>
    pairing ? [{ ...suspect, ...pairing }] : [],
  );
  const narrowed = [...groupBy(paired, ({ view }) => view)]
    .flatMap(([view, group]) =>
      view.each(group, function* ({ method, pair, sourceType, targetType, scope }): Query<Unsoundness | undefined> {
        const narrowings = yield* narrowingsOf(view, method.name, sourceType, targetType);
        return narrowings.length > 0 ? { method, pair, narrowings, view, scope } : undefined;
      }),
    )
    .filter(isDefined);
  return zip(narrowed, fitOf.all(pairsOf(narrowed))).flatMap(([each, fit]) => (fit === "fits" ? [each] : []));
}

/** A generic interface promises what the place of use makes of it, not what inference would. */
function asUsed(model: Model, { method, pair }: Suspect): Unsoundness | undefined {
  const { project } = model;
  for (const use of nearConversionsOf(pair)) {
    if (use.target !== pair.target) continue;
    const narrowings = project.ask(narrowingsOf(project, method.name, use.sourceType, use.targetType));
    if (narrowings.length > 0) return { method, pair, narrowings, view: project, scope: method.member, use };
  }
  return undefined;
}
