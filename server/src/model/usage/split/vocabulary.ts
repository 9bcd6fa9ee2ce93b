/** What method names say about their purpose. */
import { stemmer } from "stemmer";
import { capitalized, wordsOf } from "../../../base/spelling.ts";

export type Role = "Reader" | "Writer" | "Lifecycle" | "Events" | "Emitter" | "Transactions";

const verbsByRole: Readonly<Record<Role, string>> = {
  Reader:
    "all can contains count describe entries exists fetch find first get has includes is keys last length list load lookup peek query read search should size stat values",
  Writer:
    "add append assign clear create delete drop erase evict fill flush insert invalidate move patch pop prepend purge push put remove rename replace reset save set shift splice store trim truncate unset update upsert write",
  Lifecycle:
    "activate close connect deactivate destroy disconnect dispose end init initialize initialized open pause restart resume shutdown start stop teardown terminate",
  Events: "listen observe off on once subscribe unsubscribe unwatch watch",
  Emitter: "broadcast dispatch emit fire notify publish trigger",
  Transactions: "begin commit rollback savepoint",
};

const otherVerbs =
  "accept analyze apply approve attach authenticate authorize bind build calculate cancel charge check clone collect compare compile compute configure consume convert copy decode decrypt deserialize detect download draw edit encode encrypt evaluate execute export filter format generate handle import index inspect install invoke link lock log map match measure merge migrate normalize pack paint parse play print process provide receive record reduce refresh refund register render report request resize resolve restore run scan schedule scroll select send serialize sign sort sync track transform translate unlock upload validate verify visit wrap";

const roles = new Map<string, Role>();
for (const role of ["Reader", "Writer", "Lifecycle", "Events", "Emitter", "Transactions"] as const) {
  for (const verb of verbsByRole[role].split(" ")) roles.set(verb, role);
}
const verbs = new Set([...roles.keys(), ...otherVerbs.split(" ")]);
const fillers = new Set("a all an any as async at by did for from in into of on or sync the to will with".split(" "));

export interface Phrase {
  /** Lower case, or `undefined` where the name starts with no known verb. */
  readonly verb: string | undefined;
  readonly role: Role | undefined;
  /** What it acts on: singular and capitalised, up to the first preposition. */
  readonly nouns: readonly string[];
}

export function phraseOf(name: string): Phrase {
  const words = wordsOf(name.replace(/^__@|@\d+$/g, "")).map((word) => word.toLowerCase());
  const verb = words[0] !== undefined && verbs.has(words[0]) ? words[0] : undefined;
  const rest = words.slice(verb === undefined ? 0 : 1);
  const preposition = rest.findIndex(
    (word, index) => /^(?:and|or|by|for|from|with)$/.test(word) || (index > 0 && /^(?:at|in|of|to)$/.test(word)),
  );
  const nouns = rest
    .slice(0, preposition < 0 ? undefined : preposition)
    .filter((word) => !fillers.has(word) && !/^\d/.test(word));
  // `addChangeListener` is about changes, and adds nothing that a writer would.
  const listens = /(?:Listener|Observer|Subscriber)s?$/.test(name) && /^(?:add|remove|register)/.test(name);
  const subjects = nouns.slice(0, listens ? -1 : undefined).map((noun) => capitalized(singular(noun)));
  return listens
    ? { verb: "listen", role: "Events", nouns: subjects }
    : { verb, role: roles.get(verb ?? ""), nouns: subjects };
}

export function singular(word: string): string {
  if (/(?:[vV]ert|[iI]nd)ices$|[cC]hildren$/.test(word)) return word.replace(/ices$/, "ex").replace(/ren$/, "");
  if (/(?:ss|us|is|as)$/.test(word)) return word;
  return word.replace(/ies$/, "y").replace(/(?<=x|ch|sh|ss)es$|s$/, "");
}

export function plural(noun: string): string {
  if (/(?:Vertex|Child)$/.test(noun)) return noun.replace(/ex$/, "ices").replace(/d$/, "dren");
  if (/(?:data|info|text|state|content|focus|ing|ed|[^s]s)$/i.test(noun)) return noun;
  return noun.replace(/(?<=[^aeiou])y$/, "ie").replace(/(?<=x|ch|sh|ss)$/, "e") + "s";
}

const agents: Readonly<Record<string, string>> = {
  get: "Provider",
  create: "Factory",
  list: "Lister",
  lookup: "Lookup",
  query: "Query",
  execute: "Executor",
  format: "Formatter",
  commit: "Committer",
  emit: "Emitter",
  reset: "Resetter",
  init: "Initializer",
  store: "Writer",
  put: "Writer",
  set: "Writer",
  add: "Writer",
  dispose: "Disposer",
  register: "Registry",
  update: "Updater",
  search: "Search",
  fire: "Trigger",
  trigger: "Trigger",
  filter: "Filter",
  cancel: "Cancellation",
  refresh: "Refresh",
};
const withoutAgent = new Set(
  "all begin can contains end entries exists first has includes initialized is keys last length listen off on once rollback savepoint should shutdown size stat teardown values".split(
    " ",
  ),
);

/** Who does a verb: `parse` gives `Parser`. */
export function agentOf(verb: string): string | undefined {
  if (withoutAgent.has(verb)) return undefined;
  if (Object.hasOwn(agents, verb)) return agents[verb];
  if (/(?:ate|ct|ess|dit|sit)$/.test(verb)) return capitalized(`${verb.replace(/e$/, "")}or`);
  const stem = verb.replace(/e$/, "").replace(/(?<=[^aeiou])y$/, "i");
  return capitalized(`${/^[^aeiou]*[aeiou][bgmnpt]$/.test(verb) ? verb + verb.slice(-1) : stem}er`);
}

/** Verbs that, with no noun after them, are done to the thing itself: `cache.clear()`. */
const adjectives: ReadonlyMap<string | undefined, string> = new Map(
  Object.entries({
    cancel: "Cancelable",
    clear: "Clearable",
    clone: "Cloneable",
    close: "Closable",
    dispose: "Disposable",
    filter: "Filterable",
    flush: "Flushable",
    init: "Initializable",
    initialize: "Initializable",
    lock: "Lockable",
    map: "Mappable",
    reduce: "Reducible",
    refresh: "Refreshable",
    reset: "Resettable",
    resize: "Resizable",
    scroll: "Scrollable",
    sort: "Sortable",
    start: "Startable",
    stop: "Stoppable",
    subscribe: "Subscribable",
    update: "Updatable",
  }),
);

export function adjectiveOf(verb: string | undefined): string | undefined {
  return adjectives.get(verb);
}

/** A name's words, so that `sorted` and `sorting` are the same. */
export function stemsOf(name: string): string[] {
  return wordsOf(name)
    .map((word) => word.toLowerCase())
    .filter((word) => !fillers.has(word))
    .map((word) => stemmer(singular(word)));
}

/** Words that any topic's methods may have. */
const plainWords = new Set("can disable do enable ensure handle has is make maybe toggle try".split(" "));

export interface TopicWord {
  readonly word: string;
  readonly stem: string;
}

/** The words that say what a method is about: not `get` or `remove`, but `sort` and `invite`. */
export function topicWordsOf(name: string): TopicWord[] {
  const { role } = phraseOf(name);
  const words = wordsOf(name.replace(/^__@|@\d+$|Symbol\./g, "")).slice(role === "Reader" || role === "Writer" ? 1 : 0);
  return words
    .filter((word) => ![fillers, plainWords].some((set) => set.has(word.toLowerCase())))
    .map((word) => ({ word, stem: stemmer(singular(word)) }));
}

/** Whether any of a name's words is a verb that changes something, as in `getOrCreate`. */
export function mayWrite(name: string): boolean {
  return wordsOf(name).some(
    (word, index, all) =>
      roles.get(word.toLowerCase()) === "Writer" && (index === 0 || /^(?:And|Or)$/.test(all[index - 1] ?? "")),
  );
}
