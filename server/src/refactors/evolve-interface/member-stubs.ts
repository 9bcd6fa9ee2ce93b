/** Fills a shortfall. It may be that of any literal, named or not, with the type arguments of the place that uses it. */
import * as ts from "typescript/ast";
import type { Draft } from "../../edits/draft.ts";
import { formattedMember, habitsAt, methodText, signatureText, throwing } from "../../edits/implementation-code.ts";
import { appendMembers } from "../../edits/layout.ts";
import { type ParameterCode, anyArguments, memberCode } from "../../edits/member-code.ts";
import type { Shortfall } from "../../model/satisfaction/missing-members.ts";

/** Each new member throws until it is written: an invented value would compile, and be wrong in silence. */
export function addStubs(draft: Draft, { node, view, scope, targetType, missing }: Shortfall): void {
  const habits = habitsAt(draft, node);
  const isObject = ts.isObjectLiteralExpression(node);
  const stubs = missing.flatMap((member) => {
    const written = memberCode(draft, targetType, member, { at: node, view, scope, isObject });
    const { name, type, writeType = type, signatures } = written;
    const statements = [throwing(`${member.name} is not implemented`, habits.style)];
    const method = (head: string, parameters: ParameterCode[], returnType: string): string =>
      methodText(head, { typeParameters: [], parameters, returnType }, { statements }, habits);
    const [first, second] = signatures;
    if (!first) {
      const value = { name: "value", type: writeType, hasQuestionToken: false, isRestParameter: false };
      return [method(`get ${name}`, [], type), ...(written.isReadonly ? [] : [method(`set ${name}`, [value], "")])];
    }
    if (!second)
      return [methodText(name, first, { statements, isAsync: /^Promise<.*>$/s.test(first.returnType) }, habits)];
    const overloads = isObject ? [] : signatures.map((signature) => `${signatureText(name, signature)};`);
    return [[...overloads, method(name, [anyArguments], "never")].join("\n")];
  });
  appendMembers(
    draft,
    node,
    stubs.map((stub) => formattedMember(stub, habits.style)),
  );
}
