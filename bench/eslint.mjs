// ESLint with typescript-eslint, for comparison only. It needs TypeScript 6, so it lives in a folder of its own.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { store } from "./corpus.mjs";

export const eslintSpecs = ["eslint@9.39.1", "typescript-eslint@8.76.0", "typescript@6.0.3"];
const home = path.join(store, "eslint");

/** Installs ESLint unless it is there, and returns its script. */
export function installEslint() {
  const bin = path.join(home, "node_modules/eslint/bin/eslint.js");
  if (!fs.existsSync(bin)) {
    fs.mkdirSync(home, { recursive: true });
    const flags = ["--prefix", home, "--save-exact", "--ignore-scripts"];
    execFileSync("npm", ["install", ...flags, ...eslintSpecs], { stdio: "pipe" });
  }
  return bin;
}

/**
 * Writes a config into a copy of a code base, and returns the arguments with which Node lints it from that folder.
 * `rules` are typescript-eslint's, without their prefix, each with its options.
 */
export function eslintArguments(folder, rules) {
  const bin = installEslint();
  const settings = Object.entries(rules).map(([id, options]) => [`@typescript-eslint/${id}`, ["warn", ...options]]);
  const config = `
    const { parser, plugin } = require(${JSON.stringify(path.join(home, "node_modules/typescript-eslint/dist/index.js"))});
    module.exports = [{
      files: ["**/*.ts"],
      languageOptions: { parser, parserOptions: { project: "./tsconfig.json", tsconfigRootDir: __dirname } },
      plugins: { "@typescript-eslint": plugin },
      rules: ${JSON.stringify(Object.fromEntries(settings))},
    }];`;
  fs.writeFileSync(path.join(folder, "eslint.config.cjs"), config);
  return ["--max-old-space-size=4096", bin, "--no-inline-config", "--format", "json", "src"];
}
