/** Turns clusters of methods into parts that a name is true of. Clusters find what belongs together, and names tidy them. */
import { groupBy, indexBy, sum } from "../../../base/collections.ts";
import { notAThing } from "../../../base/conventions.ts";
import {
  manyMethodsToSplit,
  maxMethodsSplitByRole,
  maxShareOfTopic,
  minClarityOfLargeSplit,
  minMethodsInLonePart,
  minMethodsInTopic,
  minShareInTopics,
  minSplitClarity,
} from "../../../base/limits.ts";
import { wordsOf } from "../../../base/spelling.ts";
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
  const topics = clusters.flatMap(({ methods }): Topic[] => {
    const stems = topicOf(whole, methods).flatMap(stemsOf);
    if (stems.length > 0 && isThing(stems, methods)) return [{ stems, methods: new Set(methods) }];
    return hasCommonJob(methods, all) ? [{ stems: [], methods: new Set(methods) }] : nounGroupsIn(whole, methods);
  });
  const found = regrouped(joinedByName(topics, all), traits).filter(
    ({ length }) => length > 1 && length <= maxShareOfTopic * all.length,
  );
  const isComplete = all.length <= maxMethodsSplitByRole && found.flat().length >= all.length - 1;
  const groups = found.filter(({ length }) => isComplete || length >= minMethodsInTopic);
  const clarity = sum(clusters.map((cluster) => cluster.clarity * cluster.methods.length)) / all.length;
  const isClear = clarity >= (all.length > manyMethodsToSplit ? minClarityOfLargeSplit : minSplitClarity);
  // Otherwise only a topic that is plain by itself comes off.
  return isClear && groups.length > 1 && groups.flat().length >= minShareInTopics * all.length
    ? groups
    : groups.filter(({ length }) => length >= minMethodsInLonePart);
}

/** A topic is something that several different things are done to, as in `addPort` and `getPorts`. */
function isThing(stems: readonly string[], methods: readonly string[]): boolean {
  const actingOnIt = methods.filter((name) =>
    phraseOf(name).nouns.some(
      (noun, index, nouns) =>
        stemsOf(noun)[0] === stems.at(-1) &&
        !notAThing.test(noun) &&
        (index === nouns.length - 1 || methods.length >= minMethodsInLonePart),
    ),
  );
  return new Set(actingOnIt.map((name) => wordsOf(name)[0])).size > 1;
}

/** They are the whole of a life cycle, of the events or of transactions. To read or to write is too little to have in common. */
function hasCommonJob(methods: readonly string[], all: readonly string[]): boolean {
  const { role } = phraseOf(methods[0] ?? "");
  const alike = all.filter((name) => phraseOf(name).role === role);
  return (
    !!role &&
    role !== "Reader" &&
    role !== "Writer" &&
    alike.length === methods.length &&
    alike.every((name) => methods.includes(name))
  );
}

/** A cluster that no one name fits may hold several topics, such as a source and a target. */
function nounGroupsIn(whole: string, methods: readonly string[]): Topic[] {
  const stemsIn = (name: string): string[] =>
    phraseOf(name)
      .nouns.flatMap((noun) => topicOf(whole, [`get${noun}`]))
      .flatMap(stemsOf);
  const [largest] = [...indexBy(methods, stemsIn)]
    .filter(([stem, own]) => isThing([stem], own))
    .sort(([, a], [, b]) => b.length - a.length);
  if (!largest || largest[1].length < minMethodsInTopic) return [];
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

/**
 * A method whose name has just one of the topics goes there. Any other stays with its cluster, provided that its name
 * or its signature has that cluster's topic: a part's name has to be true of all that is in it.
 */
function regrouped(topics: readonly Topic[], traits: readonly Traits[]): string[][] {
  const homeOf = ({ name, signature }: Traits): Topic | undefined => {
    const words = stemsOf(name);
    const named = topics.filter(({ stems }) => stems.length > 0 && stems.every((stem) => words.includes(stem)));
    const own = topics.find(({ methods }) => methods.has(name));
    if (named.length === 1) return named[0];
    return own?.stems.every((stem) => words.includes(stem) || (named.length === 0 && signature.includes(stem)))
      ? own
      : undefined;
  };
  return [...groupBy(traits, homeOf)].flatMap(([topic, own]) => (topic ? [own.map(({ name }) => name)] : []));
}
