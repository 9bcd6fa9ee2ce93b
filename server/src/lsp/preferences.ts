import type { LensAnchor, Settings } from "../analysis/analysis.ts";
import { InputError } from "../compiler/errors.ts";
import { isJsonObject } from "../compiler/jsonc.ts";
import { parseSettings } from "../config/parse.ts";

/** The editor's `tacit` section: what a `tacit.json` could say too, and what only an editor needs. */
export interface Preferences {
  readonly settings: Settings;
  readonly lenses: Readonly<Record<LensAnchor["kind"], boolean>>;
  /** In seconds. */
  readonly compilerTimeout: number;
}

export const defaultPreferences: Preferences = {
  settings: {},
  lenses: { implementers: true, satisfies: true },
  compilerTimeout: 120,
};

/** The level of a rule that the user has left to the preset. */
export const followPreset = "preset";

const source = "The editor's Tacit settings";

/** Throws `InputError` for a value that cannot be used. */
export function parsePreferences(section: unknown, ruleIds: readonly string[]): Preferences {
  if (section === null || section === undefined) return defaultPreferences;
  if (!isJsonObject(section)) throw new InputError(`${source} must be an object.`);
  // `trace` belongs to the client's protocol library.
  const { lens, compilerTimeout, trace: _trace, ...shared } = without(section, null);
  if (isJsonObject(shared.rules)) shared.rules = without(shared.rules, followPreset);

  const timeout = compilerTimeout ?? defaultPreferences.compilerTimeout;
  if (typeof timeout !== "number" || timeout <= 0) {
    throw new InputError(`${source}: "compilerTimeout" must be a number of seconds above 0.`);
  }
  return {
    settings: parseSettings(shared, ruleIds, source),
    lenses: { implementers: lensSwitch(lens, "implementers"), satisfies: lensSwitch(lens, "satisfies") },
    compilerTimeout: timeout,
  };
}

function lensSwitch(lens: unknown, kind: LensAnchor["kind"]): boolean {
  if (lens !== undefined && !isJsonObject(lens)) throw new InputError(`${source}: "lens" must be an object.`);
  const value = lens?.[kind] ?? defaultPreferences.lenses[kind];
  if (typeof value !== "boolean") throw new InputError(`${source}: "lens.${kind}" must be true or false.`);
  return value;
}

function without(record: Record<string, unknown>, unset: unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== unset));
}
