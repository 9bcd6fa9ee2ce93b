import type { Node, SourceFile } from "typescript/ast";
import { type Symbol, SymbolFlags } from "typescript/sync";
import { zip } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { identifiersNamed } from "../../syntax/nodes.ts";
import { type Model, batchedFact } from "../model.ts";
import { ImportGraph } from "./import-graph.ts";
import { NameIndex } from "./name-index.ts";

export const importGraphOf = fact((model: Model) => new ImportGraph(model.project));

const aliasTarget = batchedFact(({ project }, aliases: readonly Symbol[]) =>
  project.each(aliases, function* (alias) {
    const target = yield* project.checker.getAliasedSymbol.gen(alias);
    return target.declarations.length > 0 ? target : undefined;
  }),
);

/** What a name means, through imports and exports. `undefined` when it means nothing, as after a failed import. */
export const meaningOf = batchedFact((model, names: readonly Node[]) => {
  const symbols = model.project.symbolsAt(names);
  const isAlias = (symbol: Symbol | undefined): symbol is Symbol =>
    symbol !== undefined && (symbol.flags & SymbolFlags.Alias) !== 0;
  aliasTarget.all(model, symbols.filter(isAlias));
  return symbols.map((symbol) => (isAlias(symbol) ? aliasTarget(model, symbol) : symbol));
});

/** Every identifier with this text in the project's own files. */
export function occurrencesOf(model: Model, name: string, files?: readonly SourceFile[]): Node[] {
  model.project.checkpoint();
  return (files ?? filesNaming(model, name)).flatMap((file) => identifiersNamed(file, name));
}

/** A shortlist of the project's own files in which an identifier with this text may stand. */
export function filesNaming(model: Model, name: string): readonly SourceFile[] {
  return nameIndexOf(model).filesWith(name);
}

const nameIndexOf = fact((model: Model) => new NameIndex(ownFilesOf(model)));

export const ownFilesOf = fact((model: Model): readonly SourceFile[] => model.project.ownFiles());

/** Those of the names that mean this symbol. */
export function meaning(model: Model, symbol: Symbol, names: readonly Node[]): Node[] {
  return zip(names, meaningOf.all(model, names)).flatMap(([name, meant]) => (meant === symbol ? [name] : []));
}
