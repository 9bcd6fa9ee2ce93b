import * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import { code } from "../../base/words.ts";
import type { ActionName } from "../../edits/action-catalog.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import { angled } from "../../edits/type-parameters.ts";
import { fileLabel } from "../../explain/place-text.ts";
import type { Model } from "../../model/model.ts";
import { declaredName } from "../../syntax/declarations.ts";
import { ancestry } from "../../syntax/nodes.ts";
import { exportedNameOf } from "../../syntax/visibility.ts";
import type { Cursor, Refactoring } from "../refactoring.ts";
import { GuardWriter, existingCheck } from "./guard-writer.ts";

type TypeDeclaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration | ts.EnumDeclaration;

export const generateGuard = generating("generate-guard", "a type guard", "is", (writer) => writer.guard());
export const generateAssertion = generating("generate-assertion", "an assertion function", "assert", (writer) =>
  writer.assertion(),
);

/** Offers a function that checks values of the type whose name the cursor is on. */
function generating(
  id: ActionName,
  what: string,
  prefix: "is" | "assert",
  write: (writer: GuardWriter) => string,
): Refactoring {
  return {
    id,
    kind: "generate",
    offer(cursor) {
      const declaration = declarationAt(cursor);
      const name = declaration?.name;
      if (!declaration || !name) return [];
      const build = (draft: Draft): void => {
        const existing = existingCheck(draft.model, prefix, name.text, declaration, (type) =>
          isDeclaredBy(draft.model, type, declaration),
        );
        if (existing)
          throw new Refusal(
            `${code(declaredName(existing) ?? "")} (${fileLabel(existing)}) already checks for ${code(name.text)}. To generate it anew, delete it first.`,
          );
        draft.cursor = { file: cursor.file.fileName, name: write(writerFor(draft, declaration, name)) };
      };
      return [{ title: `Generate ${what} for ${code(name.text)}`, effect: "runtime", build }];
    },
  };
}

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

/** With whatever type arguments, since a generic guard has type parameters of its own. */
function isDeclaredBy({ project: { checker } }: Model, type: Type, declaration: TypeDeclaration): boolean {
  const symbol = checker.getSymbolOfDeclaration(declaration);
  return type === checker.getDeclaredTypeOfSymbol(symbol) || (type.getAliasSymbol() ?? type.getSymbol()) === symbol;
}
