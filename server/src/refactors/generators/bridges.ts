/** Finds, for each member of an interface, the member of a near miss that can do its work. The checker confirms each. */
import { isParameterDeclaration, isSetAccessorDeclaration } from "typescript/ast";
import { type Signature, type Type, TypeFlags } from "typescript/sync";
import { slipBetween, wordsOf } from "../../base/spelling.ts";
import { plainSignaturesOf } from "../../edits/member-code.ts";
import type { Pairing } from "../../model/satisfaction/pairings.ts";
import { visibilityOf } from "../../model/satisfaction/verdicts.ts";
import { type Member, isSymbolKey, membersOfTypes } from "../../model/shapes/members.ts";
import type { Contract, Operation, Property } from "./contract.ts";
import { awaited } from "./results.ts";

export interface Bridge {
  readonly found: Member;
  /** It is read, not called. */
  readonly isRead?: boolean;
  readonly isWritable?: boolean;
  /** It takes the same type arguments. */
  readonly isGeneric?: boolean;
  /** For each of its parameters, the position of the interface's that it is given. By default all, in order. */
  readonly order?: readonly number[];
  /** It gives at once what the interface promises for later. */
  readonly addsPromise?: boolean;
  /** It gives the near miss where the interface gives itself, so the result needs an adapter too. */
  readonly givesSource?: boolean;
}

export function bridgesOf(pairing: Pairing, { entries }: Contract): Map<Operation | Property, Bridge> {
  const { view, sourceType } = pairing;
  const [all = []] = membersOfTypes(view, [sourceType]);
  const members = all.filter(({ symbol }) => visibilityOf(view, symbol) === "public");
  const wantedNames = new Set(entries.map(({ member }) => member?.symbol.name));
  const spare = members.filter(({ symbol }) => !wantedNames.has(symbol.name) && !isSymbolKey(symbol.name));
  const bridges = new Map<Operation | Property, Bridge>();
  for (const entry of entries) {
    const namesakes = members.filter(({ symbol }) => symbol.name === entry.member?.symbol.name);
    const candidates = [...namesakes, ...spare.filter(({ name }) => meansTheSame(entry.label, name))];
    const [bridge] = candidates.flatMap(
      (found) =>
        (entry.kind === "operation" ? toOperation(pairing, entry, found) : toProperty(pairing, entry, found)) ?? [],
    );
    if (bridge) bridges.set(entry, bridge);
  }
  return bridges;
}

/** A slip of the hand, or the same words in another convention: `getSize` and `size`, `read_all` and `readAllSync`. */
function meansTheSame(wanted: string, found: string): boolean {
  const core = (name: string): string =>
    wordsOf(name)
      .join(" ")
      .toLowerCase()
      .replace(/^get | (?:sync|async)$/g, "");
  return slipBetween(wanted, found) !== undefined || core(wanted) === core(found);
}

function toProperty({ view }: Pairing, { member }: Property, found: Member): Bridge | undefined {
  const { checker } = view;
  if (checker.isTypeAssignableTo(found.type, member.type)) {
    // A setter may take less than its getter gives.
    const written = view.declarations(found.symbol).find(isSetAccessorDeclaration)?.parameters[0]?.type;
    const taken =
      written && !checker.getTypeAtLocation(written).isTypeParameter()
        ? checker.getTypeAtLocation(written)
        : found.type;
    const isWritable = !checker.isReadonlySymbol(found.symbol) && checker.isTypeAssignableTo(member.type, taken);
    return { found, isRead: true, isWritable };
  }
  const [only, ...others] = found.optional ? [] : plainSignaturesOf(found);
  const isQuery = only?.parameters.length === 0 && others.length === 0;
  return isQuery && checker.isTypeAssignableTo(only.getReturnType(), member.type) ? { found } : undefined;
}

function toOperation(pairing: Pairing, operation: Operation, found: Member): Bridge | undefined {
  const { checker } = pairing.view;
  const wanted = operation.member;
  if (!wanted || (found.optional && !wanted.optional)) return undefined;
  const [asked, ...overloads] = plainSignaturesOf(wanted);
  const [offered, ...alternatives] = plainSignaturesOf(found);
  const isSimple = asked !== undefined && overloads.length + alternatives.length === 0;
  if (isSimple && !offered) {
    const giving = asked.parameters.length === 0 ? givingOf(pairing, operation, found.type, asked) : undefined;
    if (giving) return { found, isRead: true, ...giving };
  }
  if (isSimple && offered && !asked.typeParameters?.length && !offered.typeParameters?.length) {
    const giving = givingOf(pairing, operation, offered.getReturnType(), asked);
    const order = giving && orderOf(pairing, asked, offered);
    if (order) return { found, order, ...giving };
    if (!asked.hasRestParameter && !offered.hasRestParameter) return undefined;
  }
  if (!checker.isTypeAssignableTo(found.type, wanted.type)) return undefined;
  const count =
    offered && isSimple && !offered.hasRestParameter && !asked.hasRestParameter ? offered.parameters.length : undefined;
  const order =
    count === undefined || count >= operation.signature.parameters.length ? undefined : [...Array(count).keys()];
  return {
    found,
    isGeneric: offered?.typeParameters?.length === asked?.typeParameters?.length,
    ...(order && { order }),
  };
}

/** How a value of the near miss becomes the result that the interface asks for, if it can. */
function givingOf(
  { view: { checker }, sourceType }: Pairing,
  { result }: Operation,
  given: Type,
  asked: Signature,
): Pick<Bridge, "addsPromise" | "givesSource"> | undefined {
  const wanted = asked.getReturnType();
  if (wanted.flags & TypeFlags.Void || checker.isTypeAssignableTo(given, wanted)) return {};
  const isPromised = result.kind === "promise";
  const [from = given, to = wanted] = isPromised ? [checker.getAwaitedType(given), checker.getAwaitedType(wanted)] : [];
  if (isPromised && checker.isTypeAssignableTo(from, to)) return { addsPromise: true };
  return awaited(result).kind === "self" && checker.isTypeAssignableTo(from, sourceType)
    ? { givesSource: true }
    : undefined;
}

/** By name where the two have the same names in another order, and otherwise by position. */
function orderOf({ view }: Pairing, asked: Signature, offered: Signature): number[] | undefined {
  const { checker } = view;
  const names = asked.getParameters().map(({ name }) => name);
  const taken = offered.getParameters();
  const isOptional = (index: number): boolean =>
    view.declarations(taken[index]).some((node) => isParameterDeclaration(node) && checker.isOptionalParameter(node));
  const byName = taken.map(({ name }) => names.indexOf(name));
  const byPosition = taken.map((_, index) => (index < names.length ? index : -1));
  const fits = (from: number, to: number): boolean =>
    from < 0
      ? isOptional(to)
      : checker.isTypeAssignableTo(checker.getParameterType(asked, from), checker.getParameterType(offered, to));
  if (asked.hasRestParameter !== offered.hasRestParameter) return undefined;
  const order = [...(byName.includes(-1) ? [] : [byName]), byPosition].find((each) => each.every(fits));
  return order?.filter((index) => index >= 0);
}
