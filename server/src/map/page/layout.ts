/** Where the boxes and lines of a graph go. */
import { Graph as Layout, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from "@dagrejs/dagre";
import type { Graph, GraphEdge } from "../graph.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are its middle. */
export interface Box extends Point, Size {}

export interface Plan extends Size {
  readonly boxes: ReadonlyMap<string, Box>;
  /** As SVG path data. */
  readonly routes: ReadonlyMap<GraphEdge, string>;
}

const margin = 4;
const gap = 8;
const columnGap = 56;
const starGap = 24;

/** Left to right, in columns. */
function inColumns(graph: Graph, sizes: ReadonlyMap<string, Size>): Plan {
  const plan = new Layout<GraphLabel, NodeLabel, EdgeLabel>();
  plan.setGraph({ rankdir: "LR", nodesep: gap, edgesep: 6, ranksep: columnGap, marginx: margin, marginy: margin });
  for (const [id, size] of sizes) plan.setNode(id, { ...size });
  for (const { from, to } of graph.edges) plan.setEdge(from, to, {});
  // An unseen implementer keeps an interface that has none in the column of the others.
  const interfaces = graph.nodes.filter((node) => node.kind === "type" && node.type.kind === "interface");
  const bare = interfaces.filter(({ id }) => !graph.edges.some(({ to }) => to === id));
  const hasColumnBefore = graph.edges.some(
    ({ from, to }) => interfaces.some(({ id }) => id === to) && !interfaces.some(({ id }) => id === from),
  );
  for (const { id } of hasColumnBefore ? bare : [])
    plan.setNode(`before ${id}`, { width: 1, height: 1 }).setEdge(`before ${id}`, id, {});
  layout(plan);

  // Nodes of a column get one width, so that the lines all start past the longest name.
  const widths = new Map<number, number>();
  const placed = graph.nodes.map(({ id }) => ({ id, x: 0, y: 0, ...plan.node(id) }));
  for (const { x, width } of placed) widths.set(x, Math.max(width, widths.get(x) ?? 0));

  // Nodes with the same neighbours can swap places freely, so they go back into the order of their rank.
  const kinOf = (id: string): string =>
    JSON.stringify([plan.predecessors(id), plan.successors(id), sizes.get(id)?.height]);
  const slots = new Map<string, number[]>();
  for (const { id, y } of placed.toSorted((a, b) => a.y - b.y))
    slots.set(kinOf(id), [...(slots.get(kinOf(id)) ?? []), y]);
  const boxes = new Map(
    placed.map(({ id, x, y, height }): [string, Box] => [
      id,
      { x, y: slots.get(kinOf(id))?.shift() ?? y, width: widths.get(x) ?? 0, height },
    ]),
  );

  const routes = routesOf(graph, boxes, (from, to, edge) => {
    const bends = (plan.edge(edge.from, edge.to).points ?? []).filter(
      ({ x }) => widths.has(x) && x !== from.x && x !== to.x,
    );
    const passes = bends.flatMap(({ x, y }) =>
      [-1, 1].map((side) => ({ x: x + (side * (widths.get(x) ?? 0)) / 2, y })),
    );
    return curveThrough(from, passes, to);
  });
  const { width = 0, height = 0 } = plan.graph();
  return { width, height, boxes, routes };
}

/** Top to bottom, for a narrow panel. The first node of each star is its centre, and every edge has that at one end. */
export function inStack(stars: readonly Graph[], sizes: ReadonlyMap<string, Size>, width: number): Plan {
  const [trunk, indent] = [18, 48];
  const boxes = new Map<string, Box>();
  const routes = new Map<GraphEdge, string>();
  let top = margin;
  for (const [index, star] of stars.entries()) {
    const centre = star.nodes[0]?.id ?? "";
    const above = star.edges.filter(({ to }) => to === centre).map(({ from }) => from);
    const below = star.edges.filter(({ from }) => from === centre).map(({ to }) => to);
    if (index > 0) top += starGap;
    for (const id of [...above, centre, ...below]) {
      const { height = 0 } = sizes.get(id) ?? {};
      const [left, room] = id === centre ? [margin, gap] : [indent, 0];
      boxes.set(id, {
        x: (left + width - margin) / 2,
        y: top + room + height / 2,
        width: width - margin - left,
        height,
      });
      top += height + 2 * room + gap / 2;
    }
    const own = routesOf(star, boxes, (from, to, edge) =>
      edge.to === centre
        ? `M${indent},${from.y}H${trunk}V${to.y - to.height / 2}`
        : `M${trunk},${from.y + from.height / 2}V${to.y}H${indent}`,
    );
    for (const [edge, route] of own) routes.set(edge, route);
  }
  return { width, height: top, boxes, routes };
}

function routesOf(
  { edges }: Graph,
  boxes: Plan["boxes"],
  route: (from: Box, to: Box, edge: GraphEdge) => string,
): Plan["routes"] {
  return new Map(
    edges.map((edge) => {
      const [from, to] = [boxes.get(edge.from), boxes.get(edge.to)];
      return [edge, from && to ? route(from, to, edge) : ""];
    }),
  );
}

function curveThrough(from: Box, passes: readonly Point[], to: Box): string {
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

/** Columns, with very long names cut if that makes them fit. `undefined` where too little of a name would be left. */
export function fitted(graph: Graph, sizes: ReadonlyMap<string, Size>, room: number): Plan | undefined {
  const natural = inColumns(graph, sizes);
  if (natural.width <= room) return natural;
  const columns = [...new Map(Array.from(natural.boxes.values(), ({ x, width }) => [x, width])).values()];
  const spare = room - (natural.width - columns.reduce((sum, width) => sum + width, 0));
  const most = widestThatFits(columns, spare);
  if (most < narrowestCut) return undefined;
  return inColumns(
    graph,
    new Map(Array.from(sizes, ([id, size]) => [id, { ...size, width: Math.min(size.width, most) }])),
  );
}

/** In pixels: some thirty characters, beside a badge and a note. */
const narrowestCut = 300;

function widestThatFits(columns: readonly number[], room: number): number {
  let left = room;
  for (const [index, width] of columns.toSorted((a, b) => a - b).entries()) {
    const share = left / (columns.length - index);
    if (width > share) return Math.floor(share);
    left -= width;
  }
  return Infinity;
}
