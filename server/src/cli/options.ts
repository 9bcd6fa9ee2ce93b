/** The arguments and options that commands share. */
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Analysis, Batch } from "../analysis/analysis.ts";
import { rules } from "../analysis/catalog.ts";
import { type Preset, presets } from "../base/settings.ts";
import { suggestion } from "../base/spelling.ts";
import type { Exit } from "./terminal.ts";

/** Runs a command's work with an analysis, which ends with it. */
export type Analysed = (work: (analysis: Analysis & Batch) => Exit | Promise<Exit>) => Promise<void>;

export interface SelectOptions {
  readonly project?: string;
  readonly preset?: Preset;
  readonly rule?: readonly string[];
}

export function projectOption(): Option {
  return new Option("-p, --project <path>", "a tsconfig file or its folder, with the projects it refers to");
}

export function presetOption(): Option {
  return new Option("--preset <preset>", "override the preset of tacit.json").choices(presets);
}

export function ruleOption(): Option {
  return new Option("--rule <id>", "run only this rule, even if it is off (repeatable)").argParser(addRule);
}

/** The first choice is the default. */
export function formatOption(...choices: string[]): Option {
  return new Option("--format <format>", "how to print").choices(choices).default(choices[0]);
}

/** Adds what `SelectOptions` holds, and the paths. */
export function selecting(command: Command): Command {
  return command
    .argument("[paths...]", "files and folders (default: the current folder)")
    .addOption(projectOption())
    .addOption(presetOption())
    .addOption(ruleOption());
}

export function selectFiles(
  analysis: Pick<Batch, "select">,
  paths: readonly string[],
  options: SelectOptions,
): string[] {
  return analysis.select({ paths, project: options.project, preset: options.preset, rules: options.rule });
}

function addRule(id: string, earlier: readonly string[] = []): string[] {
  const known = rules.map((rule) => rule.id);
  if (!known.includes(id)) throw new InvalidArgumentError(`There is no such rule. ${suggestion(id, known)}`);
  return [...earlier, id];
}
