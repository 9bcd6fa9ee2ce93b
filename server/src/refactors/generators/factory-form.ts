/** Writes a blueprint as a function that makes the object, for the interfaces that no class can satisfy. */
import { block, bracketed, methodText, signatureOver, signatureText } from "../../edits/implementation-code.ts";
import { typeParameterCode } from "../../edits/type-code.ts";
import { angled } from "../../edits/type-parameters.ts";
import type { Blueprint, Frame, Methods, Pieces } from "./blueprint.ts";
import { accessorsOf } from "./class-form.ts";
import { type Operation, operationsOf } from "./contract.ts";

export function factoryCode(frame: Frame, blueprint: Blueprint): string {
  const { draft, contract, at, name, typeParameters } = frame;
  const { inputs, outputs = [] } = blueprint;
  const shown = outputs.map((each) => `readonly ${each.name}: ${each.type}`).join("; ");
  const type = contract.reference + (shown === "" ? "" : ` & { ${shown} }`);
  const call = operationsOf(contract).find((operation) => operation.name === "");
  const members = [
    ...outputs.map((each) => each.name),
    ...contract.entries.flatMap((entry) => {
      if (entry.kind === "property") return accessorsOf(frame, blueprint, entry);
      return entry === call ? [] : methodOf(frame, blueprint, entry);
    }),
  ];
  const isOpen = contract.isIndexed || contract.isConstructable;
  const hasMembers = members.length > 0 || isOpen;
  const pieces: Pieces = {
    members: "members",
    call: call && "call",
    whole: (seed) => wholeOf(frame, type, call && "call", seed),
  };
  const statements = [
    ...outputs.map((each) => `const ${each.name}: ${each.type} = ${each.initial};`),
    ...(call ? [functionOf(frame, blueprint, call)] : []),
    ...(hasMembers
      ? [
          `${block(
            "const members =",
            members.map((member) => `${member},`),
          )};`,
        ]
      : []),
    `return ${(isOpen ? blueprint.withEntries?.(pieces) : undefined) ?? (hasMembers ? pieces.whole() : "call")};`,
  ];
  const parameters = inputs.map((each) => `${each.name}: ${each.type}${each.initial ? ` = ${each.initial}` : ""}`);
  const head = `function ${name}${angled(typeParameterCode(draft, typeParameters, at))}`;
  return block(bracketed(head, parameters, `: ${type}`), statements);
}

function functionOf({ habits }: Frame, blueprint: Methods, call: Operation): string {
  const body = blueprint.method(call);
  const overloads =
    call.overloads.length > 1 ? call.overloads.map((each) => `${signatureText("function call", each)};`) : [];
  const head = `${body.isAsync ? "async " : ""}function${body.isGenerator ? "*" : ""} call`;
  return [...overloads, block(signatureText(head, signatureOver(call.signature, body, habits)), body.statements)].join(
    "\n",
  );
}

function methodOf({ habits }: Frame, blueprint: Methods, operation: Operation): string[] {
  const presence = operation.optional ? blueprint.has(operation) : true;
  if (presence === false) return [];
  const method = methodText(operation.name, operation.signature, blueprint.method(operation), habits);
  return [presence === true ? method : `...(${presence} && {\n${method},\n})`];
}

/** `Object.assign` keeps the types, but reads each accessor once and cannot replace a function's own properties. */
function wholeOf({ contract }: Frame, type: string, call: string | undefined, seed: string | undefined): string {
  const canAssign = contract.entries.every(
    (entry) =>
      entry.kind === "operation" &&
      (entry.name === "" || entry.overloads.length === 1) &&
      !/^(?:name|length)$/.test(entry.name),
  );
  if (canAssign && call && !contract.isIndexed) return `Object.assign(${call}, members)`;
  const base = seed === undefined ? (call ?? "{}") : call ? `Object.assign(${call}, ${seed})` : `{ ...${seed} }`;
  return `Object.defineProperties<object>(${base}, Object.getOwnPropertyDescriptors(members)) as ${type}`;
}
