/**
 * The checker can only compare a type with an instance of a generic interface, and its API cannot make one. So a
 * temporary copy of the project gets a function `<T>(value: Box<T>) => void` for each interface and a call to it for
 * each candidate, and the compiler infers `T` exactly as it would for the user's own call.
 */
import * as ts from "typescript/ast";
import { addTo, groupBy } from "../../base/collections.ts";
import type { Project } from "../../compiler/project.ts";
import { ancestry, identifiersNamed, enclosing } from "../../syntax/nodes.ts";
import { typeArgumentsOf } from "../../syntax/type-nodes.ts";
import { hasRequiredNames, memberSetOf } from "../index/member-sets.ts";
import type { Model } from "../model.ts";
import { ancestorsOf } from "../shapes/heritage.ts";
import { isGlobal, libraryInterfacesOf, namesakeImportOf } from "../shapes/libraries.ts";
import { isSymbolKey } from "../shapes/members.ts";
import { type Shape, typeParametersOf } from "../shapes/shapes.ts";

export interface Pair {
  readonly model: Model;
  readonly source: Shape;
  readonly target: Shape;
}

export interface Probes {
  readonly view: Project;
  /** The call made for each pair. One is missing where half-typed code swallowed it. */
  readonly calls: ReadonlyMap<Pair, ts.CallExpression>;
}

class Insertions {
  private readonly byFile = new Map<ts.SourceFile, { at: number; text: string }[]>();

  add(file: ts.SourceFile, at: number, text: string): void {
    addTo(this.byFile, file, { at, text });
  }

  texts(): Map<string, string> {
    return new Map(
      [...this.byFile].map(([file, insertions]) => {
        const sorted = insertions.toSorted((a, b) => a.at - b.at);
        const pieces = sorted.map(({ at, text }, index) => file.text.slice(sorted[index - 1]?.at ?? 0, at) + text);
        return [file.fileName, pieces.join("") + file.text.slice(sorted.at(-1)?.at)];
      }),
    );
  }
}

export function probe(model: Model, pairs: readonly Pair[]): Probes {
  const insertions = new Insertions();
  const callees = new Map<Shape, string>();
  const valueNames = new Map(pairs.map((pair, index) => [pair, `__tacitValue${index}`]));
  const bySource = groupBy(pairs, (pair) => pair.source);
  for (const [source, own] of bySource) {
    const calls = own.map((pair) => {
      const name = valueNames.get(pair);
      const callee = callees.get(pair.target) ?? `__tacitProbe${callees.size}`;
      callees.set(pair.target, callee);
      const given = baseLeadingTo(pair)?.getText() ?? sharedPartOf(pair, `typeof ${name}`);
      return `const ${name} = __tacitSource; ${callee}(${name}${given ? ` as unknown as ${given}` : ""});`;
    });
    placeCalls(insertions, source, calls.join(" "));
  }
  const anywhere = pairs[0]?.source.node.getSourceFile();
  if (anywhere) for (const [target, callee] of callees) declareProbe(model, insertions, target, callee, anywhere);

  const view = model.derive(insertions.texts());
  const calls = new Map<Pair, ts.CallExpression>();
  for (const [pair, name] of valueNames) {
    const file = view.file(pair.source.node.getSourceFile().fileName);
    const use = file && identifiersNamed(file, name)[1];
    const call = use && enclosing(use, ts.isCallExpression);
    if (call) calls.set(pair, call);
  }
  return { view, calls };
}

/** What a base declares holds with the base's type arguments, which the source's own members must not sway. */
function baseLeadingTo({ source, target }: Pair): ts.Node | undefined {
  const ancestors = ancestorsOf(source);
  let link = ancestors.get(target);
  while (link && link.from !== source) link = ancestors.get(link.from);
  const isIndirect = link?.to.kind === "class" || link?.to !== target;
  return isIndirect && link?.written && typeArgumentsOf(link.written).length > 0 ? link.written : undefined;
}

/** The compiler infers nothing between two types that each lack a member of the other, so the spare ones are left out. */
function sharedPartOf({ source, target }: Pair, type: string): string | undefined {
  if (hasRequiredNames(source, target)) return undefined;
  const wanted = memberSetOf(target).names;
  const spare = [...memberSetOf(source).names].filter((name) => !wanted.has(name) && !isSymbolKey(name));
  return `Omit<${type}, ${[...spare.map((name) => JSON.stringify(name)), "never"].join(" | ")}>`;
}

/** `<T extends X>` and `<T>` for a shape's own type parameters. */
function typeParameterTexts(shape: Shape): [declared: string, applied: string] {
  const parameters = typeParametersOf(shape);
  if (parameters.length === 0) return ["", ""];
  const names = parameters.map(({ name }) => name.text);
  // A library's constraints name types that are not in scope here; `pairings` checks them instead.
  const declared = shape.library
    ? names
    : parameters.map((parameter) => parameter.getSourceFile().text.slice(parameter.name.getStart(), parameter.end));
  return [`<${declared.join(", ")}>`, `<${names.join(", ")}>`];
}

/** What a class without a name is called in a probe. Text for people has to put the shape's name in its place. */
export const probedClassName = "__tacitClass";

/** Puts the calls where the source's type can be named, with `__tacitSource` a value of it. */
function placeCalls(insertions: Insertions, source: Shape, calls: string): void {
  const { node } = source;
  const file = node.getSourceFile();
  if (ts.isObjectLiteralExpression(node)) {
    const isConst = ts.isAssertionExpression(node.parent) && ts.isConstTypeReference(node.parent.type);
    const value = isConst ? node.parent : node;
    insertions.add(file, value.getStart(), " (null! as <S>(value: S, use: (value: S) => void) => S)(");
    insertions.add(file, value.end, `, (__tacitSource) => { ${calls} })`);
    return;
  }
  const [declared, applied] = typeParameterTexts(source);
  const name = node.name?.text ?? probedClassName;
  const body = `void function ${declared}(__tacitSource: ${name}${applied}) { ${calls} };`;
  if (!ts.isClassLikeDeclaration(node)) return insertions.add(file, node.end, `;${body}`);
  const keyword = ts.skipTrivia(file.text, node.modifiers?.end ?? node.pos);
  if (!node.name) insertions.add(file, keyword + "class".length, ` ${name} `);
  insertions.add(file, node.members.pos, ` static { ${body} } `);
}

/** Declares the probe beside the interface, where its constraints resolve, and makes it global if it can be. */
function declareProbe(
  model: Model,
  insertions: Insertions,
  target: Shape,
  callee: string,
  anywhere: ts.SourceFile,
): void {
  const [declared, applied] = typeParameterTexts(target);
  const declareGlobal = (file: ts.SourceFile, type: string): void => {
    const text = file.externalModuleIndicator
      ? `;type ${callee}Type = ${type}; declare global { const ${callee}: ${callee}Type; }`
      : `;declare const ${callee}: ${type};`;
    // At the top, where no half-typed code can swallow it, but below directives that only count there.
    insertions.add(file, file.statements[0]?.getStart() ?? file.end, text);
  };
  if (target.library) {
    const name = isGlobal(target) ? undefined : (namesakeImportOf(target) ?? libraryInterfacesOf(model).get(target));
    return declareGlobal(
      name?.getSourceFile() ?? anywhere,
      `${declared}(value: ${name?.getText() ?? target.name}${applied}) => void`,
    );
  }
  const file = target.node.getSourceFile();
  let type = `${declared}(value: ${target.name}${applied}) => void`;
  for (const [depth, { parent }] of [...ancestry(target.node)].entries()) {
    if (ts.isSourceFile(parent)) return declareGlobal(file, type);
    if (ts.isModuleBlock(parent)) {
      insertions.add(file, parent.statements.pos, ` export type ${callee}In${depth} = ${type}; `);
      type = `${callee}In${depth}`;
    } else if (ts.isModuleDeclaration(parent)) {
      if (ts.isStringLiteral(parent.name)) type = `import(${parent.name.getText()}).${type}`;
      else if (parent.name.text !== "global") type = `${parent.name.text}.${type}`;
    } else {
      // An interface inside a function can only be met by types declared in the same scope.
      return insertions.add(file, target.node.end, `;const ${callee}: ${type} = null!;`);
    }
  }
}
