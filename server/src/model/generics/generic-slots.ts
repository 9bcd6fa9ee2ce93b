/** What a generic asks of its type arguments. For a library's, the checker says, so that its file is not fetched. */
import { isTypeReferenceNode } from "typescript/ast";
import type { Symbol, Type } from "typescript/sync";
import type { Project, Query } from "../../compiler/project.ts";
import { descendants } from "../../syntax/nodes.ts";
import { batchedFact } from "../model.ts";
import { nodesOfType, typeNamesIn } from "../shapes/type-contents.ts";
import { type TypeParameter, declaredBy } from "./type-parameters.ts";

export interface Slot {
  readonly name: string;
  readonly constraint: Type | undefined;
  /** The names in the constraint, among them those of any type parameters that it depends on. */
  readonly mentions: readonly string[];
}

/** Of a generic interface, class or alias. */
export const slotsOfGeneric = batchedFact(({ project }, symbols: readonly (Symbol | undefined)[]) =>
  project.each(symbols, (symbol) => slotsOf(project, symbol)),
);

export const slotOfParameter = batchedFact(({ project }, parameters: readonly Type[]) =>
  project.each(parameters, (parameter) => checkedSlot(project, parameter)),
);

function* slotsOf(project: Project, symbol: Symbol | undefined): Query<Slot[]> {
  if (!symbol) return [];
  const { checker } = project;
  const own = project.ownDeclarations(symbol);
  const type = own.length > 0 ? undefined : yield* checker.getDeclaredTypeOfSymbol.gen(symbol);
  const parameters = type?.isClassOrInterface()
    ? yield* type.getLocalTypeParameters.gen()
    : ((type && (yield* type.getAliasTypeArguments.gen())) ?? []);
  const slots: Slot[] = [];
  for (const parameter of parameters) slots.push(yield* checkedSlot(project, parameter));
  if (slots.length > 0 || type?.isClassOrInterface()) return slots;
  // The checker keeps no parameters for an alias such as `Uppercase`, which is rare enough to be fetched.
  const written = project.declarations(symbol).map(declaredBy);
  for (const parameter of written.find(({ length }) => length > 0) ?? [])
    slots.push(yield* writtenSlot(project, parameter));
  return slots;
}

function* writtenSlot({ checker }: Project, { name, constraint }: TypeParameter): Query<Slot> {
  return {
    name: name.text,
    constraint: constraint && (yield* checker.getTypeAtLocation.gen(constraint)),
    mentions: constraint ? typeNamesIn([constraint, ...descendants(constraint, isTypeReferenceNode)]) : [],
  };
}

function* checkedSlot(project: Project, parameter: Type): Query<Slot> {
  const constraint = parameter.isTypeParameter() ? yield* parameter.getConstraint.gen() : undefined;
  return {
    name: (yield* parameter.getSymbol.gen())?.name ?? "",
    constraint,
    mentions: constraint ? typeNamesIn(yield* nodesOfType(project, constraint)) : [],
  };
}
