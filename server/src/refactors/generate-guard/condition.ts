/** Boolean expressions, laid out on as few lines as fit. */
export type Condition =
  | string
  | { readonly operator: "&&" | "||"; readonly parts: readonly Condition[] }
  /** A call such as `items.every((item) => …)`. `head` ends in the arrow. */
  | { readonly head: string; readonly body: Condition };

const width = 96;

function joined(operator: "&&" | "||", neutral: string, decisive: string, given: readonly Condition[]): Condition {
  const flat = given.flatMap((part) =>
    typeof part === "object" && "operator" in part && part.operator === operator ? part.parts : [part],
  );
  if (flat.includes(decisive)) return decisive;
  const parts = [...new Set(flat)].filter((part) => part !== neutral);
  return parts.length > 1 ? { operator, parts } : (parts[0] ?? neutral);
}

export function allOf(...parts: Condition[]): Condition {
  return joined("&&", "true", "false", parts);
}

export function anyOf(...parts: Condition[]): Condition {
  return joined("||", "false", "true", parts);
}

export function forEvery(items: string, parameters: string, body: Condition): Condition {
  return body === "true" ? body : { head: `${items}.every((${parameters}) =>`, body };
}

function isCompound(condition: Condition): boolean {
  return typeof condition === "object" && "operator" in condition;
}

function onOneLine(condition: Condition): string {
  if (typeof condition === "string") return condition;
  if ("head" in condition) return `${condition.head} ${onOneLine(condition.body)})`;
  const parts = condition.parts.map((part) => (isCompound(part) ? `(${onOneLine(part)})` : onOneLine(part)));
  return parts.join(` ${condition.operator} `);
}

function fits(text: string, depth: number): boolean {
  return text.length + 2 * depth <= width;
}

function block(condition: Condition, depth: number): string {
  return `\n${"\t".repeat(depth + 1)}${layOut(condition, depth + 1)}\n${"\t".repeat(depth)}`;
}

function layOut(condition: Condition, depth: number): string {
  const line = onOneLine(condition);
  if (typeof condition === "string" || fits(line, depth)) return line;
  if ("head" in condition) return `${condition.head}${block(condition.body, depth)})`;
  const parts = condition.parts.map((part) => (isCompound(part) ? bracketed(part, depth) : layOut(part, depth)));
  return parts.join(` ${condition.operator}\n${"\t".repeat(depth)}`);
}

/** In brackets, for a line that is indented by `depth` tabs. */
export function bracketed(condition: Condition, depth: number): string {
  const line = onOneLine(condition);
  return fits(line, depth) ? `(${line})` : `(${block(condition, depth)})`;
}

/** As the operand of `return`. */
export function returned(condition: Condition, depth: number): string {
  const text = layOut(condition, depth);
  return isCompound(condition) && text.includes("\n") ? bracketed(condition, depth) : text;
}

export function negated(condition: Condition, depth: number): string {
  const isCall = typeof condition === "string" && /^[\w$]+\([^()]*\)$/.test(condition);
  return `!${isCall ? condition : bracketed(condition, depth)}`;
}
