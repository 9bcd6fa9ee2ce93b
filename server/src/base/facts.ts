/** Computes a value once for each owner. One that was cancelled half way is not kept. */
export function fact<Owner extends object, Value>(compute: (owner: Owner) => Value): (owner: Owner) => Value {
  const known = new WeakMap<Owner, { readonly value: Value }>();
  return (owner) => {
    let entry = known.get(owner);
    if (!entry) known.set(owner, (entry = { value: compute(owner) }));
    return entry.value;
  };
}
