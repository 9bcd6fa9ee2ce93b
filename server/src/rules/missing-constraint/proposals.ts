/** The constraints that may close a gap, best first. Only the compiler can say which does. */
import * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import { uniqueBy } from "../../base/collections.ts";
import { maxBorrowedConstraints, maxNamedConstraints } from "../../base/limits.ts";
import { morph } from "../../edits/morph.ts";
import { editType } from "../../edits/type-syntax.ts";
import { boundOf, isClosed, isPortable, saysNothing } from "../../model/generics/bounds.ts";
import { boundsAt, memberNamesAt } from "../../model/generics/demands.ts";
import type { Gap } from "../../model/generics/gaps.ts";
import { fails } from "../../model/generics/paths.ts";
import { type TypeParameter, parameterWrittenAs, typeParametersIn } from "../../model/generics/type-parameters.ts";
import { memberSetOf } from "../../model/index/member-sets.ts";
import { shapesWithMember } from "../../model/index/shortlists.ts";
import { importGraphOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import { catalogOf, shapesOfType, typeOfShape } from "../../model/shapes/catalog.ts";
import { ancestorsOf } from "../../model/shapes/heritage.ts";
import { methodsOf } from "../../model/shapes/methods.ts";
import { type Shape, typeParametersOf } from "../../model/shapes/shapes.ts";
import { hasModifier } from "../../syntax/declarations.ts";
import { descendants, identifiersNamed } from "../../syntax/nodes.ts";
import { ConstraintWriter } from "./constraint-code.ts";

/** A constraint for another type parameter of the same generic. */
export interface Sequel {
  readonly parameter: TypeParameter;
  readonly parts: readonly string[];
}

export interface Proposal {
  /** The types to intersect. */
  readonly parts: readonly string[];
  readonly origins: readonly ts.Node[];
  /** It implies the constraint that is there, and takes its place. */
  readonly replaces: boolean;
  /** The constraints that must be written with it. */
  readonly sequels?: readonly Sequel[];
}

/** Lazy, since the first nearly always holds. An `any` that another constraint hands down is first tried without. */
export function* proposalsFor(model: Model, gap: Gap): Generator<Proposal> {
  for (const proposal of candidatesFor(model, gap)) {
    yield { ...proposal, parts: proposal.parts.map(withoutAny) };
    yield proposal;
  }
}

function* candidatesFor(model: Model, gap: Gap): Generator<Proposal> {
  yield* existingNames(model, gap);
  const smallest = writtenOut(model, gap);
  yield smallest;
  if (smallest.parts.length > 1) yield* smallest.parts.map((part) => ({ ...smallest, parts: [part] }));
  yield* ["string", "number"].map((open) => writtenOut(model, gap, open));
  yield { ...smallest, parts: smallest.parts.map((part) => part.replace(/^readonly /, "")) };
  const required = (part: string): string =>
    editType(part, (node) => (morph().ts.isQuestionToken(node) ? "" : undefined));
  yield { ...smallest, parts: smallest.parts.map(required) };
  yield* assertedOrPassed(model, gap);
  yield* borrowed(gap);
  yield writtenOut(model, { ...gap, callers: [] });
}

/** These forms admit the same types with `never` and `unknown`, and then switch no checking off. */
function withoutAny(part: string): string {
  return part
    .replace(/(?<=^(?:abstract )?(?:new )?\(\.\.\.\w+: )any(?:\[\])?\) => any$/, "never[]) => unknown")
    .replace(
      /(?<=^(?:readonly )?)any(?=\[\]$)|(?<=^(?:(?:Readonly)?Array|Iterable|Promise(?:Like)?)<)any(?=>$)/,
      "unknown",
    );
}

/** The demands as they stand, with no name looked for. */
export function writtenOut({ project }: Model, gap: Gap, open?: string): Proposal {
  const writer = new ConstraintWriter(project, gap, open);
  const parts = writer.parts();
  const present = gap.parameter.constraint && project.checker.getTypeFromTypeNode(gap.parameter.constraint);
  const replaces = boundsAt(gap.demands, 0, "fits").some(
    ({ type }) => type && present && project.checker.isTypeAssignableTo(type, present),
  );
  return { parts, origins: writer.origins, replaces };
}

/** Interfaces that require the members which are needed and no others, alone or with the present constraint. */
function existingNames(model: Model, gap: Gap): Proposal[] {
  const { project } = model;
  const { parameter, demands } = gap;
  const names = memberNamesAt(demands, 0);
  // Whoever wrote a literal asked for members, not for a type of some name.
  const isLiteral =
    parameter.constraint && ts.isTypeLiteralNode(parameter.constraint) && parameter.constraint.members.length > 0;
  if (isLiteral || demands.some(({ path }) => path[0]?.kind !== "member")) return [];
  const present = parameter.constraint && project.checker.getTypeFromTypeNode(parameter.constraint);
  const allowed = new Set([...names, ...(present?.getProperties() ?? []).map(({ name }) => name)]);
  const isExact = (shape: Shape): boolean => {
    const memberSet = memberSetOf(shape);
    return (
      names.every((name) => memberSet.required.has(name)) && [...memberSet.required].every((name) => allowed.has(name))
    );
  };
  const shapes = shapesWithMember(model, names[0] ?? "").filter(
    (shape) =>
      shape.kind === "interface" &&
      shape.node !== parameter.parent &&
      isExact(shape) &&
      isRelated(model, gap, shape) &&
      suits(model, gap, shape),
  );
  return closest(model, parameter.getSourceFile(), shapes).map((shape) => {
    const type = typeOfShape(shape);
    const { code, origins = [] } = boundOf(project, type, parameter);
    const applied = typeParametersOf(shape).length > 0 ? code.replace(/<[^<]*$/, `<${parameter.name.text}>`) : code;
    return { parts: [applied], origins, replaces: !!present && project.checker.isTypeAssignableTo(type, present) };
  });
}

/** Records share fields such as `id` and `name` by chance, so the file must know one already, or a caller pass it. */
function isRelated(model: Model, { parameter, callers }: Gap, shape: Shape): boolean {
  if (methodsOf(shape).size > 0 || identifiersNamed(parameter.getSourceFile(), shape.name).length > 0) return true;
  const passed = callers.flatMap(({ type }) => shapesOfType(model, type));
  return passed.some((each) => each === shape || ancestorsOf(each).has(shape));
}

/** A generic interface is tried with the type parameter itself, as in `T extends Comparable<T>`. */
function suits(model: Model, { demands, callers, parameter }: Gap, shape: Shape): boolean {
  const { project } = model;
  const type = typeOfShape(shape);
  const count = typeParametersOf(shape).length;
  const takesItself = demands.some(({ path, expects }) =>
    [expects?.bound, ...path.flatMap((step) => ("arguments" in step ? step.arguments : []))].some(
      (each) => each?.code === parameter.name.text,
    ),
  );
  if (count > 1 || (count === 1 && !takesItself) || demands.some((demand) => fails(project, type, demand)))
    return false;
  return count === 1 || callers.every((caller) => project.checker.isTypeAssignableTo(caller.type, type));
}

/** Those of the same file, then of files that it imports. One from further away must be the only one. */
function closest(model: Model, file: ts.SourceFile, shapes: readonly Shape[]): Shape[] {
  const local = shapes.filter((shape) => catalogOf(model).inFile(file).includes(shape));
  const exported = shapes.filter((shape) => !local.includes(shape) && hasModifier(shape.node, ts.ModifierFlags.Export));
  const imported = exported.filter(({ node }) => importGraphOf(model).isImportedBy(node.getSourceFile(), file));
  return [...local, ...(exported.length === 1 ? exported : imported)].slice(0, maxNamedConstraints);
}

/** The type that the body asserts to be a `T`, and the one that takes in all that callers pass. */
function assertedOrPassed({ project }: Model, { parameter, callers }: Gap): Proposal[] {
  const { checker } = project;
  const casts = descendants(parameter.parent, ts.isAssertionExpression).filter(
    ({ type }) => parameterWrittenAs(type) === parameter,
  );
  const asserted = [...project.typesAt(casts.map(({ expression }) => expression)).values()];
  const passed = callers.map(({ type }) => checker.getBaseConstraintOfType(type) ?? type);
  const takesAll = (type: Type): boolean => passed.every((each) => checker.isTypeAssignableTo(each, type));
  return [...new Set([...asserted, ...passed])]
    .filter((type) => !saysNothing(type) && takesAll(type))
    .map((type) => boundOf(project, type, parameter))
    .filter(({ code }) => isClosed(code, parameter))
    .slice(0, maxBorrowedConstraints)
    .map(({ code, origins = [] }) => ({ parts: [code], origins, replaces: false }));
}

/** What the nearest type parameters of the same name are constrained to: those of overloads and of sister functions. */
function borrowed({ parameter }: Gap): Proposal[] {
  const namesakes = typeParametersIn(parameter.getSourceFile())
    .filter((other) => other !== parameter && other.name.text === parameter.name.text)
    .sort((a, b) => Math.abs(a.pos - parameter.pos) - Math.abs(b.pos - parameter.pos));
  const codes = namesakes.flatMap(({ constraint }) => constraint?.getText() ?? []);
  return uniqueBy(codes, (code) => code)
    .filter((code) => code !== "any" && isPortable(code, parameter, parameter))
    .slice(0, maxBorrowedConstraints)
    .map((code) => ({ parts: [code], origins: [], replaces: false }));
}
