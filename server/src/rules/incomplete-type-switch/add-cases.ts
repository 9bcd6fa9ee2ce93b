/** Completes a dispatch, and has the compiler keep it complete. */
import * as ts from "typescript/ast";
import { SymbolFlags, type Type } from "typescript/sync";
import { uniqueBy } from "../../base/collections.ts";
import { code } from "../../base/words.ts";
import { endWithComment } from "../../edits/comments.ts";
import { type Draft, Refusal } from "../../edits/draft.ts";
import type { Fix } from "../../edits/fix.ts";
import { withGlobals } from "../../edits/globals.ts";
import { nameOfDeclaration, nameOfShape, resolveAt } from "../../edits/naming.ts";
import { indentationOf, indented, styleOf } from "../../edits/style.ts";
import { typeCode } from "../../edits/type-code.ts";
import type { Model } from "../../model/model.ts";
import type { Coverage, Variant } from "../../model/narrowing/coverage.ts";
import { type Dispatch, leaves, statementsOf } from "../../model/narrowing/dispatches.ts";
import { shapesOfType } from "../../model/shapes/catalog.ts";
import { quoted } from "../../model/shapes/members.ts";
import { typeText } from "../../model/shapes/type-display.ts";
import { hasModifier } from "../../syntax/declarations.ts";
import { enclosingFunction } from "../../syntax/nodes.ts";

interface NewCase {
  /** A value of the tag in a `switch` on it; otherwise a condition. */
  readonly test: string;
  readonly body: readonly string[];
}

export function addCasesFix(dispatch: Dispatch, coverage: Coverage): Fix {
  return {
    id: "add-cases",
    title: "Add the missing cases, with a `never` check",
    effect: "runtime",
    build(draft) {
      const { node } = dispatch;
      const { quote, semicolons } = styleOf(node.getSourceFile());
      const end = semicolons ? ";" : "";
      // A missed kind goes on as it did, unless the function has promised a result and so has nothing to give.
      const goesRound = isInLoop(node);
      const mustThrow = !goesRound && lacksResult(draft.model, dispatch);
      const pass = ts.isSwitchStatement(node)
        ? [`break${end}`]
        : dispatch.last === node
          ? []
          : [`${goesRound ? "continue" : givesResult(dispatch) ? "return undefined" : "return"}${end}`];
      const todo = (label: string): string[] =>
        mustThrow
          ? [`throw new Error(${quoted(`Not implemented: ${label}`, quote)})${end}`]
          : [`// TODO: handle ${label}`, ...pass];
      const missing = coverage.missed.flatMap((variant) => testsFor(draft, dispatch, variant));
      const absent = absentTests(draft, dispatch, coverage.absent);
      const cases = uniqueBy([...missing, ...absent], ({ test }) => test).map(({ test, label }) => ({
        test,
        body: todo(label).map((line) => withGlobals(draft, line, node)),
      }));
      const check = `${leftOver(dispatch)} satisfies never`;
      // A statement that starts `type satisfies` would be read as a declaration.
      const statement = /^(?:type|module|namespace|interface|using) /.test(check) ? `void (${check})` : check;
      const never = mustThrow
        ? withGlobals(draft, `throw new Error(\`Unexpected value: \${JSON.stringify(${check})}\`)${end}`, node)
        : statement + end;
      if (ts.isSwitchStatement(node)) completeSwitch(draft, node, cases, never, end);
      else completeChain(draft, dispatch, cases, never);
    },
  };
}

function isInLoop({ parent }: ts.Node): boolean {
  if (ts.isSourceFile(parent) || ts.isFunctionLikeDeclaration(parent)) return false;
  return ts.isIterationStatement(parent, false) || isInLoop(parent);
}

function givesResult({ branches }: Dispatch): boolean {
  return branches.every(({ body }) => body.some((each) => ts.isReturnStatement(each) && each.expression));
}

/** The branches give a result, and the function's written type does not let a missed kind give `undefined`. */
function lacksResult({ project: { checker } }: Model, dispatch: Dispatch): boolean {
  const fn = enclosingFunction(dispatch.node);
  if (!fn?.type || fn.asteriskToken || !givesResult(dispatch)) return false;
  const written = checker.getTypeFromTypeNode(fn.type);
  const result = hasModifier(fn, ts.ModifierFlags.Async) ? checker.getAwaitedType(written) : written;
  return result !== undefined && !checker.isTypeAssignableTo(checker.getUndefinedType(), result);
}

/** What is `never` once every case is taken. A value that was taken apart has only its tag to show. */
function leftOver({ subject, branches }: Dispatch): string {
  const test = branches[0]?.tests[0];
  return (ts.isObjectBindingPattern(subject) && test?.kind === "tag" ? test.read : subject).getText();
}

function isOnTag({ node }: Dispatch): boolean {
  return ts.isSwitchStatement(node) && !ts.isTrueLiteral(node.expression);
}

function absentTests(draft: Draft, dispatch: Dispatch, absent: readonly Type[]): { test: string; label: string }[] {
  return absent.map((type) => {
    const label = isOnTag(dispatch) ? "undefined" : typeText(draft.model.project, type);
    return { label, test: isOnTag(dispatch) ? label : `${dispatch.subject.getText()} === ${label}` };
  });
}

/** Tests for a variant in the manner of the dispatch, or failing that in any manner that tells it apart. */
function testsFor(draft: Draft, dispatch: Dispatch, { type, tags }: Variant): { test: string; label: string }[] {
  const { model } = draft;
  const { node, branches } = dispatch;
  const subject = dispatch.subject.getText();
  const byTag = branches.flatMap(({ tests }) => tests).find((test) => test.kind === "tag");
  if (byTag) {
    return tags.map((tag) => {
      const value = valueCode(draft, tag, node);
      const label = tag.isStringLiteralType() ? tag.value : value;
      return { label, test: isOnTag(dispatch) ? value : withOperand(byTag.value, value) };
    });
  }
  const label = typeText(model.project, type);
  const guard = `is${label.replace(/<.*/s, "")}`;
  if (resolveAt(model, guard, node) && branches[0]?.tests[0]?.kind === "guard")
    return [{ label, test: `${guard}(${subject})` }];
  const shape = shapesOfType(model, type).find(({ kind }) => kind === "class");
  if (shape) return [{ label, test: `${subject} instanceof ${nameOfShape(draft, shape, node, true)}` }];
  return [{ label, test: distinguishingTest(draft, dispatch, type) }];
}

/** The comparison that `operand` is part of, with another value in its place. */
function withOperand(operand: ts.Node, value: string): string {
  const { text } = operand.getSourceFile();
  return (
    text.slice(operand.parent.getStart(), operand.getStart()) + value + text.slice(operand.end, operand.parent.end)
  );
}

function distinguishingTest(draft: Draft, { node, subject }: Dispatch, type: Type): string {
  const { project } = draft.model;
  const { checker } = project;
  const whole = checker.getTypeAtLocation(subject);
  const others = (whole.isUnionType() ? whole.getTypes() : []).filter(
    (other) => other !== type && other.isObjectType(),
  );
  for (const { name, flags } of type.getProperties()) {
    if (flags & SymbolFlags.Optional || !ts.isIdentifierText(name) || name.startsWith("__@")) continue;
    const own = checker.getTypeOfPropertyOfType(type, name);
    const theirs = others.map((other) => checker.getTypeOfPropertyOfType(other, name));
    if (own?.isLiteralType() && theirs.every((each) => each?.isLiteralType() && each.value !== own.value))
      return `${subject.getText()}.${name} === ${valueCode(draft, own, node)}`;
    if (theirs.every((each) => !each))
      return `${quoted(name, styleOf(node.getSourceFile()).quote)} in ${subject.getText()}`;
  }
  throw new Refusal(`Nothing tells ${code(typeText(project, type))} from the other kinds at run time.`);
}

function valueCode(draft: Draft, tag: Type, at: ts.Node): string {
  const [member] = draft.model.project.ownDeclarations(tag.getSymbol());
  if (member && ts.isEnumMember(member)) {
    const owner = nameOfDeclaration(draft, member.parent, at, true);
    return ts.isIdentifier(member.name) ? `${owner}.${member.name.text}` : `${owner}[${member.name.getText()}]`;
  }
  return typeCode(draft, tag, { at }).replace(/^typeof /, "");
}

function blockOf(lines: readonly string[], at: ts.Node): string {
  return indented(lines.join("\n"), styleOf(at.getSourceFile()).indent);
}

function completeSwitch(
  draft: Draft,
  node: ts.SwitchStatement,
  cases: readonly NewCase[],
  never: string,
  end: string,
): void {
  const last = node.caseBlock.clauses.at(-1);
  if (!last) return;
  const body = last.statements.flatMap(statementsOf);
  const fallsThrough = !leaves(body) && !body.some(ts.isBreakStatement);
  const lines = [
    ...(fallsThrough ? [blockOf([`break${end}`], node)] : []),
    ...cases.map(({ test, body: added }) => `case ${test}:\n${blockOf(added, node)}`),
    `default:\n${blockOf([never], node)}`,
  ];
  draft.insert(node.getSourceFile(), endWithComment(last), `\n${indented(lines.join("\n"), indentationOf(last))}`);
}

function completeChain(draft: Draft, { node, last }: Dispatch, cases: readonly NewCase[], never: string): void {
  const file = node.getSourceFile();
  const blocks = cases.map(({ test, body }) => `if (${test}) {\n${blockOf(body, node)}\n}`);
  const margin = indentationOf(node);
  if (last !== node)
    return draft.insert(file, endWithComment(last), `\n${indented([...blocks, never].join("\n"), margin)}`);
  const chain = indented(
    [...blocks, `{\n${blockOf([never], node)}\n}`].map((each) => `else ${each}`).join(" "),
    margin,
  );
  const isBraced = file.text[last.end - 1] === "}";
  draft.insert(file, isBraced ? last.end : endWithComment(last), isBraced ? ` ${chain.trimStart()}` : `\n${chain}`);
}
