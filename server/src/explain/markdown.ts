/** Markdown in which users' text stays text. */
import { pathToFileURL } from "node:url";
import { type Type, TypeFormatFlags } from "typescript/sync";
import type { Location } from "../base/locations.ts";
import type { Project } from "../compiler/project.ts";
import { typeText } from "../model/shapes/type-display.ts";

const longestType = 60;

function oneLine(text: string): string {
  return text.replace(/\s*[\r\n\u2028\u2029]\s*/g, " ");
}

export function escaped(text: string): string {
  return oneLine(text).replace(/[\\`*_{}[\]()<>#+!|~&$@:]|(?<=www)\./gi, "\\$&");
}

export function codeSpan(text: string): string {
  const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const fence = "`".repeat(longest + 1);
  const padding = longest > 0 ? " " : "";
  return `${fence}${padding}${oneLine(text) || " "}${padding}${fence}`;
}

export function shortened(text: string): string {
  const line = oneLine(text);
  return line.length > longestType ? `${line.slice(0, longestType)}…` : line;
}

export function shortTypeTexts(project: Project, types: readonly Type[]): string[] {
  const flags = TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  return project.each(types, (type) => project.checker.typeToString.gen(type, undefined, flags)).map(shortened);
}

export function shortTypeText(project: Project, type: Type): string {
  return shortened(typeText(project, type));
}

export function typeSpan(project: Project, type: Type): string {
  return codeSpan(shortTypeText(project, type));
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
