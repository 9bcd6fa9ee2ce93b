/** What is passed for a type parameter: by calls, by type references, and by its own default. */
import * as ts from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { isDefined, zip } from "../../base/collections.ts";
import type { Project, Query } from "../../compiler/project.ts";
import { contains } from "../../syntax/nodes.ts";
import { typeArgumentsOf } from "../../syntax/type-nodes.ts";
import { referencesInProject } from "../index/references.ts";
import { type Model, factAbout } from "../model.ts";
import { type TypeParameter, counterpartsOf, declaredBy, genericNameOf } from "./type-parameters.ts";

export interface Caller {
  readonly site: ts.Node;
  readonly type: Type;
}

export const callersOf = factAbout((model, parameter: TypeParameter): readonly Caller[] => {
  const { project } = model;
  const family = [parameter, ...counterpartsOf(parameter)];
  const sites = usesOf(model, parameter);
  const passed = project.each(sites, (site) => passedAt(project, site, parameter, family));
  const defaults = project.typesAt(family.map(({ defaultType }) => defaultType).filter(isDefined));
  return [...zip(sites, passed), ...defaults].flatMap(([site, type]) => (type ? [{ site, type }] : []));
});

/** The calls and type references that name the generic. Only this project's count, since their types are compared. */
function usesOf(model: Model, parameter: TypeParameter): ts.Node[] {
  const generic = genericNameOf(parameter)?.parent;
  const names = generic ? referencesInProject(model, generic, (name) => userOf(name) !== undefined) : [];
  return names.flatMap((name) => userOf(name) ?? []);
}

function userOf(name: ts.Node): ts.Node | undefined {
  const { parent } = name;
  const isLast = ts.isPropertyAccessOrQualifiedName(parent) && parent.end === name.end;
  const whole = isLast ? parent : name;
  const user = whole.parent;
  if (ts.isCallOrNewExpression(user)) return user.expression === whole ? user : undefined;
  if (ts.isJsxOpeningLikeElement(user)) return user;
  return typeArgumentsOf(user).length > 0 ? user : undefined;
}

function* passedAt(
  project: Project,
  site: ts.Node,
  parameter: TypeParameter,
  family: readonly TypeParameter[],
): Query<Type | undefined> {
  const { checker } = project;
  const indexIn = (generic: ts.Node | undefined): number =>
    generic ? declaredBy(generic).findIndex((each) => family.includes(each)) : -1;
  if (!ts.isCallLikeExpression(site)) {
    const isType = !ts.isSignatureDeclaration(parameter.parent);
    const written = isType ? typeArgumentsOf(site)[indexIn(parameter.parent)] : undefined;
    return written && (yield* checker.getTypeFromTypeNode.gen(written));
  }
  const signature = yield* checker.getResolvedSignature.gen(site);
  const generic = ts.isClassLikeDeclaration(parameter.parent)
    ? parameter.parent
    : signature.declaration && project.resolve(signature.declaration);
  const index = indexIn(generic);
  const type = index < 0 ? undefined : (yield* checker.getTypeArgumentsForResolvedSignature.gen(signature))[index];
  // With nothing to infer from, the compiler takes the constraint, whatever that is.
  const isUninferred = type && type.flags & TypeFlags.Unknown && ts.isCallOrNewExpression(site) && !site.typeArguments;
  return isUninferred ? undefined : type;
}

/** Callers from outside, which leaves out recursion. */
export function outsideCallersOf(model: Model, parameter: TypeParameter): Caller[] {
  const isOutside = ({ site }: Caller): boolean => !contains(parameter.parent, site) || contains(parameter, site);
  return callersOf(model, parameter).filter(isOutside);
}
