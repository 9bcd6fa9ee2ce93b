import * as ts from "typescript/ast";
import { isDefined, zip } from "../base/collections.ts";
import { code, listedCode } from "../base/words.ts";
import type { Fix } from "../edits/fix.ts";
import { removeWithComments } from "../edits/layout.ts";
import { genericLabel } from "../explain/constraint-text.ts";
import { usageClues } from "../explain/usage-text.ts";
import {
  type ConstraintUsage,
  constraintUsageOf,
  directUsageOf,
  escapesInTypes,
  promisedBy,
  writtenUsageOf,
} from "../model/generics/constraint-usage.ts";
import { type TypeParameter, typeParametersIn } from "../model/generics/type-parameters.ts";
import { memberKeyOf } from "../model/index/member-sets.ts";
import { meaningOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { catalogOf, typeOfShape } from "../model/shapes/catalog.ts";
import { isSymbolKey } from "../model/shapes/members.ts";
import { displayName } from "../model/shapes/methods.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { coversFor } from "../model/usage/covers.ts";
import { signatureFixedBy } from "../model/usage/flow/signatures.ts";
import { handsOutThis } from "../model/usage/usage.ts";
import { coverCode, pickCode } from "../refactors/narrow-consumer.ts";
import { hasModifier, isPublic } from "../syntax/declarations.ts";
import { enclosing, mentions } from "../syntax/nodes.ts";
import { referenceNameOf } from "../syntax/type-nodes.ts";
import { usesOfTypeParameter } from "../syntax/type-parameter-uses.ts";
import type { Observation, Rule, RuleContext } from "./rule.ts";

interface Constrained {
  readonly parameter: TypeParameter;
  readonly written: ts.TypeNode;
  /** Absent for a type literal. */
  readonly shape: Shape | undefined;
}

export const wideConstraint: Rule = {
  id: "wide-constraint",
  level: "hint",
  summary: "A generic uses at most half of the members that a type parameter's constraint asks for.",
  check(context) {
    const { model, files, strict } = context;
    const parameters = files.flatMap(typeParametersIn).filter((each) => takesValues(each) && !escapesInTypes(each));
    meaningOf.all(
      model,
      parameters.flatMap(({ constraint }) => (constraint && referenceNameOf(constraint)) ?? []),
    );
    let suspects = parameters
      .flatMap((each) => constrainedBy(model, each) ?? [])
      .filter(({ shape }) => strict || shape);
    // Each lower bound of the usage is dearer than the one before, and is asked of fewer.
    for (const lowerBound of [writtenUsageOf, directUsageOf]) {
      const usages = lowerBound.all(
        model,
        suspects.map(({ parameter }) => parameter),
      );
      suspects = zip(suspects, usages).flatMap(([each, usage]) => (isWide(context, each, usage) ? [each] : []));
    }
    return suspects.flatMap((constrained) => observe(context, constrained) ?? []);
  },
};

/** A type parameter that only a result mentions has its constraint as its value, when nothing is inferred. */
function takesValues({ parent, name, constraint }: TypeParameter): boolean {
  if (!constraint) return false;
  if (ts.isClassLikeDeclaration(parent)) return !(parent.flags & ts.NodeFlags.Ambient);
  const names = new Set([name.text]);
  const hasBody = ts.isFunctionLikeDeclaration(parent) && parent.body !== undefined;
  return hasBody && parent.parameters.some(({ type }) => type && mentions(type, names));
}

function constrainedBy(model: Model, parameter: TypeParameter): Constrained | undefined {
  const { constraint: written, parent } = parameter;
  const name = written && referenceNameOf(written);
  const symbol = name && meaningOf(model, name);
  const shape = symbol && catalogOf(model).ofSymbol(symbol);
  if (!written || !(shape || isRecord(written))) return undefined;
  // The constraint of an abstract class is there for subclasses to lean on.
  const isFree = ts.isClassLikeDeclaration(parent)
    ? !hasModifier(parent, ts.ModifierFlags.Abstract)
    : signatureFixedBy(model, parent) === undefined;
  return isFree ? { parameter, written, shape } : undefined;
}

function isRecord(type: ts.Node): type is ts.TypeLiteralNode {
  const isNamed = (member: ts.Node): boolean =>
    ts.isPropertySignatureDeclaration(member) || ts.isMethodSignatureDeclaration(member);
  return ts.isTypeLiteralNode(type) && type.members.every(isNamed);
}

function isWide(
  { model, maxUsedShare }: RuleContext,
  { parameter, shape }: Constrained,
  { members, escape }: ConstraintUsage,
): boolean {
  const total = promisedBy(model, parameter).size;
  return total >= 2 && !escape && members.size <= maxUsedShare * total && !(shape && needsWhole(model, shape, members));
}

function observe(context: RuleContext, constrained: Constrained): Observation | undefined {
  const { model, strict } = context;
  const { parameter, written, shape } = constrained;
  const total = promisedBy(model, parameter).size;
  const usage = constraintUsageOf(model, parameter);
  if (!isWide(context, constrained, usage) || isOnlyNamed(parameter, usage)) return undefined;
  const needs = new Set(usage.members.keys());
  const [cover] = shape ? coversFor(model, [{ whole: shape, needs, at: parameter }]) : [];
  if (!cover && !strict) return undefined;
  const whole = shape ? code(shape.name) : "its constraint";
  const share =
    needs.size === 0
      ? `none of the ${total} members of ${whole}`
      : `${needs.size} of the ${total} members of ${whole}, ${listedCode([...needs].map(displayName), 4)}`;
  const reason = cover && { node: cover.anchor, message: `${code(cover.name)} covers that` };
  return {
    node: parameter.name,
    message: `${genericLabel(parameter)} uses ${share}, yet every ${code(parameter.name.text)} must have them all.${reason ? ` ${reason.message}.` : ""}`,
    evidence: [...usageClues({ ...usage, chain: [] }), ...(reason ? [reason] : [])],
    fixes: [
      shape &&
        cover &&
        loosen(parameter, `to ${code(cover.name)}`, (draft) =>
          draft.replace(written, coverCode(draft, { model, shape, written }, cover)),
        ),
      toWhatIsUsed(model, constrained, needs),
    ].filter(isDefined),
  };
}

/** In `build<T extends Email>(maker: Maker<T>): T` the body looks at no `T`. The constraint says which makers belong. */
function isOnlyNamed(parameter: TypeParameter, { members }: ConstraintUsage): boolean {
  const taken = usesOfTypeParameter(parameter).filter((use) => enclosing(use, ts.isParameterDeclaration));
  return (
    members.size > 0 &&
    [...members.values()].every(({ node }) => ts.isTypeReferenceNode(node)) &&
    taken.every(({ parent }) => ts.isTypeReferenceNode(parent))
  );
}

/** A member that hands out its object, or that only the class itself can have. */
function needsWhole(model: Model, shape: Shape, members: ConstraintUsage["members"]): boolean {
  const type = typeOfShape(shape);
  return [...members.keys()].some(
    (key) => handsOutThis(shape).has(key) || !model.project.ownDeclarations(type.getProperty(key)).every(isPublic),
  );
}

function loosen({ name, parent }: TypeParameter, how: string, build: Fix["build"]): Fix {
  return {
    id: "loosen-constraint",
    title: `Loosen ${code(name.text)} ${how}`,
    effect: "types",
    signatures: () => [parent],
    build,
  };
}

function toWhatIsUsed(model: Model, constrained: Constrained, needs: ReadonlySet<string>): Fix | undefined {
  const { parameter, written, shape } = constrained;
  if (needs.size === 0) return loosen(parameter, "to any object", (draft) => draft.replace(written, "object"));
  const how = "to the members that are used";
  if (shape) {
    if ([...needs].some(isSymbolKey)) return undefined;
    return loosen(parameter, how, (draft) => draft.replace(written, pickCode({ model, shape, written }, needs)));
  }
  const unused = isRecord(written) ? written.members.filter((each) => !needs.has(memberKeyOf(model, each) ?? "")) : [];
  return loosen(parameter, how, (draft) => unused.forEach((member) => removeWithComments(draft, member)));
}
