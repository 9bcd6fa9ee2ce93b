/** A demand is one thing that code asks of a type parameter: a path into its values, and a type at the end. */
import type * as ts from "typescript/ast";
import type { Bound } from "./bounds.ts";
import type { TypeParameter } from "./type-parameters.ts";

export interface Argument {
  readonly name: string;
  readonly code: string;
  readonly isSpread: boolean;
}

export type Step =
  /** A symbol's name is written in brackets. */
  | { readonly kind: "member"; readonly name: string }
  | { readonly kind: "call" | "new"; readonly arguments: readonly Argument[] }
  /** Indexed by a key that is itself generic: `K`, or `keyof T`. */
  | { readonly kind: "keyed"; readonly key: string }
  | { readonly kind: "element" | "asyncElement" | "awaited" | "numberIndex" | "stringIndex" };

export interface Expectation {
  /** `fits` must be assignable to the bound, `holds` is given or compared with one, and `suggests` is a last resort. */
  readonly kind: "fits" | "holds" | "suggests";
  readonly bound: Bound;
}

export interface Demand {
  readonly parameter: TypeParameter;
  readonly path: readonly Step[];
  readonly expects?: Expectation | undefined;
  readonly site: ts.Node;
  /** The `as any` that hides it from the compiler. */
  readonly cast?: ts.AssertionExpression | undefined;
  /** The code may cope without it: it tests for the member first, or adds it. */
  readonly tentative?: boolean | undefined;
}

export function stepKey(step: Step | undefined): string {
  if (step?.kind === "keyed") return `[${step.key}]`;
  return step?.kind === "member" ? `.${step.name}` : (step?.kind ?? "");
}

/** The bounds that are expected of the value which is `depth` steps in. */
export function boundsAt(demands: readonly Demand[], depth: number, kind: Expectation["kind"]): Bound[] {
  return demands.flatMap(({ path, expects }) =>
    path.length === depth && expects?.kind === kind ? [expects.bound] : [],
  );
}

export function memberNamesAt(demands: readonly Demand[], depth: number): string[] {
  const steps = demands.map(({ path }) => path[depth]);
  return [...new Set(steps.flatMap((step) => (step?.kind === "member" ? [step.name] : [])))];
}
