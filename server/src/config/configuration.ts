import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { InputError } from "../base/errors.ts";
import { foldersUpFrom, isWithin, joinPath, relativePath } from "../base/paths.ts";
import {
  type Level,
  type Preset,
  type RuleInfo,
  type Settings,
  type Thresholds,
  thresholds,
} from "../base/settings.ts";
import { readText } from "../workspace/encoding.ts";
import { parseJsonc } from "../workspace/jsonc.ts";
import { parseSettings } from "./parse.ts";

/** What the command line says, which wins over everything. */
export interface Overrides {
  readonly preset?: Preset | undefined;
  /** Run these rules alone, even ones that are off. */
  readonly only?: readonly string[] | undefined;
}

/** The settings in force for some files. */
export interface Policy extends Thresholds {
  readonly strict: boolean;
  levelOf(rule: RuleInfo): Level;
  ignores(file: string): boolean;
}

/** Finds each file's policy: the overrides, then the nearest `tacit.json` upward, then the editor's settings. */
export class Configuration {
  private readonly byFolder = new Map<string, Policy>();
  private readonly fallback: Policy;

  constructor(
    private readonly ruleIds: readonly string[],
    private readonly editor: Settings,
    private readonly folders: readonly string[],
    private readonly overrides: Overrides,
  ) {
    this.fallback = this.policyOf({}, "/");
  }

  /** The same object for all files under one `tacit.json`. Throws `InputError` if that is broken. */
  policyFor(file: string): Policy {
    const folder = path.dirname(file);
    let policy = this.byFolder.get(folder);
    if (!policy) this.byFolder.set(folder, (policy = this.find(folder)));
    return policy;
  }

  private find(folder: string): Policy {
    const file = joinPath(folder, "tacit.json");
    if (!fs.existsSync(file)) return [...foldersUpFrom(folder)].length > 1 ? this.policyFor(folder) : this.fallback;
    const text = readText(file);
    if (text === undefined) throw new InputError(`${file}: cannot read this file.`);
    const settings = parseSettings(parseJsonc(text, file), this.ruleIds, file);
    // A legacy code page loses letters, which matters only in a glob.
    if (settings.ignore?.some((glob) => glob.includes("\uFFFD")))
      throw new InputError(`${file}: its encoding cannot be told. Save it as UTF-8.`);
    return this.policyOf(settings, folder);
  }

  private policyOf(own: Settings, folder: string): Policy {
    const { editor, overrides } = this;
    const preset = overrides.preset ?? own.preset ?? editor.preset ?? "recommended";
    const threshold = (name: keyof Thresholds): number =>
      own[name] ?? editor[name] ?? thresholds[name].defaults[preset];
    const matchers = [matcher(own.ignore, folder), ...this.folders.map((root) => matcher(editor.ignore, root))];
    return {
      strict: preset === "strict",
      maxMethods: threshold("maxMethods"),
      maxDepth: threshold("maxDepth"),
      maxUsedShare: threshold("maxUsedShare"),
      levelOf({ id, level }) {
        const whenOn = level === "off" ? "hint" : level;
        const configured = own.rules?.[id] ?? editor.rules?.[id] ?? (preset === "strict" ? whenOn : level);
        if (!overrides.only) return configured;
        if (!overrides.only.includes(id)) return "off";
        return configured === "off" ? whenOn : configured;
      },
      ignores: (file) => matchers.some((matches) => matches(file)),
    };
  }
}

/** A glob that matches a folder covers all below it. One that starts with `!` takes matches of earlier ones back. */
function matcher(globs: readonly string[] = [], folder: string): (file: string) => boolean {
  const tests = globs.map((glob) => {
    const bare = glob
      .replace(/\\(?![()[\]{}])/g, "/")
      // Routers name folders `(group)`, where picomatch would see a regular expression.
      .replace(/(?<![?*+@!\\])\(([^()\\]*)\)/g, "\\($1\\)")
      .replace(/^!?(?:\.?\/)?/, "")
      .replace(/\/+$/, "");
    return { ignores: !glob.startsWith("!"), matches: picomatch([bare, `${bare}/**`], { dot: true }) };
  });
  return (file) => {
    if (tests.length === 0 || !isWithin(folder, file)) return false;
    const relative = relativePath(folder, file);
    return tests.findLast(({ matches }) => matches(relative))?.ignores ?? false;
  };
}
