/** Writes a `Check` as a condition that the compiler can follow, so that it needs no cast. */
import { isIdentifierText } from "typescript/ast";
import type { Symbol, Type } from "typescript/sync";
import { isSymbolKey, quoted } from "../../model/shapes/members.ts";
import type { Check, IndexCheck, Literal, ObjectCheck, PropertyCheck, TupleCheck } from "./checks.ts";
import { type Condition, allOf, anyOf, forEvery } from "./condition.ts";

/** How the code's place names things. */
export interface Vocabulary {
  readonly quote: string;
  /** A class, an enum member or a symbol key. */
  valueName(symbol: Symbol): string;
  guardCall(type: Type, value: string): string;
  parameterGuard(name: string): string;
}

/** `depth` counts the loops around the condition, so that their variables differ. */
export function conditionFor(check: Check, value: string, words: Vocabulary, depth = 0): Condition {
  const typeIs = (name: string): string => `typeof ${value} === ${quoted(name, words.quote)}`;
  const [key, item] = loopNames(depth);
  const inner = (each: Check, name: string): Condition => conditionFor(each, name, words, depth + 1);
  switch (check.kind) {
    case "anything":
      return "true";
    case "nothing":
      return "false";
    case "present":
      return allOf(`${value} !== undefined`, `${value} !== null`);
    case "flags":
      return allOf(typeIs("number"), `(${value} & ${check.mask}) === ${value}`);
    case "nonPrimitive":
      return anyOf(allOf(typeIs("object"), `${value} !== null`), typeIs("function"));
    case "typeof":
      return typeIs(check.is);
    case "literal":
      return `${value} === ${literalCode(check.value, words.quote)}`;
    case "enumMember":
      return `${value} === ${words.valueName(check.symbol)}`;
    case "pattern":
      return allOf(typeIs("string"), `/${check.pattern}/.test(${value})`);
    case "case":
      return allOf(typeIs("string"), `${value} === ${value}.${check.method}()`);
    case "instance":
      return `${value} instanceof ${words.valueName(check.symbol)}`;
    case "array":
      return allOf(`Array.isArray(${value})`, forEvery(value, `${item}: unknown`, inner(check.element, item)));
    case "set": {
      const elements = forEvery(`Array.from(${value})`, `${item}: unknown`, inner(check.element, item));
      return allOf(`${value} instanceof Set`, elements);
    }
    case "map":
      return allOf(
        `${value} instanceof Map`,
        forEvery(`Array.from(${value}.keys())`, `${key}: unknown`, inner(check.key, key)),
        forEvery(`Array.from(${value}.values())`, `${item}: unknown`, inner(check.element, item)),
      );
    case "some":
      return anyOf(...check.parts.map((part) => conditionFor(part, value, words, depth)));
    case "every":
      return allOf(...check.parts.map((part) => conditionFor(part, value, words, depth)));
    case "parameter":
      return `${words.parameterGuard(check.name)}(${value})`;
    case "guard":
      return words.guardCall(check.type, value);
    case "tuple":
      return tupleCondition(check, value, words, depth);
    case "object":
      return allOf(...objectSteps(check, value, words, depth).map(({ condition }) => condition));
  }
}

function loopNames(depth: number): [key: string, item: string] {
  const suffix = depth === 0 ? "" : depth + 1;
  return [`key${suffix}`, `item${suffix}`];
}

function literalCode(value: Literal, quote: string): string {
  if (typeof value === "string") return quoted(value, quote);
  return typeof value === "bigint" ? `${value}n` : String(value);
}

function tupleCondition(check: TupleCheck, value: string, words: Vocabulary, depth: number): Condition {
  const { leading, required, rest, trailing } = check;
  const least = required + trailing.length;
  const isFixed = !rest && least === leading.length;
  const bounds = [
    least > 0 ? `${value}.length >= ${least}` : "true",
    rest ? "true" : `${value}.length <= ${leading.length}`,
  ];
  const [, item] = loopNames(depth);
  const slice = (range: string, each: Check): Condition =>
    forEvery(`${value}.slice(${range})`, `${item}: unknown`, conditionFor(each, item, words, depth + 1));
  const element = (each: Check, index: number): Condition =>
    anyOf(
      index < required ? "false" : `${value}.length <= ${index}`,
      conditionFor(each, `${value}[${index}]`, words, depth),
    );
  const fromEnd = (each: Check, index: number): Condition =>
    conditionFor(each, `${value}[${value}.length - ${trailing.length - index}]`, words, depth);
  return allOf(
    `Array.isArray(${value})`,
    ...(isFixed ? [`${value}.length === ${least}`] : bounds),
    ...leading.map(element),
    rest ? slice(`${leading.length}${trailing.length > 0 ? `, -${trailing.length}` : ""}`, rest) : "true",
    ...trailing.map(fromEnd),
  );
}

export interface Step {
  readonly condition: Condition;
  /** The member that it tests, if it is about one. */
  readonly property?: PropertyCheck;
}

/** Each step relies on the narrowing of the first. */
export function objectSteps(check: ObjectCheck, value: string, words: Vocabulary, depth = 0): Step[] {
  const { callable, properties, indexes } = check;
  const typeIs = `typeof ${value} === ${quoted(callable ? "function" : "object", words.quote)}`;
  // With nothing required, an array would pass for the object.
  const isOpen = properties.every(({ optional }) => optional) && !indexes.some(({ keys }) => keys === "numeric");
  const kind = callable ? typeIs : allOf(typeIs, `${value} !== null`, isOpen ? `!Array.isArray(${value})` : "true");
  return [
    { condition: kind },
    ...properties.map((property) => ({ property, condition: propertyCondition(property, value, words, depth) })),
    ...indexes.map((index) => ({ condition: indexCondition(index, value, words, depth) })),
  ].filter(({ condition }) => condition !== "true");
}

function propertyCondition(property: PropertyCheck, value: string, words: Vocabulary, depth: number): Condition {
  const { symbol, name, optional, check } = property;
  const isSymbol = isSymbolKey(symbol.name);
  const key = isSymbol ? words.valueName(symbol) : quoted(name, words.quote);
  const access = !isSymbol && isIdentifierText(name) ? `${value}.${name}` : `${value}[${key}]`;
  const holds = conditionFor(check, access, words, depth);
  return optional ? anyOf(`!(${key} in ${value})`, holds) : allOf(`${key} in ${value}`, holds);
}

function indexCondition({ keys, check }: IndexCheck, value: string, words: Vocabulary, depth: number): Condition {
  const [key, item] = loopNames(depth);
  const holds = conditionFor(check, item, words, depth + 1);
  if (keys === "all") return forEvery(`Object.values(${value})`, `${item}: unknown`, holds);
  const isOther = keys === "numeric" ? `String(Number(${key})) !== ${key}` : `!/${keys.pattern}/.test(${key})`;
  return forEvery(`Object.entries(${value})`, `[${key}, ${item}]: [string, unknown]`, anyOf(isOther, holds));
}
