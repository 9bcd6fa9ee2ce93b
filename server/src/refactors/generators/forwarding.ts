/** A method that passes its call on to a wrapped object, and wraps the results that are of the interface again. */
import type { Body } from "../../edits/implementation-code.ts";
import { hasThisType } from "../../edits/type-syntax.ts";
import { type Frame, creation, localIn } from "./blueprint.ts";
import { type Operation, isAssertion } from "./contract.ts";
import { type Result, awaited } from "./results.ts";

export function holdsSelf(result: Result): boolean {
  return result.kind === "self" || ("of" in result && result.of.kind !== "promise" && holdsSelf(result.of));
}

/** @param call the call on `wrapped` */
export function forwardingBody(frame: Frame, operation: Operation, wrapped: string, call: string): Body {
  const { signature } = operation;
  const result = awaited(operation.result);
  if (!holdsSelf(result)) {
    const isStatement =
      operation.result.kind === "nothing" && signature.returnType === "void" && !isAssertion(operation);
    return { statements: [`${isStatement ? "" : "return "}${call};`] };
  }
  const isAsync = operation.result.kind === "promise";
  const value = isAsync ? `await ${call}` : call;
  const isThis = operation.overloads.some(({ returnType }) => hasThisType(returnType));
  const wrap = (kind: Result, name: string, depth: number): string => {
    if (kind.kind === "optional")
      return `${name} && ${isThis ? `(${wrap(kind.of, name, depth)})` : wrap(kind.of, name, depth)}`;
    if (kind.kind !== "array")
      return isThis ? `${name} === ${wrapped} ? this : (${creation(frame, [name])} as this)` : creation(frame, [name]);
    const item = localIn(operation, depth === 0 ? "item" : `item${depth + 1}`);
    const list = operation.isOpaque ? `[...${name}]` : name;
    return `${list}.map((${item}) => ${wrap(kind.of, item, depth + 1)})`;
  };
  if (result.kind === "self" && !isThis) return { isAsync, statements: [`return ${wrap(result, value, 0)};`] };
  const name = localIn(operation, "result");
  return { isAsync, statements: [`const ${name} = ${value};`, `return ${wrap(result, name, 0)};`] };
}
