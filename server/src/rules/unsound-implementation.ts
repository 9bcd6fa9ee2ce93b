import type { Type } from "typescript/sync";
import type { Fix } from "../edits/fix.ts";
import { typeCode } from "../edits/type-code.ts";
import { code, labelOf } from "../explain/words.ts";
import type { Narrowing } from "../model/bivariance.ts";
import { catalogOf } from "../model/catalog.ts";
import { isDefined } from "../model/collections.ts";
import { conventionOf, isGuardedByProtocol, isInherited } from "../model/dispatched-methods.ts";
import type { Model } from "../model/model.ts";
import { nameNodeOf } from "../model/syntax.ts";
import { typeText } from "../model/type-display.ts";
import { type Unsoundness, promiseOf, unsoundMethodsOf } from "../model/unsound-methods.ts";
import { makeGenericFix } from "../refactors/make-interface-generic.ts";
import type { Observation, Rule } from "./rule.ts";

export const unsoundImplementation: Rule = {
  id: "unsound-implementation",
  level: "warning",
  summary:
    "An implementer's method takes less than its interface promises, and fits only because method parameters are bivariant.",
  check({ model, files, strict }) {
    const sources = catalogOf(model)
      .inFiles(files)
      .filter(({ kind }) => kind !== "interface");
    const found = unsoundMethodsOf(model, sources, (suspect) => strict || !isInherited(model, suspect));
    return found.flatMap((unsound) => {
      if (strict) return observe(model, unsound, []);
      if (isGuardedByProtocol(model, unsound)) return [];
      const [first = unsound, ...others] = conventionOf(model, unsound) ?? [];
      return first.method.member === unsound.method.member ? observe(model, unsound, others) : [];
    });
  },
};

/** @param others the implementers that do the same, for which this one finding stands */
function observe(model: Model, unsound: Unsoundness, others: readonly Unsoundness[]): Observation {
  const { method, pair, narrowings, view, use } = unsound;
  const { source, target } = pair;
  const texts = (pick: (narrowing: Narrowing) => Type): string =>
    narrowings.map((each) => code(typeText(view, pick(each)))).join(" and ");
  const promise = promiseOf(model, target, method.name);
  const alike = others.length > 0 ? ` ${others.length} other implementers narrow it too.` : "";
  return {
    node: nameNodeOf(method.member) ?? method.member,
    message: `${code(`${labelOf(source)}.${method.name}`)} takes ${texts(({ takes }) => takes)}, but callers of ${code(target.name)} may pass ${texts(({ given }) => given)}.${alike}`,
    evidence: [
      {
        node: (promise && nameNodeOf(promise)) ?? target.anchor,
        message: `${code(target.name)} makes the promise here`,
      },
      ...(use ? [{ node: use.site, message: `${code(labelOf(source))} is used as ${code(target.name)} here` }] : []),
      ...others.map(({ method: { member, source: other } }) => ({
        node: nameNodeOf(member) ?? member,
        message: `${code(labelOf(other))} narrows it too`,
      })),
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
