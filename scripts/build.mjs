// Builds the command line, the language server and the VS Code client into dist/, or into $TACIT_OUT.
import fs from "node:fs";
import path from "node:path";
import { installDependencies, root } from "./dependencies.mjs";

installDependencies();
const { bundle } = await import("./bundle.mjs");
const { writeNotices } = await import("./notices.mjs");
const outdir = path.resolve(root, process.env.TACIT_OUT ?? "dist");
// Chunks of earlier builds are kept for a while, but must not ship.
if (["pack", "publish"].includes(process.env.npm_command ?? ""))
  fs.rmSync(path.join(outdir, "chunks"), { recursive: true, force: true });
await Promise.all([bundle(outdir), writeNotices(outdir)]);
