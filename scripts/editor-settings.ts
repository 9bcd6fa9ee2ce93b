import { presets, severities, thresholds, type Level } from "../server/src/base/settings.ts";
import { defaultPreferences, followPreset } from "../server/src/lsp/preferences.ts";

interface RuleMetadata {
  readonly id: string;
  readonly level: Level;
  readonly summary: string;
}

/**
 * The manifest's `contributes.configuration`. Rules and thresholds default to "whatever the preset says", because the
 * settings editor erases a value that equals the default, and the user could then not hold it against another preset.
 */
export function editorSettings(rules: readonly RuleMetadata[]): object[] {
  const sections: Record<string, Record<string, object>> = {
    Tacit: {
      preset: {
        type: "string",
        enum: presets,
        default: "recommended",
        enumDescriptions: ["Reports only what has strong evidence.", "Turns every rule on, and demands less evidence."],
        markdownDescription: "The starting point for rules and thresholds. A `tacit.json` overrides these settings.",
      },
      ignore: {
        type: "array",
        items: { type: "string" },
        default: [],
        markdownDescription: "Globs of files in which nothing is reported, relative to the workspace folder.",
      },
      "lens.implementers": {
        type: "boolean",
        default: defaultPreferences.lenses.implementers,
        markdownDescription: "Show over each interface how many classes and objects satisfy it.",
      },
      "lens.satisfies": {
        type: "boolean",
        default: defaultPreferences.lenses.satisfies,
        markdownDescription: "Show over each class which interfaces it satisfies.",
      },
      "hover.teach": {
        type: "boolean",
        default: defaultPreferences.teaches,
        markdownDescription: "Follow the facts in a hover with the principle behind them, and a link to its page.",
      },
      compilerTimeout: {
        type: "number",
        exclusiveMinimum: 0,
        default: defaultPreferences.compilerTimeout,
        markdownDescription: "Seconds without progress after which the compiler counts as hung and is restarted.",
      },
    },
    Rules: Object.fromEntries(
      rules.map(({ id, level, summary }) => [
        `rules.${id}`,
        {
          type: "string",
          enum: [followPreset, "off", ...severities],
          default: followPreset,
          markdownDescription: `${summary} The \`recommended\` preset sets it to \`${level}\`.`,
        },
      ]),
    ),
    Thresholds: Object.fromEntries(
      Object.entries(thresholds).map(([name, { description, type, minimum, maximum, defaults }]) => {
        const byPreset = presets.map((preset) => `${defaults[preset]} in \`${preset}\``).join(", ");
        const markdownDescription = `${description} Left empty, it is ${byPreset}.`;
        return [name, { type: [type, "null"], minimum, maximum, default: null, markdownDescription }];
      }),
    ),
  };
  return Object.entries(sections).map(([title, settings]) => ({
    title,
    properties: Object.fromEntries(Object.entries(settings).map(([name, schema]) => [`tacit.${name}`, schema])),
  }));
}
