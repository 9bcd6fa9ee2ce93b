import * as ts from "typescript/ast";
import { zip } from "../../base/collections.ts";
import { emptyCaseName } from "../../base/conventions.ts";
import { code, counted, listedCode } from "../../base/words.ts";
import { hasWord } from "../../edits/type-parameters.ts";
import type { Model } from "../../model/model.ts";
import { type Coverage, type Variant, coverageOf } from "../../model/narrowing/coverage.ts";
import { type Branch, type Dispatch, dispatchesIn, isContinued, isFollowed } from "../../model/narrowing/dispatches.ts";
import { typeText } from "../../model/shapes/type-display.ts";
import { localVariableOf } from "../../syntax/assertions.ts";
import { nameNodeOf } from "../../syntax/declarations.ts";
import { contains, descendants, enclosingFunction } from "../../syntax/nodes.ts";
import type { Observation, Rule } from "../rule.ts";
import { addCasesFix } from "./add-cases.ts";

export const incompleteTypeSwitch: Rule = {
  id: "incomplete-type-switch",
  level: "info",
  peers: ["switch-exhaustiveness-check"],
  summary: "A `switch` or `if` chain over a union of object types misses a member, and has no fallback.",
  check({ model, files, strict }) {
    const open = files.flatMap(dispatchesIn).filter((dispatch) => !hasFallback(dispatch));
    return zip(open, coverageOf.all(model, open)).flatMap(([dispatch, coverage]) =>
      coverage &&
      coverage.missed.length > 0 &&
      (strict || (looksMeantToBeWhole(dispatch, coverage) && !skipsOnlyNothing(model, dispatch, coverage)))
        ? [observe(model, dispatch, coverage)]
        : [],
    );
  },
};

function hasFallback(dispatch: Dispatch): boolean {
  return (
    dispatch.fallback !== undefined ||
    leansOnWhatFollows(dispatch) ||
    overridesDefault(dispatch) ||
    isContinued(dispatch)
  );
}

function within<T extends ts.Node>({ body }: Branch, is: (node: ts.Node) => node is T): T[] {
  const isOwn = (node: ts.Node): boolean => !ts.isFunctionLikeDeclaration(node);
  return body.filter(isOwn).flatMap((statement) => [statement, ...descendants(statement, is, isOwn)].filter(is));
}

/** Where branches can answer early, or are guard clauses, the code after them is the answer for the rest. */
function leansOnWhatFollows({ node, last, branches }: Dispatch): boolean {
  const isExit = (each: ts.Node): each is ts.Node =>
    ts.isReturnStatement(each) || ts.isThrowStatement(each) || ts.isContinueStatement(each);
  const answers = branches.some((branch) => within(branch, ts.isReturnStatement).some(({ expression }) => expression));
  return (
    isFollowed(last) && (answers || last !== node || branches.every((branch) => within(branch, isExit).length > 0))
  );
}

/** `let size = 0;` before branches that each set `size` is a fallback too. */
function overridesDefault({ node, branches }: Dispatch): boolean {
  const setsInitialised = ({ left, operatorToken }: ts.BinaryExpression): boolean => {
    const variable = operatorToken.kind === ts.SyntaxKind.EqualsToken ? localVariableOf(left) : undefined;
    return (
      variable?.initializer !== undefined &&
      !contains(node, variable) &&
      enclosingFunction(variable) === enclosingFunction(node)
    );
  };
  return branches.every((branch) => within(branch, ts.isBinaryExpression).some(setsInitialised));
}

/**
 * Branches that pick a few members out of many are a filter. That is the usual job of an `if`, of a lone branch, and of a function that
 * says it may give `undefined`, so those must take at least half.
 */
function looksMeantToBeWhole({ node, branches }: Dispatch, { handled, missed }: Coverage): boolean {
  const result = enclosingFunction(node)?.type?.getText() ?? "";
  const mayFilter = ts.isIfStatement(node) || branches.length === 1 || hasWord(result, "undefined");
  // A guard on structure can take dozens of members that nobody counted.
  const taken = ts.isIfStatement(node) ? Math.min(handled.length, 3 * branches.length) : handled.length;
  return handled.length >= 2 && missed.length <= (mayFilter ? 1 : 2) * taken;
}

/** Branches that only act have nothing to do for a member that is a bare tag such as `"Empty"`. */
function skipsOnlyNothing({ project }: Model, { branches }: Dispatch, { missed }: Coverage): boolean {
  const isNothing = ({ type, tags }: Variant): boolean =>
    (tags.length > 0 ? tags : [type]).some((each) => emptyCaseName.test(typeText(project, each))) &&
    type.getProperties().length <= 1;
  const answers = (branch: Branch): boolean =>
    within(branch, ts.isReturnStatement).some(({ expression }) => expression);
  return missed.every(isNothing) && !branches.some(answers);
}

function observe(model: Model, dispatch: Dispatch, coverage: Coverage): Observation {
  const { project } = model;
  const { handled, missed } = coverage;
  const namesOf = ({ type, tags }: Variant): string[] =>
    (tags.length > 0 ? tags : [type]).map((each) => typeText(project, each));
  const names = [...new Set(missed.flatMap(namesOf))];
  const total = counted(handled.length + missed.length, "kind");
  return {
    node: dispatch.node.getFirstToken() ?? dispatch.node,
    message: `${code(dispatch.subject.getText())} has ${total}, and ${listedCode(names)} ${names.length > 1 ? "pass" : "passes"} through here unhandled.`,
    evidence: missed.flatMap((variant) =>
      project
        .ownDeclarations(variant.type.getSymbol())
        .slice(0, 1)
        .map((node) => ({
          node: nameNodeOf(node) ?? node,
          message: `No branch takes ${listedCode(namesOf(variant))}`,
        })),
    ),
    fixes: [addCasesFix(dispatch, coverage)],
  };
}
