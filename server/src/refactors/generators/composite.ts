import { code } from "../../base/words.ts";
import { Refusal } from "../../edits/draft.ts";
import { type Body, block } from "../../edits/implementation-code.ts";
import { angled, hasWord } from "../../edits/type-parameters.ts";
import { asOperand, editType, hasThisType, isThisType, promisedBy } from "../../edits/type-syntax.ts";
import { type Blueprint, type Frame, type Pieces, asOwn, creation, fieldOf, localIn } from "./blueprint.ts";
import {
  type Operation,
  type Property,
  accessOn,
  callOn,
  isAssertion,
  isNarrowable,
  returnsThis,
  typeParameterName,
} from "./contract.ts";
import { bareName, companionOf, refactoringOf } from "./generator.ts";
import { awaited } from "./results.ts";

export const composite = refactoringOf({ id: "composite", product: "a composite", prefix: "Composite", plan });

type Entry = Operation | Property;

/** The pieces from which one member's body is made. */
interface Fanout {
  /** The head of a loop over the parts, with the test that skips those without an optional method. */
  readonly loop: string;
  /** The answer of the part in that loop. */
  readonly answer: string;
  /** The answers of all parts, as an array. */
  readonly answers: string;
  readonly part: string;
  readonly parts: string;
}

function plan(frame: Frame): Blueprint {
  const { contract } = frame;
  const { shape, reference, entries } = contract;
  if (contract.isConstructable)
    throw new Refusal(
      `${code(shape.name)} is the type of a constructor, and several constructors cannot make one object.`,
    );
  const parts = fieldOf(frame, "parts", `readonly ${reference}[]`);
  const undecided = entries.filter((entry) => strategyOf(entry) === undefined);
  const combiners = undecided.map((entry) => combinerOf(frame, entry).declaration);
  const companion =
    undecided.length > 0 ? companionOf(frame, `${bareName(shape)}Combiners`, combiners.join("\n")) : undefined;
  const combine = companion && fieldOf(frame, "combine", companion.reference);
  const nested = (answers: string): string => creation(frame, combine ? [answers, combine.value] : [answers]);
  const bodyOf = (entry: Entry): Body => {
    const fanout = fanoutOf(entry, parts.value);
    return strategyOf(entry)?.(entry, fanout, nested) ?? combining(frame, entry, fanout, combine?.value ?? "");
  };
  return {
    summary: [
      `Makes several of ${code(shape.name)} act as one.`,
      ...(combine ? [`Where their answers have no natural sum, ${code(combine.name)} makes one of them.`] : []),
    ],
    companions: companion ? [block(`interface ${companion.head}`, combiners)] : [],
    inputs: combine ? [parts, combine] : [parts],
    method: bodyOf,
    has: ({ name }) => `${parts.name}.some((part) => ${accessOn("part", name)})`,
    getter: (property) => [...bodyOf(property).statements],
    setter: ({ name }, value) => [`for (const part of ${parts.value}) ${accessOn("part", name)} = ${value};`],
    withEntries: (pieces) => proxyOver(parts.value, pieces),
  };
}

function fanoutOf(entry: Entry, parts: string): Fanout {
  const part = localIn(entry, "part");
  const member = accessOn(part, entry.name);
  const mayLack = entry.kind === "operation" && entry.optional;
  const answer = entry.kind === "operation" ? callOn(part, entry, mayLack && !isNarrowable(entry) ? "!" : "") : member;
  return {
    loop: `for (const ${part} of ${parts})${mayLack ? ` if (${member})` : ""}`,
    answer,
    answers: mayLack
      ? `${parts}.flatMap((${part}) => (${member} ? [${answer}] : []))`
      : `${parts}.map((${part}) => ${answer})`,
    part,
    parts,
  };
}

type Strategy = (entry: Entry, fanout: Fanout, nested: (answers: string) => string) => Body;

/** How the parts' answers become one, where their type leaves no doubt. */
function strategyOf(entry: Entry): Strategy | undefined {
  const isOperation = entry.kind === "operation";
  if (isOperation && returnsThis(entry)) return chaining;
  if (hasThisType(typeOf(entry)) || (!isOperation && entry.result.kind === "promise")) return undefined;
  const result = awaited(entry.result);
  if (result.kind === "optional") return firstAnswer;
  if (result.kind === "array") return concatenating;
  if (!isOperation) return result.kind === "nothing" ? branding : undefined;
  if (result.kind === "nothing" || entry.result.kind === "completion") return broadcasting;
  if (result.kind === "self") return result.isSame ? nesting : undefined;
  if (result.kind === "cleanup") return cleaningUp;
  if (entry.result.kind !== "sequence" || entry.optional || entry.isOpaque || entry.isDetachable) return undefined;
  return !entry.result.isCursor || isIteration(entry) ? yielding : undefined;
}

function typeOf(entry: Entry): string {
  return entry.kind === "operation" ? entry.signature.returnType : entry.type;
}

function isIteration({ name }: Entry): boolean {
  return /^\[Symbol\.(?:asyncI|i)terator]$/.test(name);
}

function isAsync(entry: Entry): boolean {
  return entry.kind === "operation" && entry.result.kind === "promise";
}

function settled(entry: Entry, answers: string): string {
  return isAsync(entry) ? `await Promise.all(${answers})` : answers;
}

const branding: Strategy = () => ({ statements: ["return undefined;"] });

const chaining: Strategy = (_entry, { loop, answer }) => ({ statements: [`${loop} ${answer};`, "return this;"] });

const broadcasting: Strategy = (entry, { loop, answer, answers }) => {
  if (isAsync(entry)) return { isAsync: true, statements: [`${settled(entry, answers)};`] };
  if (entry.result.kind === "completion")
    return { statements: [`return Promise.all(${answers}).then(() => undefined);`] };
  // As a statement of its own, an assertion would have to be called through names with written types.
  return { statements: [`${loop} ${entry.kind === "operation" && isAssertion(entry) ? "void " : ""}${answer};`] };
};

const firstAnswer: Strategy = (entry, { loop, answer }) => {
  const result = awaited(entry.result);
  const absences = result.kind === "optional" ? result.absences : [];
  const name = localIn(entry, "answer");
  const test = absences.map((absence) => `${name} !== ${absence}`).join(" && ");
  const attempt = [`const ${name} = ${isAsync(entry) ? "await " : ""}${answer};`, `if (${test}) return ${name};`];
  return { isAsync: isAsync(entry), statements: [block(loop, attempt), `return ${absences[0]};`] };
};

const concatenating: Strategy = (entry, { answer, answers, part, parts }) => {
  if (!isAsync(entry) && !entry.optional) return { statements: [`return ${parts}.flatMap((${part}) => ${answer});`] };
  const lists = localIn(entry, "lists");
  return {
    isAsync: isAsync(entry),
    statements: [`const ${lists} = ${settled(entry, answers)};`, `return ${lists}.flatMap((list) => list);`],
  };
};

const nesting: Strategy = (entry, { answers }, nested) => ({
  isAsync: isAsync(entry),
  statements: [`return ${nested(settled(entry, answers))};`],
});

const cleaningUp: Strategy = (entry, { answers }) => {
  const result = awaited(entry.result);
  const method = result.kind === "cleanup" ? result.method : undefined;
  const all = localIn(entry, "cleanups");
  const undo = [`for (const cleanup of ${all}) ${accessOn("cleanup", method ?? "")}();`];
  const made = method === undefined ? block("return () =>", undo) : block("return", [`${block(`${method}()`, undo)},`]);
  return { isAsync: isAsync(entry), statements: [`const ${all} = ${settled(entry, answers)};`, `${made};`] };
};

const yielding: Strategy = (entry, { loop, answer, part }) => ({
  isGenerator: true,
  isAsync: entry.result.kind === "sequence" && entry.result.isAsync,
  statements: [`${loop} yield* ${isIteration(entry) ? part : answer};`],
});

interface Combiner {
  readonly name: string;
  readonly declaration: string;
  readonly typeArguments: string;
  /** The type of one answer, as the member declares it. */
  readonly type: string;
}

/** Whether several numbers add up, or several booleans must all hold, is for the composite's maker to say. */
function combinerOf({ contract }: Frame, entry: Entry): Combiner {
  const declared = typeOf(entry).replace(/^[\w$]+ is [^]*/, "boolean");
  const type = isAsync(entry) ? (promisedBy(declared) ?? `Awaited<${declared}>`) : declared;
  const answer = editType(type, (node) => (isThisType(node) ? contract.reference : undefined));
  const all = entry.kind === "operation" ? entry.signature.typeParameters : [];
  const texts = new Set([answer]);
  for (const text of texts) for (const each of all) if (hasWord(text, typeParameterName(each))) texts.add(each);
  const needed = all.filter((each) => texts.has(each));
  const name = entry.name === "" ? "call" : entry.name;
  const declaration = `${name}${angled(needed)}(answers: ${asOperand(answer)}[]): ${answer};`;
  return { name, type, declaration, typeArguments: angled(needed.map(typeParameterName)) };
}

function combining(frame: Frame, entry: Entry, { answers }: Fanout, combine: string): Body {
  const { name, type, typeArguments } = combinerOf(frame, entry);
  const call = `${accessOn(combine, name)}${typeArguments}(${settled(entry, answers)})`;
  return { isAsync: isAsync(entry), statements: [`return ${asOwn(call, type)};`] };
}

/** An entry is read from the first part that has it, and written to all. */
function proxyOver(parts: string, pieces: Pieces): string {
  const isOwn = `Reflect.getOwnPropertyDescriptor(${pieces.members}, key)`;
  const traps = [
    `get: (own, key) => Reflect.get(${isOwn} ? own : (${parts}.find((part) => key in part) ?? own), key),`,
    `set: (own, key, value) => (${isOwn} ? [own] : ${parts}).every((part) => Reflect.set(part, key, value)),`,
    `has: (own, key) => [own, ...${parts}].some((part) => key in part),`,
  ];
  return `${block(`new Proxy(${pieces.whole()},`, traps)})`;
}
