/** Gives a class or object literal the members that it lacks. */
import * as ts from "typescript/ast";
import type { IndexInfo } from "typescript/sync";
import type { Shortfall } from "../model/satisfaction/missing-members.ts";
import { unwrittenMessage } from "../model/shapes/stubs.ts";
import type { Draft } from "./draft.ts";
import { withGlobals } from "./globals.ts";
import { formattedMember, habitsAt, methodText, signatureText, throwing } from "./implementation-code.ts";
import { appendMembers } from "./layout.ts";
import { type ParameterCode, anyArguments, indexCode, memberCode } from "./member-code.ts";
import { promisedBy } from "./type-syntax.ts";

/** Each new member throws until it is written: an invented value would compile, and be wrong in silence. */
export function addStubs(
  draft: Draft,
  { node, view, scope, targetType, missing }: Omit<Shortfall, "target">,
  indexes: readonly IndexInfo[] = [],
): void {
  const habits = habitsAt(draft, node);
  const isObject = ts.isObjectLiteralExpression(node);
  const to = { at: node, view, scope, isObject };
  const stubs = missing.flatMap((member) => {
    const { name, type, writeType = type, isReadonly, signatures } = memberCode(draft, targetType, member, to);
    const statements = [withGlobals(draft, throwing(unwrittenMessage(member.name), habits.style), node)];
    const method = (head: string, parameters: ParameterCode[], returnType: string): string =>
      methodText(head, { typeParameters: [], parameters, returnType }, { statements }, habits);
    const [first, second] = signatures;
    // An ambient class only describes code that is elsewhere.
    if (node.flags & ts.NodeFlags.Ambient)
      return first
        ? signatures.map((each) => `${signatureText(name, each)};`)
        : [`${isReadonly ? "readonly " : ""}${name}: ${type};`];
    if (!first) {
      const value = { name: "value", type: writeType, hasQuestionToken: false, isRestParameter: false };
      return [method(`get ${name}`, [], type), ...(isReadonly ? [] : [method(`set ${name}`, [value], "")])];
    }
    if (!second) return [methodText(name, first, { statements, isAsync: !!promisedBy(first.returnType) }, habits)];
    // An object literal cannot declare overloads. One signature that takes anything and never returns fits them all.
    const overloads = isObject ? [] : signatures.map((signature) => `${signatureText(name, signature)};`);
    return [[...overloads, method(name, [anyArguments], "never")].join("\n")];
  });
  // An object literal satisfies an index signature as it is; a class has to declare it.
  const declared = isObject ? [] : indexes.map((index) => `${indexCode(draft, index, to)};`);
  const members = [...declared, ...stubs].map((member) => formattedMember(member, habits.style));
  appendMembers(draft, node, members);
}
