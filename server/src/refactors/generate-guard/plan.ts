/** Turns the checker's view of a type into a `Check`. */
import * as ts from "typescript/ast";
import {
  ElementFlags,
  type IndexInfo,
  ObjectFlags,
  type Symbol,
  SymbolFlags,
  type TemplateLiteralType,
  type TupleTypeReference,
  type Type,
  TypeFlags,
} from "typescript/sync";
import { maxGuardDepth } from "../../base/limits.ts";
import type { Project } from "../../compiler/project.ts";
import type { Model } from "../../model/model.ts";
import { membersOfTypes } from "../../model/shapes/members.ts";
import { typeText } from "../../model/shapes/type-display.ts";
import type { Check, IndexCheck, Plan, Primitive } from "./checks.ts";
import { erasedFrom } from "./erased-absence.ts";
import { flagsMaskOf } from "./flag-enums.ts";

const anything: Check = { kind: "anything" };

const primitives: readonly [TypeFlags, Primitive][] = [
  [TypeFlags.String, "string"],
  [TypeFlags.Number, "number"],
  [TypeFlags.Boolean, "boolean"],
  [TypeFlags.BigInt, "bigint"],
  [TypeFlags.ESSymbol, "symbol"],
];

export function planFor(model: Model, type: Type): Plan {
  const planner = new Planner(model);
  const check = planner.expand(type, "");
  const { gaps, guards, parameters, unresolved } = planner;
  return { check, gaps: [...gaps], guards: [...guards], parameters: [...parameters], unresolved };
}

/** `path` leads from the planned type to the part at hand, for the wording of gaps. */
class Planner {
  readonly gaps = new Set<string>();
  readonly guards = new Set<Type>();
  readonly parameters = new Set<string>();
  unresolved: string | undefined;
  private readonly open: Type[] = [];
  private readonly project: Project;
  /** What the member at hand admits at every level, though its type does not show it. */
  private erased: readonly Check[] = [];

  constructor(private readonly model: Model) {
    this.project = model.project;
  }

  expand(type: Type, path: string): Check {
    this.open.push(type);
    const check = this.simple(type, path) ?? this.composite(type, path);
    this.open.pop();
    return check;
  }

  private part(type: Type, path: string): Check {
    const check = this.presentPart(type, path);
    return this.erased.length > 0 ? { kind: "some", parts: [...this.erased, check] } : check;
  }

  private presentPart(type: Type, path: string): Check {
    const isEndless = this.open.includes(type) || (this.open.length > maxGuardDepth && type.isObjectType());
    if (!isEndless && !this.deservesGuard(type)) return this.expand(type, path);
    this.guards.add(type);
    return { kind: "guard", type };
  }

  private deservesGuard(type: Type): boolean {
    if (type.flags & TypeFlags.EnumLike) return type.isUnionType();
    if (!(type.flags & TypeFlags.StructuredType)) return false;
    if (this.project.ownDeclarations(type.getAliasSymbol()).length > 0) return type.getCallSignatures().length === 0;
    const symbol = type.getSymbol();
    const isInterface = symbol !== undefined && (symbol.flags & SymbolFlags.Interface) !== 0;
    return isInterface && !this.hasConstructor(symbol) && !this.builtIn(symbol);
  }

  private simple(type: Type, path: string): Check | undefined {
    const { flags } = type;
    if (type.isErrorType()) this.unresolved = path || "the type";
    if (flags & TypeFlags.AnyOrUnknown) return anything;
    if (flags & TypeFlags.Never) return { kind: "nothing" };
    if (flags & TypeFlags.NonPrimitive) return { kind: "nonPrimitive" };
    if (flags & TypeFlags.Null) return { kind: "literal", value: null };
    if (flags & (TypeFlags.Undefined | TypeFlags.Void)) return { kind: "literal", value: undefined };
    const symbol = flags & TypeFlags.EnumLike && !type.isUnionType() ? type.getSymbol() : undefined;
    if (symbol) return this.enumMember(symbol, type, path);
    if (type.isLiteralType()) return { kind: "literal", value: type.value };
    if (type.isTemplateLiteralType()) return { kind: "pattern", pattern: this.patternOf(type, path) };
    if (type.isStringMappingType()) return this.casing(type, path);
    if (type.isUniqueESSymbolType()) return this.partly({ kind: "typeof", is: "symbol" }, "the identity", path);
    const is = primitives.find(([flag]) => flags & flag)?.[1];
    return is && { kind: "typeof", is };
  }

  private composite(type: Type, path: string): Check {
    const mask = flagsMaskOf(this.model, type);
    if (mask !== undefined) return { kind: "flags", mask };
    if (type.isUnionType()) return this.union(type.getTypes(), path);
    if (type.isIntersectionType()) return this.intersection(type, type.getTypes(), path);
    if (type.isObjectType()) return this.collection(type, path) ?? this.instance(type, path) ?? this.object(type, path);
    const name = typeText(this.project, type);
    if (!type.isTypeParameter()) return this.partly(anything, `the type \`${name}\``, path);
    this.parameters.add(name);
    return { kind: "parameter", name };
  }

  private partly(check: Check, gap: string, path: string): Check {
    this.gaps.add(path ? `${gap} of \`${path}\`` : gap);
    return check;
  }

  private enumMember(own: Symbol, type: Type, path: string): Check {
    // The type of an enum with one member goes by the enum's symbol.
    const symbol = own.flags & SymbolFlags.EnumMember ? own : [...own.getExports().values()][0];
    const isNamed = this.project.ownDeclarations(symbol).some(({ flags }) => !(flags & ts.NodeFlags.Ambient));
    const value = type.isLiteralType() ? type.value : undefined;
    if (symbol && isNamed) return { kind: "enumMember", symbol, value };
    if (value !== undefined) return { kind: "literal", value };
    return this.partly({ kind: "typeof", is: "number" }, "the computed enum values", path);
  }

  private patternOf(type: TemplateLiteralType, path: string): string {
    const holes = type.getTypes().map((hole) => {
      if (hole.flags & TypeFlags.Number) return String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
      if (hole.flags & TypeFlags.BigInt) return String.raw`-?\d+`;
      if (!(hole.flags & (TypeFlags.String | TypeFlags.Any))) this.partly(anything, "a placeholder in the text", path);
      return "[^]*";
    });
    const escaped = (text: string): string =>
      text
        .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
        .replace(/[\n\r\t\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
    return `^${type.texts.map((text, index) => escaped(text) + (holes[index] ?? "")).join("")}$`;
  }

  private casing(type: Type, path: string): Check {
    const name = type.getSymbol()?.name;
    if (name === "Uppercase") return { kind: "case", method: "toUpperCase" };
    if (name === "Lowercase") return { kind: "case", method: "toLowerCase" };
    return this.partly({ kind: "typeof", is: "string" }, "the first letter's case", path);
  }

  /** The checker spells `boolean` as two literals, and lists `undefined` and `null` first. */
  private union(members: readonly Type[], path: string): Check {
    const isBoolean = members.filter((member) => member.isBooleanLiteralType()).length === 2;
    // `Mode | string` is flattened to the members of `Mode`, and its combinations must still pass.
    const enums = members.map((member) =>
      member.flags & TypeFlags.EnumLike ? this.project.checker.getBaseTypeOfLiteralType(member) : member,
    );
    const flagged = [...new Set(enums)].filter(
      (each) =>
        flagsMaskOf(this.model, each) !== undefined &&
        each.isUnionType() &&
        each.getTypes().every((one) => members.includes(one)),
    );
    const others = members.filter(
      (member, index) =>
        (!isBoolean || !member.isBooleanLiteralType()) && !flagged.some((each) => each === enums[index]),
    );
    const parts = [...others, ...flagged].map((member) => this.part(member, path));
    return { kind: "some", parts: isBoolean ? [...parts, { kind: "typeof", is: "boolean" }] : parts };
  }

  private intersection(whole: Type, parts: readonly Type[], path: string): Check {
    const primitive = parts.filter((part) => !part.isObjectType() && !part.isTypeParameter());
    if (primitive.some(({ flags }) => !(flags & TypeFlags.NonPrimitive))) {
      const check: Check = { kind: "every", parts: primitive.map((part) => this.expand(part, path)) };
      const isBranded = parts.some((part) => !primitive.includes(part) && part.getProperties().length > 0);
      return isBranded ? this.partly(check, "the brand", path) : check;
    }
    const isPlain = (part: Type): boolean => {
      const symbol = part.getSymbol();
      return part.isObjectType() && !part.isTupleType() && !(symbol && this.hasConstructor(symbol));
    };
    if (parts.every(isPlain)) return this.object(whole, path);
    return { kind: "every", parts: parts.map((part) => this.part(part, path)) };
  }

  private builtIn(symbol: Symbol | undefined): string | undefined {
    const name = /^(?:Readonly)?(Array|Set|Map)$|^(Function|Object)$/.exec(symbol?.name ?? "");
    return name && this.project.ownDeclarations(symbol).length === 0 ? (name[1] ?? name[2]) : undefined;
  }

  private collection(type: Type, path: string): Check | undefined {
    if (type.isTupleType()) return this.tuple(type, path);
    const name = this.builtIn(type.getSymbol());
    if (name === "Function") return { kind: "typeof", is: "function" };
    if (name === "Object") return { kind: "present" };
    const given = name && type.isTypeReference() ? this.project.checker.getTypeArguments(type) : [];
    const [first, second] = given.slice(0, name === "Map" ? 2 : 1).map((each) => this.part(each, `${path}[]`));
    if (first && second) return { kind: "map", key: first, element: second };
    return first && { kind: name === "Set" ? "set" : "array", element: first };
  }

  private tuple(type: TupleTypeReference, path: string): Check {
    const flags = type.getTarget().elementFlags;
    const elements = this.project.checker.getTypeArguments(type).slice(0, flags.length);
    const checks = elements.map((element, index) =>
      (flags[index] ?? 0) & ElementFlags.Variadic
        ? this.partly(anything, "the spread elements", path)
        : this.part(element, `${path}[${index}]`),
    );
    const restAt = flags.findIndex((flag) => flag & ElementFlags.Variable);
    const leading = restAt < 0 ? checks : checks.slice(0, restAt);
    const required = flags.slice(0, leading.length).filter((flag) => flag & ElementFlags.Required).length;
    return { kind: "tuple", leading, required, rest: checks[restAt], trailing: checks.slice(leading.length + 1) };
  }

  /** A class, or a library's interface with a constructor of its name, such as `Date`. */
  private hasConstructor(symbol: Symbol): boolean {
    if (symbol.flags & SymbolFlags.Class) return true;
    const isBoth = symbol.flags & SymbolFlags.Interface && symbol.flags & SymbolFlags.Variable;
    if (!isBoth || this.project.ownDeclarations(symbol).length > 0) return false;
    return this.project.checker.getTypeOfSymbol(symbol).getConstructSignatures().length > 0;
  }

  private instance(type: Type, path: string): Check | undefined {
    const symbol = type.getSymbol();
    const isInstance = type.isObjectType() && type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference);
    if (!symbol || !isInstance || !this.hasConstructor(symbol)) return undefined;
    const check: Check = { kind: "instance", symbol };
    const count = type.isTypeReference() ? type.getTarget().getTypeParameters().length : 0;
    const given = type.isTypeReference() ? this.project.checker.getTypeArguments(type).slice(0, count) : [];
    const isSpecific = given.some(({ flags }) => !(flags & TypeFlags.AnyOrUnknown));
    return isSpecific ? this.partly(check, "the type arguments", path) : check;
  }

  private object(type: Type, path: string): Check {
    const callable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
    if (callable) this.partly(anything, "the signature", path);
    if (type.isMappedType() && !isSpelledOut(type.getConstraintType())) this.partly(anything, "the mapped keys", path);
    const members = membersOfTypes(this.project, [type])[0] ?? [];
    const outer = this.erased;
    const properties = members.flatMap(({ symbol, name, optional }) => {
      if (name === "prototype" && callable) return [];
      const own = this.project.checker.getNonMissingTypeOfSymbol(symbol);
      this.erased = erasedFrom(this.model, symbol).map((value) => ({ kind: "literal", value }));
      return [{ symbol, name, optional, check: this.member(own, path ? `${path}.${name}` : name) }];
    });
    this.erased = outer;
    const indexes = type.getIndexInfos().flatMap((index) => this.index(index, path) ?? []);
    if (properties.length + indexes.length > 0) return { kind: "object", callable, properties, indexes };
    return callable ? { kind: "typeof", is: "function" } : { kind: "present" };
  }

  /** `Color | undefined` is flattened to the enum's members, which would lose the name and its guard. */
  private member(type: Type, path: string): Check {
    const absent = type.isUnionType() ? type.getTypes().filter(({ flags }) => flags & TypeFlags.Nullable) : [];
    const present = absent.length > 0 && !type.getAliasSymbol() ? type.getNonNullableType() : undefined;
    if (!present?.isUnionType() || !this.deservesGuard(present)) return this.part(type, path);
    return { kind: "some", parts: [...absent, present].map((each) => this.part(each, path)) };
  }

  private index({ keyType, valueType }: IndexInfo, path: string): IndexCheck | undefined {
    const check = (): Check => this.part(valueType, `${path}[]`);
    if (keyType.flags & TypeFlags.Number) return { keys: "numeric", check: check() };
    if (keyType.isTemplateLiteralType()) return { keys: { pattern: this.patternOf(keyType, path) }, check: check() };
    if (!(keyType.flags & TypeFlags.ESSymbol)) return { keys: "all", check: check() };
    if (!(valueType.flags & TypeFlags.AnyOrUnknown)) this.partly(anything, "the symbol keys", path);
    return undefined;
  }
}

/** Whether a mapped type's keys are known, rather than waiting for a type argument. */
function isSpelledOut(keys: Type): boolean {
  if (keys.isUnionType() || keys.isIntersectionType()) return keys.getTypes().every(isSpelledOut);
  return !(keys.flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index));
}
