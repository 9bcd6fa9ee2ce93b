import fs from "node:fs";
import path from "node:path";

/**
 * The executable that a macOS application really has. @vscode/test-electron 2.5 assumes `Contents/MacOS/Electron`, which
 * VS Code has renamed, and the release that knows this needs Node 22. Any other path is returned as it is.
 */
export function bundledExecutable(assumed) {
  const info = path.resolve(assumed, "../../Info.plist");
  if (fs.existsSync(assumed) || !fs.existsSync(info)) return assumed;
  const name = /<key>CFBundleExecutable<\/key>\s*<string>([^<]+)<\/string>/.exec(fs.readFileSync(info, "utf8"))?.[1];
  return name === undefined ? assumed : path.join(path.dirname(assumed), name);
}
