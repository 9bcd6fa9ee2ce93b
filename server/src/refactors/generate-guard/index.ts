import * as ts from "typescript/ast";
import { code } from "../../base/words.ts";
import type { Draft } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { angled } from "../../edits/type-parameters.ts";
import { ancestry } from "../../syntax/nodes.ts";
import { exportedNameOf } from "../../syntax/visibility.ts";
import type { Cursor, Refactoring } from "../refactoring.ts";
import { GuardWriter } from "./guard-writer.ts";

type TypeDeclaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration | ts.EnumDeclaration;

/** A type guard or an assertion function for the type whose name the cursor is on. */
export const generateGuard: Refactoring = {
  id: "generate-guard",
  kind: "generate",
  offer(cursor) {
    const declaration = declarationAt(cursor);
    const name = declaration?.name;
    if (!declaration || !name) return [];
    const offer = (what: string, write: (writer: GuardWriter) => string): Fix => ({
      title: `Generate ${what} for ${code(name.text)}`,
      effect: "runtime",
      build(draft) {
        draft.cursor = { file: cursor.file.fileName, name: write(writerFor(draft, declaration, name)) };
      },
    });
    return [
      offer("a type guard", (writer) => writer.guard()),
      offer("an assertion function", (writer) => writer.assertion()),
    ];
  },
};

function isTypeDeclaration(node: ts.Node): node is TypeDeclaration {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node)
  );
}

function declarationAt({ node, start }: Cursor): TypeDeclaration | undefined {
  const declaration = [...ancestry(node)].find(isTypeDeclaration);
  if (!declaration?.name || declaration.flags & ts.NodeFlags.Ambient) return undefined;
  return declaration.getStart() <= start && start <= declaration.name.end ? declaration : undefined;
}

function writerFor(draft: Draft, declaration: TypeDeclaration, name: ts.Identifier): GuardWriter {
  const { checker } = draft.model.project;
  const typeParameters = ts.isEnumDeclaration(declaration) ? [] : (declaration.typeParameters ?? []);
  return new GuardWriter(draft, {
    type: checker.getDeclaredTypeOfSymbol(checker.getSymbolOfDeclaration(declaration)),
    text: name.text + angled(typeParameters.map((parameter) => parameter.name.text)),
    typeParameters,
    after: declaration,
    exported: exportedNameOf(declaration, name.text) !== undefined,
  });
}
