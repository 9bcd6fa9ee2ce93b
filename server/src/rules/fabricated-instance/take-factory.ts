/** Has a function take a factory or a constructor in place of a value that it makes up. */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import { code } from "../../base/words.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { nameOfShape } from "../../edits/naming.ts";
import { callsInProject } from "../../model/index/call-sites.ts";
import type { Model } from "../../model/model.ts";
import { shapesOfType } from "../../model/shapes/catalog.ts";
import { typeText } from "../../model/shapes/type-display.ts";
import { signatureFixedBy } from "../../model/usage/flow/signatures.ts";
import { valueParameters } from "../../syntax/declarations.ts";
import { outermost } from "../../syntax/expressions.ts";
import { contains, identifiersIn } from "../../syntax/nodes.ts";

interface Maker {
  readonly noun: string;
  readonly names: readonly string[];
  /** What stands before `() => T` in its type, and before `name()` in its call. */
  readonly keyword: string;
  argument(className: string): string;
}

const makers: readonly Maker[] = [
  {
    noun: "factory",
    names: ["make", "factory", "makeInstance"],
    keyword: "",
    argument: (name) => `() => new ${name}()`,
  },
  { noun: "constructor", names: ["type", "ctor", "instanceType"], keyword: "new ", argument: (name) => name },
];

export function takeMakerFixes(model: Model, fn: ts.FunctionLikeDeclaration, made: ts.AssertionExpression): Fix[] {
  const isParenthesized = fn.getSourceFile().text[fn.parameters.pos - 1] === "(";
  if (!isParenthesized || signatureFixedBy(model, fn) !== undefined) return [];
  return makers.map((maker) => ({
    id: "take-factory",
    title: `Take a ${maker.noun} for ${code(made.type.getText())}`,
    effect: "runtime",
    signatures: () => [fn],
    build: (draft) => takeMaker(draft, fn, made, maker),
  }));
}

function takeMaker(draft: Draft, fn: ts.FunctionLikeDeclaration, made: ts.AssertionExpression, maker: Maker): void {
  const file = fn.getSourceFile();
  const name = maker.names.find((each) => identifiersIn(fn, each).length === 0);
  if (name === undefined) throw new Refusal(`The function already uses every usual name for a ${maker.noun}.`);
  const parameters = valueParameters(fn);
  const position =
    parameters.findLastIndex((each) => !each.questionToken && !each.initializer && !each.dotDotDotToken) + 1;
  const thisCount = fn.parameters.length - parameters.length;
  insertItem(draft, file, fn.parameters, position + thisCount, `${name}: ${maker.keyword}() => ${made.type.getText()}`);
  draft.replace(outermost(made, ts.isParenthesizedExpression), `${maker.keyword}${name}()`);
  for (const call of callsInProject(draft.model, fn)) {
    const argument = contains(fn, call) ? name : maker.argument(classFor(draft, fn, made, call));
    if (call.arguments) insertItem(draft, call.getSourceFile(), call.arguments, position, argument);
  }
}

function insertItem(draft: Draft, file: ts.SourceFile, list: ts.NodeArray<ts.Node>, index: number, text: string): void {
  const previous = list[index - 1];
  if (previous) draft.insert(file, previous.end, `, ${text}`);
  else draft.insert(file, list[0]?.getStart() ?? list.pos, list.length > 0 ? `${text}, ` : text);
}

/** The class that a caller asks for. Passing another made-up value would only move the fault. */
function classFor(draft: Draft, fn: ts.FunctionLikeDeclaration, made: ts.AssertionExpression, call: ts.Node): string {
  const { model } = draft;
  const { checker } = model.project;
  const index = fn.typeParameters?.findIndex(({ name }) => name.text === made.type.getText()) ?? -1;
  const given = checker.getTypeArgumentsForResolvedSignature(checker.getResolvedSignature(call));
  const type: Type = given[index] ?? checker.getTypeFromTypeNode(made.type);
  const shape = shapesOfType(model, type).find(({ symbol }) => (symbol?.flags ?? 0) & SymbolFlags.Class);
  if (shape) return nameOfShape(draft, shape, call, true);
  const wanted = code(typeText(model.project, type));
  throw new Refusal(
    `${code(call.getText())} asks for ${wanted}, which is not a class, so Tacit cannot say how to make one.`,
  );
}
