/** Writes the functions that check one type, and the guards of the named types in it, for one place. */
import * as ts from "typescript/ast";
import {
  type Checker,
  type Signature,
  type Symbol,
  SymbolFlags,
  type Type,
  TypeFlags,
  TypePredicateKind,
} from "typescript/sync";
import { maxGuards } from "../../base/limits.ts";
import { code, listed } from "../../base/words.ts";
import type { Project } from "../../compiler/project.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import { withGlobals } from "../../edits/globals.ts";
import { insertAfter } from "../../edits/layout.ts";
import { nameOfDeclaration, nameOfShape, newName, resolveAt } from "../../edits/naming.ts";
import { styleOf } from "../../edits/style.ts";
import { typeCode } from "../../edits/type-code.ts";
import { angled, declarationText, hasWord, neededTypeParameters } from "../../edits/type-parameters.ts";
import { meaningOf } from "../../model/index/symbols.ts";
import type { Model } from "../../model/model.ts";
import { shapeOfSymbol } from "../../model/shapes/catalog.ts";
import { quoted } from "../../model/shapes/members.ts";
import { typeText } from "../../model/shapes/type-display.ts";
import { declaredName, nameNodeOf } from "../../syntax/declarations.ts";
import { type Step, type Vocabulary, conditionFor, objectSteps } from "./check-code.ts";
import type { Plan } from "./checks.ts";
import { negated, returned } from "./condition.ts";
import { planFor } from "./plan.ts";

export interface Subject {
  readonly type: Type;
  /** The type as it is written at the place. */
  readonly text: string;
  readonly typeParameters: readonly ts.TypeParameterDeclaration[];
  /** The statement after which the functions go. */
  readonly after: ts.Node;
  readonly exported: boolean;
}

/** The name of a function that returns its argument as this type, or throws. It is written unless it is there. */
export function checkedConversion(draft: Draft, written: ts.TypeNode, after: ts.Node): string {
  const { checker } = draft.model.project;
  const type = checker.getTypeFromTypeNode(written);
  const text = written.getText().replace(/\s*\n\s*/g, " ");
  const converts = (name: string): boolean => {
    const symbol = resolveAt(draft.model, name, written);
    const [existing] = symbol ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
    const throws = draft.model.project.ownDeclarations(symbol).some((node) => hasWord(node.getText(), "throw"));
    return (
      throws &&
      existing?.getReturnType() === type &&
      existing.parameters.length === 1 &&
      takesAnyValue(checker, existing)
    );
  };
  return (
    namesFor("as", text).find(converts) ??
    new GuardWriter(draft, { type, text, typeParameters: [], after, exported: false }).conversion()
  );
}

function takesAnyValue(checker: Checker, signature: Signature): boolean {
  return (checker.getParameterType(signature, 0).flags & TypeFlags.AnyOrUnknown) !== 0;
}

/** The guard for exactly this type that is named after it, where the code stands or where the type is declared. */
function existingGuard(model: Model, type: Type, at: ts.Node): ts.Node | undefined {
  const places = [at, ...model.project.ownDeclarations(type.getAliasSymbol() ?? type.getSymbol()).slice(0, 1)];
  const isExact = (claimed: Type, signature: Signature): boolean =>
    claimed === type && signature.parameters.length === 1;
  return places.flatMap((place) => existingCheck(model, "is", typeText(model.project, type), place, isExact) ?? [])[0];
}

/** A guard or an assertion function that is named after a type, takes any value, and claims a type that `isIt` accepts. */
export function existingCheck(
  model: Model,
  prefix: "is" | "assert",
  typeName: string,
  at: ts.Node,
  isIt: (claimed: Type, signature: Signature) => boolean,
): ts.Node | undefined {
  const { checker } = model.project;
  const kind = prefix === "is" ? TypePredicateKind.Identifier : TypePredicateKind.AssertsIdentifier;
  const checks = (signature: Signature): boolean => {
    const predicate = checker.getTypePredicateOfSignature(signature);
    if (predicate?.kind !== kind || !predicate.type) return false;
    return isIt(predicate.type, signature) && takesAnyValue(checker, signature);
  };
  const named = namesFor(prefix, typeName).flatMap((name) => resolveAt(model, name, at) ?? []);
  return model.project.ownDeclarations(
    named.find((each) => checker.getTypeOfSymbol(each).getCallSignatures().some(checks)),
  )[0];
}

/** The second serves where a function that does something else has the first. */
function namesFor(prefix: string, typeName: string): string[] {
  return [prefix + stemOf(typeName), `${prefix}Valid${stemOf(typeName)}`];
}

/** `Page<User>` gives `PageOfUser`, and `User[]` gives `UserArray`. */
function stemOf(text: string): string {
  const spelled = text.replaceAll("[]", " array ").replaceAll("|", " or ").replace("<", " of ");
  const words = spelled.replace(/[\w$]+\./g, "").match(/[\p{L}_$][\p{L}\d_$]*/gu) ?? [];
  if (words.length === 0 || words.length > 5 || text.startsWith("{")) return "Expected";
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

export class GuardWriter implements Vocabulary {
  readonly quote: string;
  private readonly project: Project;
  private readonly plans = new Map<Type, Plan>();
  private readonly names = new Map<Type, string>();
  private readonly unwritten: Type[] = [];
  private readonly functions: string[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly subject: Subject,
  ) {
    this.project = draft.model.project;
    this.quote = styleOf(subject.after.getSourceFile()).quote;
  }

  /** `isOrder(value): value is Order`. Each of the three returns the name of its function. */
  guard(): string {
    return this.finish(this.reserveGuard(this.subject.type));
  }

  /** `assertOrder(value): asserts value is Order`, which names the first member that is wrong. */
  assertion(): string {
    const { type, text } = this.subject;
    const { check, gaps } = this.planOf(type);
    const name = this.reserve("assert", type);
    const steps: Step[] =
      check.kind === "object" ? objectSteps(check, "value", this) : [{ condition: conditionFor(check, "value", this) }];
    const body = steps.flatMap(({ condition, property }) => {
      const wanted = property && typeText(this.project, this.project.checker.getTypeOfSymbol(property.symbol));
      const message = property ? `Expected ${text}.${property.name} to be ${wanted}` : `Expected ${text}`;
      return this.rejection(negated(condition, 1), message);
    });
    this.write(name, type, `asserts value is ${text}`, body, gaps);
    return this.finish(name);
  }

  /** `asOrder(value): Order`, which can stand wherever `value as Order` did. */
  conversion(): string {
    const { type, text } = this.subject;
    const { check, gaps } = this.planOf(type);
    const name = this.reserve("as", type);
    const isInstance = check.kind === "instance" && gaps.length === 0;
    const holds = isInstance ? conditionFor(check, "value", this) : this.guardCall(type, "value");
    const body = [...this.rejection(negated(holds, 1), `Expected ${text}`), this.statement("return value")];
    this.write(name, type, text, body, []);
    return this.finish(name);
  }

  guardCall(type: Type, value: string): string {
    const existing = this.names.has(type) ? undefined : existingGuard(this.draft.model, type, this.subject.after);
    if (existing) return `${nameOfDeclaration(this.draft, existing, this.subject.after, true)}(${value})`;
    const guards = this.parametersOf(type).map((name) => this.parameterGuard(name));
    return `${this.reserveGuard(type)}(${[value, ...guards].join(", ")})`;
  }

  parameterGuard(name: string): string {
    if (this.subject.typeParameters.some((parameter) => parameter.name.text === name)) return `is${name}`;
    throw new Refusal(`${code(name)} is a type parameter of the code around it, and does not exist at run time.`);
  }

  valueName(symbol: Symbol): string {
    const { draft, subject } = this;
    const [declaration] = this.project.ownDeclarations(symbol);
    if (declaration && ts.isEnumMember(declaration)) {
      const member = ts.isIdentifierText(symbol.name) ? `.${symbol.name}` : `[${quoted(symbol.name, this.quote)}]`;
      return nameOfDeclaration(draft, declaration.parent, subject.after, true) + member;
    }
    if (symbol.flags & SymbolFlags.ClassMember) return this.keyName(symbol, declaration);
    const shape = shapeOfSymbol(draft.model, symbol);
    if (!shape) throw new Refusal(`${code(symbol.name)} cannot be named here.`);
    return nameOfShape(draft, shape, subject.after, true);
  }

  private keyName(member: Symbol, declaration: ts.Node | undefined): string {
    const written = this.project.checker.symbolToString(member).slice(1, -1);
    const name = declaration && nameNodeOf(declaration);
    if (!name || !ts.isComputedPropertyName(name)) return written;
    // `[Keys.id]` names the key through an import that the guard's file may lack.
    const last = ts.isPropertyAccessExpression(name.expression) ? name.expression.name : name.expression;
    const [key] = this.project.ownDeclarations(meaningOf(this.draft.model, last)).filter(ts.isVariableDeclaration);
    if (key && key.flags & ts.NodeFlags.Ambient)
      throw new Refusal(`The key ${code(declaredName(key) ?? written)} is only declared, so no value has it.`);
    return key ? nameOfDeclaration(this.draft, key, this.subject.after, true) : written;
  }

  private planOf(type: Type): Plan {
    const plan = this.plans.get(type) ?? planFor(this.draft.model, type);
    this.plans.set(type, plan);
    if (plan.unresolved !== undefined)
      throw new Refusal(`${code(plan.unresolved)} in ${code(typeText(this.project, type))} does not resolve.`);
    if (this.plans.size <= maxGuards) return plan;
    throw new Refusal(`${code(this.subject.text)} reaches more than ${maxGuards} types, each of which needs a guard.`);
  }

  /** The type parameters whose guards a type's check calls, or hands on. */
  private parametersOf(type: Type): string[] {
    const all = this.subject.typeParameters.map(({ name }) => name.text);
    const reached = new Set(all.length > 0 ? [type] : []);
    for (const each of reached) for (const next of this.planOf(each).guards) reached.add(next);
    return all.filter((name) => [...reached].some((each) => this.planOf(each).parameters.includes(name)));
  }

  private reserve(prefix: string, type: Type): string {
    const text = type === this.subject.type ? this.subject.text : typeText(this.project, type);
    const isGeneric = this.subject.typeParameters.some(({ name }) => hasWord(text, name.text));
    return newName(this.draft, namesFor(prefix, isGeneric ? text.replace(/<.*/s, "") : text), this.subject.after);
  }

  private reserveGuard(type: Type): string {
    const known = this.names.get(type);
    if (known !== undefined) return known;
    const name = this.reserve("is", type);
    this.names.set(type, name);
    this.unwritten.push(type);
    return name;
  }

  private textOf(type: Type): string {
    if (type === this.subject.type) return this.subject.text;
    const origins = this.project.ownDeclarations(type.getAliasSymbol() ?? type.getSymbol());
    return typeCode(this.draft, type, { at: this.subject.after, origins });
  }

  private statement(text: string): string {
    return styleOf(this.subject.after.getSourceFile()).semicolons ? `${text};` : text;
  }

  private rejection(condition: string, message: string): string[] {
    const thrown = this.statement(`throw new TypeError(${quoted(message.replace(/\s+/g, " "), this.quote)})`);
    return [`if (${condition}) {`, `\t${thrown}`, "}"];
  }

  private write(name: string, type: Type, result: string, body: readonly string[], gaps: readonly string[]): void {
    const needed = this.parametersOf(type);
    const generics = neededTypeParameters(this.subject.typeParameters, (each) => hasWord(result, each));
    const parameters = [
      `${hasWord(body.join("\n"), "value") ? "" : "_"}value: unknown`,
      ...needed.map((each) => `${this.parameterGuard(each)}: (value: unknown) => value is ${each}`),
    ];
    const predicate = parameters[0]?.startsWith("_") ? result.replace("value is", "_value is") : result;
    const keywords = this.subject.exported && this.functions.length === 0 ? "export function" : "function";
    const lines = [
      ...(gaps.length > 0 ? [`/** Does not check ${listed(gaps, Infinity).replaceAll("*/", "*\\/")}. */`] : []),
      `${keywords} ${name}${angled(generics.map(declarationText))}(${parameters.join(", ")}): ${predicate} {`,
      ...body.map((line) => `\t${line}`),
      "}",
    ];
    this.functions.push(lines.join("\n"));
  }

  private finish(name: string): string {
    // Writing one guard can call for more, which join the list.
    for (const type of this.unwritten) {
      const { check, gaps } = this.planOf(type);
      const body = this.statement(`return ${returned(conditionFor(check, "value", this), 1)}`);
      this.write(this.reserveGuard(type), type, `value is ${this.textOf(type)}`, [body], gaps);
    }
    const { indent } = styleOf(this.subject.after.getSourceFile());
    const text = this.functions.join("\n\n").replace(/^\t+/gm, (tabs) => indent.repeat(tabs.length));
    insertAfter(this.draft, this.subject.after, withGlobals(this.draft, text, this.subject.after.parent));
    return name;
  }
}
