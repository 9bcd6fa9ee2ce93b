import type { SourceFile } from "typescript/ast";

/** Computes a value once for each owner. One that was cancelled half way is not kept. */
export function fact<Owner extends object, Value>(compute: (owner: Owner) => Value): (owner: Owner) => Value {
  const known = new WeakMap<Owner, { readonly value: Value }>();
  return (owner) => {
    let entry = known.get(owner);
    if (!entry) known.set(owner, (entry = { value: compute(owner) }));
    return entry.value;
  };
}

const fileFacts: ((file: SourceFile) => unknown)[] = [];

/** A `fact` from syntax alone that a whole check needs of nearly every file, and so works out while it waits. */
export function fileFact<Value>(compute: (file: SourceFile) => Value): (file: SourceFile) => Value {
  const known = fact(compute);
  fileFacts.push(known);
  return known;
}

/** Each step works out one `fileFact` of one file. */
export function* learningAbout(files: readonly SourceFile[]): Generator {
  for (const learn of fileFacts) for (const file of files) yield learn(file);
}
