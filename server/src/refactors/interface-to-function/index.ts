import * as ts from "typescript/ast";
import { code } from "../../base/words.ts";
import { type Comment, commentLines, commentsBetween } from "../../edits/comments.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { indentationOf, indented, styleOf } from "../../edits/style.ts";
import { memberSetOf } from "../../model/index/member-sets.ts";
import { type InterfaceNode, type Shape, isInterfaceNode, writtenMembersOf } from "../../model/shapes/shapes.ts";
import { viewsOf } from "../../model/views.ts";
import { hasModifier, isOptionalMember, nameNodeOf, plainName, writtenSignatureOf } from "../../syntax/declarations.ts";
import type { Refactoring } from "../refactoring.ts";
import { rewriteUses } from "./function-uses.ts";

export const interfaceToFunction: Refactoring = {
  id: "interface-to-function",
  kind: "rewrite",
  offer({ shape, onRequest }) {
    const fix = shape && onRequest ? functionTypeFix(shape) : undefined;
    return fix ? [fix] : [];
  },
};

/** `undefined` unless the interface is one required method, which it declares itself. */
export function functionTypeFix(shape: Shape): Fix | undefined {
  if (shape.library || shape.declarations.length !== 1 || !isInterfaceNode(shape.node)) return undefined;
  const { node } = shape;
  const members = writtenMembersOf(node);
  const method = plainName(members[0] && nameNodeOf(members[0]));
  const isIt = (member: ts.Node): boolean => plainName(nameNodeOf(member)) === method && !isOptionalMember(member);
  const signatures = members.filter(isIt).flatMap((member) => writtenSignatureOf(member) ?? []);
  if (method === undefined || signatures.length !== members.length || memberSetOf(shape).names.size > 1)
    return undefined;
  return {
    id: "interface-to-function",
    title: `Turn ${code(shape.name)} into a function type`,
    effect: "runtime",
    onRequest: true,
    preview: true,
    signatures: () => [node],
    build(draft) {
      redeclare(draft, node, members, signatures);
      for (const [view, counterpart] of viewsOf(shape)) rewriteUses(draft, view, counterpart, method);
    },
  };
}

function redeclare(
  draft: Draft,
  node: InterfaceNode,
  members: readonly ts.Node[],
  signatures: readonly ts.SignatureDeclaration[],
): void {
  const file = node.getSourceFile();
  const [member] = members;
  const [signature] = signatures;
  if (!member || !signature) return;
  if (signatures.some((each) => each.type?.kind === ts.SyntaxKind.ThisType))
    throw new Refusal(`The method of ${code(node.name.text)} returns \`this\`, which a function type cannot say.`);
  // Overloads stay an interface, of call signatures.
  if (signatures.length > 1) {
    for (const each of members) draft.replace(nameNodeOf(each) ?? each, "");
    return;
  }
  const indentation = indentationOf(node);
  const inSignature = ({ pos }: Comment): boolean =>
    signature.parameters.pos <= pos && pos < (signature.type?.end ?? signature.parameters.end);
  const inside = commentsBetween(
    file,
    ts.isTypeAliasDeclaration(node) ? node.type.getStart() : node.members.pos,
    node.end,
  );
  const lines = commentLines(
    file,
    inside.filter((comment) => !inSignature(comment)),
  );
  if (lines.length > 0)
    draft.insert(file, node.getStart(), `${indented(lines.join("\n"), indentation).trimStart()}\n${indentation}`);
  const end = styleOf(file).semicolons ? ";" : "";
  const type = functionTypeOf(signature).replaceAll(`\n${indentationOf(member)}`, `\n${indentation}`);
  if (ts.isTypeAliasDeclaration(node)) return draft.replace(node.type, type);
  const head = file.text.slice(node.name.getStart(), node.heritageClauses?.pos ?? node.members.pos - 1).trim();
  if (hasModifier(node, ts.ModifierFlags.Default))
    return draft.replace(node, `type ${head} = ${type}${end}\nexport type { ${node.name.text} as default }${end}`);
  const modifiers = node.modifiers?.map((modifier) => `${modifier.getText()} `).join("") ?? "";
  draft.replace(node, `${modifiers}type ${head} = ${type}${end}`);
}

function functionTypeOf(signature: ts.SignatureDeclaration): string {
  const name = nameNodeOf(signature);
  if (!name) return signature.getText();
  const head = signature.getSourceFile().text.slice(name.end, signature.type?.pos ?? signature.end);
  return `${head.replace(/\s*[:;,]$/, "").trim()} => ${signature.type?.getText() ?? "void"}`;
}
