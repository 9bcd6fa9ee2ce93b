/** The hover of a parameter, field or variable: which members of its type it uses, and through which calls. */
import * as ts from "typescript/ast";
import { locationOf } from "../compiler/location.ts";
import { groupBy } from "../model/collections.ts";
import { consumerAt, isConsumerNode } from "../model/consumers.ts";
import { displayName, methodsOf } from "../model/methods.ts";
import type { Model } from "../model/model.ts";
import { outlineOf } from "../model/outlines.ts";
import { meaningOf } from "../model/symbols.ts";
import { nameNodeOf } from "../model/syntax.ts";
import { usageOf } from "../model/usage.ts";
import { codeSpan, escaped, link } from "./markdown.ts";
import { escapeText, routeOf } from "./usage-text.ts";
import { counted, listed } from "./words.ts";

const mostRoutes = 5;

export function consumerHover(model: Model, node: ts.Node): string | undefined {
  if (!ts.isMemberName(node)) return undefined;
  const isDeclaring = isConsumerNode(node.parent) && nameNodeOf(node.parent) === node;
  const [declaration] = isDeclaring ? [node.parent] : model.project.ownDeclarations(meaningOf(model, node));
  const consumer = declaration && consumerAt(model, declaration);
  // Reading fields of a record is not worth a remark.
  if (!consumer || methodsOf(model, consumer.shape).size === 0) return undefined;
  const { members, escape } = usageOf(consumer);
  if (escape?.how === "out of sight" && members.size === 0) return undefined;
  const [name, whole] = [codeSpan(node.text), codeSpan(consumer.shape.name)];
  const total = counted(outlineOf(model, consumer.shape).names.size, "member");
  const heading = escape
    ? `${name} **needs all of** ${whole}: ${escaped(escapeText(escape))}`
    : `${name} **uses ${members.size} of ${total}** of ${whole}`;
  const routes = [...groupBy(members, ([, need]) => routeOf(need).map(codeSpan).join(" → "))].map(([route, needs]) => {
    const links = needs.map(([key, need]) => link(displayName(key), locationOf(need.node)));
    return `- ${route === "" ? "directly" : `through ${route}`}: ${listed(links, 8)}`;
  });
  const more = routes.length > mostRoutes ? [`- and ${counted(routes.length - mostRoutes, "more route")}`] : [];
  return [heading, ...routes.slice(0, mostRoutes), ...more].join("\n");
}
