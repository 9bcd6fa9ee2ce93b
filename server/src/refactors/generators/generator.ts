/** What all generators share: which interface the cursor means, where the code goes, and how it is written. */
import path from "node:path";
import * as ts from "typescript/ast";
import { isDefined } from "../../base/collections.ts";
import { capitalized, uncapitalized } from "../../base/spelling.ts";
import { code } from "../../base/words.ts";
import type { ActionName } from "../../edits/action-catalog.ts";
import type { Draft } from "../../edits/draft.ts";
import { refusedOffer } from "../../edits/fix.ts";
import { withGlobals } from "../../edits/globals.ts";
import { habitsAt } from "../../edits/implementation-code.ts";
import { insertAfter, insertBefore, statementOf } from "../../edits/layout.ts";
import { formatCode } from "../../edits/morph.ts";
import { nameOfShape, newName } from "../../edits/naming.ts";
import { typeParameterCode } from "../../edits/type-code.ts";
import { angled, hasWord, neededTypeParameters } from "../../edits/type-parameters.ts";
import { importGraphOf, ownFilesOf } from "../../model/index/symbols.ts";
import { typeOfShape } from "../../model/shapes/catalog.ts";
import { shapeNamedBy } from "../../model/shapes/lookup.ts";
import { type Shape, isInterfaceNode, typeParametersOf } from "../../model/shapes/shapes.ts";
import { isHandWritten, isTestFile } from "../../model/surface/file-roles.ts";
import { prefixOf } from "../../model/usage/split/part-names.ts";
import { viewsOf } from "../../model/views.ts";
import { hasModifier } from "../../syntax/declarations.ts";
import { ancestry, identifiersNamed } from "../../syntax/nodes.ts";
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
  /** What it writes belongs in a test file. */
  readonly isForTests?: boolean;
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
      if (!generator.isForTests || isTestFile(cursor.model, cursor.file))
        return [{ title, effect: "runtime", build: (draft) => generate(draft, generator, shape, place) }];
      const [seen, test] = testFor(shape, cursor.file) ?? [];
      const first = test && placeAtTop(test);
      if (!seen || !test || !first)
        return [
          refusedOffer(title, `It belongs in a test. Import ${code(shape.name)} in a test file, and ask again there.`),
        ];
      return [
        {
          title: `${title} in ${path.posix.basename(test.fileName)}`,
          effect: "runtime",
          build: (draft) => generate(draft, generator, seen, first),
        },
      ];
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

/** A test that imports this file or the interface's, with the interface as that test sees it. A namesake comes first. */
function testFor(shape: Shape, file: ts.SourceFile): [Shape, ts.SourceFile] | undefined {
  const stemOf = ({ fileName }: ts.SourceFile): string => path.posix.basename(fileName).replace(/\..*/, "");
  const tests = viewsOf(shape).flatMap(([view, seen]) => {
    const homes = [file, ...seen.declarations.map((each) => each.getSourceFile())].flatMap(
      ({ fileName }) => view.project.file(fileName) ?? [],
    );
    const isAbout = (test: ts.SourceFile): boolean =>
      homes.some((home) => importGraphOf(view).isImportedBy(home, test)) ||
      (!shape.library && identifiersNamed(test, shape.name).some((name) => shapeNamedBy(view, name) === seen));
    return ownFilesOf(view)
      .filter((each) => isTestFile(view, each) && isHandWritten(view, each) && isAbout(each))
      .map((test): [Shape, ts.SourceFile] => [seen, test]);
  });
  return tests.find(([, test]) => stemOf(test) === stemOf(file)) ?? tests[0];
}

function placeAtTop({ statements }: ts.SourceFile): Place | undefined {
  const lastImport = statements.findLast(ts.isImportDeclaration);
  const statement = lastImport ?? statements[0];
  return statement && { statement, side: lastImport ? "after" : "before" };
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
  const { model } = shape;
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
  const text = formatCode(withGlobals(draft, all.join("\n\n"), frame.at), habits.style);
  (side === "before" ? insertBefore : insertAfter)(draft, statement, text);
  draft.cursor = { file: statement.getSourceFile().fileName, name };
}
