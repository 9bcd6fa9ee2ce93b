/** An interface's members as structures that a class or object can be written from. */
import type * as Morph from "ts-morph";
import * as ts from "typescript/ast";
import { type IndexInfo, type Signature, SymbolFlags, type Type } from "typescript/sync";
import { zip } from "../base/collections.ts";
import { code } from "../base/words.ts";
import type { Project } from "../compiler/project.ts";
import { type Member, isSymbolKey, writtenName } from "../model/shapes/members.ts";
import { inFull, nodesOfType } from "../model/shapes/type-contents.ts";
import { annotationOf, nameNodeOf } from "../syntax/declarations.ts";
import { nodeAt } from "../syntax/nodes.ts";
import { type Draft, Refusal } from "./draft.ts";
import { morph } from "./morph.ts";
import { nameOfDeclaration, resolveAt } from "./naming.ts";
import { styleOf } from "./style.ts";
import { type Destination, signatureCode, typeCode } from "./type-code.ts";
import { parseType, withoutUndefined } from "./type-syntax.ts";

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
  /** What may be assigned to it, where that is not `type`. */
  readonly writeType: string | undefined;
}

export interface MemberDestination extends Destination {
  /** The member goes into an object literal. That has no `this` type, so the interface stands for it. */
  readonly isObject?: boolean;
  /** A function-typed property is written with its type, and not as a method. */
  readonly keepsProperties?: boolean;
}

/** The parameter of an implementation that serves several overloads. */
export const anyArguments: ParameterCode = {
  name: "args",
  type: "unknown[]",
  hasQuestionToken: false,
  isRestParameter: true,
};

export function indexCode(draft: Draft, { keyType, valueType, isReadonly }: IndexInfo, to: Destination): string {
  return `${isReadonly ? "readonly " : ""}[key: ${typeCode(draft, keyType, to)}]: ${typeCode(draft, valueType, to)}`;
}

/** @param owner the interface, with its type arguments, that `member` was taken from */
export function memberCode(draft: Draft, owner: Type, member: Member, to: MemberDestination): MemberCode {
  const view = to.view ?? draft.model.at(to.at).project;
  const declarations = view.declarations(member.symbol);
  const origins = declarations.flatMap((node) => originOf(draft, node, to.at) ?? []);
  const plain = { ...to, view, origins: [...origins, ...(to.origins ?? [])] };
  const polymorphic = to.isObject ? undefined : withThisType(draft, owner, member, plain);
  const [type, destination] = polymorphic ?? [member.type, plain];
  const isKept = to.keepsProperties === true && !(member.symbol.flags & SymbolFlags.Method);
  const signatures = (isKept ? [] : plainSignaturesOf(member, type)).map((each) =>
    parseSignature(signatureCode(draft, each, destination)),
  );
  const written = signatures.length > 0 ? undefined : writeTypeOf(view, member, declarations);
  return {
    member,
    name: memberName(draft, member, declarations, plain),
    isReadonly: view.checker.isReadonlySymbol(member.symbol),
    signatures,
    type: signatures.length > 0 ? "" : typeCode(draft, type, destination),
    writeType: written && typeCode(draft, written, destination),
  };
}

/** The overloads of a member that is a function and nothing more. */
export function plainSignaturesOf(member: Member, type = member.type): readonly Signature[] {
  const callable = member.optional ? type.getNonNullableType() : type;
  const isPlain =
    member.isMethod &&
    callable.isObjectType() &&
    callable.getProperties().length === 0 &&
    callable.getConstructSignatures().length === 0;
  return isPlain ? callable.getCallSignatures() : [];
}

/** The declaration in the draft's own project. Where probes have changed its file, that file stands for it. */
function originOf(draft: Draft, declaration: ts.Node, at: ts.Node): ts.Node | undefined {
  const { project } = draft.model.at(at);
  const home = declaration.getSourceFile();
  const file = project.owns(declaration) ? project.file(home.fileName) : undefined;
  if (!file || file === home) return file && declaration;
  const offset = file.text.indexOf(declaration.getText());
  return offset < 0 ? file : nodeAt(file, offset).parent;
}

/**
 * The checker puts the interface in the place of `this`, where an implementer must say `this` again. Seen through the
 * interface's own `this` type the member keeps it, but has the type parameters, so those are bound to the arguments.
 */
function withThisType(
  draft: Draft,
  owner: Type,
  member: Member,
  to: Destination & { readonly view: Project },
): [Type, Destination] | undefined {
  if (!owner.isTypeReference()) return undefined;
  const { checker } = to.view;
  const declared = owner.getTarget();
  const properties = declared.getThisType()?.getApparentType().getProperties();
  const symbol = properties?.find(({ name }) => name === member.symbol.name);
  const type = symbol && checker.getTypeOfSymbol(symbol);
  const isThis = (node: ts.Node): boolean => ts.isThisTypeNode(node) && !ts.isTypePredicateNode(node.parent);
  if (!type || !to.view.ask(nodesOfType(to.view, type, inFull)).some(isThis)) return undefined;
  if (declared === owner) return [type, to];
  const bindings = zip(checker.getTypeArguments(owner), declared.getTypeParameters()).flatMap(
    ([argument, parameter]): [string, string][] =>
      parameter.isThisType ? [] : [[checker.typeToString(parameter), typeCode(draft, argument, to)]],
  );
  return [type, { ...to, bindings: new Map(bindings) }];
}

function writeTypeOf(
  { checker, options }: Project,
  member: Member,
  declarations: readonly ts.Node[],
): Type | undefined {
  if (member.optional && options.exactOptionalPropertyTypes) return checker.getNonMissingTypeOfSymbol(member.symbol);
  const getter = declarations.find(ts.isGetAccessorDeclaration);
  const taken = declarations.find(ts.isSetAccessorDeclaration)?.parameters[0]?.type;
  const differs = getter && taken && annotationOf(getter)?.getText() !== taken.getText();
  return differs ? checker.getTypeAtLocation(taken) : undefined;
}

/** A declaration file may give a parameter these names, but a module may not. */
const reserved = /^(?:eval|await|yield|let|static|implements|interface|package|private|protected|public)$/;

export function parseSignature(text: string): SignatureCode {
  const { root } = parseType(text);
  const syntax = morph().ts;
  if (!syntax.isCallSignatureDeclaration(root))
    throw new Refusal(`The signature ${code(text)} cannot be written as a method.`);
  const taken = new Set(root.parameters.map(({ name }) => name.getText()));
  const parameter = (each: Morph.ts.ParameterDeclaration): ParameterCode => {
    const given = each.name.getText();
    const stand = syntax.isIdentifier(each.name) ? `${given}Value` : given.startsWith("{") ? "options" : "items";
    const name = syntax.isIdentifier(each.name) && !reserved.test(given) ? given : freeName(stand, taken);
    taken.add(name);
    const type = each.type?.getText() ?? (each.dotDotDotToken ? "unknown[]" : "unknown");
    return {
      name,
      type: each.questionToken ? withoutUndefined(type) : type,
      hasQuestionToken: each.questionToken !== undefined,
      isRestParameter: each.dotDotDotToken !== undefined,
    };
  };
  return {
    typeParameters: root.typeParameters?.map((each) => each.getText()) ?? [],
    parameters: root.parameters.map(parameter),
    returnType: root.type?.getText() ?? "void",
  };
}

/** The name, with a number if it is taken. */
export function freeName(name: string, taken: ReadonlySet<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}${count}`;
  return free;
}

/** A symbol key is a value, which has to be in reach where the member is written. */
function memberName(
  draft: Draft,
  member: Member,
  declarations: readonly ts.Node[],
  { at, origins = [] }: Destination,
): string {
  if (!isSymbolKey(member.symbol.name)) return writtenName(member, styleOf(at.getSourceFile()).quote);
  const name = declarations.map(nameNodeOf)[0];
  const key = name && ts.isComputedPropertyName(name) ? name.expression.getText() : member.name.slice(1, -1);
  const [first = "", ...rest] = key.split(".");
  const model = draft.model.at(at);
  const symbol = [...origins, at].map((origin) => resolveAt(model, first, origin)).find(Boolean);
  const [declaration] = model.project.ownDeclarations(symbol).filter((node) => !ts.isInterfaceDeclaration(node));
  if (declaration) return `[${[nameOfDeclaration(draft, declaration, at, true), ...rest].join(".")}]`;
  if (symbol && symbol === resolveAt(model, first, at)) return `[${key}]`;
  throw new Refusal(`The key ${code(member.name)} is a symbol from a library, which this file does not import.`);
}
