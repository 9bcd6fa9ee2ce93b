/** What a checkout lacks until a command has been run in it, and which command that is. Tacit never runs one. */
import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom, joinPath } from "../base/paths.ts";
import { readJsonIfValid } from "./jsonc.ts";
import { dependenciesOf } from "./packages.ts";

/** A config that is missing only because the checkout is not set up. */
export interface AwaitedConfig {
  /** Sentences that name the command to run. */
  readonly remedy: string;
  /** The `paths` that it is known to have, from the project's folder. */
  readonly paths: Readonly<Record<string, string>>;
}

interface Generator {
  readonly writes: RegExp;
  readonly command: string;
  readonly paths: AwaitedConfig["paths"];
}

const generators: readonly Generator[] = [
  {
    writes: /\/\.svelte-kit\/tsconfig\.json$|^\$app\/tsconfig/,
    command: "svelte-kit sync",
    paths: { $lib: "src/lib" },
  },
  {
    writes: /\/\.nuxt\/tsconfig[\w.]*\.json$/,
    command: "nuxt prepare",
    paths: { "~": ".", "@": ".", "~~": ".", "@@": "." },
  },
  { writes: /\/\.quasar\/tsconfig\.json$/, command: "quasar prepare", paths: { src: "src", app: "." } },
  { writes: /\/\.wxt\/tsconfig\.json$/, command: "wxt prepare", paths: { "~": ".", "@": "." } },
  { writes: /\/\.umi\/tsconfig\.json$/, command: "umi setup", paths: { "@": "src" } },
];

interface Manager {
  readonly install: string;
  readonly exec: string;
}

const npm: Manager = { install: "npm install", exec: "npx" };
const bun: Manager = { install: "bun install", exec: "bunx" };
const managersByLockfile: Readonly<Record<string, Manager>> = {
  "pnpm-lock.yaml": { install: "pnpm install", exec: "pnpm exec" },
  "yarn.lock": { install: "yarn install", exec: "yarn" },
  "bun.lock": bun,
  "bun.lockb": bun,
  "package-lock.json": npm,
};

/** @param missing a path, or what `extends` says of a package */
export function awaitedConfig(missing: string, folder: string): AwaitedConfig | undefined {
  const generator = generators.find(({ writes }) => writes.test(missing));
  if (!generator) {
    const remedy = remedyForImports([missing], folder);
    return remedy === undefined ? undefined : { remedy, paths: {} };
  }
  const { install, exec } = managerOf(folder);
  const isInstalled = nearest(folder, ["node_modules", ...plugAndPlayFiles]) !== undefined;
  const first = isInstalled ? "" : `\`${install}\`, then `;
  return { remedy: `Run ${first}\`${exec} ${generator.command}\` to generate it.`, paths: generator.paths };
}

/** What to run, if any of these imports names a package that a manifest asks for and that is not there to be read. */
export function remedyForImports(specifiers: readonly string[], folder: string): string | undefined {
  const declared = [...foldersUpFrom(folder)].flatMap((at) =>
    dependenciesOf({ folder: at, manifest: readJsonIfValid(joinPath(at, "package.json")) ?? {} }),
  );
  const isAwaited = (name: string): boolean =>
    specifiers.some((each) => each === name || each.startsWith(`${name}/`)) &&
    nearest(folder, [`node_modules/${name}`]) === undefined;
  if (!declared.some(isAwaited)) return undefined;
  return nearest(folder, plugAndPlayFiles) === undefined
    ? `Run \`${managerOf(folder).install}\` to install the project's dependencies.`
    : "The compiler cannot read the archives of Yarn Plug'n'Play. Run `yarn config set nodeLinker node-modules`, then `yarn install`.";
}

const plugAndPlayFiles = [".pnp.cjs", ".pnp.js"];

function managerOf(folder: string): Manager {
  return managersByLockfile[nearest(folder, Object.keys(managersByLockfile)) ?? ""] ?? npm;
}

/** The first of these names that exists in the folder, or else in one above it. */
function nearest(folder: string, names: readonly string[]): string | undefined {
  for (const at of foldersUpFrom(folder)) {
    const found = names.find((name) => fs.existsSync(path.join(at, name)));
    if (found !== undefined) return found;
  }
  return undefined;
}
