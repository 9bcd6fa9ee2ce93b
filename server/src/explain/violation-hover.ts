/** At a call or type that fails a constraint: every member, where the compiler's error stops at the first. */
import * as ts from "typescript/ast";
import { uniqueBy } from "../base/collections.ts";
import { listed } from "../base/words.ts";
import { type Violation, violationsAt } from "../model/generics/violations.ts";
import type { Model } from "../model/model.ts";
import { isFault, judge } from "../model/satisfaction/verdicts.ts";
import { membersOfTypes } from "../model/shapes/members.ts";
import { typeText } from "../model/shapes/type-display.ts";
import { ancestry, contains } from "../syntax/nodes.ts";
import { typeArgumentsOf } from "../syntax/type-nodes.ts";
import { codeSpan, fromMessage } from "./markdown.ts";
import { faultLines } from "./mismatch-text.ts";
import type { Remark } from "./remark.ts";

const mostFaults = 12;
const mostCauses = 2;

export function violationHover(model: Model, node: ts.Node): Remark | undefined {
  const around = [...ancestry(node)];
  const reach = around.findIndex((each) => ts.isStatement(each));
  const uses = around
    .slice(0, reach < 0 ? undefined : reach)
    .filter((each) => ts.isCallOrNewExpression(each) || typeArgumentsOf(each).length > 0);
  for (const use of uses.slice(0, 2)) {
    const callee = ts.isCallOrNewExpression(use) ? use.expression : ts.isTypeReferenceNode(use) ? use.typeName : use;
    const isOnName = contains(callee, node) && callee.end === node.end;
    const here = violationsAt(model, use).filter(({ site }) => isOnName || contains(site, node));
    const facts = uniqueBy(here, ({ given }) => given).map((each) => explain(model, each));
    if (facts.length > 0) return { facts, lesson: { concept: "constraints" } };
  }
  return undefined;
}

function explain({ project }: Model, { name, given, constraint }: Violation): string {
  const [has, needs] = [given, constraint].map((type) => codeSpan(typeText(project, type)));
  const heading = `${has} **does not meet** ${needs}, the constraint of ${codeSpan(name)}`;
  const hasMembers =
    (constraint.isObjectType() || constraint.isIntersectionType()) && !project.checker.isArrayLikeType(constraint);
  if (!hasMembers) return heading;
  const [members = []] = membersOfTypes(project, [constraint]);
  const parts = given.isUnionType() ? given.getTypes() : [given];
  const culprit = parts.find((part) => !project.checker.isTypeAssignableTo(part, constraint)) ?? given;
  const sourceType = culprit.getApparentType();
  const verdicts = project.each(members, (wanted) => judge({ view: project, sourceType }, wanted));
  const faults = verdicts.filter(isFault).map((verdict) => {
    const why = faultLines({ view: project, sourceType, targetType: constraint }, verdict)
      .slice(0, mostCauses)
      .join("; ");
    return `- ✗ ${codeSpan(verdict.wanted.name)}: ${fromMessage(why)}`;
  });
  const fitting = verdicts.filter(({ kind }) => kind === "fits").map(({ wanted }) => codeSpan(wanted.name));
  return [
    culprit === given ? heading : `${heading}, since ${codeSpan(typeText(project, culprit))} does not`,
    ...faults.slice(0, mostFaults),
    ...(faults.length > mostFaults ? [`- ✗ and ${faults.length - mostFaults} more`] : []),
    ...(fitting.length > 0 ? [`- ✓ ${listed(fitting, mostFaults)}`] : []),
  ].join("\n");
}
