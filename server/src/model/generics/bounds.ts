/** A type that a constraint may be made of, as code that means the same beside the type parameter. */
import * as ts from "typescript/ast";
import { type Type, TypeFlags, TypeFormatFlags } from "typescript/sync";
import type { Project } from "../../compiler/project.ts";
import { nameNodeOf } from "../../syntax/declarations.ts";
import { unwrap } from "../../syntax/expressions.ts";
import { contains, identifiersNamed } from "../../syntax/nodes.ts";
import { isInterfaceNode } from "../shapes/shapes.ts";
import { type TypeParameter, typeParametersIn, visibleAt } from "./type-parameters.ts";
import { namesIn } from "./type-text.ts";

export interface Bound {
  /** Names that are out of scope are import types. */
  readonly code: string;
  /** Absent where only the compiler's words for it are known. */
  readonly type?: Type | undefined;
  /** Where the names that no file exports are declared. */
  readonly origins?: readonly ts.Node[];
}

const asCode = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseFullyQualifiedType;

export function boundOf(project: Project, type: Type, at: TypeParameter): Bound {
  const origins = project.ownDeclarations(type.getAliasSymbol() ?? type.getSymbol());
  return { code: tidy(project.checker.typeToString(type, at, asCode)), type, origins };
}

export function tidy(code: string): string {
  return code.replace(/^string \| number \| symbol$/, "PropertyKey").replaceAll("; }", " }");
}

export function primitiveBound({ checker }: Project, code: "string" | "number" | "bigint" | "object"): Bound {
  const types = {
    string: () => checker.getStringType(),
    number: () => checker.getNumberType(),
    bigint: () => checker.getBigIntType(),
    object: () => checker.getNonPrimitiveType(),
  };
  return { code, type: types[code]() };
}

export function saysNothing(type: Type): boolean {
  return (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never | TypeFlags.Void)) !== 0;
}

/** Whether the code names no type parameter, so that it means the same to every caller. */
export function isClosed(code: string, at: TypeParameter): boolean {
  const names = namesIn(code);
  return !visibleAt(at).some(({ name }) => names.includes(name.text));
}

/** Whether each type parameter that the code, written at `from`, names is the same one at `to`. */
export function isPortable(code: string, from: ts.Node, to: TypeParameter): boolean {
  const [there, here] = [visibleAt(from), visibleAt(to)];
  const inFile = typeParametersIn(from.getSourceFile());
  return namesIn(code).every((text) => {
    const isIt = ({ name }: TypeParameter): boolean => name.text === text;
    const meant = there.find(isIt);
    if (meant) return meant === here.find(isIt);
    const isDeclaredInCode = new RegExp(`(?:<|, |infer |\\[)${text}(?: extends | in |[^()]*>\\()`).test(code);
    return here.some(isIt) || isDeclaredInCode || !inFile.some(isIt) || text.length > 2;
  });
}

/** Whether the code, written at `from`, names a class expression, or a type that is local to a function which `to` is outside. */
export function namesHiddenType(code: string, from: ts.Node, to: TypeParameter): boolean {
  const isHidden = (name: ts.Node): boolean => {
    const { parent } = name;
    const value = ts.hasInitializer(parent) && parent.initializer ? unwrap(parent.initializer) : parent;
    if (ts.isClassExpression(value)) return nameNodeOf(parent) === name;
    const isType = ts.isClassDeclaration(parent) || ts.isEnumDeclaration(parent) || isInterfaceNode(parent);
    return isType && nameNodeOf(parent) === name && ts.isBlock(parent.parent) && !contains(parent.parent, to);
  };
  return (
    code.includes("(Anonymous class)") ||
    namesIn(code).some((text) => identifiersNamed(from.getSourceFile(), text).some(isHidden))
  );
}
