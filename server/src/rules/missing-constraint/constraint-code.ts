/** Writes the smallest type that meets a set of demands. What the body leaves open, the callers fill in. */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { groupBy, uniqueBy } from "../../base/collections.ts";
import { maxTypesInUnionConstraint } from "../../base/limits.ts";
import type { Project } from "../../compiler/project.ts";
import {
  type Bound,
  boundOf,
  isClosed,
  isPortable,
  namesHiddenType,
  primitiveBound,
  saysNothing,
} from "../../model/generics/bounds.ts";
import { isTested } from "../../model/generics/casts.ts";
import {
  type Argument,
  type Demand,
  type Step,
  boundsAt,
  memberNamesAt,
  stepKey,
} from "../../model/generics/demands.ts";
import type { Gap } from "../../model/generics/gaps.ts";
import { fails, isOptionalIn, reach } from "../../model/generics/paths.ts";
import { anyList, arrayOf, intersectionOf, unionOf } from "../../model/generics/type-text.ts";
import { quoted } from "../../model/shapes/members.ts";

/** The demands on the value that is `depth` steps in. They all share those steps. */
interface Place {
  readonly demands: readonly Demand[];
  readonly depth: number;
}

/** What the methods that every object has give. */
const usualResults = new Map([
  ["toString", "string"],
  ["toLocaleString", "string"],
  ["hasOwnProperty", "boolean"],
  ["isPrototypeOf", "boolean"],
  ["propertyIsEnumerable", "boolean"],
]);
const countingNames = new Set(["length", "size", "count"]);
/** Members that too many types have for them to point at a string or an array. */
const commonNames = new Set([
  ...usualResults.keys(),
  "length",
  "valueOf",
  "keys",
  "values",
  "entries",
  "search",
  "link",
]);
/** What strings and arrays share, with the same results. */
const searchingNames = new Set(["includes", "indexOf", "lastIndexOf", "length"]);
const mutatingNames = new Set(["push", "pop", "shift", "unshift", "splice", "sort", "reverse", "fill"]);

export class ConstraintWriter {
  /** Where the names in the written code are declared. */
  readonly origins: ts.Node[] = [];

  /** @param open what to write where neither the body nor a caller shows a type */
  constructor(
    private readonly project: Project,
    private readonly gap: Gap,
    private readonly open = "unknown",
  ) {}

  /** The types of which the constraint is the intersection. */
  parts(): string[] {
    return asOneList(this.partsAt({ demands: this.gap.demands, depth: 0 }), this.gap.parameter.name.text);
  }

  private typeAt(place: Place, otherwise = this.open): string {
    const parts = this.partsAt(place);
    return parts.length > 0 ? intersectionOf(parts) : otherwise;
  }

  private partsAt(place: Place): string[] {
    const { demands, depth } = place;
    const bounds = this.narrowest(boundsAt(demands, depth, "fits"));
    const deeper = demands.filter(
      (demand) =>
        demand.path.length > depth &&
        !bounds.some(({ type }) => type && this.meets(type, { demands: [demand], depth })),
    );
    if (bounds.length === 0 && deeper.length === 0) return this.openParts(place);
    const rest = deeper.length > 0 ? this.structure({ demands: deeper, depth }) : [];
    const telling = bounds.filter(({ code }) => code !== "{}" || rest.length === 0);
    return [...telling.map((bound) => this.use(bound)), ...rest];
  }

  private meets(type: Type, { demands, depth }: Place): boolean {
    return demands.every((demand) => {
      const path = demand.path.slice(depth);
      // A record of `any` allows whatever is done with its values.
      if (path[0]?.kind === "stringIndex" && (type.getStringIndexType()?.flags ?? 0) & TypeFlags.Any) return true;
      const isProven = reach(this.project, type, path.slice(0, 1)) !== "unknown";
      return isProven && !fails(this.project, type, { ...demand, path });
    });
  }

  /** Drops each bound that another implies. */
  private narrowest(bounds: readonly Bound[]): Bound[] {
    const implies = (a: Bound, b: Bound): boolean =>
      a.type && b.type ? this.project.checker.isTypeAssignableTo(a.type, b.type) : impliesInWords(a.code, b.code);
    return withoutRedundant(bounds, implies);
  }

  /** Nothing here has to fit anything, so the type is what is put there, or what callers have there. */
  private openParts(place: Place): string[] {
    const { demands, depth } = place;
    const seen = [...boundsAt(demands, depth, "holds"), ...this.passedAt(place)];
    const covers = (a: Bound, b: Bound): boolean =>
      !!a.type && !!b.type && this.project.checker.isTypeAssignableTo(b.type, a.type);
    const widest = withoutRedundant(seen, covers);
    if (widest.length > maxTypesInUnionConstraint) return [];
    if (widest.length > 0) return [unionOf(widest.map((bound) => this.use(bound)))];
    const [suggested] = boundsAt(demands, depth, "suggests");
    const step = demands[0]?.path[depth - 1];
    if (suggested) return [this.use(suggested)];
    return step?.kind === "member" && countingNames.has(step.name) ? ["number"] : [];
  }

  private typesPassedAt({ demands, depth }: Place): Type[] {
    const path = demands[0]?.path.slice(0, depth) ?? [];
    const reached = this.gap.callers.map(({ type }) => reach(this.project, type, path));
    return [...new Set(reached.flatMap((each) => (typeof each === "string" || saysNothing(each) ? [] : [each])))];
  }

  private passedAt(place: Place): Bound[] {
    const { checker } = this.project;
    const { parameter, callers } = this.gap;
    const isNameable = ({ code }: Bound): boolean =>
      isClosed(code, parameter) &&
      callers.every(({ site }) => isPortable(code, site, parameter) && !namesHiddenType(code, site, parameter));
    const all = this.typesPassedAt(place).map((type) =>
      boundOf(this.project, checker.getBaseTypeOfLiteralType(type), parameter),
    );
    return all.every(isNameable) ? all : [];
  }

  private structure(place: Place): string[] {
    const builtIn = this.builtIn(place);
    if (builtIn !== undefined) return [builtIn];
    const groups = [...groupBy(place.demands, ({ path }) => stepKey(path[place.depth])).values()];
    const members: string[] = [];
    const others: string[] = [];
    for (const demands of groups) {
      const step = demands[0]?.path[place.depth];
      const inner = { demands, depth: place.depth + 1 };
      if (step?.kind === "member") members.push(this.member(step.name, inner));
      else if (step) others.push(this.wrapper(step, inner));
    }
    return [...others, ...(members.length > 0 ? [`{ ${members.join("; ")} }`] : [])];
  }

  /** A string, number or array, where the members are its own and no caller passes anything else. */
  private builtIn(place: Place): string | undefined {
    const { checker } = this.project;
    const { demands, depth } = place;
    const names = memberNamesAt(demands, depth);
    // A `filter` or a `bold` that is never called is data, and no sign of an array or a string.
    const isCalled = (name: string): boolean =>
      demands.some(({ path }) => stepKey(path[depth]) === `.${name}` && path[depth + 1]?.kind === "call");
    if (!names.every((name) => name === "length" || isCalled(name))) return undefined;
    const passed = this.typesPassedAt(place);
    const kinds = demands.map(({ path }) => path[depth]?.kind);
    const isTelling = names.some((name) => !commonNames.has(name));
    const array = checker.resolveName("Array", SymbolFlags.Type);
    const arrayType = array && checker.getDeclaredTypeOfSymbol(array);
    const isArray =
      (isTelling || kinds.includes("numberIndex") || (names.length > 0 && kinds.includes("element"))) &&
      kinds.every((kind) => kind === "member" || kind === "element" || kind === "numberIndex") &&
      names.every((name) => arrayType?.getProperty(name)) &&
      passed.every((type) => checker.isArrayLikeType(type));
    const primitive = (["string", "number"] as const).find((code) => {
      const { type } = primitiveBound(this.project, code);
      if (!type || !this.meets(type, place)) return false;
      return passed.length > 0
        ? depth + Number(isTelling) > 0 && passed.every((each) => checker.isTypeAssignableTo(each, type))
        : isTelling;
    });
    const isEither = passed.length === 0 && this.open === "unknown" && names.every((name) => searchingNames.has(name));
    if (primitive && isArray && isEither && !kinds.includes("element")) return `string | ${anyList}`;
    if (primitive || !isArray) return primitive;
    const elements = demands.filter(({ path }) => path[depth]?.kind !== "member");
    const whole = this.passedAt(place);
    if (elements.length === 0 && depth > 0 && whole.length === 1) return whole.map((each) => this.use(each)).join();
    const element = this.typeAt({ demands: elements, depth: depth + 1 });
    return `${names.some((name) => mutatingNames.has(name)) ? "" : "readonly "}${arrayOf(element)}`;
  }

  private member(name: string, place: Place): string {
    const { demands, depth } = place;
    const key = name.startsWith("[") || ts.isIdentifierText(name) ? name : quoted(name, '"');
    const owners = this.typesPassedAt({ demands, depth: depth - 1 });
    const isOptional =
      owners.length > 0 ? owners.some((type) => isOptionalIn(this.project, type, name)) : this.mayBeAbsent(place);
    const mark = isOptional ? "?" : "";
    const deeper = demands.filter(({ path }) => path.length > depth);
    const isMethod = deeper.length > 0 && deeper.every(({ path }) => path[depth]?.kind === "call");
    if (isMethod) {
      const call = { demands: deeper, depth: depth + 1 };
      return `${key}${mark}(${parametersOf(call)}): ${usualResults.get(name) ?? this.resultOf(call)}`;
    }
    const type = this.typeAt(place);
    return `${key}${mark}: ${isOptional ? type.replace(/ \| undefined$/, "") : type}`;
  }

  /** The code says so at each use, fills it in, or tests a link to another of its kind, whose chain must end somewhere. */
  private mayBeAbsent({ demands, depth }: Place): boolean {
    const reads = demands.filter(({ path, expects }) => path.length === depth && !expects).map(({ site }) => site);
    const own = this.gap.parameter.name.text;
    const isLink = boundsAt(demands, depth, "fits").some(({ code }) => code.split(" | ").includes(own));
    const isAllowedFor = (read: ts.Node): boolean => {
      const { parent } = read;
      if (ts.isAccessExpression(parent) || ts.isCallExpression(parent))
        return parent.expression === read && parent.questionDotToken !== undefined;
      if (ts.isBindingElement(parent)) return parent.initializer !== undefined;
      return ts.isNullishCoalesce(parent) && ts.isBinaryExpression(parent) && parent.left === read;
    };
    const isFilledIn = reads.some(
      ({ parent }) => ts.isBinaryExpression(parent) && /^(?:\?\?|\|\|)=$/.test(parent.operatorToken.getText()),
    );
    if (isFilledIn) return true;
    return isLink ? reads.some(isTested) : reads.length > 0 && reads.every(isAllowedFor);
  }

  private wrapper(step: Step, place: Place): string {
    switch (step.kind) {
      case "call":
        return `(${parametersOf(place)}) => ${this.resultOf(place)}`;
      case "new":
        return `new (${parametersOf(place)}) => ${this.typeAt(place, "object")}`;
      case "awaited":
        return `PromiseLike<${this.typeAt(place)}>`;
      case "asyncElement":
        return `AsyncIterable<${this.typeAt(place)}>`;
      case "numberIndex":
        return `ArrayLike<${this.typeAt(place)}>`;
      case "keyed":
        return `Record<${step.key}, ${this.typeAt(place)}>`;
      case "stringIndex":
        return `Record<string, ${this.typeAt(place)}>`;
      default:
        return `Iterable<${this.typeAt(place)}>`;
    }
  }

  private resultOf(call: Place): string {
    const isDropped = call.demands.every(({ site }) => ts.isExpressionStatement(site.parent));
    return isDropped ? "void" : this.typeAt(call);
  }

  private use({ code, origins = [] }: Bound): string {
    this.origins.push(...origins);
    return code;
  }
}

/** Drops each bound that another makes needless. Of two that are as good, the first stays. */
function withoutRedundant(bounds: readonly Bound[], replaces: (a: Bound, b: Bound) => boolean): Bound[] {
  return uniqueBy(bounds, ({ code }) => code).reduce<Bound[]>(
    (kept, next) =>
      kept.some((each) => replaces(each, next)) ? kept : [...kept.filter((each) => !replaces(next, each)), next],
    [],
  );
}

/** An array that is an iterable of something is an array of that. Every array is one of its own elements. */
function asOneList(parts: readonly string[], name: string): string[] {
  const iterable = parts.find((part) => /^Iterable<[^|&]*>$/.test(part));
  if (iterable === undefined || !parts.includes(anyList)) return [...parts];
  const element = iterable.slice("Iterable<".length, -1);
  const list = element === `${name}[number]` ? anyList : `readonly ${arrayOf(element)}`;
  return [list, ...parts.filter((part) => part !== iterable && part !== anyList)];
}

/** For bounds that come without a type. */
function impliesInWords(a: string, b: string): boolean {
  if (b === "PropertyKey") return /^(?:keyof |string$|number$)/.test(a);
  return b === anyList && /\]$|^(?:Readonly)?Array</.test(a);
}

/** One list that takes the arguments of every call. */
function parametersOf({ demands, depth }: Place): string {
  const calls = demands.flatMap(({ path }) => {
    const step = path[depth - 1];
    return step && "arguments" in step ? [step.arguments] : [];
  });
  const longest = calls.reduce<readonly Argument[]>((most, next) => (next.length > most.length ? next : most), []);
  const written = longest.map(({ name, isSpread }, index) => {
    const given = calls.flatMap((each) => each[index]?.code ?? []);
    const isRepeated = longest.findIndex((other) => other.name === name) < index;
    const mark = given.length < calls.length && !isSpread ? "?" : "";
    const known = given.filter((code) => code !== "never");
    return `${isSpread ? "..." : ""}${name}${isRepeated ? index + 1 : ""}${mark}: ${unionOf(known.length > 0 ? known : given)}`;
  });
  return written.join(", ");
}
