/** Names that a person would give to a part of an interface. */
import { indexBy, uniqueBy } from "../../../base/collections.ts";
import { emptyHeadingWord, roleSuffix } from "../../../base/conventions.ts";
import { minNamedShare } from "../../../base/limits.ts";
import { capitalized, wordsOf } from "../../../base/spelling.ts";
import { adjectiveOf, agentOf, mayWrite, phraseOf, plural, singular, stemsOf, topicWordsOf } from "./vocabulary.ts";

export interface NamedMember {
  readonly name: string;
  /** A method that gives a result, or data. */
  readonly isQuery: boolean;
  readonly isMethod: boolean;
}

interface Whole {
  readonly prefix: string;
  /** Its name without the prefix: `UserStore`. */
  readonly bare: string;
  /** What it is about, `User`, and what it is, `Store`. */
  readonly subject: string;
  readonly suffix: string;
}

function wholeOf(name: string, prefix: string): Whole {
  const bare = name
    .slice(prefixOf(name).length)
    .replace(/^(?:Default|Abstract|Base)(?=[A-Z])|(?<=.)(?:Impl|Interface)$/g, "");
  const subject = bare.replace(roleSuffix, "");
  return { prefix, bare, subject, suffix: bare.slice(subject.length).replace("Like", "") };
}

function finished({ prefix, bare }: Whole, names: readonly (string | false | undefined)[]): string[] {
  return [...new Set(names.flatMap((name) => (name && name !== bare ? [prefix + name] : [])))];
}

/** The words that most of the methods have, and that the whole's name lacks, in the form in which the code has them. */
export function topicOf(bare: string, methods: readonly string[]): string[] {
  // `Scrollable` says "scroll" already.
  const isKnown = (stem: string): boolean =>
    stemsOf(bare).some(
      (own) => own === stem || (own.startsWith(stem) && /^.?(?:er|or|abl)$/.test(own.slice(stem.length))),
    );
  const lists = methods.map((name) => topicWordsOf(name).filter(({ stem }) => !isKnown(stem)));
  // A verb that only ever leads says what is done, and is left to `doerOf`.
  const nouns = new Set(methods.flatMap((name) => phraseOf(name).nouns.flatMap(stemsOf)));
  const holders = indexBy(lists, (list) => list.map(({ stem }) => stem).filter((stem) => nouns.has(stem)));
  const [[, having] = ["", []]] = [...holders].sort(([, a], [, b]) => b.length - a.length);
  if (having.length < Math.max(minNamedShare * methods.length, Math.min(2, methods.length))) return [];
  const [shortest = []] = having.toSorted((a, b) => a.length - b.length);
  const common = uniqueBy(shortest, ({ stem }) => stem).filter(
    ({ stem }) => (holders.get(stem)?.length ?? 0) >= having.length,
  );
  const rank = (word: string): number => Number(word.endsWith("ed")) - Number(/(?:ion|ity|ing)s?$/.test(word));
  return common.slice(-3).map(({ stem, word }) => {
    const forms = having.flat().flatMap((each) => (each.stem === stem ? [each.word] : []));
    return capitalized(singular(forms.sort((a, b) => rank(a) - rank(b))[0] ?? word)).replace(
      /(?<=[a-z]{3}[^tdl])ate$/,
      "ation",
    );
  });
}

/** What does all of the methods. A `Reader` changes nothing. */
function doerOf(methods: readonly NamedMember[]): string | undefined {
  const phrases = methods.map(({ name }) => phraseOf(name));
  const onlyReads = methods.every(({ name, isQuery }) => isQuery && !mayWrite(name));
  const [{ verb, role } = phraseOf("")] = phrases;
  const agent = verb !== undefined && phrases.every((phrase) => phrase.verb === verb) ? agentOf(verb) : undefined;
  const sharedRole = phrases.every((phrase) => phrase.role === role) ? role : undefined;
  if (sharedRole !== "Reader") return agent ?? sharedRole;
  if (!onlyReads) return agent === "Reader" ? undefined : agent;
  return phrases.length > 1 ? "Reader" : (agent ?? "Reader");
}

function namesOfTopic({ subject, bare, suffix }: Whole, topic: string, areMany: boolean): string[] {
  const alone = joined(subject, areMany ? plural(topic) : topic);
  return [
    ...(suffix ? [joined(subject, topic) + suffix] : []),
    alone,
    joined(bare, topic),
    `${joined(subject, topic)}Operations`,
  ];
}

/** The names that are true of the members, best first. There are none if the members have nothing in common. */
export function descriptiveNames(name: string, members: readonly NamedMember[], prefix = prefixOf(name)): string[] {
  const whole = wholeOf(name, prefix);
  const { subject, bare } = whole;
  const methods = members.some(({ isMethod }) => isMethod) ? members.filter(({ isMethod }) => isMethod) : members;
  const words = topicOf(
    bare,
    methods.map((method) => method.name),
  );
  const doer = doerOf(methods);
  // Beside a role that all of them have, a topic that only some have would mislead.
  const isTrueOfAll = methods.every((method) =>
    stemsOf(words.join("")).every((stem) => stemsOf(method.name).includes(stem)),
  );
  const topic = isTrueOfAll || !doer || /^(?:Reader|Writer|Provider)$/.test(doer) ? words.join("") : "";
  // `DepotInvoice` would read as one invoice.
  const areMany = methods.some(
    (method) =>
      /^(?:add|create|delete|find|list)[A-Z]/.test(method.name) ||
      wordsOf(method.name).includes(plural(words.at(-1) ?? "")),
  );
  const verbs = [...new Set(methods.map((method) => phraseOf(method.name).verb))];
  // A store updates its users, but a cache is itself what is cleared.
  const isDoneToWhole = !topic && verbs.length === 1 && !(verbs[0] === "update" && subject !== bare);
  const adjective = isDoneToWhole ? adjectiveOf(verbs[0]) : undefined;
  return finished(whole, [
    adjective && !bare.includes(adjective) && adjective + bare,
    topic &&
      doer &&
      (methods.length === 1 || !/^(?:Reader|Writer|Provider|Lifecycle)$/.test(doer)) &&
      joined(subject, topic + doer),
    ...(topic ? namesOfTopic(whole, topic, areMany) : []),
    topic && doer && joined(subject, topic + doer),
    ...(doer ? [joined(subject, doer), joined(bare, doer)] : []),
  ]);
}

/**
 * Candidates, best first, so that a clash falls to the next.
 * @param prefix the project's habit, such as `I`
 * @param user the function or class that needs just these members, after which they are named if nothing else fits
 */
export function partNames(name: string, members: readonly NamedMember[], prefix = prefixOf(name), user = ""): string[] {
  const whole = wholeOf(name, prefix);
  const reads = members.every(
    (member) =>
      member.isQuery && (!member.isMethod || (phraseOf(member.name).role === "Reader" && !mayWrite(member.name))),
  );
  const lead = agentOf(phraseOf(members[0]?.name ?? "").verb ?? "all");
  const purpose = wordsOf(user)
    .map(capitalized)
    .filter((word) => !wordsOf(whole.bare).includes(word))
    .join("");
  const fallbacks = [
    reads && joined(whole.subject, "Reader"),
    purpose && purpose + whole.bare,
    lead !== "Reader" && lead && joined(whole.subject, lead),
    `${whole.subject}Operations`,
  ];
  return [...new Set([...descriptiveNames(name, members, prefix), ...finished(whole, fallbacks)])];
}

/** Names from a section's heading. There are none for a heading such as "Public methods", which names no topic. */
export function sectionNames(name: string, title: string, prefix = prefixOf(name)): string[] {
  const whole = wholeOf(name, prefix);
  const words = wordsOf(title).map((word) =>
    capitalized(word.length > 3 || title === title.toUpperCase() ? word.toLowerCase() : word),
  );
  const telling = words.filter((word) => !emptyHeadingWord.test(word)).slice(0, 4);
  if (telling.length === 0) return [];
  const own = telling.filter((word) => !stemsOf(whole.subject).includes(stemsOf(word)[0] ?? ""));
  const topic = own.length > 0 ? own.join("") : "Core";
  const roleless = topic.replace(roleSuffix, "");
  const single =
    whole.suffix &&
    !/(?:Lifecycle|Events|Queries)$/.test(topic) &&
    joined(whole.subject, singular(roleless)) + whole.suffix;
  return finished(whole, [
    single,
    joined(whole.subject, topic),
    joined(whole.bare, topic),
    `${joined(whole.subject, topic)}Operations`,
  ]);
}

function joined(subject: string, ending: string): string {
  const [last = ""] = wordsOf(subject).slice(-1);
  if (subject.endsWith(ending)) return subject;
  return ending.startsWith(last) ? subject + ending.slice(last.length) : subject + ending;
}

export function prefixOf(name: string): string {
  return /^I[A-Z][a-z]/.test(name) ? "I" : "";
}
