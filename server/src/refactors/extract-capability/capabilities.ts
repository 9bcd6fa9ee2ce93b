/** Methods that an interface requires, but that only some of its implementers can perform. */
import * as ts from "typescript/ast";
import { groupBy } from "../../base/collections.ts";
import { capabilityFlag } from "../../base/conventions.ts";
import { memberSetOf } from "../../model/index/member-sets.ts";
import { implementersOf } from "../../model/satisfaction/satisfaction.ts";
import { ownMethodsOf } from "../../model/shapes/methods.ts";
import { type Shape, writtenMember, writtenMembersOf } from "../../model/shapes/shapes.ts";
import { stubbedMembersOf } from "../../model/shapes/stubs.ts";
import { stemsOf } from "../../model/usage/split/vocabulary.ts";
import { annotationOf, declaredName, isOptionalMember, writtenSignatureOf } from "../../syntax/declarations.ts";
import { keyOf } from "../../syntax/nodes.ts";

export interface Capability {
  readonly methods: readonly string[];
  /** The member that says whether a value has it. Without one, the implementers that lack it have stubs. */
  readonly flag: ts.Node | undefined;
}

export function capabilitiesOf(shape: Shape): Capability[] {
  const methods = [...ownMethodsOf(shape)].filter(
    (name) => memberSetOf(shape).required.has(name) && ts.isIdentifierText(name),
  );
  const flagged = writtenMembersOf(shape.node)
    .filter(isFlag)
    .flatMap((flag): Capability[] => {
      const [, after, before] = capabilityFlag.exec(declaredName(flag) ?? "") ?? [];
      const stems = stemsOf(after ?? before ?? "");
      const isGated = (name: string): boolean =>
        !writtenMember(shape, name).some(isFlag) &&
        stems.length > 0 &&
        stems.every((stem) => stemsOf(name).includes(stem));
      const gated = methods.filter(isGated);
      return gated.length > 0 ? [{ methods: gated, flag }] : [];
    });
  const implementers = implementersOf(shape);
  const refusersOf = (name: string): string =>
    implementers.flatMap((each) => (stubsNamed(each, [name]).length > 0 ? [keyOf(each.node)] : [])).join();
  const free = methods.filter((name) => !flagged.some((each) => each.methods.includes(name)));
  const stubbed = [...groupBy(free, refusersOf)].flatMap(([refusers, own]) =>
    refusers ? [{ methods: own, flag: undefined }] : [],
  );
  return [...flagged, ...stubbed].filter((each) => each.methods.length < memberSetOf(shape).names.size);
}

export function stubsNamed(implementer: Shape, names: readonly string[]): ts.Node[] {
  return stubbedMembersOf(implementer).filter((member) => names.includes(declaredName(member) ?? ""));
}

function isFlag(member: ts.Node): boolean {
  const signature = writtenSignatureOf(member);
  const isBoolean = annotationOf(signature ?? member)?.kind === ts.SyntaxKind.BooleanKeyword;
  return (
    isBoolean &&
    !signature?.parameters.length &&
    !isOptionalMember(member) &&
    capabilityFlag.test(declaredName(member) ?? "")
  );
}
