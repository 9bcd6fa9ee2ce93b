// Assembles the extension for this platform, with the compiler inside it.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { createVSIX, listFiles, PackageManager } from "@vscode/vsce";
import { bundle } from "./bundle.mjs";
import { readJson, root } from "./dependencies.mjs";

/** Writes the .vsix into `folder` and returns its path. It is staged apart, so nothing stale in dist/ can ship. */
export async function packageExtension(folder) {
  const { name, version } = readJson("package.json");
  const target = `${process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`;
  const packagePath = path.join(folder, `${name}-${target}-${version}.vsix`);
  const stage = fs.mkdtempSync(path.join(os.tmpdir(), "tacit-vsix-"));
  try {
    const files = await listFiles({ cwd: root, packageManager: PackageManager.None });
    for (const file of [".vscodeignore", ...files.filter((file) => !file.startsWith("dist/"))]) {
      fs.cpSync(path.join(root, file), path.join(stage, file));
    }
    await bundle(path.join(stage, "dist"));
    copyCompiler(path.join(stage, "dist", "compiler"));
    await createVSIX({
      cwd: stage,
      packagePath,
      target,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
    return packagePath;
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}

function copyCompiler(destination) {
  const typescript = createRequire(import.meta.url).resolve("typescript/package.json");
  const platformPackage = `@typescript/typescript-${process.platform}-${process.arch}`;
  const source = path.dirname(createRequire(typescript).resolve(`${platformPackage}/package.json`));
  fs.cpSync(path.join(source, "lib"), destination, { recursive: true });
  for (const notice of ["LICENSE", "NOTICE.txt"]) fs.cpSync(path.join(source, notice), path.join(destination, notice));
}
