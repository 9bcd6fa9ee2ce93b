import { workspace } from "vscode";
import { isJsonObject } from "../../server/src/base/json.ts";

/** A section of the settings with only what the user has set, so that the manifest's defaults never mask a preset. */
export function chosenSettings(section: string | undefined): object | null {
  if (section === undefined) return null;
  const scopes = workspace.getConfiguration().inspect<unknown>(section);
  const chosen = merge(scopes?.globalValue, scopes?.workspaceValue);
  return isJsonObject(chosen) ? chosen : {};
}

function merge(base: unknown, override: unknown): unknown {
  if (!isJsonObject(base) || !isJsonObject(override)) return override === undefined ? base : override;
  const keys = new Set([...Object.keys(base), ...Object.keys(override)]);
  return Object.fromEntries(Array.from(keys, (key) => [key, merge(base[key], override[key])]));
}
