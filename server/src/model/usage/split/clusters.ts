/** Clusters methods by what they are about. bench/splits.mjs measures the result, and its tuning half set the numbers. */
import { indexBy, sum } from "../../../base/collections.ts";
import { fact } from "../../../base/facts.ts";
import { minTopicLikeness } from "../../../base/limits.ts";
import type { Traits } from "./traits.ts";
import { phraseOf, topicWordsOf } from "./vocabulary.ts";

interface Channel {
  readonly weight: number;
  readonly of: (traits: Traits) => readonly string[];
}

const nameStemsOf = ({ name }: Traits): string[] => topicWordsOf(name).map(({ stem }) => stem);

const channels: readonly Channel[] = [
  { weight: 1.5, of: nameStemsOf },
  // In `getEmissiveTexture` and `getNormalTexture`, the first word is the topic and the last one only a kind of thing.
  { weight: 0.5, of: (traits) => nameStemsOf(traits).slice(0, 1) },
  { weight: 0.75, of: ({ signature }) => signature },
  { weight: 1.5, of: (traits) => [...nameStemsOf(traits), ...traits.signature, ...traits.body] },
  { weight: 1, of: ({ users }) => users },
  { weight: 0.25, of: ({ state }) => state },
  // Reading and writing cut across topics, but a life cycle or a set of events is one.
  {
    weight: 0.25,
    of: ({ name }) => [phraseOf(name).role ?? []].flat().filter((role) => role !== "Reader" && role !== "Writer"),
  },
];

type Matrix = readonly (readonly number[])[];

/** The cosine of each two sets, where a rare item weighs more than a common one. */
function similaritiesOf(lists: readonly (readonly string[])[]): Matrix {
  const sets = lists.map((list) => new Set(list));
  const holders = indexBy(sets.keys(), (index) => sets[index] ?? []);
  const weightOf = (item: string): number => Math.log(sets.length / (holders.get(item)?.length ?? 1)) ** 2;
  const lengths = sets.map((set) => Math.sqrt(sum([...set].map(weightOf))) || 1);
  return sets.map((set, one) => {
    const row = sets.map(() => 0);
    for (const item of set)
      for (const other of holders.get(item) ?? [])
        if (other !== one)
          row[other] = (row[other] ?? 0) + weightOf(item) / (lengths[one] ?? 1) / (lengths[other] ?? 1);
    return row;
  });
}

function combined(all: readonly Traits[]): Matrix {
  const parts = channels.map(({ weight, of }) => ({ weight, matrix: similaritiesOf(all.map(of)) }));
  const total = sum(channels.map(({ weight }) => weight));
  return all.map((_one, row) =>
    all.map((_other, column) => sum(parts.map(({ weight, matrix }) => weight * (matrix[row]?.[column] ?? 0))) / total),
  );
}

interface Cluster {
  readonly members: number[];
  /** Its members' total likeness to each method. */
  readonly ties: number[];
}

function likenessOf(a: Cluster, b: Cluster): number {
  return sum(b.members.map((member) => a.ties[member] ?? 0)) / (a.members.length * b.members.length);
}

/** Joins the two closest clusters, for as long as two are more alike than chance would make them. */
function clustersOf(matrix: Matrix): Cluster[] {
  const clusters = new Set(matrix.map((row, index): Cluster => ({ members: [index], ties: [...row] })));
  const total = sum(matrix.map(sum));
  const degreeOf = fact(({ members, ties }: Cluster) => sum(ties) / members.length);
  const surplusOf = (a: Cluster, b: Cluster): number => {
    const likeness = likenessOf(a, b);
    return likeness > minTopicLikeness ? likeness - (degreeOf(a) * degreeOf(b)) / total : 0;
  };
  const nearestTo = (a: Cluster): { a: Cluster; b: Cluster; surplus: number } =>
    [...clusters].reduce(
      (best, b) => {
        const surplus = a === b ? 0 : surplusOf(a, b);
        return surplus > best.surplus ? { a, b, surplus } : best;
      },
      { a, b: a, surplus: 0 },
    );
  for (let links = [...clusters].map(nearestTo); ;) {
    const { a, b, surplus } = links.reduce((best, link) => (link.surplus > best.surplus ? link : best));
    if (surplus <= 0) return [...clusters];
    const joined = {
      members: [...a.members, ...b.members],
      ties: a.ties.map((tie, index) => tie + (b.ties[index] ?? 0)),
    };
    for (const each of [a, b]) clusters.delete(each);
    clusters.add(joined);
    // The joined cluster is no closer to any other than the closer of its halves was.
    const kept = links.filter((link) => clusters.has(link.a));
    links = [...kept.map((link) => (clusters.has(link.b) ? link : nearestTo(link.a))), nearestTo(joined)];
  }
}

export interface Clustered {
  /** In the order in which they were given. */
  readonly methods: readonly string[];
  /** The silhouette: near 1 if its methods are much more like each other than like any other cluster, and 0 if no more. */
  readonly clarity: number;
}

/** The clusters of two methods or more. */
export function clustered(all: readonly Traits[]): Clustered[] {
  if (all.length === 0) return [];
  const clusters = clustersOf(combined(all)).filter(({ members }) => members.length > 1);
  return clusters.map((cluster) => {
    const silhouettes = cluster.members.map((member) => {
      const own = (cluster.ties[member] ?? 0) / (cluster.members.length - 1);
      const others = clusters.map((other) =>
        other === cluster ? 0 : (other.ties[member] ?? 0) / other.members.length,
      );
      return (own - Math.max(...others)) / Math.max(own, ...others);
    });
    return {
      methods: all.filter((_, index) => cluster.members.includes(index)).map(({ name }) => name),
      clarity: sum(silhouettes) / silhouettes.length,
    };
  });
}
