/** Draws a graph as buttons over lines, at a size at which its text can always be read. */
import type { Point } from "@dagrejs/dagre";
import { shownPlace } from "../data.ts";
import type { Graph, GraphEdge, GraphNode } from "../graph.ts";
import { badge, button, html, svg } from "./elements.ts";
import { fitted, inStack, type Box, type Plan, type Size } from "./layout.ts";

interface Spot extends Box {
  readonly element: HTMLElement;
}

const directions: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/**
 * `frame` must be in the document, because nodes are measured. The drawing follows the frame's width for as long as that
 * stays in the document: where the graph does not fit in columns, the `stars` are stacked in its place.
 */
export function drawGraph(
  frame: HTMLElement,
  graph: Graph,
  stars: readonly Graph[],
  activate: (node: GraphNode) => void,
): void {
  const inColumns = drawingOf(frame, [graph], activate);
  let stacked = stars.includes(graph) ? inColumns : undefined;
  let room = 0;
  const arrange = (): void => {
    if (frame.clientWidth === room) return;
    room = frame.clientWidth;
    const plan = fitted(graph, inColumns.sizes, room);
    if (plan) return inColumns.show(plan);
    stacked ??= drawingOf(frame, stars, activate);
    stacked.show(inStack(stars, stacked.sizes, room));
  };
  arrange();
  // In the next frame, because arranging changes the height that is being observed.
  const observer = new ResizeObserver(() =>
    frame.isConnected ? requestAnimationFrame(arrange) : observer.disconnect(),
  );
  observer.observe(frame);
}

interface Drawing {
  /** What each node needs to show all its text. */
  readonly sizes: ReadonlyMap<string, Size>;
  /** Makes it all that the frame holds. */
  show(plan: Plan): void;
}

/** The first node is where the keyboard starts. */
function drawingOf(frame: HTMLElement, graphs: readonly Graph[], activate: (node: GraphNode) => void): Drawing {
  const nodes = graphs.flatMap((graph) => graph.nodes);
  const elements = new Map(nodes.map((node) => [node.id, nodeElement(node, () => activate(node))]));
  const lines = new Map(graphs.flatMap(({ edges }) => edges).map((edge) => [edge, lineOf(edge.kind, "")]));
  const canvas = html(
    "div",
    { class: "canvas" },
    svg("svg", { "aria-hidden": true }, ...lines.values()),
    ...elements.values(),
  );
  frame.append(canvas);

  let spots: Spot[] = [];
  for (const [id, element] of elements) {
    const light = (on: boolean): void => {
      for (const [{ from, to }, line] of lines) if (from === id || to === id) line.classList.toggle("lit", on);
    };
    for (const event of ["mouseenter", "focus"]) element.addEventListener(event, () => light(true));
    for (const event of ["mouseleave", "blur"]) element.addEventListener(event, () => light(false));
    element.addEventListener("keydown", (event) => step(event, spots));
  }
  elements.values().next().value?.setAttribute("tabindex", "0");

  return {
    sizes: new Map(Array.from(elements, ([id, it]) => [id, { width: it.offsetWidth + 1, height: it.offsetHeight }])),
    show(plan) {
      if (frame.firstChild !== canvas) {
        const hadKeyboard = document.hasFocus() && frame.contains(document.activeElement);
        frame.replaceChildren(canvas);
        if (hadKeyboard) canvas.querySelector<HTMLElement>("[tabindex='0']")?.focus({ preventScroll: true });
      }
      spots = [...elements].flatMap(([id, element]) => {
        const box = plan.boxes.get(id);
        return box ? [{ ...box, element }] : [];
      });
      for (const { x, y, width, height, element } of spots) {
        Object.assign(element.style, { left: `${x - width / 2}px`, top: `${y - height / 2}px`, width: `${width}px` });
      }
      for (const [edge, line] of lines) line.setAttribute("d", plan.routes.get(edge) ?? "");
      Object.assign(canvas.style, { width: `${plan.width}px`, height: `${plan.height}px` });
    },
  };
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

function lineOf(kind: GraphEdge["kind"], d: string): SVGElement {
  const hasHead = kind !== "consumer" && kind !== "more";
  return svg("path", { class: `edge ${kind.replace(" ", "-")}`, d, "marker-end": hasHead ? "url(#head)" : undefined });
}

/** An arrow key goes to the nearest node that way, keeping to a column where it can. */
function step(event: KeyboardEvent, spots: readonly Spot[]): void {
  const from = spots.find(({ element }) => element === event.currentTarget);
  const way = directions[event.key];
  if (!from || !way || event.altKey) return;
  event.preventDefault();
  const along = ({ x, y }: Box): number => (x - from.x) * way.x + (y - from.y) * way.y;
  const across = ({ x, y }: Box): number => Math.abs((x - from.x) * way.y + (y - from.y) * way.x);
  const cost = (box: Box): number => along(box) + across(box) * (way.x === 0 && across(box) > 40 ? 10 : 0.25);
  const [next] = spots.filter((box) => along(box) > 1).sort((a, b) => cost(a) - cost(b));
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
    ["consumer", "Holds a value of the type, or uses its members"],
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
