import type { Graph, GraphEdge, GraphNode } from "./graph.ts";

const arrows: Record<GraphEdge["kind"], string> = {
  declared: "-->|declared|",
  used: "-.->|used|",
  matches: "-.->|matches|",
  "near miss": "-.-x|near miss|",
  consumer: "---",
  more: "-.-",
};

/** `caption` is Tacit's own text, and becomes a comment. */
export function mermaidOf({ nodes, edges }: Graph, caption: string): string {
  const ids = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const lines = [
    `%% ${caption}`,
    ...nodes.map((node) => ids.get(node.id) + boxOf(node)),
    ...edges.map(({ from, to, kind }) => `${ids.get(from)} ${arrows[kind]} ${ids.get(to)}`),
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

function boxOf(node: GraphNode): string {
  // Any other character may be Mermaid's, Markdown's or HTML's syntax.
  const text = `"${node.label.replace(/[^\p{L}\p{N} .]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
  if (node.kind === "type") return node.type.kind === "interface" ? `{{${text}}}` : `[${text}]`;
  return node.kind === "consumer" ? `([${text}])` : `>${text}]`;
}
