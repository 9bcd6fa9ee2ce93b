/** Markdown in which users' text stays text. */
import { pathToFileURL } from "node:url";
import type { Location } from "../compiler/location.ts";

function oneLine(text: string): string {
  return text.replace(/\s*[\r\n\u2028\u2029]\s*/g, " ");
}

export function escaped(text: string): string {
  return oneLine(text).replace(/[\\`*_{}[\]()<>#+!|~&$@:]/g, "\\$&");
}

export function codeSpan(text: string): string {
  const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const fence = "`".repeat(longest + 1);
  const padding = longest > 0 ? " " : "";
  return `${fence}${padding}${oneLine(text)}${padding}${fence}`;
}

/** A plain-text message whose names are in backticks. */
export function fromMessage(message: string): string {
  return message
    .split(/(`[^`]+`)/)
    .map((part, index) => (index % 2 === 1 ? codeSpan(part.slice(1, -1)) : escaped(part)))
    .join("");
}

export function link(label: string, { file, range }: Location): string {
  const target = pathToFileURL(file).href.replace(/[()]/g, (bracket) => (bracket === "(" ? "%28" : "%29"));
  return `[${codeSpan(label)}](${target}#L${range.start.line + 1})`;
}
