/** Writes a blueprint as a class. */
import { arrowText, block, bracketed, methodText, signatureText } from "../../edits/implementation-code.ts";
import { typeParameterCode } from "../../edits/type-code.ts";
import { angled } from "../../edits/type-parameters.ts";
import { quoted } from "../../model/shapes/members.ts";
import type { Blueprint, Field, Frame, Methods } from "./blueprint.ts";
import { type Operation, type Property, accessOn } from "./contract.ts";

/** What one of the interface's members adds to each part of the class. */
interface Share {
  readonly fields?: readonly string[];
  readonly setUp?: readonly string[];
  readonly methods?: readonly string[];
}

export function classCode(frame: Frame, blueprint: Blueprint): string {
  const { draft, contract, at, name, typeParameters, options } = frame;
  const shares = contract.entries.map((entry) =>
    entry.kind === "operation" ? operationShare(frame, blueprint, entry) : propertyShare(frame, blueprint, entry),
  );
  const { inputs, outputs = [] } = blueprint;
  // A parameter property is not erasable syntax.
  const declared = options.erasableSyntaxOnly ? inputs : [];
  const modifiers = ({ visibility }: Field): string => `${visibility ?? "private"} readonly `;
  const fields = [
    ...outputs.map((each) => `readonly ${each.name}: ${each.type} = ${each.initial};`),
    ...declared.map((each) => `${modifiers(each)}${each.name}: ${each.type};`),
    ...shares.flatMap((share) => share.fields ?? []),
  ];
  const parameters = inputs.map(
    (each) =>
      `${declared.includes(each) ? "" : modifiers(each)}${each.name}: ${each.type}${each.initial ? ` = ${each.initial}` : ""}`,
  );
  const setUp = [
    ...declared.map((each) => `${each.value} = ${each.name};`),
    ...shares.flatMap((share) => share.setUp ?? []),
  ];
  const parts = [
    ...(fields.length > 0 ? [fields.join("\n")] : []),
    block(bracketed("constructor", parameters, ""), setUp),
    ...shares.flatMap((share) => share.methods ?? []),
  ];
  const head = `class ${name}${angled(typeParameterCode(draft, typeParameters, at))} implements ${contract.reference}`;
  return block(head, [parts.join("\n\n")]);
}

function operationShare({ habits }: Frame, blueprint: Methods, operation: Operation): Share {
  const { name, overloads, signature } = operation;
  const presence = operation.optional ? blueprint.has(operation) : true;
  if (presence === false) return {};
  const body = blueprint.method(operation);
  const declarations = (head: string): string[] => overloads.map((each) => `${signatureText(head, each)};`);
  if (presence !== true) {
    // Callers test for an optional method, so it exists only where there is something behind it.
    const arrow = arrowText(signature, body, habits);
    const assignment =
      overloads.length > 1 ? `Object.assign(this, {\n${name}: ${arrow},\n});` : `${accessOn("this", name)} = ${arrow};`;
    return { fields: declarations(`${name}?`), setUp: [block(`if (${presence})`, [assignment])] };
  }
  if (operation.isDetachable && !body.isGenerator)
    return { methods: [`${name} = ${arrowText(signature, body, habits)};`] };
  return {
    methods: [
      [...(overloads.length > 1 ? declarations(name) : []), methodText(name, signature, body, habits)].join("\n"),
    ],
  };
}

function propertyShare(frame: Frame, blueprint: Blueprint, property: Property): Share {
  if (!property.optional || !frame.options.exactOptionalPropertyTypes)
    return { methods: accessorsOf(frame, blueprint, property) };
  // Under this option, no accessor can be declared that sometimes has nothing to give.
  const { name, isReadonly, writeType = property.type } = property;
  const key = name.startsWith("[") ? name.slice(1, -1) : quoted(property.label, frame.habits.style.quote);
  const value = { name: "value", type: writeType, hasQuestionToken: false, isRestParameter: false };
  const arrow = (parameters: (typeof value)[], returnType: string, statements: string[]): string =>
    arrowText({ typeParameters: [], parameters, returnType }, { statements }, frame.habits);
  const descriptor = [
    `get: ${arrow([], property.type, blueprint.getter(property))},`,
    ...(isReadonly ? [] : [`set: ${arrow([value], "void", blueprint.setter(property, "value"))},`]),
  ];
  return {
    fields: [`declare ${isReadonly ? "readonly " : ""}${name}?: ${writeType};`],
    setUp: [`${block(`Object.defineProperty(this, ${key},`, descriptor)});`],
  };
}

export function accessorsOf({ habits }: Frame, blueprint: Blueprint, property: Property): string[] {
  const { name, type, writeType = type, isReadonly } = property;
  const getter = block(`get ${name}(): ${type}`, blueprint.getter(property));
  if (isReadonly) return [getter];
  const parameters = [{ name: "value", type: writeType, hasQuestionToken: false, isRestParameter: false }];
  const statements = blueprint.setter(property, "value");
  return [
    getter,
    methodText(`set ${name}`, { typeParameters: [], parameters, returnType: "" }, { statements }, habits),
  ];
}
