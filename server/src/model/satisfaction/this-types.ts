/**
 * The compiler checks `implements` with the class as the interface's `this`, and its API cannot. A class that passes
 * that check can so fail a plain comparison, in members that mention `this`.
 */
import * as ts from "typescript/ast";
import { descendants } from "../../syntax/nodes.ts";
import { complaintsIn } from "../generics/complaints.ts";
import type { Model } from "../model.ts";
import type { Pair } from "./pairings.ts";
import { type Verdict, isFault, verdictsOf } from "./verdicts.ts";

/** "Incorrectly implements", "incorrectly extends" and "not assignable to the same property in base type". */
const heritageErrors = new Set([2415, 2416, 2420, 2430, 2720]);

/** For a declared pair that the comparison rejects: whether the compiler itself accepts the declaration. */
export function fitsWithOwnThis(model: Model, pair: Pair): boolean {
  const { kind, declarations } = pair.source;
  if (kind === "object" || declarations.length === 0) return false;
  const mentionsThis = (verdict: Verdict): boolean =>
    verdict.kind === "differs" &&
    verdict.wanted.symbol.declarations.some((handle) => {
      const node = handle.resolve();
      return node !== undefined && descendants(node, ts.isThisTypeNode).length > 0;
    });
  const faults = verdictsOf(pair).filter(isFault);
  const isFaulted = (node: ts.Node): boolean =>
    complaintsIn(model, node.getSourceFile()).some(
      ({ diagnostic: { code, pos } }) => heritageErrors.has(code) && node.pos <= pos && pos < node.end,
    );
  return faults.some(mentionsThis) && faults.every((each) => each.kind === "differs") && !declarations.some(isFaulted);
}
