import { InputError } from "../base/errors.ts";
import { isJsonObject } from "../base/json.ts";
import { type Level, type Settings, type Threshold, presets, severities, thresholds } from "../base/settings.ts";
import { suggestion } from "../base/spelling.ts";

export const levels: readonly Level[] = ["off", ...severities];

/** Checks the contents of a `tacit.json`, or the editor's settings. `source` names them in the `InputError`. */
export function parseSettings(value: unknown, ruleIds: readonly string[], source: string): Settings {
  const fail = (message: string): never => {
    throw new InputError(`${source}: ${message}`);
  };
  const oneOf = <Choice extends string>(what: string, given: unknown, choices: readonly Choice[]): Choice =>
    choices.find((choice) => choice === given) ??
    fail(`${what} is ${JSON.stringify(given)}. ${suggestion(typeof given === "string" ? given : "", choices)}`);
  const rulesOf = (given: unknown): Record<string, Level> => {
    if (!isJsonObject(given)) return fail(`"rules" must be an object, such as { "near-miss": "off" }.`);
    const entries = Object.entries(given).map(([id, level]) => {
      if (!ruleIds.includes(id)) fail(`unknown rule ${JSON.stringify(id)}. ${suggestion(id, ruleIds)}`);
      return [id, oneOf(`the level of "${id}"`, level, levels)];
    });
    return Object.fromEntries(entries);
  };
  const globsOf = (given: unknown): string[] => {
    if (!Array.isArray(given) || !given.every((glob) => typeof glob === "string" && glob.length < 1000))
      return fail(`"ignore" must be a list of globs, such as ["**/legacy/**"].`);
    for (const glob of given) {
      if (/^!?\.\.(?:[/\\]|$)/.test(glob))
        fail(`in "ignore", ${JSON.stringify(glob)} leads out of the folder that these settings are for.`);
      if (!/[^!./\\]/.test(glob)) fail(`in "ignore", ${JSON.stringify(glob)} names no file or folder.`);
    }
    return given;
  };
  const numberOf = (name: string, given: unknown, { type, minimum, maximum = Infinity }: Threshold): number => {
    const isValid =
      typeof given === "number" &&
      given >= minimum &&
      given <= maximum &&
      (type === "number" || Number.isInteger(given));
    const range = maximum === Infinity ? `of at least ${minimum}` : `from ${minimum} to ${maximum}`;
    return isValid ? given : fail(`"${name}" must be ${type === "number" ? "a number" : "a whole number"} ${range}.`);
  };

  if (!isJsonObject(value)) return fail("expected an object.");
  const known = ["preset", "rules", "ignore", ...Object.keys(thresholds)];
  const unknown = Object.keys(value).find((key) => key !== "$schema" && !known.includes(key));
  if (unknown !== undefined) fail(`unknown setting ${JSON.stringify(unknown)}. ${suggestion(unknown, known)}`);
  const numbers = Object.entries(thresholds).flatMap(([name, threshold]) =>
    value[name] === undefined ? [] : [[name, numberOf(name, value[name], threshold)]],
  );
  return {
    ...(value.preset !== undefined && { preset: oneOf('"preset"', value.preset, presets) }),
    ...(value.rules !== undefined && { rules: rulesOf(value.rules) }),
    ...(value.ignore !== undefined && { ignore: globsOf(value.ignore) }),
    ...Object.fromEntries(numbers),
  };
}
