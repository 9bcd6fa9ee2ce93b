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

/**
 * The declarations of a .d.ts text without comments and layout, by paths such as `Store` and `Store.get`. A class,
 * interface or namespace has its heading under its own path, with a `{` at the end.
 */
export function declarationsByPath(code: string): Map<string, string> {
  const { ts } = morph();
  const file = ts.createSourceFile("out.d.ts", code, ts.ScriptTarget.Latest, true);
  const printer = ts.createPrinter({ removeComments: true });
  const print = (node: Morph.ts.Node): string =>
    printer.printNode(ts.EmitHint.Unspecified, node, file).replace(/\s+/g, " ");
  const found = new Map<string, string>();
  const visit = (node: Morph.ts.Node, outer: string): void => {
    if (ts.isVariableStatement(node)) return node.declarationList.declarations.forEach((each) => visit(each, outer));
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
    const written =
      "name" in node && node.name instanceof Object && "text" in node.name ? String(node.name.text) : undefined;
    const path = outer + (written === "_default" ? "default" : (written ?? (outer === "" ? "default" : "constructor")));
    const body = ts.isModuleDeclaration(node) ? node.body : undefined;
    const members =
      ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)
        ? node.members
        : body && ts.isModuleBlock(body)
          ? body.statements
          : body && [body];
    const text = members
      ? code.slice(node.getStart(), members[0]?.pos ?? node.end).replace(/\s+|[{}\s]*$/g, " ") + "{"
      : print(node);
    found.set(path, (found.get(path) ?? "") + text);
    for (const member of members ?? []) visit(member, `${path}.`);
  };
  for (const statement of file.statements) visit(statement, "");
  return found;
}
