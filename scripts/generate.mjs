// Rewrites the files that derive from the rules' metadata and from the patterns in snippets/.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { installDependencies, root } from "./dependencies.mjs";

installDependencies();
const { build } = await import("esbuild");
const { serverOptions } = await import("./bundle.mjs");

// Node 20 cannot run TypeScript. The bundle stays inside the project, where it finds node_modules.
const outfile = path.join(root, ".cache", "generated-files.mjs");
await build({ ...serverOptions, entryPoints: ["scripts/generated-files.ts"], outfile, packages: "external" });
const { generatedFiles } = await import(pathToFileURL(outfile).href);

for (const [name, text] of await generatedFiles(root)) {
  const file = path.join(root, name);
  if (fs.existsSync(file) && fs.readFileSync(file, "utf8") === text) continue;
  fs.writeFileSync(file, text);
  console.log(`Wrote ${name}`);
}
