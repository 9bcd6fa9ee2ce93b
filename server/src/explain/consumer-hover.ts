/** The hover of a parameter, field or variable: which members of its type it uses, and through which calls. */
import * as ts from "typescript/ast";
import { groupBy, zip } from "../base/collections.ts";
import { counted } from "../base/words.ts";
import { memberSetOf } from "../model/index/member-sets.ts";
import { meaningOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { displayName, methodsOf } from "../model/shapes/methods.ts";
import { consumerAt, isConsumerNode } from "../model/usage/consumers.ts";
import { seenUsageOf } from "../model/usage/usage.ts";
import { nameNodeOf } from "../syntax/declarations.ts";
import { codeSpan, escaped } from "./markdown.ts";
import type { Lists, Remark } from "./remark.ts";
import { escapeText, routeOf } from "./usage-text.ts";

const mostRoutes = 4;
const mostMembers = 8;

export function consumerHover(model: Model, node: ts.Node, lists: Lists): Remark | undefined {
  if (!ts.isMemberName(node)) return undefined;
  const isDeclaring = isConsumerNode(node.parent) && nameNodeOf(node.parent) === node;
  const [declaration] = isDeclaring ? [node.parent] : model.project.ownDeclarations(meaningOf(model, node));
  const consumer = declaration && consumerAt(model, declaration);
  // Reading fields of a record is not worth a remark.
  if (!consumer || methodsOf(consumer.shape).size === 0) return undefined;
  const { members, escape } = seenUsageOf(consumer);
  if (escape?.how === "out of sight" && members.size === 0) return undefined;
  const [name, whole] = [codeSpan(node.text), codeSpan(consumer.shape.name)];
  const total = memberSetOf(consumer.shape).names.size;
  const heading = escape
    ? `${name} **needs all of** ${whole}: ${escaped(escapeText(escape))}`
    : `${name} **uses ${members.size} of ${counted(total, "member")}** of ${whole}`;
  if (escape && members.size >= total) return { facts: [heading], lesson: { concept: "accept-interfaces" } };
  const routes = [...groupBy(members, ([, need]) => routeOf(need).map(codeSpan).join(" → "))];
  const entries = routes.map(([, needs]) => needs.map(([key, need]) => ({ label: displayName(key), node: need.node })));
  const lines = zip(routes, entries)
    .slice(0, mostRoutes)
    .map(
      ([[route], needs], index) =>
        `- ${route === "" ? "directly" : `through ${route}`}: ${lists.inline(`route-${index + 1}`, needs, mostMembers)}`,
    );
  const rest = lists.rest("members", entries.flat(), entries.slice(0, mostRoutes).flat().length);
  const seen = [...lines, ...rest.map((text) => `- ${text}`)];
  return {
    facts: [[escape && seen.length > 0 ? `${heading}. The uses in sight:` : heading, ...seen].join("\n")],
    lesson: { concept: escape || consumer.shape.kind === "class" ? "accept-interfaces" : "consumer-owned-interfaces" },
  };
}
