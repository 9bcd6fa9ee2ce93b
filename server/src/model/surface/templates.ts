/** What templates and components can use without an import. */
import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { isDefined } from "../../base/collections.ts";
import { fact } from "../../base/facts.ts";
import { nameNodeOf, plainName, topLevelDeclarationsIn } from "../../syntax/declarations.ts";
import { nodesOfKind } from "../../syntax/nodes.ts";
import { isExported } from "../../syntax/visibility.ts";
import { wordsIn } from "../../workspace/file-scan.ts";
import { mentionsInProject } from "../index/references.ts";
import { meaningOf, ownFilesOf } from "../index/symbols.ts";
import { Model, type UnreadUser } from "../model.ts";
import { catalogOf, typeOfShape } from "../shapes/catalog.ts";

export const unreadUsersIn = fact((model: Model): readonly UnreadUser[] => {
  // Host bindings are templates too, and a template can be a constant. So every string in a component's file counts.
  const inline = angularClassesOf(model).map((node) => node.getSourceFile());
  const strings = [...new Set(inline)].map((file): UnreadUser => {
    const words = wordsIn(
      nodesOfKind(file, textKinds, isText)
        .map(({ text }) => text)
        .join(" "),
    );
    return { file: file.fileName, imports: [], has: (name) => words.has(name), kind: "template" };
  });
  return [...model.surroundings.unreadUsers(), ...strings];
});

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
    return users.length === 0
      ? []
      : topLevelDeclarationsIn(file).flatMap((declaration) => {
          const name = nameNodeOf(declaration);
          return name && users.some((user) => user.has(plainName(name) ?? "")) && isExported(declaration) ? [name] : [];
        });
  });
  return [...used, ...meaningOf.all(model, names).filter(isDefined)];
}
