import { code } from "../../base/words.ts";
import { block } from "../../edits/implementation-code.ts";
import { type Blueprint, type Field, type Frame, type Pieces, asOwn, fieldOf } from "./blueprint.ts";
import { accessOn, callOn } from "./contract.ts";
import { forwardingBody } from "./forwarding.ts";
import { refactoringOf } from "./generator.ts";

export const forwardingDecorator = refactoringOf({
  id: "forwarding-decorator",
  product: "a forwarding decorator",
  prefix: "Forwarding",
  plan,
});

function plan(frame: Frame): Blueprint {
  const { contract } = frame;
  const inner: Field = { ...fieldOf(frame, "inner", contract.reference), visibility: "protected" };
  return {
    summary: [`Passes everything on to another ${code(contract.shape.name)}. Change the members that should do more.`],
    inputs: [inner],
    method(operation) {
      const link = !operation.optional ? "" : operation.result.kind === "nothing" && !operation.isOpaque ? "?." : "!";
      return forwardingBody(frame, operation, inner.value, callOn(inner.value, operation, link));
    },
    has: ({ name }) => accessOn(inner.name, name),
    getter: ({ name, type }) => [`return ${asOwn(accessOn(inner.value, name), type)};`],
    setter: ({ name }, value) => [`${accessOn(inner.value, name)} = ${value};`],
    withEntries: (pieces) => proxyOver(inner.value, pieces),
  };
}

/** Only a proxy can forward keys that are not known yet. */
function proxyOver(inner: string, { members, call }: Pieces): string {
  const owner = `Reflect.getOwnPropertyDescriptor(${members}, key) ? ${members} : target`;
  const traps = [
    `get: (target, key) => Reflect.get(${owner}, key),`,
    `set: (target, key, value) => Reflect.set(${owner}, key, value),`,
    ...(call ? [`apply: (_target, receiver, args) => Reflect.apply(${call}, receiver, args),`] : []),
  ];
  return `${block(`new Proxy(${inner},`, traps)})`;
}
