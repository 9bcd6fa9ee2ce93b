/** What messages call a shape or a consumer. */
import {
  isObjectLiteralExpression,
  isFunctionLikeDeclaration,
  type Node,
  isParameterDeclaration,
  isConstructorDeclaration,
  isClassElement,
  isClassLikeDeclaration,
} from "typescript/ast";
import { code } from "../base/words.ts";
import { type WrittenShape, holderOf } from "../model/shapes/shapes.ts";
import { isParameterProperty, plainName, bindingNameOf, nameNodeOf } from "../syntax/declarations.ts";
import { enclosing } from "../syntax/nodes.ts";

/** A returned object is told from its function by a pair of brackets. */
export function labelOf({ name, node }: WrittenShape): string {
  const holder = isObjectLiteralExpression(node) ? holderOf(node) : undefined;
  return holder && isFunctionLikeDeclaration(holder) && !name.startsWith("(") ? `${name}()` : name;
}

/** A parameter by its function, a field by its class, a variable by itself: `Cart.add`, `Cart.store`. */
export function consumerLabel(node: Node): string {
  const { parent } = node;
  const named = isParameterDeclaration(node) && !isParameterProperty(node) ? parent : node;
  const own = isConstructorDeclaration(named) ? undefined : plainName(bindingNameOf(named));
  const owner =
    isClassElement(named) || isParameterProperty(named) ? enclosing(named, isClassLikeDeclaration) : undefined;
  return (
    [owner && plainName(bindingNameOf(owner)), own].filter(Boolean).join(".") ||
    (plainName(nameNodeOf(node)) ?? "a callback")
  );
}

/** The subject of a sentence about a consumer. */
export function consumerName(node: Node): string {
  const name = plainName(nameNodeOf(node));
  return name === undefined ? "This parameter" : code(name);
}
