import * as ts from "typescript/ast";
import type { Type } from "typescript/sync";
import type { Project } from "../compiler/project.ts";
import type { Fix } from "../edits/fix.ts";
import { typeCode } from "../edits/type-code.ts";
import { code, labelOf } from "../explain/words.ts";
import { type Narrowing, narrowingsIn, unsoundMembersOf } from "../model/bivariance.ts";
import { catalogOf } from "../model/catalog.ts";
import { groupBy, isDefined, zip } from "../model/collections.ts";
import { conversionTo, conversionsOf } from "../model/conversions.ts";
import { typeText } from "../model/differences.ts";
import { ancestorsOf } from "../model/heritage.ts";
import { membersOfTypes } from "../model/members.ts";
import type { Model } from "../model/model.ts";
import { hasRequiredNames, shapesByMember } from "../model/outlines.ts";
import { type Pair, isGeneric, pairOf, pairingOf } from "../model/pairings.ts";
import { fitOf, isDeclared } from "../model/satisfaction.ts";
import { type Shape, writtenMember, writtenMembersOf } from "../model/shapes.ts";
import { declaredName, isPublic, nameNodeOf, valueParameters, writtenSignatureOf } from "../model/syntax.ts";
import { makeGenericFix } from "../refactors/make-interface-generic.ts";
import type { Observation, Rule } from "./rule.ts";

interface Method {
  readonly source: Shape;
  readonly name: string;
  readonly member: ts.Node;
  readonly parameters: readonly ts.ParameterDeclaration[];
}

interface Unsoundness {
  readonly method: Method;
  readonly pair: Pair;
  readonly narrowings: readonly Narrowing[];
  readonly view: Project;
  readonly scope: ts.Node;
}

export const unsoundImplementation: Rule = {
  id: "unsound-implementation",
  level: "warning",
  summary:
    "An implementer's method takes less than its interface promises, and fits only because method parameters are bivariant.",
  check({ model, files }) {
    const sources = files.flatMap((file) => catalogOf(model).inFile(file)).filter(({ kind }) => kind !== "interface");
    const suspects = sources
      .flatMap(methodsOf)
      .flatMap((method) => suspectsFor(model, method).map((pair) => ({ method, pair })));
    const isKnownByUse = ({ pair }: { pair: Pair }): boolean =>
      !isDeclared(model, pair) && isGeneric(model, pair.target);
    const paired = suspects.filter((suspect) => !isKnownByUse(suspect));
    const fitting = zip(
      paired,
      fitOf.all(
        model,
        paired.map(({ pair }) => pair),
      ),
    ).flatMap(([suspect, fit]) => (fit === "fits" ? [suspect] : []));
    unsoundMembersOf.all(
      model,
      fitting.map(({ pair }) => pair),
    );
    const narrowed = fitting.flatMap(({ method, pair }) => asPaired(model, method, pair) ?? []);

    // Only now, for the few that are left, is it worth following values to see whether they are used as the interface.
    const undeclared = [...narrowed.filter(({ pair }) => !isDeclared(model, pair)), ...suspects.filter(isKnownByUse)];
    conversionsOf.all(
      model,
      undeclared.map(({ pair }) => pair.source),
    );
    const found = [
      ...narrowed.filter(({ pair }) => isDeclared(model, pair) || conversionTo(model, pair.source, pair.target)),
      ...suspects.filter(isKnownByUse).flatMap(({ method, pair }) => asUsed(model, method, pair) ?? []),
    ];
    return [...groupBy(found, ({ method }) => method).values()].flatMap(([first]) =>
      first ? [observe(model, first)] : [],
    );
  },
};

function methodsOf(source: Shape): Method[] {
  return writtenMembersOf(source.node).flatMap((member) => {
    const signature = writtenSignatureOf(member);
    const parameters = signature ? valueParameters(signature) : [];
    const name = parameters.some(({ type }) => type) && isPublic(member) ? declaredName(member) : undefined;
    return name === undefined ? [] : [{ source, name, member, parameters }];
  });
}

/** The interfaces that the method may serve, unless their own method is written with the same parameter types. */
function suspectsFor(model: Model, method: Method): Pair[] {
  const { source, name } = method;
  const declared = [...ancestorsOf(model, source).keys()].filter(({ kind }) => kind === "interface");
  const shaped = (shapesByMember(model).get(name) ?? []).filter(
    (other) => other.kind === "interface" && hasRequiredNames(model, source, other),
  );
  const mayNarrow = (target: Shape): boolean => {
    const owners = [target, ...ancestorsOf(model, target).keys()];
    const written = owners.map((owner) => writtenMember(owner, name)).find((members) => members.length > 0);
    return written ? written.some((member) => differs(method, member)) : owners.some(({ library }) => library);
  };
  return [...new Set([...declared, ...shaped])].filter(mayNarrow).map((target) => pairOf(source, target));
}

function differs({ parameters }: Method, member: ts.Node): boolean {
  const signature = writtenSignatureOf(member);
  const text = ({ type, questionToken, initializer }: ts.ParameterDeclaration): string =>
    `${type?.getText()}${questionToken || initializer ? "?" : ""}`;
  return (
    !signature ||
    zip(valueParameters(signature), parameters).some(
      ([promised, taken]) => taken.type && text(promised) !== text(taken),
    )
  );
}

function asPaired(model: Model, method: Method, pair: Pair): Unsoundness | undefined {
  const pairing = pairingOf(model, pair);
  const narrowings = unsoundMembersOf(model, pair).filter(({ wanted }) => wanted.name === method.name);
  return pairing && narrowings.length > 0
    ? { method, pair, narrowings, view: pairing.view, scope: pairing.scope }
    : undefined;
}

/** A generic interface promises what the place of use makes of it, not what inference would. */
function asUsed(model: Model, method: Method, pair: Pair): Unsoundness | undefined {
  const { project } = model;
  const uses = conversionsOf(model, pair.source).filter(({ target }) => target === pair.target);
  for (const { sourceType, targetType } of uses) {
    const wanted = membersOfTypes(project, [targetType])[0]?.find(({ name }) => name === method.name);
    const found = wanted && project.checker.getTypeOfPropertyOfType(sourceType, wanted.symbol.name);
    const narrowings = wanted && found ? project.ask(narrowingsIn(project, wanted, found)) : [];
    if (narrowings.length > 0) return { method, pair, narrowings, view: project, scope: method.member };
  }
  return undefined;
}

function observe(model: Model, unsound: Unsoundness): Observation {
  const { method, pair, narrowings, view } = unsound;
  const { source, target } = pair;
  const texts = (pick: (narrowing: Narrowing) => Type): string =>
    narrowings.map((each) => code(typeText(view, pick(each)))).join(" and ");
  const [promise] = [target, ...ancestorsOf(model, target).keys()].flatMap((owner) =>
    writtenMember(owner, method.name),
  );
  const use = isDeclared(model, pair) ? undefined : conversionTo(model, source, target);
  return {
    node: nameNodeOf(method.member) ?? method.member,
    message: `${code(`${labelOf(source)}.${method.name}`)} takes ${texts(({ takes }) => takes)}, but callers of ${code(target.name)} may pass ${texts(({ given }) => given)}.`,
    evidence: [
      {
        node: (promise && nameNodeOf(promise)) ?? target.anchor,
        message: `${code(target.name)} makes the promise here`,
      },
      ...(use ? [{ node: use.site, message: `${code(labelOf(source))} is used as ${code(target.name)} here` }] : []),
    ],
    fixes: [
      widenFix(unsound),
      makeGenericFix(
        model,
        pair,
        method.member,
        narrowings.map(({ index }) => index),
      ),
    ].filter(isDefined),
  };
}

function widenFix({ method, pair, narrowings, view, scope }: Unsoundness): Fix | undefined {
  const widened = narrowings.map(({ index, given }) => ({
    given,
    parameter: method.parameters[index] ?? method.parameters.at(-1),
  }));
  if (widened.some(({ parameter }) => !parameter?.type)) return undefined;
  return {
    title: `Widen the ${widened.length > 1 ? "parameters" : "parameter"} of ${code(method.name)}`,
    effect: "types",
    signatures: () => [method.member],
    build(draft) {
      for (const { given, parameter } of widened) {
        if (!parameter?.type) continue;
        const written = typeCode(draft, given, {
          at: parameter,
          view,
          scope,
          origins: pair.target.library ? [] : [pair.target.node],
        });
        if (parameter.dotDotDotToken)
          draft.replace(parameter.type, /^[\w$.]+$/.test(written) ? `${written}[]` : `(${written})[]`);
        else draft.replace(parameter.type, parameter.questionToken ? written.replace(/ \| undefined$/, "") : written);
      }
    },
  };
}
