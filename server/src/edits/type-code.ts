/** Writes the checker's types as code that compiles at a given place, importing what they name. */
import path from "node:path";
import type * as Morph from "ts-morph";
import * as ts from "typescript/ast";
import { type Signature, SymbolFlags, type Type, TypeFormatFlags } from "typescript/sync";
import { joinPath } from "../base/paths.ts";
import type { TextEdit } from "../base/text-edits.ts";
import type { Project } from "../compiler/project.ts";
import { meaningOf, occurrencesOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { quoted } from "../model/shapes/members.ts";
import { hasModifier, nameNodeOf, plainName } from "../syntax/declarations.ts";
import { enclosing, identifiersNamed, mentions } from "../syntax/nodes.ts";
import type { Draft } from "./draft.ts";
import { statementOf } from "./layout.ts";
import { morph } from "./morph.ts";
import { importName, nameOfDeclaration, resolveAt } from "./naming.ts";
import { specifierFor } from "./specifiers.ts";
import { styleOf } from "./style.ts";
import { type ParsedType, asOperand, editType, isFreeName } from "./type-syntax.ts";

export interface Destination {
  /** Where the code goes. */
  readonly at: ts.Node;
  /** The project that the types belong to, and the node that stands for `at` in it. By default, the draft's own. */
  readonly view?: Project;
  readonly scope?: ts.Node;
  /** Where the types were written. Names that their file keeps to itself are exported from there. */
  readonly origins?: readonly ts.Node[];
  /** Type parameters, each with the code that stands for it at `at`. */
  readonly bindings?: ReadonlyMap<string, string>;
  /** The code is an origin's own text, not the checker's, so each name means what it means there. */
  readonly isAsWritten?: boolean;
  /** A signature's `this` parameter will not be written, so its type becomes `unknown` and needs no import. */
  readonly blanksReceiver?: boolean;
}

const flags =
  TypeFormatFlags.NoTruncation |
  TypeFormatFlags.UseFullyQualifiedType |
  TypeFormatFlags.GenerateNamesForShadowedTypeParams;

export function typeCode(draft: Draft, type: Type, to: Destination): string {
  const { checker } = to.view ?? draft.model.at(to.at).project;
  return withImports(draft, checker.typeToString(type, to.scope ?? to.at, flags), to);
}

/** As in a method: `<T>(a: A): R`. */
export function signatureCode(draft: Draft, signature: Signature, to: Destination): string {
  const { checker } = to.view ?? draft.model.at(to.at).project;
  return withImports(draft, checker.signatureToString(signature, to.scope ?? to.at, flags), to);
}

/** Type parameters as they are declared, for a new declaration at `at`. */
export function typeParameterCode(
  draft: Draft,
  parameters: readonly ts.TypeParameterDeclaration[],
  at: ts.Node,
): string[] {
  const bindings = new Map(parameters.map(({ name }) => [name.text, name.text]));
  return parameters.map((parameter) => {
    const written = (keyword: string, type: ts.Node | undefined): string =>
      type
        ? ` ${keyword} ${withImports(draft, type.getText(), { at, origins: [parameter], bindings, isAsWritten: true })}`
        : "";
    return parameter.name.text + written("extends", parameter.constraint) + written("=", parameter.defaultType);
  });
}

/** The checker writes what is out of scope as `import("./file").Name`, or if it is not exported, as if it were in scope. */
export function withImports(draft: Draft, code: string, to: Destination): string {
  return editType(code, (node, parsed) => editOf(draft, node, parsed, to));
}

function editOf(draft: Draft, node: Morph.ts.Node, parsed: ParsedType, to: Destination): TextEdit | string | undefined {
  const syntax = morph().ts;
  if (syntax.isImportTypeNode(node)) return importEdit(draft, node, parsed, to.at);
  if (to.blanksReceiver && isReceiverType(node, parsed)) return "unknown";
  // The DOM's declarations use this name, which a module may not.
  if (syntax.isIdentifier(node) && node.text === "arguments" && syntax.isParameter(node.parent)) return "args";
  const trimmed = to.isAsWritten ? undefined : withoutDefaults(node, parsed);
  if (trimmed) return trimmed;
  if (syntax.isStringLiteral(node)) return quoted(node.text, styleOf(to.at.getSourceFile()).quote);
  const endsLiteral = syntax.isTypeLiteralNode(node.parent) && node.parent.members.at(-1) === node;
  if (endsLiteral && node.getText().endsWith(";") && !node.parent.getText().includes("\n"))
    return { start: parsed.endOf(node) - 1, end: parsed.endOf(node), text: "" };
  if (!isFreeName(node, parsed)) return unshadowing(node, parsed, to);
  const bound = to.bindings?.get(node.text) ?? to.bindings?.get(node.text.replace(/_1$/, ""));
  if (bound === undefined) return reachableName(draft, node.text, syntax.isComputedPropertyName(node.parent), to);
  const user = node.parent.parent;
  const isOperand = syntax.isTypeNode(user) && !syntax.isTypeReferenceNode(user) && !syntax.isFunctionLike(user);
  return isOperand ? asOperand(bound) : bound;
}

function isReceiverType(node: Morph.ts.Node, { root }: ParsedType): boolean {
  const { parent } = node;
  const isReceiver = morph().ts.isParameter(parent) && parent.parent === root && parent.name.getText() === "this";
  return isReceiver && parent.type === node && node.getText() !== "void";
}

const iteration = /^(?:Async)?(?:Iterable|Iterator|IterableIterator)$/;
const binary = /^(?:(?:Big)?(?:Uint|Int|Float)\d+(?:Clamped)?Array|DataView|Buffer)$/;

/** The checker spells out default arguments that nobody writes, and that compilers before 5.7 do not accept. */
function withoutDefaults(node: Morph.ts.Node, parsed: ParsedType): TextEdit | undefined {
  const syntax = morph().ts;
  if (!syntax.isTypeReferenceNode(node) || !node.typeArguments) return undefined;
  const name = node.typeName.getText();
  const [first, ...others] = node.typeArguments;
  const end = parsed.endOf(node);
  if (binary.test(name) && first?.getText() === "ArrayBufferLike")
    return { start: parsed.endOf(node.typeName), end, text: "" };
  const isPadded = iteration.test(name) && others.length > 0 && others.every((each) => each.getText() === "any");
  return first && isPadded ? { start: parsed.endOf(first), end, text: ">" } : undefined;
}

/** Where a method's `T` meets its interface's, the checker calls the interface's `T_1`. The method's must give way. */
function unshadowing(node: Morph.ts.Node, parsed: ParsedType, { bindings }: Destination): string | undefined {
  const syntax = morph().ts;
  if (!syntax.isIdentifier(node) || !bindings?.has(node.text)) return undefined;
  const text = `${node.text}_1`;
  const isType = syntax.isTypeReferenceNode(node.parent) || syntax.isTypeParameterDeclaration(node.parent);
  const hides = isType && parsed.nodes.some((each) => isFreeName(each, parsed) && each.text === text);
  return hides ? `Own${node.text}` : undefined;
}

function importEdit(
  draft: Draft,
  node: Morph.ts.ImportTypeNode,
  parsed: ParsedType,
  at: ts.Node,
): TextEdit | undefined {
  const syntax = morph().ts;
  let first = node.qualifier;
  while (first && syntax.isQualifiedName(first)) first = first.left;
  if (!first || !syntax.isLiteralTypeNode(node.argument) || !syntax.isStringLiteral(node.argument.literal))
    return undefined;
  const model = draft.model.at(at);
  const written = node.argument.literal.text;
  const target = ownFileAt(model, written, at.getSourceFile());
  const specifier = target ? specifierFor(model, at.getSourceFile(), target) : written;
  const wanted = first.text === "default" ? defaultNameOf(model, target) : first.text;
  if (wanted === undefined) return undefined;
  const visible = model.project.ownDeclarations(resolveAt(model, wanted, at));
  const isHome = target === at.getSourceFile() && visible.some(({ parent }) => parent === target);
  const local = isHome ? wanted : importName(draft, at, specifier, first.text, wanted);
  return { start: parsed.startOf(node), end: parsed.endOf(first), text: node.isTypeOf ? `typeof ${local}` : local };
}

function defaultNameOf({ project }: Model, file: ts.SourceFile | undefined): string | undefined {
  const module = file && project.checker.getSymbolOfSourceFile(file.fileName);
  const [declaration] = project.ownDeclarations(module && project.checker.getMemberInModuleExports(module, "default"));
  return (
    declaration && plainName(ts.isExportAssignment(declaration) ? declaration.expression : nameNodeOf(declaration))
  );
}

function ownFileAt({ project }: Model, specifier: string, from: ts.SourceFile): ts.SourceFile | undefined {
  if (!specifier.startsWith(".") && !path.isAbsolute(specifier)) return undefined;
  const full = path.isAbsolute(specifier) ? specifier : joinPath(path.dirname(from.fileName), specifier);
  const base = full.replace(/\.[cm]?[jt]sx?$/, "");
  const names = [base, `${base}/index`].flatMap((stem) =>
    [".ts", ".tsx", ".mts", ".cts", ".d.ts"].map((end) => stem + end),
  );
  const found = names.find((each) => project.fileNames.has(each));
  return found === undefined ? undefined : project.file(found);
}

/** A bare name may be out of reach, or mean something else at the destination than where it was written. */
function reachableName(
  draft: Draft,
  name: string,
  isKey: boolean,
  { at, origins = [], isAsWritten }: Destination,
): string {
  const model = draft.model.at(at);
  const here = resolveAt(model, name, at);
  const relevant = here ? origins.filter((origin) => isHiddenFrom(at, origin, name)) : origins;
  const there = relevant.map((origin) => resolveAt(model, name, origin)).find(Boolean);
  if (here && (!there || there === here || here.flags & SymbolFlags.TypeParameter)) return name;
  const declarations = there ? model.project.ownDeclarations(there) : soleDeclarationOf(model, name);
  const declaration = declarations.find(
    (node) => !ts.isTypeParameterDeclaration(node) && !ts.isParameterDeclaration(node),
  );
  if (!declaration)
    return (there && (!here || isAsWritten) ? libraryName(draft, name, origins, at) : undefined) ?? name;
  if (here && !isAsWritten && isExported(declaration)) return name;
  return nameOfDeclaration(draft, declaration, at, isKey);
}

/** Imports a library's type as the origin does. */
function libraryName(draft: Draft, name: string, origins: readonly ts.Node[], at: ts.Node): string | undefined {
  const uses = origins.flatMap((origin) => identifiersNamed(origin.getSourceFile(), name));
  const binding = uses.map(({ parent }) => parent).find(ts.isImportSpecifier);
  const specifier = binding && plainName(enclosing(binding, ts.isImportDeclaration)?.moduleSpecifier);
  if (!binding || specifier === undefined || specifier.startsWith(".")) return undefined;
  return importName(draft, at, specifier, (binding.propertyName ?? binding.name).text, name);
}

function isHiddenFrom(at: ts.Node, origin: ts.Node, name: string): boolean {
  return origin.getSourceFile() !== at.getSourceFile() && !ts.isSourceFile(origin) && mentions(origin, new Set([name]));
}

/** The checker would have written an import type for it, so the bare name means something else. */
function isExported(declaration: ts.Node): boolean {
  return hasModifier(statementOf(declaration), ts.ModifierFlags.Export);
}

/** An inferred type can name what no origin does. It is found if the project has one declaration of that name. */
function soleDeclarationOf(model: Model, name: string): ts.Node[] {
  const declaresType = ({ parent }: ts.Node): boolean =>
    ts.isInterfaceDeclaration(parent) ||
    ts.isClassDeclaration(parent) ||
    ts.isEnumDeclaration(parent) ||
    ts.isTypeAliasDeclaration(parent) ||
    ts.isTypeParameterDeclaration(parent);
  const names = occurrencesOf(model, name).filter((use) => declaresType(use) && nameNodeOf(use.parent) === use);
  return new Set(meaningOf.all(model, names)).size === 1 ? names.map(({ parent }) => parent) : [];
}
