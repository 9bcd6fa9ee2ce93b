/** Groups an interface's members by which consumers need them together. */
import { groupBy } from "../../../base/collections.ts";
import { extraPartCost, maxParts, partCost } from "../../../base/limits.ts";
import { wordsOf } from "../../../base/spelling.ts";
import { type Demand, type SplitPlan, isFirstHand } from "./plan.ts";

/** The members that one consumer needs. */
export type Profile = ReadonlySet<string>;

export interface GroupingInput {
  /** In the order of their declaration. */
  readonly members: readonly string[];
  readonly methods: ReadonlySet<string>;
  readonly profiles: readonly Profile[];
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
export function groupsByUsage({ members, methods, profiles }: GroupingInput): string[][] {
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

  const modest = profiles.flatMap((profile, index) =>
    3 * [...methods].filter((method) => profile.has(method)).length <= 2 * methods.size + 1 ? [index] : [],
  );
  while (groups.length > 1) {
    const spared = lastSparedFrom(groups, modest);
    const costOf = (a: Group, b: Group): number => {
      const cost = joiningCost(a, b);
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

export interface ConsumerGroup {
  readonly methods: readonly string[];
  readonly demands: readonly Demand[];
}

/**
 * Consumers fall into groups when two sets of them have little in common, between them use a good share of the
 * interface, and are not outnumbered by consumers that would still need most of it.
 */
export function consumerGroups({ methods, parts, demands, wholeCount }: SplitPlan): ConsumerGroup[] | undefined {
  const usesMethod = ({ needs }: Demand): boolean => methods.some((method) => needs.has(method));
  const counting = demands.filter((each) => each.parts.length > 0 && usesMethod(each) && isFirstHand(each.consumer));
  const byParts = groupBy(counting, (demand) => demand.parts.map((part) => parts.indexOf(part)).join());
  const usedBy = (own: readonly Demand[]): string[] =>
    methods.filter((method) => own.some(({ needs }) => needs.has(method)));
  // Those that differ only in the data that they read are one group.
  const byMethods = groupBy([...byParts.values()], (own) => JSON.stringify(usedBy(own)));
  const all = [...byMethods.values()].map((sets) => ({ methods: usedBy(sets.flat()), demands: sets.flat() }));
  const isNarrow = (group: ConsumerGroup): boolean =>
    group.methods.length > 0 && 3 * group.methods.length <= 2 * methods.length + 1;
  const groups = all
    .filter(isNarrow)
    .sort((a, b) => b.demands.length - a.demands.length || b.methods.length - a.methods.length);
  const areSeparate = (a: ConsumerGroup, b: ConsumerGroup): boolean => {
    const common = a.methods.filter((method) => b.methods.includes(method)).length;
    const [mine, theirs] = [a.methods.length - common, b.methods.length - common];
    // One method is only a group of its own when several consumers want it, and the other group is large and unlike it.
    const verbs = b.methods.filter((method) => !a.methods.includes(method)).map(verbOf);
    const isUnlike = 2 * a.methods.filter((method) => verbs.includes(verbOf(method))).length < a.methods.length;
    return (
      common <= Math.min(mine, theirs) &&
      mine >= 2 &&
      (theirs >= 2 || (theirs === 1 && mine >= 3 && b.demands.length >= 2 && isUnlike))
    );
  };
  const used = new Set(groups.flatMap((group) => group.methods));
  const served = groups.reduce((sum, group) => sum + group.demands.length, 0);
  const isSplit = groups.some((a) => groups.some((b) => a !== b && areSeparate(a, b)));
  // Where every consumer is in sight and in a group, the methods that none of them uses are no argument against it.
  const isTelling = 2 * used.size >= methods.length || (wholeCount === 0 && served === counting.length);
  return isSplit && isTelling && 2 * served >= counting.length ? groups : undefined;
}

function verbOf(method: string): string | undefined {
  return wordsOf(method)[0];
}
