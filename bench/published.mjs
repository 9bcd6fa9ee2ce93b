// Runs plain `tacit fix --preset strict` on packages with their own package.json, and compares what their users see.
//   node bench/published.mjs [CODE_BASE...]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Project, ts } from "ts-morph";
import { allCodeBases, chosenCodeBases, copyOf, install, tacitBin, tscBin, unseenCodeBases } from "./corpus.mjs";

/** The sources of each package's main entry points, as its build names them. Tacit is not told them. */
const entries = {
  apollo: ["index", "standalone/index", "errors/index"],
  grpc: ["index"],
  langium: ["index", "lsp/index", "grammar/index"],
  mobx: ["mobx"],
  mongodb: ["index"],
  query: ["index"],
  rxjs: ["index", "operators/index", "ajax/index", "testing/index"],
  tiptap: ["index"],
  trpc: ["index", "adapters/standalone", "observable/index"],
  vega: ["index"],
};

const run = (cwd, command, ...args) => spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 1 << 30 });

/** The emitted text of every declaration that the entry points reach. It shares no code with Tacit. */
function surfaceOf(folder, names) {
  const out = path.join(folder, "declared");
  run(
    folder,
    tscBin,
    "--noEmit",
    "false",
    "--declaration",
    "--emitDeclarationOnly",
    "--outDir",
    out,
    "--rootDir",
    "src",
  );
  const project = new Project({ compilerOptions: { module: ts.ModuleKind.Preserve, types: [] } });
  const files = names.map((name) => project.addSourceFileAtPath(path.join(out, `${name}.d.ts`)));
  project.resolveSourceFileDependencies();
  const checker = project.getTypeChecker().compilerObject;
  const symbols = new Set(files.map((file) => file.getSymbolOrThrow().compilerSymbol));
  const texts = new Set();
  const visit = (node) => {
    if (ts.isIdentifier(node)) symbols.add(checker.getSymbolAtLocation(node));
    ts.forEachChild(node, visit);
  };
  for (const symbol of symbols) {
    if (symbol?.flags & ts.SymbolFlags.Alias) symbols.add(checker.getAliasedSymbol(symbol));
    for (const node of symbol?.declarations?.filter((each) => each.getSourceFile().fileName.startsWith(out)) ?? []) {
      const file = path.relative(out, node.getSourceFile().fileName);
      if (ts.isSourceFile(node)) {
        for (const exported of checker.getExportsOfModule(symbol)) {
          texts.add(`${file} exports ${exported.name}`);
          symbols.add(exported);
        }
      } else if (ts.isStatement(node) || ts.isVariableDeclaration(node)) {
        texts.add(`${file}: ${node.getText()}`);
        visit(node);
      }
    }
  }
  fs.rmSync(out, { recursive: true });
  return texts;
}

const rows = chosenCodeBases(entries).map((name) => {
  const folder = copyOf(name);
  const { spec } = { ...allCodeBases, ...unseenCodeBases }[name];
  fs.copyFileSync(path.join(install(spec), "package.json"), path.join(folder, "package.json"));
  const before = surfaceOf(folder, entries[name]);
  const { status, stdout, stderr } = run(folder, process.execPath, tacitBin, "fix", "--preset", "strict");
  if (status > 1) throw new Error(stderr);
  const after = surfaceOf(folder, entries[name]);
  const changed = [
    ...[...before].filter((text) => !after.has(text)),
    ...[...after].filter((text) => !before.has(text)),
  ];
  for (const text of changed) console.log(`${name} ${text.slice(0, 200)}`);
  if (changed.length > 0) process.exitCode = 1;
  const count = (verb) => stdout.split("\n").filter((line) => line.includes(` ${verb} `)).length;
  return {
    name,
    declarations: before.size,
    applied: count("fixed"),
    "held back": count("needs --unsafe"),
    changed: changed.length,
  };
});
console.table(rows);
