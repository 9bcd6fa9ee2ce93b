/** Damages real sources as typing and pasting do, and asks a server everything about the result. */
import fc from "fast-check";
import type * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as own from "../../server/src/lsp/extensions.ts";
import type { MapType } from "../../server/src/map/data.ts";

const tokenPattern = /[\p{L}\p{N}_$]+|\s+|[^]/gu;
const strays = [
  ...'{ } ( ) < > [ ] , ; : ? . ... => = | & ` " /* // # @ * \\ 😀 \0 \u2028 \r'.split(" "),
  ..."interface class type extends implements as satisfies keyof typeof infer this new any {} default static".split(
    " ",
  ),
].map((text) => ` ${text} `);

const operations = {
  drop: (tokens, at, span) => tokens.toSpliced(at, span),
  cutOff: (tokens, at) => tokens.slice(0, at + 1),
  insert: (tokens, at, _, other) => tokens.toSpliced(at, 0, strays[other % strays.length] ?? ""),
  paste: (tokens, at, span, other) =>
    tokens.toSpliced(at, 0, ...tokens.slice(other % tokens.length).slice(0, span * 8)),
  // Names in the wrong place make cycles, clashes and types that are not what they seem.
  rename: (tokens, at, _, other) => {
    const isLike = (token: string): boolean =>
      /^[A-Z]/.test(token) === /^[A-Z]/.test(tokens[at] ?? "") && /^\w/.test(token);
    const names = tokens.filter(isLike);
    return tokens.toSpliced(at, 1, names[other % names.length] ?? "");
  },
} satisfies Record<string, (tokens: string[], at: number, span: number, other: number) => string[]>;

const step = fc.record({
  operation: fc.constantFrom(...Object.values(operations), operations.rename),
  at: fc.nat(),
  span: fc.integer({ min: 1, max: 12 }),
  other: fc.nat(),
});

export interface Mutant {
  readonly name: string;
  readonly text: string;
  /** Where to ask: at the damage, at declarations, and at any name. */
  readonly offsets: readonly number[];
}

export function mutantsOf(sources: ReadonlyMap<string, string>, count: number, seed: number): Mutant[] {
  const plan = fc.tuple(fc.constantFrom(...sources), fc.array(step, { minLength: 1, maxLength: 3 }), fc.nat());
  return fc.sample(fc.noBias(plan), { seed, numRuns: count }).map(([[name, source], steps, pick]) => {
    let tokens: string[] = source.match(tokenPattern) ?? [];
    let damage = 0;
    for (const { operation, at, span, other } of steps) {
      const words = tokens.flatMap((token, index) => (/^\w/.test(token) ? [index] : []));
      const index = words[at % words.length] ?? 0;
      damage = tokens.slice(0, index).join("").length;
      tokens = operation(tokens, index, span, other);
    }
    const text = tokens.join("");
    const oneOf = (pattern: RegExp): number => {
      const all = [...text.matchAll(pattern)];
      return all[pick % all.length]?.index ?? 0;
    };
    const places = [
      /(?<=\binterface )\w/g,
      /(?<=\b(?:class|const) )\w/g,
      /(?<=[<(])\w|\b(?:as|switch|any)\b/g,
      /\b\w/g,
    ];
    return { name, text, offsets: [damage, ...places.map(oneOf)] };
  });
}

/** Sends every request that the server answers about an open document. It rejects if one fails, and counts them. */
export async function askEverything(
  connection: lsp.MessageConnection,
  uri: string,
  { text, offsets }: Mutant,
): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  const ask = <Result>(method: string, params: object): Promise<Result> => {
    counts.set(method, (counts.get(method) ?? 0) + 1);
    return connection.sendRequest<Result>(method, params).catch((error: unknown) => {
      throw new Error(`${method} ${JSON.stringify(params).slice(0, 400)}: ${String(error)}`);
    });
  };
  const textDocument = { uri };
  const document = TextDocument.create(uri, "typescript", 0, text);
  const actionsAt = (range: lsp.Range, only?: string[]): Promise<lsp.CodeAction[]> =>
    ask("textDocument/codeAction", { textDocument, range, context: { diagnostics: [], only } });

  const { items } = await ask<lsp.FullDocumentDiagnosticReport>("textDocument/diagnostic", { textDocument });
  const lenses = await ask<lsp.CodeLens[]>("textDocument/codeLens", { textDocument });
  for (const lens of lenses.slice(0, 5)) await ask("codeLens/resolve", lens);
  await ask(own.typesMethod, {});

  const positions = [
    ...offsets.map((offset) => document.positionAt(offset)),
    ...items.slice(0, 2).map(({ range }) => range.start),
  ];
  const actions = new Map<string, lsp.CodeAction>();
  for (const position of positions) {
    const [at, range] = [
      { textDocument, position },
      { start: position, end: position },
    ];
    for (const method of ["hover", "implementation", "completion"]) await ask(`textDocument/${method}`, at);
    await ask(own.fullListMethod, { ...at, kind: "implementers" });
    for (const item of (await ask<object[] | null>("textDocument/prepareTypeHierarchy", at)) ?? []) {
      for (const way of ["supertypes", "subtypes"]) await ask(`typeHierarchy/${way}`, { item });
    }
    const type = await ask<MapType | null>(own.typeAtMethod, at);
    if (type) await ask(own.neighbourhoodsMethod, { types: [type] });
    const { subject, others: [other] = [] } =
      (await ask<own.ComparisonsResult | null>(own.comparisonsMethod, at)) ?? {};
    if (subject && other) {
      const [source, target] = subject.kind === "interface" ? [other, subject] : [subject, other];
      await ask(own.explainMethod, { type: source.location, target: target.location });
    }
    await ask(own.refactoringsMethod, { uri, range });
    for (const action of await actionsAt(range)) actions.set(action.title, action);
  }
  // Each one is verified by the compiler, so a few that vary with the mutant stand for them all.
  const offered = [...actions.values()];
  const stride = Math.ceil(offered.length / 4);
  for (const action of offered.filter((_, index) => (index + text.length) % stride === 0))
    await ask("codeAction/resolve", action);
  await actionsAt({ start: document.positionAt(0), end: document.positionAt(text.length) }, ["source.fixAll"]);
  return counts;
}
