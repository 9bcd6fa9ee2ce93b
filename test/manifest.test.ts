import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { generatedFiles } from "../scripts/generated-files.ts";
import { defaultPreferences, parsePreferences } from "../server/src/lsp/preferences.ts";
import { rules } from "../server/src/rules/registry.ts";

const root = path.resolve(import.meta.dirname, "..");
const { contributes } = manifest;
const settings = contributes.configuration.flatMap(({ properties }) =>
  Object.entries<{ default: unknown } | undefined>(properties),
);

describe("the manifest", () => {
  it("and the other derived files are current (if not, `npm run generate`)", async () => {
    for (const [name, text] of await generatedFiles(root)) {
      expect({ name, text: fs.readFileSync(path.join(root, name), "utf8") }).toEqual({ name, text });
    }
  });

  it("points only at files that exist", () => {
    const files = [...contributes.grammars, ...contributes.snippets].map((it) => it.path);
    const missing = [...files, ...contributes.jsonValidation.map(({ url }) => url)].filter(
      (file) => !fs.existsSync(path.join(root, file)),
    );
    expect(missing).toEqual([]);
  });

  it("has a setting for each rule", () => {
    expect(settings.map(([name]) => name)).toEqual(expect.arrayContaining(rules.map(({ id }) => `tacit.rules.${id}`)));
  });

  it("has defaults that the server accepts, and that leave rules and thresholds to the preset", () => {
    const section: Record<string, unknown> = {};
    for (const [name, schema] of settings) {
      const [, key = "", inner] = name.split(".");
      section[key] = inner ? Object.assign({ [inner]: schema?.default }, section[key]) : schema?.default;
    }
    const ruleIds = rules.map(({ id }) => id);
    expect(parsePreferences(section, ruleIds)).toEqual({
      ...defaultPreferences,
      settings: { preset: "recommended", ignore: [], rules: {} },
    });
  });

  it("has every command and setting described in docs/editor.md", () => {
    const manual = fs.readFileSync(path.join(root, "docs/editor.md"), "utf8");
    const names = [...contributes.commands.map(({ title }) => title), ...settings.map(([name]) => name)];
    expect(names.filter((name) => !name.startsWith("tacit.rules.") && !manual.includes(name))).toEqual([]);
  });
});
