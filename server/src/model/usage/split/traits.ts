/** What is known of each method that may tell which others it belongs with. */
import * as ts from "typescript/ast";
import { groupBy, uniqueBy } from "../../../base/collections.ts";
import { maxComparedImplementers } from "../../../base/limits.ts";
import { bodyOf, declaredName, writtenSignatureOf } from "../../../syntax/declarations.ts";
import { contains, descendants, keyOf } from "../../../syntax/nodes.ts";
import { descendantsOf } from "../../index/descendants.ts";
import { shortlistFor } from "../../index/shortlists.ts";
import { displayName } from "../../shapes/methods.ts";
import { type Shape, writtenMember } from "../../shapes/shapes.ts";
import { stubbedMembersOf } from "../../shapes/stubs.ts";
import { isTestFile } from "../../surface/file-roles.ts";
import { memberReadsOf, userOf } from "../member-reads.ts";
import { stemsOf } from "./vocabulary.ts";

export interface Traits {
  readonly name: string;
  /** The words of its parameters' names, and of the types that it takes and gives. */
  readonly signature: readonly string[];
  /** The members of `this` that an implementation touches, and the method's own name. */
  readonly state: readonly string[];
  /** The words of the names in an implementation. */
  readonly body: readonly string[];
  /** The functions that use it. */
  readonly users: readonly string[];
  /** The implementers that refuse it. */
  readonly refusers: readonly string[];
}

/** The classes and objects that write a shape's methods, those that write the most first. A class writes its own. */
export function writersOf(shape: Shape, methods: readonly string[]): Shape[] {
  const countOf = (writer: Shape): number => methods.filter((name) => writtenMember(writer, name).length > 0).length;
  const all = shape.kind === "interface" ? [...descendantsOf(shape), ...shortlistFor(shape.model, shape)] : [shape];
  const real = all.filter((each) => each.kind !== "interface" && !isTestFile(each.model, each.node.getSourceFile()));
  return uniqueBy(real, ({ node }) => keyOf(node))
    .filter((each) => 2 * countOf(each) >= methods.length)
    .sort((a, b) => countOf(b) - countOf(a));
}

export function traitsOf(shape: Shape, methods: readonly string[]): Traits[] {
  const writers = writersOf(shape, methods);
  const reads = memberReadsOf(shape).filter(
    ({ node }) => !contains(shape.node, node) && !isTestFile(shape.model, node.getSourceFile()),
  );
  const readsByKey = groupBy(reads, ({ key }) => displayName(key));
  return methods.map((name) => {
    const signatures = writtenMember(shape, name).flatMap((member) => writtenSignatureOf(member) ?? []);
    const heads = signatures.flatMap(({ parameters, type }) => [...parameters, ...(type ? [type] : [])]);
    const names = writers
      .slice(0, maxComparedImplementers)
      .flatMap((writer) =>
        writtenMember(writer, name).flatMap((member) => namesIn(bodyOf(writtenSignatureOf(member)))),
      );
    const ownState = names.filter(
      ({ parent }) => ts.isPropertyAccessExpression(parent) && ts.isThisExpression(parent.expression),
    );
    const refuses = (writer: Shape): boolean =>
      stubbedMembersOf(writer).some((member) => declaredName(member) === name);
    return {
      name,
      signature: heads.flatMap(namesIn).flatMap(({ text }) => stemsOf(text)),
      state: [name, ...ownState.map(({ text }) => text)],
      body: names.flatMap(({ text }) => stemsOf(text)),
      users: (readsByKey.get(name) ?? []).map(({ node }) => keyOf(userOf(node))),
      refusers: writers.filter(refuses).map(({ node }) => keyOf(node)),
    };
  });
}

function namesIn(node: ts.Node | undefined): ts.MemberName[] {
  return node ? descendants(node, ts.isMemberName) : [];
}
