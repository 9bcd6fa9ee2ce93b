/** Writes a new interface from some of a class's or interface's members. */
import * as ts from "typescript/ast";
import type { Model } from "../model/model.ts";
import { typeOfShape } from "../model/shapes/catalog.ts";
import { type Member, membersOf } from "../model/shapes/members.ts";
import { type Shape, typeParametersOf } from "../model/shapes/shapes.ts";
import { contains } from "../syntax/nodes.ts";
import { textWithComments } from "./comments.ts";
import { type Draft, Refusal } from "./draft.ts";
import { parameterText } from "./implementation-code.ts";
import { type SignatureCode, memberCode } from "./member-code.ts";
import { indented, styleOf } from "./style.ts";
import { typeParameterCode } from "./type-code.ts";
import { angled, hasWord, neededTypeParameters } from "./type-parameters.ts";
import { withoutUndefined } from "./type-syntax.ts";

export interface InterfaceRequest {
  readonly name: string;
  readonly from: Shape;
  /** The checker's names of the members to take. They keep their order in `from`. */
  readonly members: ReadonlySet<string>;
  /** The statement beside which the interface will stand. */
  readonly at: ts.Node;
  readonly isExported: boolean;
}

export interface InterfaceCode {
  /** From the left margin, with `\n`. */
  readonly code: string;
  /** Those of `from`'s type parameters that it has too. */
  readonly typeParameters: readonly ts.TypeParameterDeclaration[];
}

export function interfaceCode(
  draft: Draft,
  model: Model,
  { name, from, members, at, isExported }: InterfaceRequest,
): InterfaceCode {
  // The checker lists members with symbol keys last.
  const placeOf = ({ symbol }: Member): number =>
    model.project.ownDeclarations(symbol).find((node) => contains(from.node, node))?.pos ?? from.node.end;
  const taken = membersOf(from)
    .filter(({ symbol }) => members.has(symbol.name))
    .sort((a, b) => placeOf(a) - placeOf(b));
  const body = taken.flatMap((member) => memberLines(draft, model, from, member, at)).join("\n");
  const bare = body.replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  if (/\btypeof this\b/.test(bare))
    throw new Refusal(`A member of \`${from.name}\` has \`typeof this\` in its type, which an interface cannot write.`);
  const typeParameters = neededTypeParameters(typeParametersOf(from), (parameter) => hasWord(bare, parameter));
  const declared = angled(typeParameterCode(draft, typeParameters, at));
  const code = `${isExported ? "export " : ""}interface ${name}${declared} {\n${indented(body, styleOf(at.getSourceFile()).indent)}\n}`;
  return { code, typeParameters };
}

function memberLines(draft: Draft, model: Model, from: Shape, member: Member, at: ts.Node): string[] {
  const end = styleOf(at.getSourceFile()).semicolons ? ";" : "";
  const declarations = model.project.ownDeclarations(member.symbol);
  // In the same scope, a member's own text means the same, and is the best there is.
  const isAtHand = (node: ts.Node): boolean =>
    node.parent === from.node && ts.isInterfaceDeclaration(from.node) && from.node.parent === at.parent;
  if (declarations.length > 0 && declarations.every(isAtHand)) {
    return declarations.map(
      (node) =>
        textWithComments(node) +
        (/[;,]$/.test(node.getText()) || !textWithComments(node).endsWith(node.getText()) ? "" : end),
    );
  }
  const bindings = new Map(typeParametersOf(from).map(({ name: { text } }) => [text, text]));
  const to = { at, bindings, keepsProperties: true };
  const { name, isReadonly, signatures, type, writeType } = memberCode(draft, typeOfShape(from), member, to);
  const head = name + (member.optional ? "?" : "");
  const documentation = declarations
    .slice(0, 1)
    .flatMap((node) => /^\/\*\*[^]*?\*\/(?=\s)/.exec(textWithComments(node))?.[0] ?? []);
  if (signatures.length > 0)
    return [...documentation, ...signatures.map((signature) => head + signatureText(signature) + end)];
  if (writeType !== undefined && !member.optional)
    return [...documentation, `get ${name}(): ${type}${end}`, `set ${name}(value: ${writeType})${end}`];
  const present = writeType ?? (member.optional ? withoutUndefined(type) : type);
  return [...documentation, `${isReadonly ? "readonly " : ""}${head}: ${present}${end}`];
}

function signatureText({ typeParameters, parameters, returnType }: SignatureCode): string {
  return `${angled(typeParameters)}(${parameters.map(parameterText).join(", ")}): ${returnType}`;
}
