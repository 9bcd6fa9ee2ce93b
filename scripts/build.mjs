// Builds the command line, the language server and the VS Code client into dist/, or into $TACIT_OUT.
import path from "node:path";
import { installDependencies, root } from "./dependencies.mjs";

installDependencies();
const { bundle } = await import("./bundle.mjs");
await bundle(path.resolve(root, process.env.TACIT_OUT ?? "dist"));
