// Leaves one .vsix, for this platform, in the project's root.
import fs from "node:fs";
import path from "node:path";
import { installDependencies, root } from "./dependencies.mjs";

installDependencies();
const { packageExtension } = await import("./vsix.mjs");
const packaged = path.basename(await packageExtension(root));
for (const name of fs.readdirSync(root)) {
  if (name.endsWith(".vsix") && name !== packaged) fs.rmSync(path.join(root, name));
}
