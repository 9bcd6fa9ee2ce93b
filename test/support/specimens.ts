/** Random types, each with random values and with every way of breaking such a value in one place. */
import fc from "fast-check";

export interface Sample {
  whole: unknown;
  broken: unknown[];
}

export interface Specimen {
  type: string;
  values: fc.Arbitrary<Sample>;
}

/** The named types that specimens use. */
export const declarations = `export enum Colour { Red = "red", Blue = "blue" }
export enum Level { Low, High }
export interface Tree { label: string; children: Tree[] }
`;

/** No specimen's type has symbols, so this is wrong in every place. */
const alien = Symbol("alien");

function leaf(type: string, values: fc.Arbitrary<unknown>, ...nearMisses: unknown[]): Specimen {
  return { type, values: values.map((whole) => ({ whole, broken: [alien, undefined, null, ...nearMisses] })) };
}

function listSample(items: Sample[], ...more: unknown[]): Sample {
  const whole = items.map((item) => item.whole);
  const broken = items.flatMap((item, index) =>
    item.broken.map((each) => whole.map((other, at) => (at === index ? each : other))),
  );
  return {
    whole,
    broken: [
      alien,
      undefined,
      null,
      { ...Object.fromEntries(whole.entries()), length: whole.length },
      ...broken,
      ...more,
    ],
  };
}

/** A member that is `undefined` here is left out. Only optional ones may be. */
function objectSample(
  members: Record<string, Sample | undefined>,
  isOptional: (key: string) => boolean,
  isOpen = false,
): Sample {
  const present = Object.entries(members).flatMap(([key, sample]) => (sample ? [{ key, sample }] : []));
  const whole = Object.fromEntries(present.map(({ key, sample }) => [key, sample.whole]));
  const broken = present.flatMap(({ key, sample }) => {
    const changed = sample.broken.filter((each) => each !== undefined || !isOptional(key));
    const without = Object.fromEntries(Object.entries(whole).filter(([other]) => other !== key));
    return [...changed.map((each) => ({ ...whole, [key]: each })), ...(isOptional(key) || isOpen ? [] : [without])];
  });
  return { whole, broken: [alien, undefined, null, [], "text", ...broken] };
}

function object(members: Record<string, Specimen>, optional: readonly string[] = []): Specimen {
  const isOptional = (key: string) => optional.includes(key);
  const entries = Object.entries(members);
  const values = entries.map(
    ([key, { values }]) => [key, isOptional(key) ? fc.option(values, { nil: undefined }) : values] as const,
  );
  return {
    type: `{ ${entries.map(([key, { type }]) => `"${key}"${isOptional(key) ? "?" : ""}: ${type}`).join("; ")} }`,
    values: fc.record(Object.fromEntries(values)).map((samples) => objectSample(samples, isOptional)),
  };
}

function array({ type, values }: Specimen): Specimen {
  return { type: `(${type})[]`, values: fc.array(values, { maxLength: 3 }).map((items) => listSample(items)) };
}

function tuple(elements: Specimen[]): Specimen {
  const values = fc.tuple(...elements.map((each) => each.values)).map((items) => {
    const whole = items.map((item) => item.whole);
    return listSample(items, whole.slice(0, -1), [...whole, whole[0]]);
  });
  return { type: `readonly [${elements.map(({ type }) => type).join(", ")}]`, values };
}

function record({ type, values }: Specimen): Specimen {
  const samples = fc.dictionary(fc.constantFrom("x", "y", "0"), values);
  return { type: `Record<string, ${type}>`, values: samples.map((each) => objectSample(each, () => false, true)) };
}

function set({ type, values }: Specimen): Specimen {
  const sample = ({ whole, broken }: Sample) => ({
    whole: new Set([whole]),
    broken: [alien, undefined, null, [whole], ...broken.map((each) => new Set([whole, each]))],
  });
  return { type: `Set<${type}>`, values: values.map(sample) };
}

function nullable({ type, values }: Specimen): Specimen {
  const samples = fc.tuple(values, fc.boolean()).map(([{ whole, broken }, isNull]) => ({
    whole: isNull ? null : whole,
    broken: broken.filter((each) => each !== null),
  }));
  return { type: `${type} | null`, values: samples };
}

function tagged(payloads: Specimen[]): Specimen {
  const variants = payloads.map((payload, index) =>
    object({ kind: leaf(`${index}`, fc.constant(index), -1), payload }),
  );
  return {
    type: variants.map(({ type }) => type).join(" | "),
    values: fc.oneof(...variants.map(({ values }) => values)),
  };
}

function intersection([left, right]: [Specimen, Specimen]): Specimen {
  return { type: `${object({ left }).type} & ${object({ right }).type}`, values: object({ left, right }).values };
}

const text = leaf("string", fc.string(), 0, ["a"]);

function tree(depth: number): Specimen {
  const children = depth > 0 ? array(tree(depth - 1)) : leaf("[]", fc.constant([]), [{}]);
  return { type: "Tree", values: object({ label: text, children }).values };
}

const leaves = [
  text,
  leaf("number", fc.double(), "1", 1n),
  leaf("boolean", fc.boolean(), 0, "true"),
  leaf("bigint", fc.bigInt(), 1),
  leaf('"on" | "off"', fc.constantFrom("on", "off"), "ON", ""),
  leaf("Colour", fc.constantFrom("red", "blue"), "Red"),
  leaf("Level", fc.constantFrom(0, 1), 2, "Low"),
  leaf("Date", fc.date(), "2020-01-01", {}),
  leaf(
    "`id-${number}`",
    fc.integer().map((number) => `id-${number}`),
    "id-",
    "id-1x",
  ),
  tree(2),
];

function specimensOf(depth: number): fc.Arbitrary<Specimen> {
  if (depth === 0) return fc.constantFrom(...leaves);
  const inner = fc.oneof(specimensOf(0), specimensOf(depth - 1));
  const several = fc.array(inner, { minLength: 1, maxLength: 3 });
  const keys = fc.constantFrom("a", "b", "with space", "type");
  return fc.oneof(
    fc
      .tuple(fc.dictionary(keys, inner, { minKeys: 1, maxKeys: 4 }), fc.array(keys, { maxLength: 2 }))
      .map(([members, optional]) => object(members, optional)),
    inner.map(array),
    inner.map(record),
    inner.map(set),
    inner.map(nullable),
    several.map(tuple),
    several.map(tagged),
    fc.tuple(inner, inner).map(intersection),
  );
}

export const specimens = specimensOf(3);
