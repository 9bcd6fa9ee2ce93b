import type * as ts from "typescript/ast";
import { patternOf } from "../base/patterns.ts";
import { mentions } from "../syntax/nodes.ts";
import { typeArgumentsOf } from "../syntax/type-nodes.ts";

/** Those of an interface's type parameters that `isUsed` accepts, and those that their constraints and defaults name. */
export function neededTypeParameters(
  all: readonly ts.TypeParameterDeclaration[],
  isUsed: (name: string) => boolean,
): ts.TypeParameterDeclaration[] {
  const needed = new Set(all.filter(({ name }) => isUsed(name.text)));
  for (const parameter of needed)
    for (const other of all) if (mentions(parameter, new Set([other.name.text]))) needed.add(other);
  return all.filter((parameter) => needed.has(parameter));
}

/** As written, but for `in` and `out`, which speak of the whole interface. */
export function declarationText(parameter: ts.TypeParameterDeclaration): string {
  return parameter.getSourceFile().text.slice(parameter.name.getStart(), parameter.end);
}

export function angled(items: readonly string[]): string {
  return items.length > 0 ? `<${items.join(", ")}>` : "";
}

/** The type arguments that a reference to the whole gives for some of its parameters. Defaults stay left out. */
export function argumentsFor(
  reference: ts.Node,
  all: readonly ts.TypeParameterDeclaration[],
  some: readonly ts.TypeParameterDeclaration[],
): string[] {
  const given = typeArgumentsOf(reference);
  return some.flatMap((parameter) => given[all.indexOf(parameter)]?.getText() ?? []);
}

/** Whether code has this identifier, other than as a member after a dot. */
export function hasWord(code: string, word: string): boolean {
  return new RegExp(`(?<![\\w$]|(?<!\\.\\.)\\.)${patternOf(word)}(?![\\w$])`).test(code);
}
