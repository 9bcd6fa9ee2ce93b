/** Writes methods and accessors with their bodies. Lines are not indented: `formatCode` lays them out. */
import type { Node } from "typescript/ast";
import { quoted } from "../model/shapes/members.ts";
import type { Draft } from "./draft.ts";
import type { ParameterCode, SignatureCode } from "./member-code.ts";
import { formatCode } from "./morph.ts";
import { type Style, styleOf } from "./style.ts";
import { angled } from "./type-parameters.ts";

export interface Body {
  readonly statements: readonly string[];
  readonly isAsync?: boolean;
  readonly isGenerator?: boolean;
}

export interface Habits {
  readonly style: Style;
  /** An unused parameter must start with `_`. */
  readonly marksUnused: boolean;
  readonly isTsx: boolean;
}

const maxWidth = 116;

export function parameterText({ name, type, hasQuestionToken, isRestParameter }: ParameterCode): string {
  return `${isRestParameter ? "..." : ""}${name}${hasQuestionToken ? "?" : ""}: ${type}`;
}

/** `before(a, b)after`, with one item a line where that is too long. */
export function bracketed(before: string, items: readonly string[], after: string): string {
  const line = `${before}(${items.join(", ")})${after}`;
  if (line.length <= maxWidth || items.length === 0) return line;
  return `${before}(\n${items.join(",\n")}${items.at(-1)?.startsWith("...") ? "" : ","}\n)${after}`;
}

export function signatureText(
  head: string,
  { typeParameters, parameters, returnType }: SignatureCode,
  link = ": ",
): string {
  return bracketed(
    head + angled(typeParameters),
    parameters.map(parameterText),
    returnType === "" ? "" : link + returnType,
  );
}

export function block(head: string, statements: readonly string[]): string {
  return statements.length === 0 ? `${head} {}` : `${head} {\n${statements.join("\n")}\n}`;
}

export function throwing(message: string, { quote }: Style): string {
  return `throw new Error(${quoted(message, quote)});`;
}

/** The signature as it stands over this body. */
export function signatureOver(signature: SignatureCode, { statements }: Body, { marksUnused }: Habits): SignatureCode {
  if (!marksUnused) return signature;
  const text = statements.join("\n").replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\/.*/g, "");
  const used = new Set(text.match(/(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}_$][\p{ID_Continue}$]*/gu));
  const unused = signature.parameters.filter(({ name }) => !used.has(name) && !/^(?:this$|_)/.test(name));
  const renamed = (type: string): string =>
    type.replace(/(?<=typeof |^asserts )[\w$]+|^[\w$]+(?= is )/g, (name) =>
      unused.some((each) => each.name === name) ? `_${name}` : name,
    );
  return {
    typeParameters: signature.typeParameters,
    parameters: signature.parameters.map((each) => ({
      ...each,
      name: unused.includes(each) ? `_${each.name}` : each.name,
      type: renamed(each.type),
    })),
    returnType: renamed(signature.returnType),
  };
}

export function methodText(name: string, signature: SignatureCode, body: Body, habits: Habits): string {
  const head = `${body.isAsync ? "async " : ""}${body.isGenerator ? "*" : ""}${name}`;
  return block(signatureText(head, signatureOver(signature, body, habits)), body.statements);
}

export function arrowText(signature: SignatureCode, body: Body, habits: Habits): string {
  // The comma keeps `<T>` from being read as a tag in a .tsx file.
  const typeParameters = signature.typeParameters.map((each, _, all) =>
    habits.isTsx && all.length === 1 ? `${each},` : each,
  );
  const head = signatureText(body.isAsync ? "async " : "", {
    ...signatureOver(signature, body, habits),
    typeParameters,
  });
  return block(`${head} =>`, body.statements);
}

/** Members as they stand in a class, each from the left margin. */
export function formattedMember(member: string, style: Style): string {
  const lines = formatCode(block("class Scratch", [member]), style).split("\n");
  return lines
    .slice(1, -1)
    .map((line) => line.slice(style.indent.length))
    .join("\n");
}

export function habitsAt(draft: Draft, at: Node): Habits {
  const file = at.getSourceFile();
  const marksUnused = draft.model.at(at).project.options.noUnusedParameters === true;
  return { style: styleOf(file), marksUnused, isTsx: !file.fileName.endsWith(".ts") };
}
