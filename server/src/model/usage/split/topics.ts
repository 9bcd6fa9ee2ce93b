/** Turns clusters of methods into parts that a name is true of. Clusters find what belongs together, and names tidy them. */
import { groupBy, indexBy, sum } from "../../../base/collections.ts";
import {
  manyMethodsToSplit,
  maxShareOfTopic,
  minClarityOfLargeSplit,
  minShareInTopics,
  minSplitClarity,
} from "../../../base/limits.ts";
import { clustered } from "./clusters.ts";
import { topicOf } from "./part-names.ts";
import type { Traits } from "./traits.ts";
import { phraseOf, stemsOf } from "./vocabulary.ts";

interface Topic {
  readonly stems: readonly string[];
  readonly methods: Set<string>;
}

/** There are none where the evidence is not clear. */
export function topicGroupsOf(whole: string, traits: readonly Traits[]): string[][] {
  const all = traits.map(({ name }) => name);
  const clusters = clustered(traits);
  const topics: Topic[] = [];
  for (const { methods } of clusters) {
    const stems = topicOf(whole, methods).flatMap(stemsOf);
    if (stems.length > 0 || hasCommonJob(methods)) topics.push({ stems, methods: new Set(methods) });
    else topics.push(...nounGroupsIn(whole, methods));
  }
  const groups = regrouped(joinedByName(topics, all), all).filter(({ length }) => length > 1);
  const clarity = sum(clusters.map((cluster) => cluster.clarity * cluster.methods.length)) / all.length;
  return clarity >= (all.length > manyMethodsToSplit ? minClarityOfLargeSplit : minSplitClarity) &&
    groups.flat().length >= minShareInTopics * all.length
    ? groups
    : [];
}

/** They do one thing, as a life cycle does. To read or to write is too little to have in common in a large type. */
function hasCommonJob(methods: readonly string[]): boolean {
  const jobs = new Set(methods.map(phraseOf).map(({ role, verb }) => role ?? verb));
  return jobs.size === 1 && !jobs.has(undefined) && !jobs.has("Reader") && !jobs.has("Writer");
}

/** A cluster that no one name fits may hold several topics, such as a source and a target. */
function nounGroupsIn(whole: string, methods: readonly string[]): Topic[] {
  const stemsIn = (name: string): string[] =>
    phraseOf(name)
      .nouns.flatMap(stemsOf)
      .filter((stem) => !stemsOf(whole).includes(stem));
  const [largest] = [...indexBy(methods, stemsIn)].sort(([, a], [, b]) => b.length - a.length);
  if (!largest || largest[1].length < 3) return [];
  const [stem, own] = largest;
  return [
    { stems: [stem], methods: new Set(own) },
    ...nounGroupsIn(
      whole,
      methods.filter((name) => !own.includes(name)),
    ),
  ];
}

/** "Port markup" is a part of "port", unless nearly everything is. */
function joinedByName(topics: readonly Topic[], all: readonly string[]): Topic[] {
  const joined: Topic[] = [];
  for (const topic of topics.toSorted((a, b) => a.stems.length - b.stems.length)) {
    const wider = joined.find(
      ({ stems, methods }) =>
        stems.length > 0 &&
        stems.every((stem, index) => topic.stems[index] === stem) &&
        topic.methods.size <= methods.size &&
        methods.size + topic.methods.size <= maxShareOfTopic * all.length,
    );
    if (wider) for (const method of topic.methods) wider.methods.add(method);
    else joined.push(topic);
  }
  return joined;
}

/** A method whose name has just one of the topics goes there. Any other stays with its cluster. */
function regrouped(topics: readonly Topic[], all: readonly string[]): string[][] {
  const homeOf = (method: string): Topic | undefined => {
    const words = stemsOf(method);
    const named = topics.filter(({ stems }) => stems.length > 0 && stems.every((stem) => words.includes(stem)));
    const own = topics.find(({ methods }) => methods.has(method));
    return own && (named.includes(own) || named.length !== 1) ? own : named.length === 1 ? named[0] : undefined;
  };
  return [...groupBy(all, homeOf)].flatMap(([topic, methods]) => (topic ? [methods] : []));
}
