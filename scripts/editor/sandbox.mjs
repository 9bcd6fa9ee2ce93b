import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { packageExtension } from "../vsix.mjs";

/** Keeps the editor quiet, and off the network. */
const baseSettings = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.enableExperiments": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "telemetry.telemetryLevel": "off",
  "typescript.disableAutomaticTypeAcquisition": true,
  "json.schemaDownload.enable": false,
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "files.autoSave": "off",
};

/**
 * Calls `use` with a throwaway home for one editor, outside the checkout: a copy of `project` to open, an empty profile,
 * and a freshly packaged .vsix to install.
 */
export async function withSandbox({ project, settings }, use) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tacit-editor-")));
  try {
    const workspace = path.join(folder, path.basename(project));
    const userData = path.join(folder, "user-data");
    fs.cpSync(project, workspace, { recursive: true });
    fs.mkdirSync(path.join(userData, "User"), { recursive: true });
    fs.writeFileSync(path.join(userData, "User", "settings.json"), JSON.stringify({ ...baseSettings, ...settings }));
    const profileArgs = [`--user-data-dir=${userData}`, `--extensions-dir=${path.join(folder, "extensions")}`];
    return await use({ folder, workspace, profileArgs, vsix: await packageExtension(folder) });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
