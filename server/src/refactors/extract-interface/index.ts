import * as ts from "typescript/ast";
import { TypeFlags } from "typescript/sync";
import { implementationAffix } from "../../base/conventions.ts";
import { maxExtractOffers } from "../../base/limits.ts";
import { capitalized, wordsOf } from "../../base/spelling.ts";
import { code, listedCode } from "../../base/words.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import type { Offer } from "../../edits/fix.ts";
import { interfaceCode } from "../../edits/interface-code.ts";
import { insertBefore, statementOf } from "../../edits/layout.ts";
import { nameBeside, newName } from "../../edits/naming.ts";
import { angled } from "../../edits/type-parameters.ts";
import type { Model } from "../../model/model.ts";
import { isGeneric } from "../../model/satisfaction/pairings.ts";
import { catalogOf } from "../../model/shapes/catalog.ts";
import type { Member } from "../../model/shapes/members.ts";
import type { Shape } from "../../model/shapes/shapes.ts";
import { interfacePrefixOf } from "../../model/usage/split/free-names.ts";
import { partNames } from "../../model/usage/split/part-names.ts";
import { nameNodeOf } from "../../syntax/declarations.ts";
import { exportedNameOf } from "../../syntax/visibility.ts";
import { declare } from "../declare-satisfaction.ts";
import type { Cursor, Refactoring } from "../refactoring.ts";
import { type CommonMembers, commonMembersOf, publicMembersOf } from "./common-members.ts";

export const extractInterface: Refactoring = {
  id: "extract-interface",
  kind: "extract",
  offer(cursor) {
    const { model, shape, onRequest } = cursor;
    if (!onRequest) return [];
    if (shape?.kind !== "class") return fromSelection(cursor);
    const all = publicMembersOf(model, shape);
    const methods = all.filter(({ isMethod }) => isMethod);
    const isMixed = methods.length > 0 && methods.length < all.length;
    return [
      extraction(model, `Extract an interface from ${code(shape.name)}`, { classes: [shape], members: all }, true),
      ...(isMixed
        ? [
            extraction(
              model,
              `Extract the methods of ${code(shape.name)} as an interface`,
              { classes: [shape], members: methods },
              true,
            ),
          ]
        : []),
      ...commonMembersOf(model, shape)
        .slice(0, maxExtractOffers)
        .map((shared) => {
          const [members, classes] = [shared.members, shared.classes].map((list) =>
            listedCode(
              list.map(({ name }) => name),
              3,
            ),
          );
          return extraction(model, `Extract what ${classes} share: ${members}`, shared, false);
        }),
    ];
  },
};

/** The public members whose names the selection covers. */
function fromSelection({ model, file, start, end }: Cursor): Offer[] {
  if (start === end) return [];
  const shape = catalogOf(model)
    .inFile(file)
    .findLast(({ kind, node }) => kind === "class" && node.pos <= start && end <= node.end);
  const isSelected = (declaration: ts.Node): boolean => {
    const name = nameNodeOf(declaration);
    return name?.getSourceFile() === file && start <= name.getStart() && name.end <= end;
  };
  const members = shape
    ? publicMembersOf(model, shape).filter(({ symbol }) => model.project.ownDeclarations(symbol).some(isSelected))
    : [];
  if (!shape || members.length === 0) return [];
  const names = listedCode(
    members.map(({ name }) => name),
    3,
  );
  return [extraction(model, `Extract ${names} as an interface`, { classes: [shape], members }, false)];
}

function extraction(model: Model, title: string, shared: CommonMembers, isWhole: boolean): Offer {
  return {
    title,
    effect: "types",
    preview: shared.classes.length > 1,
    // One class's type parameters may not meet the constraints that the interface takes from another.
    isDoubtful: shared.classes.length > 1 && shared.classes.some(isGeneric),
    build: (draft) => extract(draft, model, shared, isWhole),
  };
}

function extract(draft: Draft, model: Model, { classes, members }: CommonMembers, isWhole: boolean): void {
  const [from] = classes;
  if (!from) return;
  if (members.length === 0) throw new Refusal(`${code(from.name)} has no public instance members.`);
  const at = statementOf(from.node);
  const file = at.getSourceFile();
  const name = newName(draft, namesFor(model, classes, members, isWhole), at);
  const isNeededElsewhere = classes.some(({ node }) => statementOf(node).parent !== at.parent);
  const isModule = file.externalModuleIndicator !== undefined || ts.isModuleBlock(at.parent);
  const isExported =
    isModule && !ts.isBlock(at.parent) && (isNeededElsewhere || exportedNameOf(at, from.name) !== undefined);
  const written = interfaceCode(draft, model, {
    name,
    from,
    at,
    isExported,
    members: new Set(members.map(({ symbol }) => symbol.name)),
  });
  insertBefore(draft, at, written.code);
  const typeArguments = angled(written.typeParameters.map((parameter) => parameter.name.text));
  for (const { node } of classes) declare(draft, node, nameBeside(draft, at, name, node) + typeArguments);
  draft.cursor = { file: file.fileName, name };
}

/** Best first. What several classes' names end in is what they are: `Logger` for `FileLogger` and `ConsoleLogger`. */
function namesFor(model: Model, classes: readonly Shape[], members: readonly Member[], isWhole: boolean): string[] {
  const [first = [], ...others] = classes.map(({ name }) => wordsOf(name));
  const isCommon = (count: number): boolean =>
    others.every((words) => words.slice(-count).join("") === first.slice(-count).join(""));
  const common = others.length > 0 ? first.filter((_, index) => isCommon(first.length - index)).join("") : "";
  const whole = first.map(capitalized).join("");
  const described = members.map(({ name, isMethod, type }) => ({
    name,
    isMethod,
    isQuery:
      !isMethod || type.getCallSignatures().some((signature) => !(signature.getReturnType().flags & TypeFlags.Void)),
  }));
  const roles = partNames(others.length > 0 ? common : whole, described, "");
  const wanted = isWhole ? [whole.replace(implementationAffix, ""), `${whole}Like`] : [common, ...roles];
  const taken = new Set(catalogOf(model).shapes.map(({ name }) => name));
  const names = wanted.filter((name) => name !== "").map((name) => interfacePrefixOf(model) + name);
  return [...names.filter((name) => !taken.has(name)), ...names];
}
