/** Small pieces of English that messages share. */
import {
  type Node,
  isClassElement,
  isClassLikeDeclaration,
  isConstructorDeclaration,
  isFunctionLikeDeclaration,
  isObjectLiteralExpression,
  isParameterDeclaration,
} from "typescript/ast";
import { type WrittenShape, holderOf } from "../model/shapes.ts";
import { bindingNameOf, enclosing, isParameterProperty, nameNodeOf, plainName } from "../model/syntax.ts";

export function counted(count: number, noun: string): string {
  return `${count} ${count === 1 ? noun : noun.replace(/s$/, "se") + "s"}`;
}

/** A name or type in a plain-text message, on one line. */
export function code(text: string): string {
  return `\`${text.replace(/\s*[\r\n]\s*/g, " ")}\``;
}

/** `a`, `a and b`, `a, b and c`, `a, b, c and 4 more`. */
export function listed(items: readonly string[], most = 5): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

export function listedCode(names: Iterable<string>, most = 5): string {
  return listed([...names].map(code), most);
}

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
