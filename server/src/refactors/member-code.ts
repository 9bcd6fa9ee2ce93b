/** An interface's members as structures that a class or object can be written from. */
import * as ts from "typescript/ast";
import type * as Morph from "ts-morph";
import type { Signature, Type } from "typescript/sync";
import { descendants } from "../compiler/nodes.ts";
import type { Project } from "../compiler/project.ts";
import { type Draft, Refusal } from "../edits/draft.ts";
import { withScratchFile } from "../edits/morph.ts";
import { modelHolding, nameOfDeclaration, resolveAt } from "../edits/naming.ts";
import { styleOf } from "../edits/style.ts";
import { type Destination, signatureCode, typeCode } from "../edits/type-code.ts";
import { type Member, isSymbolKey, writtenName } from "../model/members.ts";
import { meaningOf } from "../model/symbols.ts";
import { nameNodeOf } from "../model/syntax.ts";

export interface ParameterCode {
  readonly name: string;
  readonly type: string;
  readonly hasQuestionToken: boolean;
  readonly isRestParameter: boolean;
}

export interface SignatureCode {
  /** Each as written: `T extends Item`. */
  readonly typeParameters: string[];
  /** A `this` parameter is among them. Patterns are given names, so that every argument can be passed on. */
  readonly parameters: ParameterCode[];
  readonly returnType: string;
}

export interface MemberCode {
  readonly member: Member;
  /** As written in a declaration: bare, quoted or computed. */
  readonly name: string;
  readonly isReadonly: boolean;
  /** A method has one for each overload. Anything else has none, and is written with `type`. */
  readonly signatures: readonly SignatureCode[];
  readonly type: string;
}

/** @param owner the interface, with its type arguments, that `member` was taken from */
export function memberCode(draft: Draft, owner: Type, member: Member, to: Destination): MemberCode {
  const view = to.view ?? modelHolding(draft, to.at).project;
  const declarations = view.declarations(member.symbol);
  const origins = declarations.flatMap((node) =>
    draft.model.project.owns(node) ? (draft.model.project.file(node.getSourceFile().fileName) ?? []) : [],
  );
  const destination = { ...to, origins: [...(to.origins ?? []), ...origins] };
  const restoreThis = thisRestorer(draft, owner, declarations, destination);
  const callable = member.optional ? member.type.getNonNullableType() : member.type;
  const isPlainFunction =
    member.isMethod &&
    callable.isObjectType() &&
    callable.getProperties().length === 0 &&
    callable.getConstructSignatures().length === 0;
  const written = (signature: Signature): SignatureCode =>
    parseSignature(restoreThis(signatureCode(draft, signature, destination)));
  const signatures = isPlainFunction ? callable.getCallSignatures().map(written) : [];
  return {
    member,
    name: memberName(draft, view, member, to.at),
    isReadonly: view.checker.isReadonlySymbol(member.symbol),
    signatures,
    type: signatures.length > 0 ? "" : restoreThis(typeCode(draft, member.type, destination)),
  };
}

/** The checker has already put the interface in the place of `this`, where an implementer must say `this` again. */
function thisRestorer(
  draft: Draft,
  owner: Type,
  declarations: readonly ts.Node[],
  to: Destination,
): (code: string) => string {
  if (
    !declarations.some((node) =>
      descendants(node, ts.isThisTypeNode).some(({ parent }) => !ts.isTypePredicateNode(parent)),
    )
  )
    return (code) => code;
  const written = typeCode(draft, owner, to).replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  const ownName = new RegExp(`\\b${owner.getSymbol()?.name.replaceAll("$", "\\$&")}\\b`);
  const alsoNamesItself = declarations.some((node) => ownName.test(node.getText()));
  const returnsThis = declarations.every((node) => /\bthis[;,]?$/.test(node.getText()));
  if (alsoNamesItself && !returnsThis) return (code) => code;
  const pattern = new RegExp(`(?<![\\w$.])${written}${alsoNamesItself ? "$" : "(?![\\w$<])"}`, "g");
  return (code) => code.replace(pattern, "this");
}

export function parseSignature(code: string): SignatureCode {
  return withScratchFile(`interface Scratch { method${code} }`, (file) => {
    const method = file.getInterfaces()[0]?.getMethods()[0];
    if (!method) throw new Refusal(`The signature \`${code}\` cannot be written as a method.`);
    const parameter = (each: Morph.ParameterDeclaration, index: number): ParameterCode => ({
      name: /^[[{]/.test(each.getName()) ? `argument${index + 1}` : each.getName(),
      type: each.getTypeNode()?.getText() ?? "unknown",
      hasQuestionToken: each.hasQuestionToken(),
      isRestParameter: each.isRestParameter(),
    });
    return {
      typeParameters: method.getTypeParameters().map((each) => each.getText()),
      parameters: method.getParameters().map(parameter),
      returnType: method.getReturnTypeNode()?.getText() ?? "void",
    };
  });
}

/** A symbol key is a value, which has to be in reach where the member is written. */
function memberName(draft: Draft, view: Project, member: Member, at: ts.Node): string {
  if (!isSymbolKey(member.symbol.name)) return writtenName(member, styleOf(at.getSourceFile()).quote);
  const name = view.declarations(member.symbol).map(nameNodeOf)[0];
  const key = name && ts.isComputedPropertyName(name) ? name.expression : undefined;
  if (!key || /^Symbol\.\w+$/.test(key.getText())) return key ? `[${key.getText()}]` : member.name;
  const model = modelHolding(draft, at);
  const last = ts.isPropertyAccessExpression(key) ? key.name : key;
  const symbol =
    view === model.project
      ? meaningOf(model, last)
      : resolveAt(model, last.getText(), model.project.file(key.getSourceFile().fileName) ?? at);
  const [declaration] = model.project.ownDeclarations(symbol).filter(ts.isVariableDeclaration);
  if (!declaration) throw new Refusal(`The key ${member.name} is a symbol that this project does not declare.`);
  return `[${nameOfDeclaration(draft, declaration, at, true)}]`;
}
