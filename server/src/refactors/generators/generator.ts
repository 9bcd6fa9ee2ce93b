/** What all generators share: which interface the cursor means, where the code goes, and how it is written. */
import * as ts from "typescript/ast";
import { isDefined } from "../../base/collections.ts";
import { capitalized, uncapitalized } from "../../base/spelling.ts";
import { code } from "../../base/words.ts";
import type { ActionName } from "../../edits/action-catalog.ts";
import type { Draft } from "../../edits/draft.ts";
import { habitsAt } from "../../edits/implementation-code.ts";
import { insertAfter, insertBefore, statementOf } from "../../edits/layout.ts";
import { formatCode } from "../../edits/morph.ts";
import { nameOfShape, newName } from "../../edits/naming.ts";
import { typeParameterCode } from "../../edits/type-code.ts";
import { angled, hasWord, neededTypeParameters } from "../../edits/type-parameters.ts";
import { typeOfShape } from "../../model/shapes/catalog.ts";
import { shapeNamedBy } from "../../model/shapes/lookup.ts";
import { type Shape, isInterfaceNode, typeParametersOf } from "../../model/shapes/shapes.ts";
import { isTestFile } from "../../model/surface/file-roles.ts";
import { prefixOf } from "../../model/usage/split/part-names.ts";
import { hasModifier } from "../../syntax/declarations.ts";
import { ancestry } from "../../syntax/nodes.ts";
import type { Cursor, Refactoring } from "../refactoring.ts";
import type { Blueprint, Frame } from "./blueprint.ts";
import { classCode } from "./class-form.ts";
import { type Contract, contractOf } from "./contract.ts";
import { factoryCode } from "./factory-form.ts";

export interface Generator {
  readonly id: ActionName;
  /** In a title: "a recording test double". */
  readonly product: string;
  /** Stands before the interface's name in the name of the class. */
  readonly prefix: string;
  plan(frame: Frame): Blueprint;
}

/** Beside a statement: after a declaration, or before the code that will use it, since a class is not hoisted. */
export interface Place {
  readonly statement: ts.Node;
  readonly side: "before" | "after";
}

export function refactoringOf(generator: Generator): Refactoring {
  return {
    id: generator.id,
    kind: "generate",
    offer(cursor) {
      const [shape, place] = cursor.onRequest ? (interfaceAt(cursor) ?? []) : [];
      if (!shape || !place || isEmpty(shape)) return [];
      const title = `Generate ${generator.product} for ${code(shape.name)}`;
      return [{ title, effect: "runtime", build: (draft) => generate(draft, generator, shape, place) }];
    },
  };
}

function interfaceAt({ model, node, shape, file }: Cursor): [Shape, Place] | undefined {
  const named = shapeNamedBy(model, node);
  if (named?.kind !== "interface") return shape?.kind === "interface" ? [shape, placeAfter(shape.node)] : undefined;
  if (isInterfaceNode(node.parent) && node.parent.name === node) return [named, placeAfter(node.parent)];
  if (!named.library && ts.isBlock(named.node.parent)) return [named, placeAfter(named.node)];
  const statement = topLevelOf(node);
  const lastImport = file.statements.findLast(ts.isImportDeclaration);
  return [
    named,
    lastImport && statement.pos <= lastImport.pos
      ? { statement: lastImport, side: "after" }
      : { statement, side: "before" },
  ];
}

function topLevelOf(node: ts.Node): ts.Node {
  return [...ancestry(node)].find(({ parent }) => parent !== undefined && ts.isSourceFile(parent)) ?? node;
}

/** Code cannot stand in an ambient namespace, and would make a namespace of types into one of values. */
export function placeAfter(declaration: ts.Node): Place {
  const statement = statementOf(declaration);
  const isNamespaced =
    ts.isModuleBlock(statement.parent) &&
    (statement.flags & ts.NodeFlags.Ambient || statement.parent.statements.every(isInterfaceNode));
  return { statement: isNamespaced ? topLevelOf(statement) : statement, side: "after" };
}

/** Where names are looked up. At a namespace or function, they would be found inside it. */
export function scopeOf({ statement }: Place): ts.Node {
  const hasOwnScope = ts.isModuleDeclaration(statement) || ts.isFunctionDeclaration(statement);
  return hasOwnScope && ts.isSourceFile(statement.parent) ? statement.parent.endOfFileToken : statement;
}

function isEmpty(shape: Shape): boolean {
  const type = typeOfShape(shape);
  return [type.getProperties(), type.getCallSignatures(), type.getIndexInfos()].every(({ length }) => length === 0);
}

function generate(draft: Draft, generator: Generator, shape: Shape, place: Place): void {
  const { model } = draft;
  const at = scopeOf(place);
  const typeParameters = typeParametersOf(shape);
  const names = typeParameters.map(({ name }) => name.text);
  const subject = { view: model.project, type: typeOfShape(shape), symbols: [shape.symbol].filter(isDefined) };
  const to = { at, origins: shape.declarations, bindings: new Map(names.map((name) => [name, name])) };
  const contract = contractOf(draft, shape, nameOfShape(draft, shape, at) + angled(names), subject, to);
  const frame = frameOf(draft, contract, [generator.prefix + bareName(shape)], typeParameters, at);
  write(frame, generator.plan(frame), place);
}

/** Without the `I` that some projects put before an interface's name. */
export function bareName({ name }: Shape): string {
  return capitalized(name.slice(prefixOf(name).length));
}

export function frameOf(
  draft: Draft,
  contract: Contract,
  names: readonly string[],
  typeParameters: readonly ts.TypeParameterDeclaration[],
  at: ts.Node,
): Frame {
  const model = draft.model.at(at);
  const { options } = model.project;
  const file = at.getSourceFile();
  const canExport =
    ts.isModuleBlock(at.parent) || (ts.isSourceFile(at.parent) && file.externalModuleIndicator !== undefined);
  const isLocal = isTestFile(model, file) || (isInterfaceNode(at) && !hasModifier(at, ts.ModifierFlags.Export));
  // Nothing uses it yet, and only an export may be unused.
  const isExported = canExport && (!isLocal || options.noUnusedLocals === true);
  const name = newName(draft, contract.needsFactory ? names.map(uncapitalized) : names, at);
  return { draft, contract, at, name, typeParameters, isExported, options, habits: habitsAt(draft, at) };
}

/** A type that goes with the generated code, with those of its type parameters that `body` names. */
export function companionOf(frame: Frame, wanted: string, body: string): { reference: string; head: string } {
  const { draft, at } = frame;
  const name = newName(draft, [wanted], at);
  const needed = neededTypeParameters(frame.typeParameters, (each) => hasWord(body, each));
  return {
    reference: name + angled(needed.map((each) => each.name.text)),
    head: name + angled(typeParameterCode(draft, needed, at)),
  };
}

export function write(frame: Frame, blueprint: Blueprint, { statement, side }: Place): void {
  const { draft, contract, name, habits } = frame;
  const modifier = frame.isExported ? "export " : "";
  const { summary, companions = [] } = blueprint;
  const comment =
    summary.length > 1 ? `/**\n${summary.map((line) => ` * ${line}\n`).join("")} */` : `/** ${summary.join("")} */`;
  const declaration = contract.needsFactory ? factoryCode(frame, blueprint) : classCode(frame, blueprint);
  const all = [...companions.map((each) => modifier + each), `${comment}\n${modifier}${declaration}`];
  (side === "before" ? insertBefore : insertAfter)(draft, statement, formatCode(all.join("\n\n"), habits.style));
  draft.cursor = { file: statement.getSourceFile().fileName, name };
}
