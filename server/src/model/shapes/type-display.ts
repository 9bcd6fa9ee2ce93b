import { type Type, TypeFormatFlags } from "typescript/sync";
import type { Project } from "../../compiler/project.ts";

/** A type as messages show it. For code that must compile, see `edits/type-code.ts`. */
export function typeText(view: Project, type: Type): string {
  return view.checker.typeToString(type, undefined, TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
}
