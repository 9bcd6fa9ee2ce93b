import * as ts from "typescript/ast";
import { code } from "../../base/words.ts";
import { removeWithComments } from "../../edits/layout.ts";
import { labelOf } from "../../explain/labels.ts";
import { descendantsOf } from "../../model/index/descendants.ts";
import { isApparentName, memberSetOf } from "../../model/index/member-sets.ts";
import type { Model } from "../../model/model.ts";
import { catalogOf } from "../../model/shapes/catalog.ts";
import { ancestorsOf } from "../../model/shapes/heritage.ts";
import { isSymbolKey } from "../../model/shapes/members.ts";
import { mostOwnMethods, ownMethodsOf } from "../../model/shapes/methods.ts";
import { type Shape, writtenMember } from "../../model/shapes/shapes.ts";
import { isPlainlyPublic, mayHaveUnseenUsers } from "../../model/surface/public-api.ts";
import { isReadUnseen } from "../../model/surface/templates.ts";
import { mentionsOf } from "../../model/usage/consumers.ts";
import { viewsOf } from "../../model/views.ts";
import { nameNodeOf } from "../../syntax/declarations.ts";
import { isExported } from "../../syntax/visibility.ts";
import type { Observation, Rule } from "../rule.ts";
import { hasPlainUser, isUsedBlindly, isUsedByName, isUsedThroughAnother, prepareUsesByName } from "./member-uses.ts";

export const unusedMember: Rule = {
  id: "unused-member",
  level: "hint",
  summary: "Nothing calls an interface's method, through the interface or any implementer.",
  fades: true,
  check({ model, files }) {
    const declared = catalogOf(model).inFiles(files);
    const closed = declared.filter(
      (shape) => shape.kind === "interface" && mostOwnMethods(shape) > 0 && mayBeClosed(model, shape),
    );
    prepareUsesByName(
      model,
      ownMethodsOf.all(closed).flatMap((methods) => [...methods]),
    );
    return closed.flatMap((shape) => unusedMethodsOf(model, shape).flatMap((name) => observe(shape, name) ?? []));
  },
};

/** An ambient or merged interface describes something that exists elsewhere. */
function mayBeClosed(model: Model, shape: Shape): boolean {
  const { node, symbol } = shape;
  return (
    !(node.flags & ts.NodeFlags.Ambient) &&
    symbol?.declarations.every(({ path }) => model.project.ownsPath(path)) === true &&
    !isPlainlyPublic(model, node)
  );
}

/** The language calls these without naming them. */
function isImplicit(name: string): boolean {
  return (
    isSymbolKey(name) ||
    isApparentName(name) ||
    ["then", "toJSON", "next", "return", "throw", "handleEvent"].includes(name)
  );
}

/** The compiler says that the whole of it is unused. */
function isReportedUnused(model: Model, shape: Shape): boolean {
  return (
    model.project.options.noUnusedLocals === true &&
    !isExported(shape.node) &&
    mentionsOf(shape).length <= shape.declarations.length
  );
}

function unusedMethodsOf(model: Model, shape: Shape): string[] {
  const isInherited = (name: string): boolean =>
    [...ancestorsOf(shape).keys()].some((base) => memberSetOf(base).names.has(name));
  const unnamed = [...ownMethodsOf(shape)].filter(
    (name) => ts.isIdentifierText(name) && !isImplicit(name) && !isInherited(name) && !isUsedByName(model, shape, name),
  );
  if (unnamed.length === 0 || isReportedUnused(model, shape)) return [];
  const views = viewsOf(shape);
  // An interface of which nothing is used yet is work in progress.
  const isUsed = (name: string): boolean => views.some(([view, counterpart]) => hasPlainUser(view, counterpart, name));
  if (![...memberSetOf(shape).names].some(isUsed)) return [];
  if (views.some(([view, counterpart]) => isUsedBlindly(view, counterpart))) return [];
  const unused = unnamed.filter(
    (name) =>
      !views.some(
        ([view, counterpart]) => isUsedByName(view, counterpart, name) || isUsedThroughAnother(view, counterpart, name),
      ),
  );
  // Last, because it may read the whole repository.
  if (unused.length === 0 || mayHaveUnseenUsers(model, shape.node)) return [];
  return unused.filter((name) => !views.some(([view]) => isReadUnseen(view, name)));
}

function observe(shape: Shape, name: string): Observation | undefined {
  const members = writtenMember(shape, name);
  const [first] = members;
  const implementations = descendantsOf(shape).flatMap((heir) =>
    writtenMember(heir, name)
      .slice(-1)
      .map((member) => ({ heir, member })),
  );
  if (!first) return undefined;
  return {
    node: nameNodeOf(first) ?? first,
    message: `Nothing calls ${code(`${shape.name}.${name}`)}, through the interface or any implementer.`,
    evidence: implementations.map(({ heir, member }) => ({
      node: nameNodeOf(member) ?? member,
      message: `${code(labelOf(heir))} has to provide it`,
    })),
    fixes: [
      {
        id: "remove-unused-member",
        title: `Remove ${code(name)} from ${code(shape.name)}`,
        effect: "types",
        build: (draft) => removeWithComments(draft, ...members),
      },
    ],
  };
}
