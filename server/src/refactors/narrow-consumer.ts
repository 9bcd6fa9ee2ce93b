/** Gives a parameter or field, and every declaration that its value is handed to, a type with just what is used. */
import * as ts from "typescript/ast";
import { code } from "../base/words.ts";
import type { Draft } from "../edits/draft.ts";
import { type Fix, refusedOffer } from "../edits/fix.ts";
import { interfaceCode } from "../edits/interface-code.ts";
import { insertBefore } from "../edits/layout.ts";
import { nameBeside, nameOfShape, newName } from "../edits/naming.ts";
import { styleOf } from "../edits/style.ts";
import { typeCode, withImports } from "../edits/type-code.ts";
import { angled, argumentsFor } from "../edits/type-parameters.ts";
import { escapeText } from "../explain/usage-text.ts";
import { memberSetOf } from "../model/index/member-sets.ts";
import { pairOf, pairingOf } from "../model/satisfaction/pairings.ts";
import { visibilityOf } from "../model/satisfaction/verdicts.ts";
import { typeOfShape } from "../model/shapes/catalog.ts";
import { isSymbolKey, quoted } from "../model/shapes/members.ts";
import { displayName, methodsOf } from "../model/shapes/methods.ts";
import { type Shape, typeParametersOf, writtenMember } from "../model/shapes/shapes.ts";
import { typeText } from "../model/shapes/type-display.ts";
import { isHandWritten } from "../model/surface/file-roles.ts";
import { type Consumer, consumerAt, consumersOf, isConsumerNode } from "../model/usage/consumers.ts";
import { coversFor } from "../model/usage/covers.ts";
import { fixedBy } from "../model/usage/flow/signatures.ts";
import { type Narrowable, isParameterOrPrivateField, narrowable } from "../model/usage/narrowable.ts";
import { freeName } from "../model/usage/split/free-names.ts";
import { partNames } from "../model/usage/split/part-names.ts";
import { isQuery, partPrefixOf, purposeOf } from "../model/usage/split/plan.ts";
import { seenUsageOf } from "../model/usage/usage.ts";
import { declaredName } from "../syntax/declarations.ts";
import { ancestry } from "../syntax/nodes.ts";
import { typeArgumentsOf } from "../syntax/type-nodes.ts";
import { exportedNameOf } from "../syntax/visibility.ts";
import type { Refactoring } from "./refactoring.ts";

/** Both "narrow a parameter" and "extract an interface from its usage". */
export const narrowConsumer: Refactoring = {
  id: "narrow-consumer",
  kind: "extract",
  offer({ model, node, onRequest }) {
    const declaration = [...ancestry(node)]
      .slice(0, 5)
      .find((at) => isConsumerNode(at) || (ts.isExpression(at) && !ts.isIdentifier(at)));
    const consumer = onRequest && declaration ? consumerAt(model, declaration) : undefined;
    if (!consumer || !isParameterOrPrivateField(consumer.node)) return [];
    const obstacle = obstacleTo(consumer);
    const [found] = obstacle === undefined ? narrowable([consumer]) : [];
    if (found)
      return narrowingFixes(
        found,
        coversFor(model, [{ whole: consumer.shape, needs: found.needs, at: consumer.node }])[0],
      );
    return obstacle === undefined ? [] : [refusedOffer(`Narrow ${code(nameOf(consumer))} to what it uses`, obstacle)];
  },
};

function nameOf({ node }: Consumer): string {
  return declaredName(node) ?? "the parameter";
}

function obstacleTo(consumer: Consumer): string | undefined {
  const { model, node, shape } = consumer;
  const name = code(nameOf(consumer));
  const fixer = fixedBy(model, node);
  if (fixer !== undefined) return `The type of ${name} is fixed by ${fixer}.`;
  const { escape, members } = seenUsageOf(consumer);
  if (escape) return `${name} needs all of ${code(shape.name)}: ${escapeText(escape)}.`;
  if (members.size === 0) return `${name} uses no member of ${code(shape.name)}.`;
  const hidden = typeOfShape(shape)
    .getProperties()
    .find((each) => members.has(each.name) && visibilityOf(model.project, each) !== "public");
  if (hidden) return `${name} uses ${code(hidden.name)}, which is not public.`;
  return shape.kind === "interface" && members.size === memberSetOf(shape).names.size
    ? `${name} uses all of ${code(shape.name)}.`
    : undefined;
}

/** An existing interface if there is one, a new role interface, and for an interface `Pick`. */
export function narrowingFixes(found: Narrowable, cover: Shape | undefined): Fix[] {
  const { consumer, usage, needs } = found;
  const chain = [consumer, ...usage.chain];
  const fix = (title: string, build: Fix["build"], choice?: string): Fix => ({
    id: "narrow-consumer",
    title,
    ...(choice && { choice }),
    effect: "types",
    signatures: () => chain.map(({ node }) => node),
    build,
  });
  const retype = (draft: Draft, typeFor: (each: Consumer) => string): void =>
    chain.forEach((each) => draft.replace(each.written, typeFor(each)));
  const names = roleNames(found);
  const picks = consumer.shape.kind === "interface" && ![...needs].some(isSymbolKey);
  return [
    ...(cover
      ? [fix(`Use ${code(cover.name)}`, (draft) => retype(draft, (each) => coverCode(draft, each, cover)))]
      : []),
    fix(
      `Extract ${code(freeName(consumer.model, names, consumer.node))}, with just what is used`,
      (draft) => retype(draft, declareRole(draft, found, names)),
      cover && "extract",
    ),
    ...(picks
      ? [fix(`Use ${code("Pick")} of what is used`, (draft) => retype(draft, (each) => pickCode(each, needs)), "pick")]
      : []),
  ];
}

function roleNames({ consumer, needs }: Narrowable): string[] {
  const { shape } = consumer;
  const members = [...needs].map((key) => ({
    name: displayName(key),
    isMethod: methodsOf(shape).has(key),
    isQuery: isQuery(writtenMember(shape, key)[0]),
  }));
  return partNames(shape.name, members, partPrefixOf(shape), purposeOf(consumer));
}

type WrittenType = Pick<Consumer, "model" | "shape" | "written">;

export function pickCode({ shape, written }: WrittenType, needs: ReadonlySet<string>): string {
  const { quote } = styleOf(written.getSourceFile());
  const keys = [...memberSetOf(shape).names].filter((name) => needs.has(name));
  return `Pick<${written.getText()}, ${keys.map((key) => (/^\d+$/.test(key) ? key : quoted(key, quote))).join(" | ")}>`;
}

/** The cover's type arguments are known in terms of the whole's parameters, for which the consumer has its own. */
export function coverCode(draft: Draft, { model, shape, written }: WrittenType, cover: Shape): string {
  const pairing = pairingOf(pairOf(shape, cover));
  const given = new Map(
    typeParametersOf(shape).map((each, index) => [
      each.name.text,
      (typeArgumentsOf(written)[index] ?? each.defaultType)?.getText() ?? "unknown",
    ]),
  );
  const to = { at: written, origins: [shape.node.getSourceFile()], bindings: given };
  // A copy of the project, made to infer the arguments, has no node that stands for `written`.
  const typeArguments = pairing?.typeArguments.map((type) =>
    pairing.view === model.project ? typeCode(draft, type, to) : withImports(draft, typeText(pairing.view, type), to),
  );
  return nameOfShape(draft, cover, written) + angled(typeArguments ?? []);
}

/** The consumer owns the new interface, unless other files want it too; then it stands beside the type it comes from. */
function declareRole(
  draft: Draft,
  { consumer, usage, needs }: Narrowable,
  names: readonly string[],
): (each: Consumer) => string {
  const { model, shape, node } = consumer;
  const isSame = (other: Narrowable): boolean =>
    other.needs.size === needs.size && [...needs].every((key) => other.needs.has(key));
  const sharers = [
    consumer,
    ...usage.chain,
    ...narrowable(consumersOf(shape).filter((each) => isParameterOrPrivateField(each.node)))
      .filter(isSame)
      .map((each) => each.consumer),
  ];
  const isShared = sharers.some((each) => each.node.getSourceFile() !== node.getSourceFile());
  const isLocal =
    !ts.isSourceFile(shape.node.parent) && !ts.isModuleBlock(shape.node.parent) && !ts.isClassExpression(shape.node);
  const beside =
    isLocal || (isShared && isHandWritten(model, shape.node.getSourceFile()) && !ts.isClassExpression(shape.node));
  const first = sharers
    .filter((each) => each.node.getSourceFile() === node.getSourceFile())
    .reduce((a, b) => (b.node.pos < a.node.pos ? b : a));
  const at = beside ? shape.node : topStatementOf(first.node);
  const name = newName(draft, [freeName(model, names, node), ...names], at);
  const isExported = !isLocal && (isShared || exportedNameOf(at, declaredName(at) ?? "") !== undefined);
  const written = interfaceCode(draft, model, { name, from: shape, members: needs, at, isExported });
  insertBefore(draft, at, written.code);
  draft.cursor = { file: at.getSourceFile().fileName, name };
  return (each) =>
    nameBeside(draft, at, name, each.written) +
    angled(argumentsFor(each.written, typeParametersOf(shape), written.typeParameters));
}

function topStatementOf(node: ts.Node): ts.Node {
  return ts.isSourceFile(node.parent) ? node : topStatementOf(node.parent);
}
