/** Every fix, refactoring and generator, by the id under which users run it. An id never changes once it is released. */

/** What a user can tell an action, beside its target. */
export interface Arguments {
  /** Picks one of the several things that an action offers at a target. Every action takes it. */
  readonly choice?: string | undefined;
  readonly parts?: readonly { readonly name: string; readonly members: readonly string[] }[] | undefined;
}

export const actionCatalog = {
  "split-interface": "Split an interface into parts, and move its consumers to them",
  "extract-capability": "Move methods that only some implementers support to an interface with a guard",
  "narrow-consumer": "Give a parameter or private field a type with just what it uses",
  "extract-interface": "Extract an interface from a class, or from what several classes share",
  "compose-interface": "Rewrite an interface to extend the smaller ones that it repeats",
  "interface-to-function": "Turn an interface with one method into a function type",
  "declare-satisfaction": "Write `implements` or `satisfies` where it is already true",
  "add-missing-members": "Add the members that a class or object lacks",
  "evolve-interface": "Bring implementers up to an interface that has grown",
  "introduce-type-parameter": "Replace a concrete type with a type parameter",
  "generate-guard": "Generate a type guard",
  "generate-assertion": "Generate an assertion function",
  adapter: "Generate an adapter from a class to an interface",
  composite: "Generate an implementer that calls several others",
  "forwarding-decorator": "Generate a decorator that forwards every call",
  "recording-double": "Generate a test double that records its calls",
  "correct-member-name": "Give a misspelt member the name that the interface wants",
  "correct-signature": "Give a member the signature that the interface wants",
  "check-assertion": "Check an asserted value with a generated guard",
  "make-interface-generic": "Make an interface generic in what a method takes",
  "widen-parameter": "Widen a method's parameters to what its interface promises",
  "merge-duplicates": "Merge copies that differ only in a type into one generic",
  "inline-type-parameter": "Replace a type parameter with its constraint",
  "loosen-constraint": "Loosen a constraint to what the code needs",
  "return-class": "Return the class in place of the interface",
  "add-cases": "Add the missing cases to a type switch",
  "keep-type": "Put a type parameter where `any` or `unknown` passes through",
  "alias-duplicate": "Make a duplicate interface an alias of the first",
  "implement-parts": "Declare only the parts of an interface that a class supports",
  "split-off-stubs": "Split the methods that an implementer refuses off the interface",
  "take-factory": "Take a factory in place of making up a value",
  "inline-interface": "Use the only implementer in place of its interface",
  "call-directly": "Replace a type switch with the call that every branch makes",
  "add-constraint": "Constrain a type parameter to what the code needs",
  "remove-unused-member": "Remove a method that nothing calls from its interface",
  "replace-empty-type": "Replace an empty type with one that says what is meant",
  "ignore-finding": "Silence a finding with a comment",
} as const;

export type ActionName = keyof typeof actionCatalog;

export function isActionName(name: string): name is ActionName {
  return Object.hasOwn(actionCatalog, name);
}
