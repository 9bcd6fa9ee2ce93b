/** What has to be tested at run time to know that a value has a type. */
import type { Symbol, Type } from "typescript/sync";

export type Primitive = "string" | "number" | "boolean" | "bigint" | "symbol" | "function";
export type Literal = string | number | boolean | bigint | null | undefined;

export interface PropertyCheck {
  readonly symbol: Symbol;
  readonly name: string;
  readonly optional: boolean;
  readonly check: Check;
}

export interface IndexCheck {
  /** Which of the keys it covers. */
  readonly keys: "all" | "numeric" | { readonly pattern: string };
  readonly check: Check;
}

export interface TupleCheck {
  readonly kind: "tuple";
  /** Those past `required` may be left out. */
  readonly leading: readonly Check[];
  readonly required: number;
  readonly rest: Check | undefined;
  readonly trailing: readonly Check[];
}

export interface ObjectCheck {
  readonly kind: "object";
  readonly callable: boolean;
  readonly properties: readonly PropertyCheck[];
  readonly indexes: readonly IndexCheck[];
}

export type Check =
  | { readonly kind: "anything" | "nothing" | "present" | "nonPrimitive" }
  | { readonly kind: "typeof"; readonly is: Primitive }
  | { readonly kind: "literal"; readonly value: Literal }
  | { readonly kind: "enumMember"; readonly symbol: Symbol; readonly value: Literal }
  /** Any combination of an enum's bits. */
  | { readonly kind: "flags"; readonly mask: number }
  | { readonly kind: "pattern"; readonly pattern: string }
  | { readonly kind: "case"; readonly method: "toUpperCase" | "toLowerCase" }
  | { readonly kind: "instance"; readonly symbol: Symbol }
  | { readonly kind: "array" | "set"; readonly element: Check }
  | { readonly kind: "map"; readonly key: Check; readonly element: Check }
  | { readonly kind: "some" | "every"; readonly parts: readonly Check[] }
  /** Left to a guard that the caller passes in. */
  | { readonly kind: "parameter"; readonly name: string }
  /** Left to the guard of a type that has a name, or that holds itself. */
  | { readonly kind: "guard"; readonly type: Type }
  | TupleCheck
  | ObjectCheck;

/** The check of one type, down to the types that get guards of their own. */
export interface Plan {
  readonly check: Check;
  /** What the check lets through without having seen it, in words. */
  readonly gaps: readonly string[];
  readonly guards: readonly Type[];
  readonly parameters: readonly string[];
  /** A part that is `any` only because it does not resolve. */
  readonly unresolved: string | undefined;
}
