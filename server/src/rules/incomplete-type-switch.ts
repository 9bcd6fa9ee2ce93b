import * as ts from "typescript/ast";
import { code, counted, listedCode } from "../explain/words.ts";
import { localVariableOf } from "../model/assertions.ts";
import { zip } from "../model/collections.ts";
import { type Coverage, type Variant, coverageOf } from "../model/coverage.ts";
import { typeText } from "../model/differences.ts";
import { type Dispatch, dispatchesIn } from "../model/dispatches.ts";
import type { Model } from "../model/model.ts";
import { nameNodeOf } from "../model/syntax.ts";
import { addCasesFix } from "../refactors/add-cases.ts";
import type { Observation, Rule } from "./rule.ts";

export const incompleteTypeSwitch: Rule = {
  id: "incomplete-type-switch",
  level: "info",
  summary: "A dispatch over a union of object types misses a member, and has no fallback.",
  check({ model, files, strict }) {
    const open = files.flatMap(dispatchesIn).filter((dispatch) => !dispatch.fallback && !overridesDefault(dispatch));
    return zip(open, coverageOf.all(model, open)).flatMap(([dispatch, coverage]) =>
      coverage && coverage.missed.length > 0 && (strict || looksMeantToBeWhole(coverage))
        ? [observe(model, dispatch, coverage)]
        : [],
    );
  },
};

/** Branches that pick a few members out of many are a filter. */
function looksMeantToBeWhole({ handled, missed }: Coverage): boolean {
  return handled.length >= 2 && missed.length <= 2 * handled.length;
}

/** `let size = 0;` before branches that each set `size` is a fallback too. */
function overridesDefault({ branches }: Dispatch): boolean {
  const setsInitialised = (statement: ts.Node): boolean => {
    const change = ts.isExpressionStatement(statement) ? statement.expression : statement;
    const isAssignment = ts.isBinaryExpression(change) && change.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    return isAssignment && localVariableOf(change.left)?.initializer !== undefined;
  };
  return branches.every(({ body }) => body.some(setsInitialised));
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
