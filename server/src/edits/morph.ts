/**
 * Writes declarations with ts-morph, one in-memory file at a time. It bundles an older compiler, so it is asked no
 * type questions, and it is large, so it loads on first use.
 */
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as Morph from "ts-morph";
import { installRoot } from "../base/install.ts";
import type { Style } from "./style.ts";

let loaded: { readonly morph: typeof Morph; readonly project: Morph.Project } | undefined;
let scratchCount = 0;

function load(): NonNullable<typeof loaded> {
  if (!loaded) {
    const bundled = path.join(installRoot(), "dist", "ts-morph.cjs");
    const morph: typeof Morph = createRequire(import.meta.url)(fs.existsSync(bundled) ? bundled : "ts-morph");
    loaded = { morph, project: new morph.Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true }) };
  }
  return loaded;
}

export function morph(): typeof Morph {
  return load().morph;
}

/** Parses code into a scratch file, which is gone once `use` returns. */
export function withScratchFile<Result>(code: string, use: (file: Morph.SourceFile) => Result): Result {
  const { project } = load();
  // The formatter remembers a file by its name, so none is used twice.
  const file = project.createSourceFile(`/scratch${scratchCount++}.ts`, code);
  try {
    return use(file);
  } finally {
    project.removeSourceFile(file);
  }
}

/** Lays code out in the given style, from the left margin, with `\n`. */
export function formatCode(code: string, style: Style): string {
  const { IndentationText, ts } = morph();
  load().project.manipulationSettings.set({ indentationText: IndentationText.Tab });
  return withScratchFile(code, (file) => {
    const semicolons = style.semicolons ? ts.SemicolonPreference.Ignore : ts.SemicolonPreference.Remove;
    file.formatText({
      semicolons,
      convertTabsToSpaces: false,
      indentSize: 4,
      tabSize: 4,
      insertSpaceAfterOpeningAndBeforeClosingEmptyBraces: false,
    });
    return file
      .getFullText()
      .trim()
      .replace(/^\t+/gm, (tabs) => style.indent.repeat(tabs.length));
  });
}

/** JavaScript without its comments and layout: the kinds of its nodes, nested, and the texts of its leaves. */
export function canonicalJavaScript(code: string): string {
  const { ts } = morph();
  const file = ts.createSourceFile("out.jsx", code, ts.ScriptTarget.Latest);
  const parts: string[] = [];
  const visit = (node: Morph.ts.Node): void => {
    if (ts.isEmptyStatement(node)) return;
    const operator = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? node.operator : "";
    const binding = ts.isVariableDeclarationList(node) ? node.flags & ts.NodeFlags.BlockScoped : "";
    const text = node !== file && "text" in node ? JSON.stringify(node.text) : "";
    parts.push(`(${node.kind} ${operator} ${binding} ${text}`);
    ts.forEachChild(node, visit);
    parts.push(")");
  };
  visit(file);
  return parts.join("");
}
