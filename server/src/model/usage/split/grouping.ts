/** Groups an interface's members by who needs them together. */
import { groupBy } from "../../../base/collections.ts";
import { maxParts, extraPartCost, partCost } from "../../../base/limits.ts";
import { affinity, phraseOf } from "./vocabulary.ts";

/** The members that one consumer needs, or that one implementer really provides. */
export type Profile = ReadonlySet<string>;

export interface GroupingInput {
  /** In the order of their declaration. */
  readonly members: readonly string[];
  readonly methods: ReadonlySet<string>;
  readonly profiles: readonly Profile[];
  /** What consumers touch whose full needs are not known. It only breaks ties. */
  readonly hints: readonly Profile[];
}

interface Group {
  readonly members: readonly string[];
  /** Indexes of the profiles that need any of it. */
  readonly needers: ReadonlySet<number>;
  readonly weight: number;
}

/**
 * Starts from the members that are always needed together, and joins the cheapest two groups for as long as that pays
 * or there are too many. Members that no profile needs are in no group.
 */
export function groupsByUsage({ members, methods, profiles, hints }: GroupingInput): string[][] {
  const needersOf = (member: string): number[] =>
    profiles.flatMap((profile, index) => (profile.has(member) ? [index] : []));
  const atoms = groupBy(
    members.filter((member) => needersOf(member).length > 0),
    (member) => needersOf(member).join(),
  );
  const weightOf = (own: readonly string[]): number =>
    own.reduce((sum, member) => sum + (methods.has(member) ? 1 : 0.25), 0);
  let groups: Group[] = [...atoms.values()].map((own) => ({
    members: own,
    needers: new Set(needersOf(own[0] ?? "")),
    weight: weightOf(own),
  }));
  const limit = Math.min(maxParts, Math.max(3, Math.ceil(methods.size / 3)));
  const similarity = similarityOf(hints);
  const modest = profiles.flatMap((profile, index) =>
    3 * [...methods].filter((method) => profile.has(method)).length <= 2 * methods.size + 1 ? [index] : [],
  );
  while (groups.length > 1) {
    const spared = lastSparedFrom(groups, modest);
    const costOf = (a: Group, b: Group): number => {
      const cost = joiningCost(a, b) - similarity(a.members, b.members);
      return spared.has(a) || spared.has(b) ? Math.max(cost, 0) : cost;
    };
    const pairs = groups.flatMap((a, index) => groups.slice(index + 1).map((b) => ({ a, b, cost: costOf(a, b) })));
    const dataOnly = groups.filter((group) => !group.members.some((member) => methods.has(member)));
    const cheapest = (some: typeof pairs): (typeof pairs)[number] =>
      some.reduce((best, pair) => (pair.cost < best.cost ? pair : best));
    const paying = cheapest(pairs);
    if (paying.cost >= 0 && groups.length <= limit && dataOnly.length === 0) break;
    const { a, b } =
      paying.cost < 0 || groups.length > limit
        ? paying
        : cheapest(pairs.filter((pair) => dataOnly.includes(pair.a) || dataOnly.includes(pair.b)));
    const joined = {
      members: [...a.members, ...b.members],
      needers: new Set([...a.needers, ...b.needers]),
      weight: a.weight + b.weight,
    };
    groups = groups.flatMap((group) => (group === a ? [joined] : group === b ? [] : [group]));
  }
  return groups.map((group) => members.filter((member) => group.members.includes(member)));
}

/** The groups that are all that one of these consumers does without. Joining one would leave it needing the whole. */
function lastSparedFrom(groups: readonly Group[], consumers: readonly number[]): ReadonlySet<Group> {
  return new Set(
    consumers.flatMap((consumer) => {
      const unneeded = groups.filter(({ needers }) => !needers.has(consumer));
      return unneeded.length === 1 ? unneeded.filter(({ weight }) => weight >= 2) : [];
    }),
  );
}

/** The unused methods that consumers would gain, less what one part fewer saves. */
function joiningCost(a: Group, b: Group): number {
  const both = [...a.needers].filter((index) => b.needers.has(index)).length;
  return (a.needers.size - both) * b.weight + (b.needers.size - both) * a.weight - both * extraPartCost - partCost;
}

/** Less than one unused method's worth: how much the names, and the consumers that escape, say two groups belong together. */
function similarityOf(hints: readonly Profile[]): (a: readonly string[], b: readonly string[]) => number {
  const known = new Map<string, number>();
  const between = (one: string, other: string): number => {
    const key = `${one} ${other}`;
    const either = (): Profile[] => hints.filter((hint) => hint.has(one) || hint.has(other));
    const together = (): number =>
      either().filter((hint) => hint.has(one) && hint.has(other)).length / (either().length || 1);
    if (!known.has(key)) known.set(key, 0.7 * affinity(phraseOf(one), phraseOf(other)) + 0.25 * together());
    return known.get(key) ?? 0;
  };
  return (a, b) =>
    a.reduce((sum, one) => sum + b.reduce((inner, other) => inner + between(one, other), 0), 0) / (a.length * b.length);
}

/** Where no consumer is known: methods about the same thing, then methods of the same purpose. */
export function groupsByName(methods: readonly string[], isQuery: (method: string) => boolean): string[][] {
  const byRole = (some: readonly string[]): string[][] => [
    ...groupBy(some, (method) => phraseOf(method).role ?? (isQuery(method) ? "Reader" : "Writer")).values(),
  ];
  const subjects = groupBy(
    methods.flatMap((method) => phraseOf(method).nouns.map((noun) => ({ method, noun }))),
    ({ noun }) => noun,
  );
  const groups: string[][] = [];
  let rest = [...methods];
  for (const about of [...subjects.values()].sort((a, b) => b.length - a.length)) {
    const own = rest.filter((method) => about.some((each) => each.method === method));
    if (own.length < 2 || own.length > (2 * methods.length) / 3 || groups.length === maxParts - 2) continue;
    groups.push(own);
    rest = rest.filter((method) => !own.includes(method));
  }
  const roles = byRole(rest).filter((group) => group.length > 1 || methods.length <= 4);
  return [...groups, ...roles].sort((a, b) => methods.indexOf(a[0] ?? "") - methods.indexOf(b[0] ?? ""));
}
