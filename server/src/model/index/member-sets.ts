/**
 * Which member names a shape has and requires, inherited ones included. Names come from syntax where that is exact,
 * since a round trip for every member of every type costs more than all the rest.
 */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { isOptionalMember, nameNodeOf, plainName } from "../../syntax/declarations.ts";
import { type Model, batchedFact, batchedShapeFact } from "../model.ts";
import { typeOfShape } from "../shapes/catalog.ts";
import { heritageOfShape } from "../shapes/heritage.ts";
import { type Shape, writtenMembersOf } from "../shapes/shapes.ts";

export interface MemberSet {
  /** Every instance member, whatever its visibility. A symbol's name starts with `__@`. */
  readonly names: ReadonlySet<string>;
  readonly required: ReadonlySet<string>;
}

/** Any object has these without declaring them. */
const apparentNames = new Set([
  "constructor",
  "toString",
  "toLocaleString",
  "valueOf",
  "hasOwnProperty",
  "isPrototypeOf",
  "propertyIsEnumerable",
]);
/** And anything callable has these. */
export const functionNames = new Set(["apply", "call", "bind", "prototype", "length", "name", "arguments", "caller"]);

export function isApparentName(name: string): boolean {
  return apparentNames.has(name);
}

/** The name under which a computed key is a member, if it is constant. */
export const computedKeyOf = batchedFact(({ project }, expressions: readonly ts.Node[]) => {
  const types = project.typesAt(expressions);
  return expressions.map((expression) => keyOfType(types.get(expression)));
});

function keyOfType(type: Type | undefined): string | undefined {
  if (type?.isUniqueESSymbolType()) return type.escapedName;
  return type?.isStringLiteralType() || type?.isNumberLiteralType() ? String(type.value) : undefined;
}

/** A member declaration's name as the checker has it. */
export function memberKeyOf(model: Model, member: ts.Node): string | undefined {
  const name = nameNodeOf(member);
  return (
    plainName(name) ?? (name && ts.isComputedPropertyName(name) ? computedKeyOf(model, name.expression) : undefined)
  );
}

/** Looks up the computed names among these members in one round trip. */
export function prepareMemberKeys(model: Model, members: readonly ts.Node[]): void {
  const names = members.map(nameNodeOf);
  computedKeyOf.all(
    model,
    names.flatMap((name) => (name && ts.isComputedPropertyName(name) ? [name.expression] : [])),
  );
}

const typeDeclarationKinds = new Set([ts.SyntaxKind.InterfaceDeclaration, ts.SyntaxKind.ClassDeclaration]);

function needsChecker(shape: Shape): boolean {
  if (heritageOfShape(shape).opaque) return true;
  if (ts.isObjectLiteralExpression(shape.node)) return shape.node.properties.some(ts.isSpreadAssignment);
  const merged = shape.symbol?.declarations.filter((handle) => typeDeclarationKinds.has(handle.kind)) ?? [];
  return merged.length > shape.declarations.length;
}

const checkedMemberSet = batchedShapeFact((model, shapes: readonly Shape[]): MemberSet[] => {
  const properties = model.project.each(typeOfShape.all(shapes), (type) => type.getProperties.gen());
  return properties.map((all) => ({
    names: new Set(all.map((member) => member.name)),
    required: new Set(all.filter((member) => !(member.flags & SymbolFlags.Optional)).map((member) => member.name)),
  }));
});

export const memberSetOf = batchedShapeFact((model, shapes: readonly Shape[]): MemberSet[] => {
  const needed = new Set(shapes);
  const basesOf = (shape: Shape): Shape[] =>
    heritageOfShape(shape).links.flatMap((link) => (link.inherits ? [link.to] : []));
  heritageOfShape.all(shapes);
  for (const shape of needed) if (!needsChecker(shape)) for (const base of basesOf(shape)) needed.add(base);
  const checked = [...needed].filter((shape) => needsChecker(shape));
  const memberSets = new Map(zip(checked, checkedMemberSet.all(checked)));
  const membersOf = (shape: Shape): ts.Node[] => shape.declarations.flatMap(writtenMembersOf);
  prepareMemberKeys(
    model,
    [...needed].flatMap((shape) => (memberSets.has(shape) ? [] : membersOf(shape))),
  );

  const build = (shape: Shape): MemberSet => {
    const known = memberSets.get(shape);
    if (known) return known;
    const memberSet = { names: new Set<string>(), required: new Set<string>() };
    // Set first, so that a circular `extends` ends.
    memberSets.set(shape, memberSet);
    for (const base of basesOf(shape).map(build)) {
      for (const name of base.names) memberSet.names.add(name);
      for (const name of base.required) memberSet.required.add(name);
    }
    for (const member of membersOf(shape)) {
      const name = memberKeyOf(model, member);
      if (name === undefined || name === "") continue;
      memberSet.names.add(name);
      if (!isOptionalMember(member)) memberSet.required.add(name);
    }
    return memberSet;
  };
  return shapes.map(build);
});

/** Whether the source has every name that the target requires. A target that requires none says no. */
export function hasRequiredNames(source: Shape, target: Shape): boolean {
  const { required } = memberSetOf(target);
  const { names } = memberSetOf(source);
  for (const name of required) {
    const mayBeApparent = apparentNames.has(name) || (source.kind === "interface" && functionNames.has(name));
    if (!names.has(name) && !mayBeApparent) return false;
  }
  return required.size > 0;
}
