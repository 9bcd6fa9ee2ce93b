/** What templates and components can use without an import. */
import path from "node:path";
import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { isDefined } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { joinPath } from "../../base/paths.ts";
import { nameNodeOf, plainName, topLevelDeclarationsIn } from "../../syntax/declarations.ts";
import { nodesOfKind } from "../../syntax/nodes.ts";
import { isExported } from "../../syntax/visibility.ts";
import { namesIn, scanFile } from "../../workspace/file-scan.ts";
import { mentionsInProject } from "../index/references.ts";
import { meaningOf, occurrencesOf, ownFilesOf } from "../index/symbols.ts";
import { Model, type UnreadUser } from "../model.ts";
import { catalogOf, typeOfShape } from "../shapes/catalog.ts";

export const unreadUsersIn = fact((model: Model): readonly UnreadUser[] => {
  const given = ["template", "templateUrl"]
    .flatMap((name) => occurrencesOf(model, name))
    .flatMap((name) => (ts.isPropertyAssignment(name.parent) && name.parent.name === name ? [name.parent] : []));
  const isUrl = ({ name }: ts.PropertyAssignment): boolean => plainName(name) === "templateUrl";
  const values = given.filter((each) => !isUrl(each)).map(({ initializer }) => initializer);
  const constants = meaningOf
    .all(model, values.filter(ts.isIdentifier))
    .flatMap((symbol) => model.project.ownDeclarations(symbol));
  // Host bindings are templates too, and a template can be a constant. So every string in a component's file counts.
  const inline = [...angularClassesOf(model), ...values, ...constants].map((node) => node.getSourceFile());
  const strings = [...new Set(inline)].map((file): UnreadUser => {
    const texts = nodesOfKind(file, textKinds, isText).map(({ text }) => text);
    return { file: file.fileName, imports: [], kind: "template", ...namesIn(() => texts.join(" ")) };
  });
  // It may have any extension, such as .svg.
  const files = given.filter(isUrl).flatMap(({ initializer }): UnreadUser[] => {
    if (!isText(initializer)) return [];
    const file = joinPath(path.dirname(initializer.getSourceFile().fileName), initializer.text);
    return [{ ...scanFile(file), file, imports: [], kind: "template" }];
  });
  return [...model.surroundings.unreadUsers(), ...strings, ...files];
});

/**
 * Whether unread code may read a member of this name. Frameworks hand values to such code in more ways than Tacit
 * knows, so it does not ask which value the member is read from.
 */
export function isReadUnseen(model: Model, name: string): boolean {
  return unreadUsersIn(model).some((user) => (user.kind === "component" ? user.has(name) : user.reads(name)));
}

const textKinds = [
  ts.SyntaxKind.StringLiteral,
  ts.SyntaxKind.NoSubstitutionTemplateLiteral,
  ts.SyntaxKind.TemplateHead,
  ts.SyntaxKind.TemplateMiddle,
  ts.SyntaxKind.TemplateTail,
];

function isText(node: ts.Node): node is ts.Node & { readonly text: string } {
  return textKinds.includes(node.kind);
}

const angularClassesOf = fact((model: Model): readonly ts.Node[] =>
  ["Component", "Directive", "Pipe"]
    .flatMap((name) => mentionsInProject(model, name, undefined))
    .flatMap((name) => {
      const callee = ts.isPropertyAccessExpression(name.parent) ? name.parent : name;
      const decorator = callee.parent.parent;
      return ts.isCallExpression(callee.parent) && ts.isDecorator(decorator) ? [decorator.parent] : [];
    }),
);

/** The members of components that a template names, and the exports and globals that markup names. */
export function namedInTemplates(model: Model): Symbol[] {
  const markup = unreadUsersIn(model).filter(({ kind }) => kind !== "script");
  const components = markup.filter(({ kind }) => kind === "component");
  const classes = angularClassesOf(model).flatMap((node) => catalogOf(model).of(node) ?? []);
  const members = model.project.each(typeOfShape.all(classes), (type) => type.getProperties.gen()).flat();
  // A pipe's `transform` is called by the pipe's name.
  const used = members.filter(({ name }) => name === "transform" || markup.some((user) => user.has(name)));
  const names = ownFilesOf(model).flatMap((file) => {
    const users = file.externalModuleIndicator ? components : unreadUsersIn(model);
    const isNamed = (name: string): boolean => users.some((user) => user.has(name));
    if (users.length === 0) return [];
    const declared = topLevelDeclarationsIn(file).flatMap((declaration) => {
      const name = nameNodeOf(declaration);
      return name && isNamed(plainName(name) ?? "") && isExported(declaration) ? [name] : [];
    });
    const renamed = nodesOfKind(file, [ts.SyntaxKind.ExportSpecifier], ts.isExportSpecifier).flatMap(
      ({ propertyName, name }) => (propertyName && isNamed(name.text) ? [propertyName] : []),
    );
    return [...declared, ...renamed];
  });
  const byFileName = ownFilesOf(model).filter((file) => components.some((user) => user.has(defaultNameOf(file))));
  const defaults = model.project
    .each(model.project.symbolsAt(byFileName).filter(isDefined), (module) =>
      model.project.checker.getExportsOfModule.gen(module),
    )
    .flatMap((exports) => exports.filter(({ name }) => name === "default"));
  return [...used, ...defaults, ...meaningOf.all(model, names).filter(isDefined)];
}

/** The name under which a default export is imported automatically: `useJob` for use-job.ts or use-job/index.ts. */
function defaultNameOf({ fileName }: ts.SourceFile): string {
  const stem = path.basename(fileName.replace(/\/index\.\w+$/, "")).replace(/\..*/, "");
  return stem.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
