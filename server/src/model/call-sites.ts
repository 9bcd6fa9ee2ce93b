import * as ts from "typescript/ast";
import type { Model } from "./model.ts";
import { bindingNameOf } from "./syntax.ts";

/** Every call of a function, method or class, under renamed imports too. It searches the project, so it is for fixes. */
export function allCallsOf(model: Model, fn: ts.Node): (ts.CallExpression | ts.NewExpression)[] {
  const name = bindingNameOf(ts.isConstructorDeclaration(fn) ? fn.parent : fn);
  const uses = name ? model.project.referencesTo(name) : [];
  const calls = uses.flatMap((use) => {
    const callee = ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use;
    return ts.isCallOrNewExpression(callee.parent) && callee.parent.expression === callee ? [callee.parent] : [];
  });
  return [...new Set(calls)];
}
