/** Names that a person would give to a part of an interface. */
import { groupBy, isDefined } from "../../../base/collections.ts";
import { roleSuffix } from "../../../base/conventions.ts";
import { capitalized, wordsOf } from "../../../base/spelling.ts";
import { type Phrase, adjectiveOf, agentOf, phraseOf, plural } from "./vocabulary.ts";

export interface NamedMember {
  readonly name: string;
  /** A method that gives a result, or data. */
  readonly isQuery: boolean;
  readonly isMethod: boolean;
}

/** The values that at least this share of the phrases have, most frequent first. */
function shared<Value>(
  phrases: readonly Phrase[],
  valuesOf: (phrase: Phrase) => readonly (Value | undefined)[],
  share: number,
): Value[] {
  const counts = groupBy(
    phrases.flatMap((phrase) => [...new Set(valuesOf(phrase))].filter(isDefined)),
    (value) => value,
  );
  const frequent = [...counts].filter(([, all]) => all.length >= share * phrases.length);
  return frequent.sort((a, b) => b[1].length - a[1].length).map(([value]) => value);
}

/**
 * Candidates, best first, so that a clash falls to the next.
 * @param members the most used first
 * @param prefix the project's habit, such as `I`
 */
export function partNames(whole: string, members: readonly NamedMember[], prefix = prefixOf(whole)): string[] {
  const bare = whole.slice(prefixOf(whole).length).replace(/^(?:Default|Abstract|Base)(?=[A-Z])/, "");
  const subject = bare.replace(roleSuffix, "");
  const known = new Set(wordsOf(bare).flatMap((word) => phraseOf(`get${word}`).nouns));
  const methods = members.some(({ isMethod }) => isMethod) ? members.filter(({ isMethod }) => isMethod) : members;
  const phrases = methods.map(({ name }) => phraseOf(name));
  const topicOf = ({ nouns }: Phrase): string[] => nouns.filter((noun) => !known.has(noun));
  const [first = phraseOf("")] = phrases;
  const topics = shared(phrases, topicOf, 0.6);
  const topic = topicOf(phrases.find((phrase) => topicOf(phrase).includes(topics[0] ?? "")) ?? first)
    .filter((noun) => topics.includes(noun))
    .slice(-2)
    .join("");
  const [verb] = shared(phrases, (phrase) => [phrase.verb], 0.6);
  const [role] = shared(phrases, (phrase) => [phrase.role], 0.51);
  const agent = verb === undefined || (phrases.length > 1 && verb === "get") ? undefined : agentOf(verb);
  const byEffect = methods.every(({ isQuery }) => isQuery) ? "Reader" : undefined;
  const doer = role === "Reader" && phrases.length > 1 ? role : (agent ?? role);
  const lead = first.verb === undefined ? undefined : agentOf(first.verb);
  // Naming one of two jobs would deny the other, and take the name of a part that has only that one.
  const jobs = new Set(phrases.map((phrase) => phrase.verb && agentOf(phrase.verb)));
  const both = phrases.length === 2 && jobs.size === 2 && !jobs.has(undefined) && [...jobs].join("");
  const isUnanimous = phrases.every((phrase) => phrase.role === first.role);
  const spelt = methods.map(({ name }) => wordsOf(name.replace("Symbol.", "")).map(capitalized).join(""));
  const endings = [
    topic && doer && isUnanimous && `${topic}${doer}`,
    topic && (phrases.length > 1 ? plural(topic) : topic),
    doer,
    byEffect,
    both,
    lead && `${topicOf(first).slice(-1).join("")}${lead}`,
    spelt.length === 2 && spelt.join("And"),
    ...spelt,
    "Operations",
  ];
  const names = endings.flatMap((ending) => (ending ? [joined(subject, ending), joined(bare, ending)] : []));
  // A store updates its users, but a cache is itself what is cleared.
  const isDoneToWhole =
    !topic && phrases.every((phrase) => phrase.verb === verb) && !(verb === "update" && subject !== bare);
  const adjective = isDoneToWhole ? adjectiveOf(verb) : undefined;
  const described = adjective === undefined || bare.includes(adjective) ? [] : [adjective + bare];
  const distinct = [...new Set([...described, ...names.filter((_, index) => index % 2 === 0), ...names])];
  return distinct.filter((name) => name !== bare).map((name) => prefix + name);
}

function joined(subject: string, ending: string): string {
  const [last = ""] = wordsOf(subject).slice(-1);
  if (subject.endsWith(ending)) return subject;
  return ending.startsWith(last) ? subject + ending.slice(last.length) : subject + ending;
}

export function prefixOf(name: string): string {
  return /^I[A-Z][a-z]/.test(name) ? "I" : "";
}
