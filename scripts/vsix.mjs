// Assembles the extension for one platform, with its compiler inside it.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createVSIX, listFiles, PackageManager } from "@vscode/vsce";
import { bundle } from "./bundle.mjs";
import { copyCompiler, hostTarget } from "./compilers.mjs";
import { readJson, root } from "./dependencies.mjs";
import { writeNotices } from "./notices.mjs";
import { repositoryUrl, stagePage } from "./store-page.mjs";

/** Writes the .vsix into `folder` and returns its path. It is staged apart, so nothing stale in dist/ can ship. */
export async function packageExtension(folder, target = hostTarget) {
  const { name, version } = readJson("package.json");
  const packagePath = path.join(folder, `${name}-${target}-${version}.vsix`);
  const stage = fs.mkdtempSync(path.join(os.tmpdir(), "tacit-vsix-"));
  try {
    const files = await listFiles({ cwd: root, packageManager: PackageManager.None });
    for (const file of [".vscodeignore", ...files.filter((file) => !file.startsWith("dist/"))]) {
      fs.cpSync(path.join(root, file), path.join(stage, file));
    }
    const dist = path.join(stage, "dist");
    await Promise.all([bundle(dist), writeNotices(dist)]);
    copyCompiler(target, path.join(dist, "compiler"));
    await createVSIX({ cwd: stage, packagePath, target, dependencies: false, ...stagePage(stage, repositoryUrl()) });
    return packagePath;
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}
