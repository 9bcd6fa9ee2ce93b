/** The ideas that hovers teach. Each has a page, docs/concepts/<id>.md. */
export interface Concept {
  readonly id: string;
  readonly title: string;
  /** One or two sentences of Markdown. */
  readonly principle: string;
}

const all = [
  {
    id: "implicit-satisfaction",
    title: "Implicit satisfaction",
    principle: "A type satisfies an interface by having its members; `implements` only asks the compiler to check.",
  },
  {
    id: "small-interfaces",
    title: "Small interfaces",
    principle: "Every implementer and test double has to write each method, so aim for one to three.",
  },
  {
    id: "composition",
    title: "Composition",
    principle: "An interface built from small ones lets each consumer ask for just the part that it uses.",
  },
  {
    id: "accept-interfaces",
    title: "Accept interfaces, return concrete types",
    principle:
      "Accept a small interface, so that callers can choose what to pass. Return the class, so that they can use all of it.",
  },
  {
    id: "consumer-owned-interfaces",
    title: "The consumer owns the interface",
    principle:
      "Only the consumer knows what it needs. An interface beside it can list just that, and providers fit as they are.",
  },
  {
    id: "second-implementer",
    title: "Wait for a second implementer",
    principle:
      "An interface pays off when a second implementer or a test double arrives, and can be added then without touching the first.",
  },
  {
    id: "constraints",
    title: "Constraints",
    principle:
      "A constraint is all that the body may assume and all that a caller must bring. The type parameter carries the rest of the caller's type through.",
  },
  {
    id: "assertions-and-guards",
    title: "Assertions and guards",
    principle: "`as` is erased and checks nothing at run time. A guard or an assertion function does check.",
  },
  {
    id: "type-switches",
    title: "Type switches",
    principle:
      "A switch suits a closed set of types, and a `never` check makes the compiler find it when the set grows. For an open set, call a method.",
  },
  {
    id: "any-and-unknown",
    title: "any, unknown and {}",
    principle:
      "`unknown` takes any value and allows nothing until it is narrowed. `any` switches checking off, and `{}` takes all but `null` and `undefined`.",
  },
  {
    id: "evolving-interfaces",
    title: "Evolving an interface",
    principle:
      "A new required member breaks every implementer. An optional member, or a second interface, breaks none.",
  },
  {
    id: "test-doubles",
    title: "Test doubles",
    principle: "A double that satisfies the interface needs no cast, so the compiler tells you when it falls behind.",
  },
  {
    id: "coming-from-go",
    title: "Coming from Go",
    principle:
      "Both languages satisfy interfaces implicitly, but TypeScript's types are erased and its matching is looser.",
  },
] as const;

export type ConceptId = (typeof all)[number]["id"];

export const concepts: readonly Concept[] = all;
