/** A gap is what code demands of a type parameter beyond its constraint. */
import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { groupBy, uniqueBy } from "../../base/collections.ts";
import { ancestry, descendants } from "../../syntax/nodes.ts";
import { type Model, factAbout } from "../model.ts";
import { isHandWritten } from "../surface/file-roles.ts";
import { isClosed } from "./bounds.ts";
import { type Caller, outsideCallersOf } from "./callers.ts";
import { castsIn, isTested } from "./casts.ts";
import { type Complaint, complaintsIn } from "./complaints.ts";
import { type Demand, boundsAt, stepKey } from "./demands.ts";
import { mayBeValue, parameterBehind, typeOfParameter, valuesAmong } from "./parameter-types.ts";
import { fails } from "./paths.ts";
import { reportedDemands } from "./reported-demands.ts";
import { worthChecking } from "./suspects.ts";
import { type TypeParameter, parameterNamed, parameterWrittenAs, visibleAt } from "./type-parameters.ts";
import { ValueDemands } from "./value-demands.ts";

export interface Conflict {
  readonly caller: Caller;
  readonly demand: Demand;
}

export interface Gap {
  readonly parameter: TypeParameter;
  readonly demands: readonly Demand[];
  /** The callers that pass a type of their own choosing, through the relays too. */
  readonly callers: readonly Caller[];
  /** The type parameters of generics that pass theirs on, and so need the constraint as well. */
  readonly relays: readonly TypeParameter[];
  readonly conflicts: readonly Conflict[];
}

export function gapsIn(model: Model, files: readonly ts.SourceFile[]): Gap[] {
  const checked = worthChecking(model, files);
  const casts = files.flatMap(castsIn).map(({ expression }) => expression);
  const hidden = groupBy(valuesAmong(model, casts), ([value]) => value.getSourceFile());
  return files.flatMap((file) => {
    const complaints = checked.has(file) ? complaintsIn(model, file) : [];
    const values = new ValueDemands(model, complaints);
    const near = new Set(complaints.flatMap(valuesNear));
    for (const [value, parameter] of new Map([...valuesAmong(model, [...near]), ...(hidden.get(file) ?? [])]))
      values.start(value, parameter);
    const demands = [...complaints.flatMap((complaint) => reportedDemands(model, complaint)), ...values.found];
    const own = demands.filter(({ parameter }) => parameter.getSourceFile() === file);
    return [...groupBy(own, ({ parameter }) => parameter)].flatMap(([parameter, all]) => gapOf(model, parameter, all));
  });
}

export const gapsOfFile = factAbout((model, file: ts.SourceFile) => gapsIn(model, [file]));

/** The values that an error may be about: those in the innermost statement or parameter around it. */
function valuesNear({ node }: Complaint): ts.Node[] {
  if (visibleAt(node).length === 0 || ts.isTypeNode(node)) return [];
  const holder = unitAround(node);
  return holder ? descendants(holder, mayBeValue, (each) => !ts.isBlock(each)) : [];
}

function unitAround(node: ts.Node): ts.Node | undefined {
  return [...ancestry(node)].find(
    (each) => ts.isStatement(each) || ts.isParameterDeclaration(each) || ts.isClassElement(each),
  );
}

/** Where a gap shows: the casts that hide it, and the compiler's errors in the statements that make its demands. */
export function symptomsOf(model: Model, { parameter, demands }: Gap): ts.Node[] {
  const units = new Set(demands.flatMap(({ site, cast }) => (cast ? [] : [unitAround(site)])));
  const errors = units.size > 0 ? complaintsIn(model, parameter.getSourceFile()).map(({ node }) => node) : [];
  return [...demands.flatMap(({ cast }) => cast ?? []), ...errors.filter((node) => units.has(unitAround(node)))];
}

function gapOf(model: Model, parameter: TypeParameter, all: readonly Demand[]): Gap[] {
  if (parameter.constraint && model.project.checker.getTypeAtLocation(parameter.constraint).isErrorType()) return [];
  const possible = all.filter((demand) => !isCircular(demand) && !isHiddenSlot(demand, all));
  if (possible.length === 0 || isContradictory(model, parameter, possible)) return [];
  const demands = withoutUnproven(model, parameter, possible);
  if (demands.length === 0) return [];
  const { callers, relays } = suppliersOf(model, parameter, demands);
  const conflicts = callers.flatMap((caller) => {
    const demand = demands.find((each) => fails(model.project, caller.type, each));
    return demand ? [{ caller, demand }] : [];
  });
  return [{ parameter, demands, callers, relays, conflicts }];
}

/** A symbol key whose presence the code tests is one that it puts on values itself, and asks of no caller. */
function isHiddenSlot({ path: [step] }: Demand, all: readonly Demand[]): boolean {
  if (step?.kind !== "member" || !/^\[(?!Symbol\.)/.test(step.name)) return false;
  return all.some(({ path, site }) => path.length === 1 && stepKey(path[0]) === stepKey(step) && isTested(site));
}

/** `A extends B`, where `B` extends `A` already. */
function isCircular({ parameter, path, expects }: Demand): boolean {
  const chain = new Set(path.length === 0 && expects ? [parameterNamed(expects.bound.code, parameter)] : []);
  for (const each of chain) if (each?.constraint) chain.add(parameterWrittenAs(each.constraint));
  return chain.has(parameter);
}

/** No type is both a string and a number, or a string with an `id`. The error is then the body's own. */
function isContradictory(model: Model, parameter: TypeParameter, demands: readonly Demand[]): boolean {
  const { checker } = model.project;
  const present = parameter.constraint && checker.getBaseConstraintOfType(typeOfParameter(model, parameter));
  const types = [present, ...boundsAt(demands, 0, "fits").map(({ type }) => type)].flatMap((type) => type ?? []);
  const primitives = types.filter(isPrimitive);
  const partsOf = (type: Type): readonly Type[] => (type.isUnionType() ? type.getTypes() : [type]);
  const overlap = (a: Type, b: Type): boolean =>
    b.isTypeParameter() ||
    b.isIndexType() ||
    partsOf(a).some((part) => checker.isTypeAssignableTo(part, b)) ||
    partsOf(b).some((part) => checker.isTypeAssignableTo(part, a));
  return primitives.some(
    (primitive) =>
      types.some((other) => !overlap(primitive, other)) ||
      demands.some(
        (each) => each.path.length > 0 && partsOf(primitive).every((part) => fails(model.project, part, each)),
      ),
  );
}

function isPrimitive(type: Type): boolean {
  return type.isUnionType() ? type.getTypes().every(isPrimitive) : (type.flags & TypeFlags.Primitive) !== 0;
}

/** A member that the code tests for, or adds, is only a need if every caller has it anyway. */
function withoutUnproven(model: Model, parameter: TypeParameter, demands: readonly Demand[]): Demand[] {
  return [...groupBy(demands, ({ path }) => stepKey(path[0])).values()].flatMap((group) => {
    if (!group.some(({ tentative }) => tentative) || group.some(({ cast }) => !cast)) return group;
    const callers = outsideCallersOf(model, parameter);
    const isCheckable = group.every(({ path: [step], expects }) =>
      step ? step.kind === "member" && !step.name.startsWith("[") : expects?.bound.type !== undefined,
    );
    const has = ({ type }: Caller): boolean =>
      !(type.flags & TypeFlags.Any) && group.every((demand) => !fails(model.project, type, demand));
    return isCheckable && callers.length > 0 && callers.every(has) ? group : [];
  });
}

function suppliersOf(
  model: Model,
  parameter: TypeParameter,
  demands: readonly Demand[],
): Pick<Gap, "callers" | "relays"> {
  const callers: Caller[] = [];
  const reached = new Set([parameter]);
  const canRelay = demands.every(
    ({ expects }) => !expects || isClosed(expects.bound.code, parameter) || expects.bound.code === parameter.name.text,
  );
  for (const each of reached) {
    for (const caller of outsideCallersOf(model, each)) {
      const relay = caller.type.isTypeParameter() ? parameterBehind(model, caller.type) : undefined;
      const lacks = relay && canRelay && demands.some((demand) => fails(model.project, caller.type, demand));
      if (lacks && isHandWritten(model, relay.getSourceFile())) reached.add(relay);
      else callers.push(caller);
    }
  }
  return { callers: uniqueBy(callers, ({ site }) => site), relays: [...reached].slice(1) };
}
