export const severities = ["hint", "info", "warning", "error"] as const;
export type Severity = (typeof severities)[number];
export type Level = Severity | "off";

export const presets = ["recommended", "strict"] as const;
export type Preset = (typeof presets)[number];

export interface Thresholds {
  readonly maxMethods: number;
  readonly maxDepth: number;
  readonly maxUsedShare: number;
}

export interface Threshold {
  readonly description: string;
  readonly type: "integer" | "number";
  readonly minimum: number;
  readonly maximum?: number;
  readonly defaults: Readonly<Record<Preset, number>>;
}

export const thresholds: Readonly<Record<keyof Thresholds, Threshold>> = {
  maxMethods: {
    description: "The most methods that an interface may have of its own.",
    type: "integer",
    minimum: 1,
    defaults: { recommended: 5, strict: 3 },
  },
  maxDepth: {
    description: "The most levels of `extends` below an interface.",
    type: "integer",
    minimum: 1,
    defaults: { recommended: 3, strict: 3 },
  },
  maxUsedShare: {
    description: "A parameter or constraint is too wide when it uses at most this share of its type.",
    type: "number",
    minimum: 0,
    maximum: 1,
    defaults: { recommended: 0.5, strict: 0.5 },
  },
};

/** What a `tacit.json` or the editor says. What is left out falls to the preset. */
export interface Settings extends Partial<Thresholds> {
  readonly preset?: Preset;
  readonly rules?: Readonly<Record<string, Level>>;
  /** Globs, relative to the `tacit.json`, or for the editor's settings to the workspace folder. */
  readonly ignore?: readonly string[];
}

export interface RuleInfo {
  readonly id: string;
  /** Its level under `recommended`. Under `strict`, `off` becomes `hint`. */
  readonly level: Level;
  /** One sentence, for settings and indexes. */
  readonly summary: string;
}
