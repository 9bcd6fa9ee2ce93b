// Runs the suite in the desktop build of VS Code.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import {
  downloadAndUnzipVSCode,
  resolveCliArgsFromVSCodeExecutablePath,
  runTests,
  TestRunFailedError,
} from "@vscode/test-electron";
import { root } from "../dependencies.mjs";
import { bundledExecutable } from "./app-bundle.mjs";

/** The path of the executable, downloaded on first use. Throws, with the reason, if it cannot be had or shown. */
export async function findDesktop() {
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error("There is no display.");
  }
  const executable =
    process.env.TACIT_VSCODE ??
    bundledExecutable(await downloadAndUnzipVSCode({ cachePath: path.join(root, ".vscode-test") }));
  if (!fs.existsSync(executable)) throw new Error(`${executable} does not exist.`);
  return executable;
}

/** Resolves to the suite's exit code. */
export async function runInDesktop(vscodeExecutablePath, { workspace, profileArgs, vsix }, { driver, suite }) {
  const [cli, ...cliArgs] = resolveCliArgsFromVSCodeExecutablePath(vscodeExecutablePath, { reuseMachineInstall: true });
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const command = [cli, ...cliArgs, ...profileArgs, ...asRoot, "--install-extension", vsix];
  // On Windows the command line is a batch file, which only a shell can run.
  const shell = process.platform === "win32";
  const [file, ...args] = shell ? command.map((word) => `"${word}"`) : command;
  if (spawnSync(file, args, { shell, stdio: "inherit" }).status !== 0) throw new Error("The .vsix did not install.");
  try {
    return await runTests({
      vscodeExecutablePath,
      extensionDevelopmentPath: driver,
      extensionTestsPath: suite,
      launchArgs: [workspace, ...profileArgs],
    });
  } catch (error) {
    if (error instanceof TestRunFailedError) return error.code ?? 1;
    throw error;
  }
}
