import type { LensAnchor, Settings } from "../analysis/analysis.ts";
import { parseSettings } from "../analysis/catalog.ts";
import { InputError } from "../base/errors.ts";
import { isJsonObject } from "../base/json.ts";

/** The editor's `tacit` section: what a `tacit.json` could say too, and what only an editor needs. */
export interface Preferences {
  readonly settings: Settings;
  readonly lenses: Readonly<Record<LensAnchor["kind"], boolean>>;
  /** Hovers follow their facts with a principle and a link. */
  readonly teaches: boolean;
  /** In seconds. */
  readonly compilerTimeout: number;
}

export const defaultPreferences: Preferences = {
  settings: {},
  lenses: { implementers: true, satisfies: true },
  teaches: true,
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
  const { lens, hover, compilerTimeout, trace: _trace, ...shared } = without(section, null);
  if (isJsonObject(shared.rules)) shared.rules = without(shared.rules, followPreset);

  const timeout = compilerTimeout ?? defaultPreferences.compilerTimeout;
  if (typeof timeout !== "number" || timeout <= 0) {
    throw new InputError(`${source}: "compilerTimeout" must be a number of seconds above 0.`);
  }
  return {
    settings: parseSettings(shared, ruleIds, source),
    lenses: {
      implementers: switchIn(lens, "lens", "implementers") ?? defaultPreferences.lenses.implementers,
      satisfies: switchIn(lens, "lens", "satisfies") ?? defaultPreferences.lenses.satisfies,
    },
    teaches: switchIn(hover, "hover", "teach") ?? defaultPreferences.teaches,
    compilerTimeout: timeout,
  };
}

function switchIn(group: unknown, name: string, key: string): boolean | undefined {
  if (group !== undefined && !isJsonObject(group)) throw new InputError(`${source}: "${name}" must be an object.`);
  const value = group?.[key] ?? undefined;
  if (value === undefined || typeof value === "boolean") return value;
  throw new InputError(`${source}: "${name}.${key}" must be true or false.`);
}

function without(record: Record<string, unknown>, unset: unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== unset));
}
