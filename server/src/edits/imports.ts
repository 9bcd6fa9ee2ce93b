/**
 * Adds the imports that an edit needs, and drops those that it leaves unused. The compiler's `getImportEditsForSymbols`
 * cannot: it takes only what is exported already, and not what the same edit declares or exports; it imports a name
 * even where the file has another of that spelling; and it removes nothing.
 */
import * as ts from "typescript/ast";
import type { CompilerOptions } from "typescript/sync";
import { groupBy, uniqueBy } from "../base/collections.ts";
import { patternOf } from "../base/patterns.ts";
import type { TextEdit } from "../base/text-edits.ts";
import { quoted } from "../model/shapes/members.ts";
import { plainName } from "../syntax/declarations.ts";
import { identifiersNamed } from "../syntax/nodes.ts";
import { endWithComment, startWithComments } from "./comments.ts";
import { indentationOf, lineEndOf, lineStartOf, styleOf } from "./style.ts";

export interface ImportRequest {
  readonly specifier: string;
  /** The exported name, or `default`. */
  readonly name: string;
  readonly local: string;
  readonly isValue: boolean;
}

export function importEdits(
  file: ts.SourceFile,
  requests: readonly ImportRequest[],
  edits: readonly TextEdit[],
  options: CompilerOptions,
): TextEdit[] {
  const valuesFirst = requests.toSorted((a, b) => Number(b.isValue) - Number(a.isValue));
  const wanted = uniqueBy(valuesFirst, ({ local }) => local).sort((a, b) => a.local.localeCompare(b.local));
  const declarations = file.statements.filter(ts.isImportDeclaration);
  const promoted = new Set(wanted.filter(({ isValue }) => isValue).map(({ local }) => local));
  const present = new Set(importedNamesIn(file).map(({ text }) => text));
  const open = declarations.filter((each) => promotion(each, promoted).length === 0);
  const homes = groupBy(
    wanted.filter(({ local }) => !present.has(local)),
    (request) => homeFor(request, open),
  );
  const changed = declarations.flatMap((declaration) => {
    if (!open.includes(declaration)) return promotion(declaration, promoted);
    const added = homes.get(declaration) ?? [];
    const orphans = elementsOf(declaration).filter(
      (element) => isOrphaned(element.name, edits) && canDrop(element, options),
    );
    const whole = wholeBindingOf(declaration);
    const isErased = isTypeOnly(declaration) || !options.verbatimModuleSyntax;
    if (whole && isErased && isOrphaned(whole, edits)) return [lineRemoval(declaration)];
    return added.length + orphans.length > 0 ? rewrite(declaration, added, orphans, options) : [];
  });
  const created = newDeclarations(file, declarations.at(-1), homes.get(undefined) ?? [], changed);
  const [only] = changed;
  const leavesNone = only?.text === "" && declarations.length === 1 && created.length === 0;
  return leavesNone && changed.length === 1 ? [withGapAfter(file, only)] : [...changed, ...created];
}

/** The empty line that set the imports apart goes with the last of them. */
function withGapAfter({ text }: ts.SourceFile, removal: TextEdit): TextEdit {
  const followsGap = /(?:^|\n\r?\n)$/.test(text.slice(0, removal.start));
  const gap = followsGap ? /^\r?\n/.exec(text.slice(removal.end))?.[0] : undefined;
  return { ...removal, end: removal.end + (gap?.length ?? 0) };
}

/** The name of a default or namespace import that binds nothing else. */
function wholeBindingOf({ importClause }: ts.ImportDeclaration): ts.Identifier | undefined {
  const { name, namedBindings } = importClause ?? {};
  if (!namedBindings) return name;
  return !name && ts.isNamespaceImport(namedBindings) ? namedBindings.name : undefined;
}

function elementsOf({ importClause }: ts.ImportDeclaration): readonly ts.ImportSpecifier[] {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? [...bindings.elements] : [];
}

function bindingsOf(declaration: ts.ImportDeclaration): (ts.ImportClause | ts.ImportSpecifier)[] {
  const { importClause } = declaration;
  return [...(importClause?.name ? [importClause] : []), ...elementsOf(declaration)];
}

export function importedNamesIn({ statements }: ts.SourceFile): ts.Identifier[] {
  const bindings = statements.filter(ts.isImportDeclaration).flatMap(bindingsOf);
  return bindings.flatMap(({ name }) => name ?? []);
}

/** Turns `import type { A, B }` into `import { A, type B }`, so that `A` exists at run time. */
function promotion(declaration: ts.ImportDeclaration, names: ReadonlySet<string>): TextEdit[] {
  const bindings = bindingsOf(declaration);
  const values = bindings.filter((each) => names.has(each.name?.text ?? "") && ts.isTypeOnlyImportDeclaration(each));
  const unmark = (node: ts.Node): TextEdit => {
    const start = node.getStart();
    return { start, end: ts.skipTrivia(node.getSourceFile().text, start + "type".length), text: "" };
  };
  if (values.length === 0 || !declaration.importClause || !isTypeOnly(declaration)) return values.map(unmark);
  const types = bindings.filter((each) => !values.includes(each)).map((each) => each.getStart());
  return [unmark(declaration.importClause), ...types.map((start) => ({ start, end: start, text: "type " }))];
}

function isTypeOnly({ importClause }: ts.ImportDeclaration): boolean {
  return importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
}

/** The existing import that a name can join. */
function homeFor(
  request: ImportRequest,
  declarations: readonly ts.ImportDeclaration[],
): ts.ImportDeclaration | undefined {
  const fitting = declarations.filter(
    (each) => plainName(each.moduleSpecifier) === request.specifier && elementsOf(each).length > 0,
  );
  return fitting.find((each) => isTypeOnly(each) !== request.isValue) ?? (request.isValue ? undefined : fitting[0]);
}

/** It was in use, and the edits take all its uses away. */
function isOrphaned(name: ts.Identifier, edits: readonly TextEdit[]): boolean {
  const file = name.getSourceFile();
  const uses = identifiersNamed(file, name.text).filter((use) => use !== name && !ts.isImportSpecifier(use.parent));
  const isReplaced = (use: ts.Node): boolean => edits.some(({ start, end }) => start < use.end && use.end <= end);
  if (uses.length === 0 || !uses.every(isReplaced)) return false;
  const word = new RegExp(`(?<![\\w$])${patternOf(name.text)}(?![\\w$])`);
  return !edits.some(({ text }) => word.test(text)) && !file.text.includes(`{@link ${name.text}`);
}

/** Under `verbatimModuleSyntax`, whatever is not marked `type` is part of the JavaScript. */
function canDrop(element: ts.ImportSpecifier, options: CompilerOptions): boolean {
  return !options.verbatimModuleSyntax || ts.isTypeOnlyImportDeclaration(element);
}

function bindingText({ name, local }: ImportRequest): string {
  return name === local ? name : `${name} as ${local}`;
}

function rewrite(
  declaration: ts.ImportDeclaration,
  added: readonly ImportRequest[],
  orphans: readonly ts.ImportSpecifier[],
  options: CompilerOptions,
): TextEdit[] {
  const file = declaration.getSourceFile();
  const elements = elementsOf(declaration);
  const [first, last] = [elements[0], elements.at(-1)];
  if (!first || !last) return [];
  const needsMark = !isTypeOnly(declaration) && (options.verbatimModuleSyntax || marksTypeImports(file));
  const texts = added.map((request) => (needsMark && !request.isValue ? "type " : "") + bindingText(request));
  const onOwnLines = file.text.slice(last.pos, last.getStart()).includes("\n") || first.getFullText().includes("\n");
  const separator = onOwnLines ? `,${styleOf(file).newline}${indentationOf(last)}` : ", ";
  const lastKept = elements.findLast((element) => !orphans.includes(element));
  if (!lastKept) {
    const isErased = !declaration.importClause?.name && (isTypeOnly(declaration) || !options.verbatimModuleSyntax);
    if (texts.length === 0 && isErased) return [lineRemoval(declaration)];
    return [
      {
        start: first.getStart(),
        end: texts.length === 0 ? last.parent.end - 1 : last.end,
        text: texts.join(separator),
      },
    ];
  }
  const addition = texts.map((text) => separator + text).join("");
  const lines = orphans.flatMap((orphan) => ownLinesOf(orphan) ?? []);
  if (lines.length === orphans.length && (orphans.length > 0 || ownLinesOf(lastKept))) {
    // Whole lines come and go, so that each comment stays with its name.
    const after = ownLinesOf(lastKept)?.end;
    const code = texts.map((text) => `${indentationOf(last)}${text},${styleOf(file).newline}`).join("");
    return [
      ...lines,
      after === undefined
        ? { start: lastKept.end, end: lastKept.end, text: addition }
        : { start: after, end: after, text: code },
    ];
  }
  const earlier = orphans.filter((orphan) => orphan.pos < lastKept.pos);
  const removals = earlier.map((orphan) => ({
    start: orphan.getStart(),
    end: elements[elements.indexOf(orphan) + 1]?.getStart() ?? orphan.end,
    text: "",
  }));
  return [...removals, { start: lastKept.end, end: last.end, text: addition }];
}

/** The removal of the line that an imported name has to itself, with its comma and the comment that ends it. */
function ownLinesOf(element: ts.ImportSpecifier): TextEdit | undefined {
  const { text } = element.getSourceFile();
  const start = lineStartOf(text, element.getStart());
  const rest = /^,[ \t]*(?:\/\/.*|\/\*.*\*\/[ \t]*)?\r?\n/.exec(
    text.slice(element.end, lineEndOf(text, element.end) + 2),
  )?.[0];
  const isAlone = rest !== undefined && text.slice(start, element.getStart()).trim() === "";
  return isAlone ? { start, end: element.end + rest.length, text: "" } : undefined;
}

/** A file that imports its types without `type` is left to go on doing so. */
function marksTypeImports(file: ts.SourceFile): boolean {
  return file.statements.some(
    (each) =>
      ts.isImportDeclaration(each) && (isTypeOnly(each) || elementsOf(each).some((element) => element.isTypeOnly)),
  );
}

function lineRemoval(declaration: ts.ImportDeclaration): TextEdit {
  const { text } = declaration.getSourceFile();
  const start = declaration.getStart();
  const end = endWithComment(declaration);
  const ownsLine = lineStartOf(text, start) === start && lineEndOf(text, end) === end;
  return { start, end: ownsLine ? text.indexOf("\n", end) + 1 || text.length : declaration.end, text: "" };
}

function newDeclarations(
  file: ts.SourceFile,
  lastImport: ts.ImportDeclaration | undefined,
  requests: readonly ImportRequest[],
  changed: readonly TextEdit[],
): TextEdit[] {
  if (requests.length === 0) return [];
  const { quote, semicolons, newline } = styleOf(file);
  const lines = [...groupBy(requests, ({ specifier, isValue }) => `${isValue} ${specifier}`).values()].map((group) => {
    const { isValue = false, specifier = "", name, local } = group[0] ?? {};
    const bindings = group.length === 1 && name === "default" ? local : `{ ${group.map(bindingText).join(", ")} }`;
    return `import ${isValue ? "" : "type "}${bindings} from ${quoted(specifier, quote)}${semicolons ? ";" : ""}`;
  });
  const code = lines.join(newline);
  const removal =
    lastImport && changed.find(({ start, end }) => start === lastImport.getStart() && end >= lastImport.end);
  if (removal) return [{ start: removal.start, end: removal.start, text: code + newline }];
  if (lastImport) return [{ start: endWithComment(lastImport), end: endWithComment(lastImport), text: newline + code }];
  const first = file.statements.find(
    (each) => !(ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression)),
  );
  const at = first ? startWithComments(first) : file.end;
  return [{ start: at, end: at, text: code + newline + newline }];
}
