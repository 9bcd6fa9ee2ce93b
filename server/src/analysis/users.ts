/** Who uses a type's members and what a class uses, as plain data. */
import * as ts from "typescript/ast";
import { groupBy } from "../base/collections.ts";
import { consumerLabel } from "../explain/labels.ts";
import { userLabel } from "../explain/place-text.ts";
import { escapeText } from "../explain/usage-text.ts";
import { displayName } from "../model/shapes/methods.ts";
import type { Shape } from "../model/shapes/shapes.ts";
import { consumersOf } from "../model/usage/consumers.ts";
import { dependenciesOf } from "../model/usage/dependencies.ts";
import { type MemberRead, outsideReadsOf, userOf } from "../model/usage/member-reads.ts";
import { isFirstHand } from "../model/usage/split/plan.ts";
import { seenUsageOf, withUsage } from "../model/usage/usage.ts";
import { bindingNameOf, isParameterProperty } from "../syntax/declarations.ts";
import { locationOf } from "../syntax/locations.ts";
import { ancestry, enclosing, inSourceOrder, keyOf } from "../syntax/nodes.ts";
import type { Consumer, Dependency, User } from "./analysis.ts";
import { named } from "./places.ts";

/** The functions that these reads stand in, in source order. */
export function usersAmong(reads: readonly MemberRead[]): User[] {
  const inOrder = reads.toSorted((a, b) => inSourceOrder(a.node, b.node));
  return [...groupBy(inOrder, ({ node }) => keyOf(userOf(node))).values()].flatMap((own) =>
    own.slice(0, 1).map(({ node }): User => {
      const user = userOf(node);
      return {
        ...locationOf((!ts.isSourceFile(user) && bindingNameOf(user)) || node),
        name: userLabel(user),
        members: [...new Set(own.map(({ key }) => displayName(key)))],
        uses: own.map((read) => ({ ...locationOf(read.node), member: displayName(read.key) })),
      };
    }),
  );
}

/** The code in which a parameter, field or variable is used. */
function scopeOf(node: ts.Node): ts.Node {
  const isOfClass = ts.isPropertyDeclaration(node) || isParameterProperty(node);
  return (isOfClass ? enclosing(node, ts.isClassLikeDeclaration) : undefined) ?? userOf(node);
}

/** The parameters, fields and variables that are written to be of the type, and the members that each needs. */
export function declaredConsumers(shape: Shape): { node: ts.Node; consumer: Consumer }[] {
  return withUsage(consumersOf(shape).filter(isFirstHand)).map(([declared]) => {
    const { node } = declared;
    const { members, escape } = seenUsageOf(declared);
    const consumer = {
      ...locationOf(node.name),
      name: consumerLabel(node),
      members: [...members.keys()].map(displayName),
      escape: escape && escapeText(escape),
    };
    return { node, consumer };
  });
}

/** The functions that use a member which none of these consumers of theirs accounts for. */
export function otherCallers(shape: Shape, declared: ReturnType<typeof declaredConsumers>): Consumer[] {
  const byScope = groupBy(declared, ({ node }) => keyOf(scopeOf(node)));
  const isAccounted = ({ node, key }: MemberRead): boolean =>
    [userOf(node), ...[...ancestry(node)].filter(ts.isClassLikeDeclaration)].some((scope) =>
      byScope.get(keyOf(scope))?.some(({ consumer }) => consumer.members.includes(displayName(key))),
    );
  return usersAmong(outsideReadsOf(shape).filter((read) => !isAccounted(read))).map(
    ({ file, range, name, members }) => ({ file, range, name, members, escape: undefined }),
  );
}

export function dependencyList(shape: Shape): Dependency[] {
  return (shape.kind === "class" && !shape.library ? dependenciesOf(shape) : []).map(
    ({ shape: other, reads, members }) => ({
      ...named(other),
      used: [...reads.keys()].map(displayName),
      memberCount: members.length,
    }),
  );
}
