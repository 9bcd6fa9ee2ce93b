import fs from "node:fs";
import path from "node:path";
import { format, resolveConfig } from "prettier";
import { configSchema } from "../server/src/config/schema.ts";
import { concepts } from "../server/src/explain/concepts.ts";
import { rules } from "../server/src/rules/registry.ts";
import { editorSettings } from "./editor-settings.ts";
import { conceptIndex, patternsPage, ruleIndex } from "./generated-pages.ts";
import { readPatternGroups, snippetsOf } from "./patterns.ts";

/** The text that each derived file should have, by its path in the project. */
export async function generatedFiles(root: string): Promise<Map<string, string>> {
  const groups = readPatternGroups(path.join(root, "snippets"));
  const manifest: { contributes: object } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  const contributes = {
    ...manifest.contributes,
    snippets: groups.flatMap(({ id }) =>
      ["typescript", "typescriptreact"].map((language) => ({ language, path: `./snippets/${id}.json` })),
    ),
    configuration: editorSettings(rules),
  };
  const values: [string, unknown][] = [
    ["package.json", { ...manifest, contributes }],
    ["schemas/tacit.schema.json", configSchema(rules)],
    ["server/src/analysis/patterns/catalog.json", groups],
    ...groups.map((group): [string, unknown] => [`snippets/${group.id}.json`, snippetsOf(group)]),
  ];
  const texts: [string, string][] = [
    ...values.map(([name, value]): [string, string] => [name, JSON.stringify(value, null, 2)]),
    ["docs/patterns.md", patternsPage(groups)],
    ["docs/concepts/README.md", conceptIndex(concepts)],
    ["docs/rules/README.md", ruleIndex(rules)],
  ];

  const files = new Map<string, string>();
  for (const [name, text] of texts) {
    const filepath = path.join(root, name);
    files.set(name, await format(text, { ...(await resolveConfig(filepath)), filepath }));
  }
  return files;
}
