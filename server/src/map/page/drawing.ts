/** Draws a graph as buttons over lines, at a size at which its text can always be read. */
import { Graph as Layout, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from "@dagrejs/dagre";
import { shownPlace } from "../data.ts";
import type { Graph, GraphEdge, GraphNode } from "../graph.ts";
import { badge, button, html, svg } from "./elements.ts";

interface Box extends Point {
  readonly width: number;
  readonly element: HTMLElement;
}

const directions: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** `frame` must be in the document, because nodes are measured. The first node is where the keyboard starts. */
export function drawGraph(frame: HTMLElement, graph: Graph, activate: (node: GraphNode) => void): void {
  const elements = new Map(graph.nodes.map((node) => [node.id, nodeElement(node, () => activate(node))]));
  const canvas = html("div", { class: "canvas" }, ...elements.values());
  frame.replaceChildren(canvas);

  const plan = new Layout<GraphLabel, NodeLabel, EdgeLabel>();
  plan.setGraph({ rankdir: "LR", nodesep: 8, edgesep: 6, ranksep: 64, marginx: 4, marginy: 4 });
  for (const [id, { offsetWidth, offsetHeight }] of elements)
    plan.setNode(id, { width: offsetWidth, height: offsetHeight });
  for (const { from, to } of graph.edges) plan.setEdge(from, to, {});
  layout(plan);

  // Nodes of a column get one width, so that the lines all start past the longest name.
  const columnWidths = new Map<number, number>();
  for (const { x = 0, width } of graph.nodes.map(({ id }) => plan.node(id))) {
    columnWidths.set(x, Math.max(width, columnWidths.get(x) ?? 0));
  }
  const boxes = new Map<string, Box>();
  for (const [id, element] of elements) {
    const { x = 0, y = 0, height } = plan.node(id);
    const width = (columnWidths.get(x) ?? 0) + 1;
    Object.assign(element.style, { left: `${x - width / 2}px`, top: `${y - height / 2}px`, width: `${width}px` });
    boxes.set(id, { x, y, width, element });
  }
  const lines = new Map(
    graph.edges.map((edge) => {
      const [from, to] = [boxes.get(edge.from), boxes.get(edge.to)];
      const bends = (plan.edge(edge.from, edge.to).points ?? []).filter(({ x }) => columnWidths.has(x));
      const passes = bends.flatMap(({ x, y }) =>
        [-1, 1].map((side) => ({ x: x + (side * (columnWidths.get(x) ?? 0)) / 2, y })),
      );
      return [edge, lineOf(edge.kind, from && to ? routeOf(from, passes, to) : "")];
    }),
  );
  const { width = 0, height = 0 } = plan.graph();
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  canvas.prepend(svg("svg", { width, height, "aria-hidden": true }, ...lines.values()));

  for (const [id, box] of boxes) {
    const light = (on: boolean): void => {
      for (const [{ from, to }, line] of lines) if (from === id || to === id) line.classList.toggle("lit", on);
    };
    for (const event of ["mouseenter", "focus"]) box.element.addEventListener(event, () => light(true));
    for (const event of ["mouseleave", "blur"]) box.element.addEventListener(event, () => light(false));
    box.element.addEventListener("keydown", (event) => step(event, box, [...boxes.values()]));
  }
  elements.values().next().value?.setAttribute("tabindex", "0");
}

function nodeElement(node: GraphNode, onClick: () => void): HTMLElement {
  const label = html("span", { class: "label" }, node.label);
  if (node.kind === "more") return button({ class: "node more", tabindex: -1 }, onClick, label);
  const [kind, place, note] =
    node.kind === "type" ? [node.type.kind, node.type, node.note] : (["consumer", node.consumer, undefined] as const);
  const title = [node.label, shownPlace(place), note].filter(Boolean).join("\n");
  const detail = node.detail !== undefined && html("span", { class: "detail" }, node.detail);
  return button({ class: `node ${kind}`, title, tabindex: -1 }, onClick, badge(kind), label, detail);
}

function routeOf(from: Box, passes: readonly Point[], to: Box): string {
  const side = to.x > from.x ? 1 : -1;
  let at: Point = { x: from.x + (side * from.width) / 2, y: from.y };
  let path = `M${at.x},${at.y}`;
  for (const next of [...passes.toSorted((a, b) => side * (a.x - b.x)), { x: to.x - (side * to.width) / 2, y: to.y }]) {
    const middle = (at.x + next.x) / 2;
    path += `C${middle},${at.y} ${middle},${next.y} ${next.x},${next.y}`;
    at = next;
  }
  return path;
}

function lineOf(kind: GraphEdge["kind"], d: string): SVGElement {
  const hasHead = kind !== "consumer" && kind !== "more";
  return svg("path", { class: `edge ${kind.replace(" ", "-")}`, d, "marker-end": hasHead ? "url(#head)" : undefined });
}

/** An arrow key goes to the nearest node that way, keeping to a column where it can. */
function step(event: KeyboardEvent, from: Box, boxes: readonly Box[]): void {
  const way = directions[event.key];
  if (!way || event.altKey) return;
  event.preventDefault();
  const along = ({ x, y }: Box): number => (x - from.x) * way.x + (y - from.y) * way.y;
  const across = ({ x, y }: Box): number => Math.abs((x - from.x) * way.y + (y - from.y) * way.x);
  const cost = (box: Box): number => along(box) + across(box) * (way.x === 0 ? 10 : 0.25);
  const [next] = boxes.filter((box) => along(box) > 1).sort((a, b) => cost(a) - cost(b));
  if (!next) return;
  from.element.tabIndex = -1;
  next.element.tabIndex = 0;
  next.element.focus();
}

/** Explains the lines, and defines the arrowhead that all of them share. */
export function legend(): HTMLElement {
  const meanings: [GraphEdge["kind"], string][] = [
    ["declared", "Says that it implements or extends the interface"],
    ["used", "Is passed or assigned as the interface"],
    ["matches", "Fits the interface, though nothing says or uses that"],
    ["near miss", "Just fails the interface"],
    ["consumer", "A parameter, field or variable of the interface's type"],
  ];
  const shape = { id: "head", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 8, markerHeight: 8, orient: "auto" };
  const head = svg("marker", { ...shape, markerUnits: "userSpaceOnUse" }, svg("path", { d: "M0,0L8,4L0,8z" }));
  const items = meanings.map(([kind, title], index) => {
    const sample = svg(
      "svg",
      { width: 36, height: 10, "aria-hidden": true },
      index === 0 && head,
      lineOf(kind, "M0,5H36"),
    );
    return html("li", { title }, sample, kind);
  });
  return html("ul", { class: "legend", "aria-label": "Legend" }, ...items);
}
