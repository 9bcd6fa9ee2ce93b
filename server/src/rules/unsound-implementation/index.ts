import type { Node } from "typescript/ast";
import { type Type, TypeFormatFlags } from "typescript/sync";
import { isDefined } from "../../base/collections.ts";
import { minNarrowingsOfOneCause } from "../../base/limits.ts";
import { code } from "../../base/words.ts";
import { Project } from "../../compiler/project.ts";
import type { Fix } from "../../edits/fix.ts";
import { typeCode } from "../../edits/type-code.ts";
import { asOperand, withoutUndefined } from "../../edits/type-syntax.ts";
import { labelOf } from "../../explain/labels.ts";
import { fileLabel } from "../../explain/place-text.ts";
import type { Narrowing } from "../../model/satisfaction/bivariance.ts";
import { catalogOf } from "../../model/shapes/catalog.ts";
import { isHeaderOf } from "../../model/shapes/header-interfaces.ts";
import { isInterfaceNode } from "../../model/shapes/shapes.ts";
import { typeText } from "../../model/shapes/type-display.ts";
import { isTestFile } from "../../model/surface/file-roles.ts";
import { nameNodeOf, takenTypeOf } from "../../syntax/declarations.ts";
import type { Observation, Rule } from "../rule.ts";
import { fillsInDefaults, isConvention, isGuardedByProtocol, isInherited } from "./dispatched-methods.ts";
import { makeGenericFix } from "./make-interface-generic.ts";
import { type Unsoundness, promiseOf, unsoundMethodsOf } from "./unsound-methods.ts";

export const unsoundImplementation: Rule = {
  id: "unsound-implementation",
  level: "warning",
  summary:
    "An implementer's method takes less than its interface promises, and fits only because method parameters are bivariant.",
  check({ model, files, strict }) {
    const sources = catalogOf(model)
      .inFiles(files.filter((file) => strict || !isTestFile(model, file)))
      .filter(({ kind }) => kind !== "interface");
    const found = unsoundMethodsOf(model, sources, (suspect) => strict || !isInherited(suspect));
    if (strict) return found.map((unsound) => observe(unsound, []));
    const slips = found.filter(
      (unsound) =>
        !isGuardedByProtocol(unsound) &&
        !fillsInDefaults(unsound) &&
        !saysTheSame(unsound) &&
        !takesOnlyKind(unsound) &&
        !isConvention(unsound),
    );
    return slips.flatMap((unsound) => {
      const [first = unsound, ...others] = sameCauseAs(unsound, slips) ?? [];
      return first.method.member === unsound.method.member ? observe(unsound, others) : [];
    });
  },
};

/** `Function` is the `any` of callbacks. A namesake may be the class behind an interface, or a copy of a library's type. */
function saysTheSame({ narrowings, view }: Unsoundness): boolean {
  const inFull = (type: Type): string => view.checker.typeToString(type, undefined, TypeFormatFlags.NoTruncation);
  const isOwnInterface = (type: Type): boolean => {
    const home = homeOf(view, type);
    return home !== undefined && isInterfaceNode(home) && !home.getSourceFile().isDeclarationFile;
  };
  return narrowings.every(
    ({ takes, given }) =>
      inFull(given) === "Function" || (inFull(given) === inFull(takes) && ![takes, given].every(isOwnInterface)),
  );
}

function homeOf(view: Project, type: Type): Node | undefined {
  return view.ownDeclarations(type.getAliasSymbol() ?? type.getSymbol())[0];
}

/** `Line.copyFrom(line: Line)` for `ILine`, where the project has no other kind of line that could be passed. */
function takesOnlyKind({ method, pair, narrowings }: Unsoundness): boolean {
  const isOwnKind = ({ takes, given }: Narrowing): boolean =>
    takes.getSymbol()?.name === method.source.name && given.getSymbol()?.name === pair.target.name;
  return narrowings.every(isOwnKind) && isHeaderOf(pair.target, method.source);
}

/** The methods of its implementer that narrow the same type in the same way, if they are many. */
function sameCauseAs(unsound: Unsoundness, all: readonly Unsoundness[]): Unsoundness[] | undefined {
  const [cause] = unsound.narrowings;
  const alike = all.filter(
    ({ pair, narrowings: [other] }) =>
      pair === unsound.pair && other?.takes === cause?.takes && other?.given === cause?.given,
  );
  return alike.length >= minNarrowingsOfOneCause ? alike : undefined;
}

/** @param others the methods that do the same, for which this one finding stands */
function observe(unsound: Unsoundness, others: readonly Unsoundness[]): Observation {
  const { method, pair, narrowings, view, use } = unsound;
  const { source, target } = pair;
  const texts = (pick: (narrowing: Narrowing) => Type): string =>
    narrowings
      .map((each) => {
        const home = typeText(view, each.takes) === typeText(view, each.given) ? homeOf(view, pick(each)) : undefined;
        return code(typeText(view, pick(each))) + (home ? ` (${fileLabel(home)})` : "");
      })
      .join(" and ");
  const promise = promiseOf(target, method.name);
  const alike = others.length > 0 ? ` ${others.length} of its other methods narrow it too.` : "";
  return {
    node: nameNodeOf(method.member) ?? method.member,
    message: `${code(`${labelOf(source)}.${method.name}`)} takes ${texts(({ takes }) => takes)}, but callers of ${code(target.name)} may pass ${texts(({ given }) => given)}.${alike}`,
    evidence: [
      {
        node: (promise && nameNodeOf(promise)) ?? target.anchor,
        message: `${code(target.name)} makes the promise here`,
      },
      ...(use ? [{ node: use.site, message: `${code(labelOf(source))} is used as ${code(target.name)} here` }] : []),
      ...others.map((other) => ({
        node: nameNodeOf(other.method.member) ?? other.method.member,
        message: `${code(other.method.name)} narrows it too`,
      })),
    ],
    fixes: [
      widenFix(unsound),
      makeGenericFix(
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
    id: "widen-parameter",
    title: `Widen the ${widened.length > 1 ? "parameters" : "parameter"} of ${code(method.name)}`,
    effect: "types",
    isDoubtful: true,
    signatures: () => [method.member],
    build(draft) {
      for (const { given, parameter } of widened) {
        const taken = parameter && takenTypeOf(parameter);
        if (!parameter || !taken) continue;
        const written = typeCode(draft, given, {
          at: parameter,
          view,
          scope,
          origins: pair.target.library ? [] : [pair.target.node],
        });
        if (parameter.dotDotDotToken) draft.replace(taken, `${asOperand(written)}[]`);
        else draft.replace(taken, parameter.questionToken ? withoutUndefined(written) : written);
      }
    },
  };
}
