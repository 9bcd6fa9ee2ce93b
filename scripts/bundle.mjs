// Describes the bundles that make up Tacit, and writes them to a folder.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { readJson, root } from "./dependencies.mjs";

const staleAfterMs = 60 * 60 * 1000;

const common = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: "warning",
};

/**
 * The compiler's tree visitor is unused, but its tables look like side effects, and they pull in the whole node factory.
 * @type {import("esbuild").Plugin}
 */
const dropVisitor = {
  name: "drop-visitor",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/visitor(\.generated)?\.js$/ }, ({ path: specifier, resolveDir }) =>
      /typescript[\\/]dist[\\/]ast$/.test(resolveDir)
        ? { path: path.join(resolveDir, specifier), sideEffects: false }
        : undefined,
    );
  },
};

/**
 * Options for code that runs in the server's process.
 * @type {import("esbuild").BuildOptions}
 */
export const serverOptions = {
  ...common,
  format: "esm",
  plugins: [dropVisitor],
  define: { TACIT_VERSION: JSON.stringify(readJson("package.json").version) },
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
};

/** Options for code that runs in VS Code's extension host. */
export const extensionOptions = { ...common, format: "cjs", external: ["vscode"], outExtension: { ".js": ".cjs" } };

/** The commands are a script of their own, since V8 can cache the code of a script but not of a module. */
const commandsOptions = {
  ...serverOptions,
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  banner: { js: '(function(module,require,moduleUrl){"use strict";' },
  footer: { js: "})" },
  // See CachedScript for `moduleUrl`, and for why the name has a hash.
  define: { ...serverOptions.define, "import.meta.url": "moduleUrl" },
  entryPoints: { commands: "server/src/cli/run.ts" },
  entryNames: "chunks/[name]-[hash]",
};

/** @returns {import("esbuild").BuildOptions[]} */
const bundlesWith = (commands) => [
  {
    ...serverOptions,
    define: { ...serverOptions.define, COMMANDS_BUNDLE: JSON.stringify(`./chunks/${commands}`) },
    entryPoints: { tacit: "server/src/cli/main.ts", worker: "server/src/lsp/worker.ts" },
    // Start-up pays only for the chunks that it needs.
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
  },
  { ...extensionOptions, entryPoints: { extension: "client/src/extension.ts" } },
  {
    ...common,
    platform: "browser",
    target: "es2023",
    format: "iife",
    minifyIdentifiers: true,
    entryPoints: ["main.ts", "style.css"].map((name) => ({ in: `server/src/map/page/${name}`, out: "map-page" })),
  },
  // The server requires this on the first fix, synchronously, so it has to be CommonJS.
  { ...extensionOptions, entryPoints: { "ts-morph": "ts-morph" } },
];

/** Safe while the folder is in use: each file is swapped in whole, and chunks land before the files that import them. */
export async function bundle(outdir) {
  const filesOf = async (options) => (await build({ ...options, outdir, write: false })).outputFiles ?? [];
  const [commands] = await filesOf(commandsOptions);
  const files = [commands, ...(await Promise.all(bundlesWith(path.basename(commands.path)).map(filesOf))).flat()];
  const chunks = path.join(outdir, "chunks");
  const isChunk = (file) => path.dirname(file.path) === chunks;

  fs.mkdirSync(chunks, { recursive: true });
  for (const file of [...files.filter(isChunk), ...files.filter((file) => !isChunk(file))]) {
    const pending = `${file.path}.${process.pid}.tmp`;
    fs.writeFileSync(pending, file.contents, { mode: path.basename(file.path) === "tacit.js" ? 0o755 : 0o644 });
    fs.renameSync(pending, file.path);
  }

  // A process from an earlier build may still load its chunks, so those stay for a while.
  for (const name of fs.readdirSync(chunks)) {
    const chunk = path.join(chunks, name);
    const stat = fs.statSync(chunk, { throwIfNoEntry: false });
    if (stat && Date.now() - stat.mtimeMs > staleAfterMs) fs.rmSync(chunk, { force: true });
  }
}
