import type { JsonObject } from "../base/json.ts";
import { type RuleInfo, presets, thresholds } from "../base/settings.ts";
import { levels } from "./parse.ts";

/** The JSON schema of `tacit.json`. */
export function configSchema(rules: readonly RuleInfo[]): JsonObject {
  const ruleSchemas = rules.map(({ id, level, summary }) => [
    id,
    { description: summary, enum: levels, default: level },
  ]);
  const thresholdSchemas = Object.entries(thresholds).map(([name, { defaults, ...schema }]) => [
    name,
    { ...schema, default: defaults.recommended },
  ]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "tacit.json",
    allowComments: true,
    allowTrailingCommas: true,
    type: "object",
    additionalProperties: false,
    properties: {
      $schema: { type: "string" },
      preset: {
        description: "`recommended` demands evidence for each finding. `strict` turns every rule on and demands less.",
        enum: presets,
        default: "recommended",
      },
      rules: {
        description: "The level of each rule, where it differs from the preset's.",
        type: "object",
        additionalProperties: false,
        properties: Object.fromEntries(ruleSchemas),
      },
      ignore: {
        description: "Globs, relative to this file, of files and folders in which nothing is reported.",
        type: "array",
        items: { type: "string", minLength: 1 },
      },
      ...Object.fromEntries(thresholdSchemas),
    },
  };
}
