import type { Type } from "typescript/sync";
import type { Project, Query } from "../../compiler/project.ts";
import { batchedFact } from "../model.ts";
import { type TypeParameter, isSupplied } from "./type-parameters.ts";

/** These have the members of their argument. */
const memberPreserving = new Set(["Readonly", "Required", "Partial", "NonNullable"]);

/** The type parameter whose values a type stands for: `T` for `T`, `T | undefined`, `T & {}` and `Readonly<T>`. */
export const parameterBehind = batchedFact(({ project }, types: readonly Type[]) =>
  project.each(types, (type) => behind(project, type)),
);

function* behind(project: Project, type: Type): Query<TypeParameter | undefined> {
  if (type.isTypeParameter()) return project.ownDeclarations(yield* type.getSymbol.gen()).find(isSupplied);
  if (type.isUnionType()) {
    const present = yield* type.getNonNullableType.gen();
    return present.isUnionType() ? undefined : yield* behind(project, present);
  }
  if (type.isIntersectionType()) {
    const [only, ...others] = (yield* type.getTypes.gen()).filter((part) => part.isTypeParameter());
    return only && others.length === 0 ? yield* behind(project, only) : undefined;
  }
  if (!type.isMappedType() || !memberPreserving.has((yield* type.getAliasSymbol.gen())?.name ?? "")) return undefined;
  const [argument] = yield* type.getAliasTypeArguments.gen();
  return argument && (yield* behind(project, argument));
}

export const typeOfParameter = batchedFact(({ project }, parameters: readonly TypeParameter[]) =>
  project.each(parameters, (parameter) => project.checker.getTypeAtLocation.gen(parameter)),
);
