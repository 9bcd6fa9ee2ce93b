import { isIdentifierText } from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { code } from "../../base/words.ts";
import { Refusal } from "../../edits/draft.ts";
import { globalName } from "../../edits/globals.ts";
import { type Body, parameterText, signatureText, throwing } from "../../edits/implementation-code.ts";
import { hasWord } from "../../edits/type-parameters.ts";
import { hasThisType, withUndefined } from "../../edits/type-syntax.ts";
import { quoted } from "../../model/shapes/members.ts";
import { type Blueprint, type Field, type Frame, asOwn, fieldOf } from "./blueprint.ts";
import {
  type Operation,
  type Property,
  accessOn,
  argumentList,
  callOn,
  isAssertion,
  isNarrowable,
  operationsOf,
  returnsThis,
  typeParameterName,
} from "./contract.ts";
import { bareName, companionOf, refactoringOf } from "./generator.ts";
import { allowsNothing, awaited } from "./results.ts";

export const recordingDouble = refactoringOf({
  id: "recording-double",
  product: "a recording test double",
  prefix: "Recording",
  isForTests: true,
  plan,
});

function plan(frame: Frame): Blueprint {
  const { contract } = frame;
  const { shape, reference } = contract;
  if (contract.isConstructable)
    throw new Refusal(`${code(shape.name)} is the type of a constructor. Generate a double of what it constructs.`);
  const operations = operationsOf(contract);
  const partial = globalName(frame.draft, "Partial", SymbolFlags.Type, frame.at);
  const stubs: Field = { ...fieldOf(frame, "stubs", `${partial}<${reference}>`), initial: "{}" };
  const call = operations.find(({ name }) => name === "");
  const answer = call && fieldOf(frame, "answer", answerType(call));
  const cases = operations.map((operation) => `| ${callType(frame, operation)}`).join("\n");
  const record = operations.length > 0 ? companionOf(frame, `${bareName(shape)}Call`, cases) : undefined;
  const calls: Field = { ...fieldOf(frame, "calls", `${record?.reference}[]`), initial: "[]" };
  const needsStubs = contract.isIndexed || contract.entries.some((entry) => entry !== call);
  return {
    summary: [
      `Stands in for ${code(shape.name)} in tests. It records each call, and answers from the stubs that it is given.`,
    ],
    companions: record ? [`type ${record.head} =${operations.length > 1 ? `\n${cases}` : cases.slice(1)};`] : [],
    inputs: [...(answer ? [{ ...answer, name: `${answer.name}?` }] : []), ...(needsStubs ? [stubs] : [])],
    outputs: record ? [calls] : [],
    method(operation) {
      const body = answering(frame, operation, answer && operation === call ? answer.value : stubs.value);
      const recorded = `{ method: ${quoted(operation.label, frame.habits.style.quote)}, args: ${argumentList(operation.signature)} }`;
      return { ...body, statements: [`${calls.value}.push(${recorded});`, ...body.statements] };
    },
    has: ({ name }) => accessOn(stubs.name, name),
    getter: (property) => reading(frame, property, stubs.value),
    setter: (property, value) => [writing(property, stubs.value, value)],
    withEntries: (pieces) => pieces.whole(stubs.value),
  };
}

function answerType({ overloads, signature }: Operation): string {
  if (overloads.length === 1) return signatureText("", signature, " => ");
  return `{ ${overloads.map((each) => signatureText("", each)).join("; ")} }`;
}

/** One case of the union that `calls` holds. Arguments keep their types where those mean something outside the method. */
function callType({ habits }: Frame, { label, signature }: Operation): string {
  const own = [...signature.typeParameters.map(typeParameterName), "this", "typeof"];
  const isPortable = !signature.parameters.some(({ type }) => own.some((name) => hasWord(type, name)));
  const elements = signature.parameters.map((each) =>
    parameterText(each.hasQuestionToken ? { ...each, hasQuestionToken: false, type: withUndefined(each.type) } : each),
  );
  const [first] = signature.parameters;
  const list = first?.isRestParameter ? first.type : `[${elements.join(", ")}]`;
  return `{ method: ${quoted(label, habits.style.quote)}; args: ${isPortable ? list : "unknown[]"} }`;
}

/** Without a stub it gives nothing if it may, and otherwise throws: an invented answer would hide a gap in the test. */
function answering(frame: Frame, operation: Operation, stubs: string): Body {
  const { result, signature } = operation;
  const isAsync = result.kind === "promise";
  const attempt = callOn(stubs, operation, "?.");
  if (returnsThis(operation))
    return { statements: [`return (${operation.isOpaque ? attempt : `${attempt} as this | undefined`}) ?? this;`] };
  const stub = accessOn(stubs, operation.name);
  if (awaited(result).kind === "nothing" && !isAssertion(operation) && !signature.returnType.includes("undefined")) {
    const wait = isAsync ? "await " : "";
    return {
      isAsync,
      statements: [
        operation.isOpaque
          ? `if (${stub}) ${wait}${callOn(stubs, operation, isNarrowable(operation) ? "" : "!")};`
          : `${wait}${attempt};`,
      ],
    };
  }
  const returning = (value: string): string => `return ${asOwn(value, signature.returnType)};`;
  if (allowsNothing(awaited(result)))
    return { isAsync, statements: [returning(hasThisType(signature.returnType) ? `(${attempt})` : attempt)] };
  const answer = callOn(stubs, operation, isNarrowable(operation) ? "" : "!");
  return { isAsync, statements: [`if (!${stub}) ${missing(frame, operation)}`, returning(answer)] };
}

/** A setter may take more than its getter gives, and `Partial` keeps only the getter's type. */
function writing({ name, writeType, optional }: Property, stubs: string, value: string): string {
  if (writeType === undefined || optional) return `${accessOn(stubs, name)} = ${value};`;
  return `Object.assign(${stubs}, { ${name}: ${value} });`;
}

function reading(frame: Frame, property: Property, stubs: string): string[] {
  const stub = accessOn(stubs, property.name);
  const check =
    property.optional || allowsNothing(property.result)
      ? []
      : [`if (${stub} === undefined) ${missing(frame, property)}`];
  return [
    ...check,
    `return ${asOwn(stub + (check.length === 0 || isNarrowable(property) ? "" : "!"), property.type)};`,
  ];
}

function missing({ contract, habits }: Frame, { label }: Operation | Property): string {
  return throwing(`${contract.shape.name}${isIdentifierText(label) ? "." : " "}${label} has no stub`, habits.style);
}
