import * as ts from "typescript/ast";
import { nullObjectName } from "../base/conventions.ts";
import { code, listedCode } from "../base/words.ts";
import type { Fix } from "../edits/fix.ts";
import { nameBeside, nameOfShape } from "../edits/naming.ts";
import { angled, argumentsFor } from "../edits/type-parameters.ts";
import { labelOf } from "../explain/labels.ts";
import { descendantsOf } from "../model/index/descendants.ts";
import { memberSetOf } from "../model/index/member-sets.ts";
import { interfacesNamedBy } from "../model/index/shortlists.ts";
import type { Model } from "../model/model.ts";
import { nearConversionsOf } from "../model/satisfaction/conversions.ts";
import { pairOf } from "../model/satisfaction/pairings.ts";
import { fitOf } from "../model/satisfaction/satisfaction.ts";
import { catalogOf } from "../model/shapes/catalog.ts";
import { ancestorsOf, heritageOfShape } from "../model/shapes/heritage.ts";
import { methodsOf } from "../model/shapes/methods.ts";
import { type Shape, typeParametersOf, writtenMember } from "../model/shapes/shapes.ts";
import { stubbedMembersOf } from "../model/shapes/stubs.ts";
import { isHandWritten, isTestFile } from "../model/surface/file-roles.ts";
import { movableDemands, movableMembersOf, planFor } from "../model/usage/split/plan.ts";
import { capabilityFixes } from "../refactors/extract-capability/index.ts";
import { applySplit, freeNamesOf } from "../refactors/split-interface.ts";
import { declaredName, nameNodeOf } from "../syntax/declarations.ts";
import type { Observation, Rule } from "./rule.ts";

export const stubbedMember: Rule = {
  id: "stubbed-member",
  level: "info",
  redesigns: true,
  summary: 'An implementer\'s method only throws "not supported", so its interface asks too much.',
  check({ model, files, strict }) {
    const sources = files
      .filter((file) => !isTestFile(model, file))
      .flatMap((file) => catalogOf(model).inFile(file))
      .filter(({ name }) => strict || !nullObjectName.test(name));
    return sources.flatMap((source) =>
      stubbedMembersOf(source).flatMap((member) => observe(model, source, member) ?? []),
    );
  },
};

function observe(model: Model, source: Shape, member: ts.Node): Observation | undefined {
  const name = declaredName(member) ?? "";
  if (descendantsOf(source).some((heir) => heir.kind !== "object" && writtenMember(heir, name).length > 0))
    return undefined;
  const refused = stubbedMembersOf(source).map(declaredName);
  // An implementer that refuses every method is a placeholder, and says nothing of where the interface divides.
  const asksTooMuch = (target: Shape): boolean =>
    target.kind === "interface" &&
    memberSetOf(target).required.has(name) &&
    [...methodsOf(target)].some((method) => !refused.includes(method));
  const targets = interfacesNamedBy(source).filter(asksTooMuch);
  const served = targets.filter(
    (target) => ancestorsOf(source).has(target) || nearConversionsOf(pairOf(source, target)).length > 0,
  );
  // Nobody writes a method only to refuse it: a type that declares nothing has it in order to fit a shape.
  const declaresSomething = ancestorsOf(source).size > 0;
  const fitted =
    served.length > 0 || declaresSomething ? served : targets.filter((each) => fitOf(pairOf(source, each)) === "fits");
  const target = fitted.find((each) => writtenMember(each, name).length > 0) ?? fitted[0];
  const [promise] = target
    ? [target, ...ancestorsOf(target).keys()].flatMap((owner) => writtenMember(owner, name))
    : [];
  // What a library's interface asks is not the project's to change.
  if (!target || !promise || !isHandWritten(model, promise.getSourceFile())) return undefined;
  const unwanted = [...methodsOf(target)].filter((method) => refused.includes(method));
  const fix = declarePartsFix(source, unwanted) ?? splitOffFix(model, source, target, unwanted);
  return {
    node: nameNodeOf(member) ?? member,
    message: `${code(`${labelOf(source)}.${name}`)} only throws, so ${code(target.name)} promises its callers more than this implementer can do.`,
    evidence: [{ node: nameNodeOf(promise) ?? promise, message: `${code(target.name)} requires ${code(name)}` }],
    fixes: [...(fix ? [fix] : []), ...capabilityFixes(target, name)],
  };
}

/** Where the declared interface is already made of parts, the class need only declare those that it supports. */
function declarePartsFix(source: Shape, refused: readonly string[]): Fix | undefined {
  const asksRefused = (shape: Shape): boolean => refused.some((name) => memberSetOf(shape).names.has(name));
  const [claim, ...others] = heritageOfShape(source).links.filter(({ to }) => asksRefused(to));
  const written = claim?.written;
  if (!claim || others.length > 0 || claim.inherits || !written || !ts.isHeritageClause(written.parent))
    return undefined;
  const parts = heritageOfShape(claim.to).links.map(({ to }) => to);
  const kept = parts.filter((part) => !asksRefused(part));
  const isCovered = (name: string): boolean =>
    refused.includes(name) || kept.some((part) => memberSetOf(part).names.has(name));
  const isPlain = kept.every((part) => !part.library && typeParametersOf(part).length === 0);
  if (kept.length === 0 || !isPlain || ![...memberSetOf(claim.to).names].every(isCovered)) return undefined;
  return {
    id: "implement-parts",
    title: `Implement only ${listedCode(kept.map(({ name }) => name))}`,
    effect: "types",
    build: (draft) => draft.replace(written, kept.map((part) => nameOfShape(draft, part, written)).join(", ")),
  };
}

/** Splits the refused methods from the rest, and has a class that declared the whole declare just the rest. */
function splitOffFix(model: Model, source: Shape, target: Shape, refused: readonly string[]): Fix | undefined {
  const movable = [...movableMembersOf(target).members.keys()];
  const rest = movable.filter((name) => !refused.includes(name));
  const plan =
    rest.length > 0 && refused.every((name) => movable.includes(name))
      ? planFor(target, [{ members: rest }, { members: refused }])
      : undefined;
  const [kept] = plan?.parts ?? [];
  if (!plan || !kept) return undefined;
  const claim = heritageOfShape(source).links.find(({ to }) => to === target)?.written;
  return {
    id: "split-off-stubs",
    title: `Split ${listedCode(refused, 3)} off ${code(target.name)}`,
    effect: "types",
    preview: true,
    signatures: () => movableDemands(plan).map(({ consumer }) => consumer.node),
    build(draft) {
      const part = applySplit(draft, plan, freeNamesOf(model, plan), movableDemands(plan)).get(kept);
      if (!part || !claim || !ts.isHeritageClause(claim.parent)) return;
      const own =
        nameBeside(draft, plan.node, part.name, claim) +
        angled(argumentsFor(claim, typeParametersOf(target), part.typeParameters));
      const bases = heritageOfShape(target).links.filter(({ to }) => to.library || typeParametersOf(to).length === 0);
      draft.replace(
        claim,
        [
          own,
          ...bases
            .filter(({ written }) => !written?.getText().includes("<"))
            .map(({ to }) => nameOfShape(draft, to, claim)),
        ].join(", "),
      );
    },
  };
}
