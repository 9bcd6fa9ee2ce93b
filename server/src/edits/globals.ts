/** Lets generated code reach the language's own objects where a declaration or an import has taken their names. */
import type { Node } from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import type { Draft } from "./draft.ts";

/** The ways in which generated code uses them. Comments and strings are matched only to be skipped. */
const uses =
  /\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|((?<=\bnew )(?:Error|TypeError|Proxy)(?=\()|(?<![\w$.])(?:Array|JSON|Object|Promise|Reflect)(?=\.[a-z]\w*[(<]))/g;

export function globalName(draft: Draft, name: string, meaning: SymbolFlags, at: Node): string {
  const { checker } = draft.model.at(at).project;
  const isHidden = checker.resolveName(name, meaning, at) !== checker.resolveName(name, meaning);
  return isHidden ? `globalThis.${name}` : name;
}

export function withGlobals(draft: Draft, code: string, at: Node): string {
  return code.replace(uses, (text, name: string | undefined) =>
    name === undefined ? text : globalName(draft, name, SymbolFlags.Value, at),
  );
}
