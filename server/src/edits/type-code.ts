/** Writes the checker's types as code that compiles at a given place, importing what they name. */
import path from "node:path";
import * as ts from "typescript/ast";
import { type Signature, type Type, TypeFormatFlags } from "typescript/sync";
import { joinPath } from "../compiler/paths.ts";
import type { Project } from "../compiler/project.ts";
import type { Draft } from "./draft.ts";
import { importName, modelHolding, nameOfDeclaration, resolveAt } from "./naming.ts";
import { specifierFor } from "./specifiers.ts";
import { styleOf } from "./style.ts";

export interface Destination {
  /** Where the code goes. */
  readonly at: ts.Node;
  /** The project that the types belong to, and the node that stands for `at` in it. By default, the draft's own. */
  readonly view?: Project;
  readonly scope?: ts.Node;
  /** Where the types were written. Names that their file keeps to itself are exported from there. */
  readonly origins?: readonly ts.Node[];
}

function flagsFor({ at }: Destination): TypeFormatFlags {
  const quotes = styleOf(at.getSourceFile()).quote === "'" ? TypeFormatFlags.UseSingleQuotesForStringLiteralType : 0;
  return (
    TypeFormatFlags.NoTruncation |
    TypeFormatFlags.UseFullyQualifiedType |
    TypeFormatFlags.GenerateNamesForShadowedTypeParams |
    quotes
  );
}

export function typeCode(draft: Draft, type: Type, to: Destination): string {
  const { checker } = to.view ?? modelHolding(draft, to.at).project;
  return withImports(draft, checker.typeToString(type, to.scope ?? to.at, flagsFor(to)), to);
}

/** As in a method: `<T>(a: A): R`. */
export function signatureCode(draft: Draft, signature: Signature, to: Destination): string {
  const { checker } = to.view ?? modelHolding(draft, to.at).project;
  return withImports(draft, checker.signatureToString(signature, to.scope ?? to.at, flagsFor(to)), to);
}

const string = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/.source;
const name = /[\p{ID_Start}_$][\p{ID_Continue}$]*/u.source;
/** An import type, a string to pass over, or a name that is neither a member nor being declared. */
const token = new RegExp(
  `import\\((${string})\\)\\.(${name})|${string}|(?<![.\\p{ID_Continue}$])(${name})(?![\\p{ID_Continue}$]|\\??[:(])`,
  "gu",
);

/** The checker writes what is out of scope as `import("./file").Name`, or if it is not exported, as if it were in scope. */
export function withImports(draft: Draft, code: string, to: Destination): string {
  const model = modelHolding(draft, to.at);
  const bound = new Set(
    Array.from(
      code.matchAll(new RegExp(`(?:<|infer )(?:const )?(${name})(?= extends| =|(?:, ${name})*>\\()`, "gu")),
      (match) => match[1],
    ),
  );
  return code.replace(token, (whole: string, literal?: string, exported?: string, bare?: string) => {
    if (literal !== undefined && exported !== undefined) {
      if (exported === "default") return whole;
      return importName(draft, to.at, inProjectStyle(draft, literal.slice(1, -1), to.at), exported, exported);
    }
    if (
      bare === undefined ||
      bound.has(bare) ||
      !to.origins ||
      ts.stringToToken(bare) !== undefined ||
      resolveAt(model, bare, to.at)
    )
      return whole;
    const found = to.origins.flatMap((origin) => model.project.ownDeclarations(resolveAt(model, bare, origin)));
    const declaration = found.find((node) => !ts.isTypeParameterDeclaration(node) && !ts.isParameterDeclaration(node));
    return declaration ? nameOfDeclaration(draft, declaration, to.at) : whole;
  });
}

function inProjectStyle(draft: Draft, specifier: string, at: ts.Node): string {
  if (!specifier.startsWith(".")) return specifier;
  const model = modelHolding(draft, at);
  const from = at.getSourceFile();
  const base = joinPath(path.dirname(from.fileName), specifier).replace(/\.[cm]?[jt]sx?$/, "");
  const names = [base, `${base}/index`].flatMap((stem) =>
    [".ts", ".tsx", ".mts", ".cts", ".d.ts"].map((end) => stem + end),
  );
  const found = names.find((each) => model.project.fileNames.has(each));
  const target = found === undefined ? undefined : model.project.file(found);
  return target ? specifierFor(model, from, target) : specifier;
}
