/** The manual as a Markdown parser reads it. */
import fs from "node:fs";
import path from "node:path";
import MarkdownIt from "markdown-it";

export interface Example {
  /** Unique among all pages, and fit to name a folder. */
  readonly id: string;
  readonly extension: string;
  /** The words after the language: `errors`, `strict`, `fixed`. */
  readonly words: readonly string[];
  readonly code: string;
  /** The anchor of the heading above it. */
  readonly section: string | undefined;
}

export interface Page {
  readonly file: string;
  readonly text: string;
  readonly anchors: readonly string[];
  /** The targets of its links and images. */
  readonly links: readonly string[];
  readonly examples: readonly Example[];
}

const extensions: Record<string, string> = { ts: "ts", typescript: "ts", tsx: "tsx" };

export function parsePage(file: string, text: string): Page {
  const tokens = new MarkdownIt({ html: true }).parse(text, {});
  const anchors: string[] = [];
  const examples: Example[] = [];
  for (const [index, { type, info, content, map }] of tokens.entries()) {
    if (type === "heading_open") {
      const title = tokens[index + 1].children.map((part) => part.content).join("");
      const plain = title.toLowerCase().replace(/[^\p{L}\d _-]/gu, "");
      const base = plain.replaceAll(" ", "-");
      let anchor = base;
      for (let repeat = 1; anchors.includes(anchor); repeat++) anchor = `${base}-${repeat}`;
      anchors.push(anchor);
    }
    const [language = "", ...words] = info.split(" ");
    const extension = type === "fence" ? extensions[language] : undefined;
    if (extension)
      examples.push({
        id: `${file.replaceAll("/", "_")}-${map[0] + 1}`,
        extension,
        words,
        code: content,
        section: anchors.at(-1),
      });
  }
  const links = tokens
    .flatMap((token) => token.children ?? [token])
    .flatMap((token): string[] =>
      token.type.startsWith("html")
        ? Array.from(token.content.matchAll(/\b(?:href|src|srcset)="([^"]*)"/g), ([, target]) => target)
        : [token.attrGet("href") ?? token.attrGet("src") ?? []].flat(),
    );
  return { file, text, anchors, links, examples };
}

/** The Markdown files at the top of the project, and all those under docs/. */
export function readPages(): Page[] {
  const manual = fs.readdirSync("docs", { recursive: true, encoding: "utf8" }).map((name) => path.join("docs", name));
  return [...fs.readdirSync("."), ...manual]
    .filter((file) => file.endsWith(".md"))
    .map((file) => parsePage(file.replaceAll(path.sep, "/"), fs.readFileSync(file, "utf8")));
}
