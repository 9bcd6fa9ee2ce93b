// Leaves one .vsix, for this platform, in the project's root. With --all, one for each platform.
import fs from "node:fs";
import path from "node:path";
import { hostTarget, targets } from "./compilers.mjs";
import { installDependencies, root } from "./dependencies.mjs";
import { repositoryUrl } from "./store-page.mjs";

function fail(message) {
  console.error(message);
  process.exit(2);
}

const args = process.argv.slice(2);
const unknown = args.find((each) => each !== "--all");
if (unknown !== undefined) fail(`Unknown argument ${unknown}. Usage: npm run package [-- --all]`);
const all = args.includes("--all");
if (all && process.platform === "win32")
  fail("Run --all on Linux or macOS: Windows cannot mark their compilers as executable.");

installDependencies();
const { packageExtension } = await import("./vsix.mjs");
const packaged = [];
for (const target of all ? targets.keys() : [hostTarget])
  packaged.push(path.basename(await packageExtension(root, target)));
if (repositoryUrl() === undefined)
  console.error("The repository has no GitHub or GitLab address, so this build's page is not fit for the Marketplace.");
for (const name of fs.readdirSync(root)) {
  if (name.endsWith(".vsix") && !packaged.includes(name)) fs.rmSync(path.join(root, name));
}
