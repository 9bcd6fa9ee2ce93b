import fs from "node:fs";
import path from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import manifest from "../../package.json" with { type: "json" };

/** Resolves to a function from a scope to the pieces of `text` that have it innermost. */
export type Tokenize = (scopeName: string, text: string) => Promise<(scope: string) => string[]>;

/** VS Code's own tokenizer, with the grammars of the extension in `folder` injected as its manifest says. */
export async function loadTokenizer(folder: string, onigWasm: string, typescriptGrammar: string): Promise<Tokenize> {
  const { grammars } = manifest.contributes;
  await oniguruma.loadWASM(fs.readFileSync(onigWasm));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    getInjections: (scope) => grammars.filter((it) => it.injectTo?.includes(scope)).map((it) => it.scopeName),
    loadGrammar: async (scope) => {
      const file = grammars.find((it) => it.scopeName === scope)?.path;
      const text = file ? fs.readFileSync(path.join(folder, file), "utf8") : typescriptGrammar;
      return textmate.parseRawGrammar(text, "grammar.json");
    },
  });

  return async (scopeName, text) => {
    const grammar = await registry.loadGrammar(scopeName);
    if (!grammar) throw new Error(`${scopeName} did not load.`);
    let state = textmate.INITIAL;
    const pieces = text.split("\n").flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map((it) => ({ text: line.slice(it.startIndex, it.endIndex), scope: it.scopes.at(-1) }));
    });
    return (scope) => pieces.filter((piece) => piece.scope?.startsWith(scope)).map((piece) => piece.text);
  };
}
