// Bundles the command line and language server into dist/.
import fs from "node:fs";
import { build } from "esbuild";

const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const outdir = process.env.TACIT_OUT ?? "dist";

fs.rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: { tacit: "server/src/cli/main.ts" },
  outdir,
  bundle: true,
  // Start-up pays only for the chunks that it needs; ts-morph loads on the first fix.
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  minifyWhitespace: true,
  minifySyntax: true,
  define: { TACIT_VERSION: JSON.stringify(version) },
  banner: { js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);' },
  logLevel: "warning",
});
fs.chmodSync(`${outdir}/tacit.js`, 0o755);
