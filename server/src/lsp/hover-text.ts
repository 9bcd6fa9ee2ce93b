/** Fits a hover's neutral Markdown to what the client can follow and show. */
import type { TextDocumentPositionParams } from "vscode-languageserver";
import type { ClientAbilities } from "./capabilities.ts";
import { clientCommands, type FullListParams } from "./extensions.ts";
import { pageUri } from "./pages.ts";

/** An escaped character or a code span: the two forms that the user's own text takes. */
const literal = /\\(?<escaped>.)|(?<fence>`+)(?!`)(?<code>.*?[^`])\k<fence>(?!`)/.source;
const literalOrOwnLink = new RegExp(
  `${literal}|(?<open> \\()?\\[(?<label>(?:\\\\.|[^\\]\\\\])*)\\]\\(tacit:(?<kind>page|all)/(?<target>[\\w/-]+)\\)(?<close>\\))?`,
  "g",
);
const literalOrMarkup = new RegExp(`${literal}|\\*\\*|\\[|\\]\\([^)]*\\)`, "g");

/** Tacit's own links become commands where the client has them, and otherwise `file:` links or text. */
export function withLinksFor(
  { commands }: Pick<ClientAbilities, "commands">,
  { textDocument, position }: TextDocumentPositionParams,
  markdown: string,
): string {
  return rewrite(markdown, literalOrOwnLink, (text, { open = "", label, kind, target, close = "" }) => {
    if (label === undefined || target === undefined) return text;
    if (kind === "page") {
      const hasCommand = commands.has(clientCommands.openPage);
      return `${open}[${label}](${hasCommand ? commandUri(clientCommands.openPage, target) : pageUri(target)})${close}`;
    }
    const params: FullListParams = { textDocument, position, kind: target };
    if (commands.has(clientCommands.showAll))
      return `${open}[${label}](${commandUri(clientCommands.showAll, params)})${close}`;
    // Words that invite a click go, with their brackets, where there is nothing to click.
    return open && close ? "" : open + label + close;
  });
}

export function withoutMarkup(markdown: string): string {
  return rewrite(markdown, literalOrMarkup, (_, { escaped, code }) => escaped ?? code ?? "");
}

/** The editor decodes a command's arguments twice, so a `%` in them must not reach it bare. */
function commandUri(command: string, argument: unknown): string {
  const json = JSON.stringify([argument]).replaceAll("%", "\\u0025");
  return `command:${command}?${encodeURIComponent(json).replaceAll("(", "%28").replaceAll(")", "%29")}`;
}

function rewrite(
  text: string,
  pattern: RegExp,
  replace: (found: string, groups: Partial<Record<string, string>>) => string,
): string {
  let [result, at] = ["", 0];
  for (const { 0: found, index, groups = {} } of text.matchAll(pattern)) {
    result += text.slice(at, index) + replace(found, groups);
    at = index + found.length;
  }
  return result + text.slice(at);
}
