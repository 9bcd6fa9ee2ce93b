// The README as the extension's page. Neither the Marketplace nor the editor resolves a relative link or image there.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { readJson, root } from "./dependencies.mjs";

/** Where the repository is on the web, going by package.json or else by the clone's origin. */
export function repositoryUrl() {
  const { repository } = readJson("package.json");
  const origin = () => spawnSync("git", ["remote", "get-url", "origin"], { cwd: root, encoding: "utf8" }).stdout;
  return webAddressOf(repository?.url ?? repository ?? origin() ?? "");
}

/** Only for the hosts whose layout vsce knows. A user name or token in the remote is left out. */
export function webAddressOf(remote) {
  const [, host, project] =
    /^(?:[\w+]+:\/\/)?(?:[^@/]+@)?(github\.com|gitlab\.com)[:/](.+?)(?:\.git)?\/?$/.exec(remote.trim()) ?? [];
  return host === undefined ? undefined : `https://${host}/${project}`;
}

/**
 * Prepares the staged extension's page, and returns the options that vsce needs for it. With an address, vsce points
 * links and images there. Without one, images are embedded, which the editor shows, and links become their text.
 */
export function stagePage(stage, url) {
  const rewrite = (name, change) =>
    fs.writeFileSync(path.join(stage, name), change(fs.readFileSync(path.join(stage, name), "utf8")));
  if (url !== undefined) {
    rewrite("package.json", (text) =>
      JSON.stringify({ ...JSON.parse(text), repository: { type: "git", url } }, null, 2),
    );
    return { rewriteRelativeLinks: true };
  }
  const embedded = (file) => `data:image/png;base64,${fs.readFileSync(path.join(stage, file), "base64")}`;
  rewrite("README.md", (text) =>
    text.replace(/(!?)\[([^[\]]*)]\((?!https:)([^)]+)\)/g, (_, isImage, label, file) =>
      isImage ? `![${label}](${embedded(file)})` : label,
    ),
  );
  return { rewriteRelativeLinks: false, allowMissingRepository: true };
}
