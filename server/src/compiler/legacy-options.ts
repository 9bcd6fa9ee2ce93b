/**
 * The native compiler drops options that TypeScript 4 and 5 knew, and then resolves imports to `any`. It also has
 * other defaults. This works out the options that give the answers of the compiler a config was written for.
 */
import path from "node:path";
import { type JsonObject, isJsonObject, readJsonIfValid } from "./jsonc.ts";
import { foldersUpFrom, joinPath } from "./paths.ts";

/** The compiler's numbers for these values. Most are gone from its enums, though it still parses them. */
const Target = { es5: 1, es2015: 2 };
const Module = { none: 0, commonjs: 1, amd: 2, umd: 3, system: 4, node16: 100, nodenext: 199, preserve: 200 };
const Resolution = { classic: 1, node10: 2 };

/** Options that the compiler no longer parses. None of them changes which types fit. */
export const removedOptions: ReadonlySet<string> = new Set([
  "charset",
  "importsNotUsedAsValues",
  "keyofStringsOnly",
  "noImplicitUseStrict",
  "noStrictGenericChecks",
  "out",
  "preserveValueImports",
  "suppressExcessPropertyErrors",
  "suppressImplicitAnyIndexErrors",
]);

/** The major version of the TypeScript that is installed for this folder, or else of the one it asks for. */
export function typescriptMajorFor(folder: string): number | undefined {
  for (const at of foldersUpFrom(folder)) {
    const manifest = readJsonIfValid(path.join(at, "package.json"));
    const wanted = [manifest?.devDependencies, manifest?.dependencies]
      .filter(isJsonObject)
      .map((all) => all.typescript);
    const installed = readJsonIfValid(path.join(at, "node_modules/typescript/package.json"))?.version;
    for (const version of [installed, ...wanted]) {
      const major = typeof version === "string" ? /^[\^~=v]?(\d+)(?:\.|$)/.exec(version)?.[1] : undefined;
      if (major) return Number(major);
    }
  }
  return undefined;
}

/**
 * @param options the config's options with its `extends` chain applied, as the compiler parsed them
 * @param usesRemoved it names an option or value that the compiler no longer parses
 * @returns overrides in tsconfig form; none for a config that needs no translation
 */
export function translateOptions(options: JsonObject, major: number | undefined, usesRemoved: boolean): JsonObject {
  const old = major === undefined ? usesRemoved || usesDroppedValue(options) : major < 6;
  return {
    ...(old && oldDefaults(options)),
    ...targetOf(options, old),
    ...modulesOf(options, old),
    ...pathsOf(options),
  };
}

function usesDroppedValue({ baseUrl, target, module, moduleResolution, ...rest }: JsonObject): boolean {
  if (rest.ignoreDeprecations === "6.0") return false;
  return (
    baseUrl !== undefined ||
    rest.outFile !== undefined ||
    rest.downlevelIteration !== undefined ||
    rest.esModuleInterop === false ||
    target === Target.es5 ||
    isDroppedModule(module) ||
    moduleResolution === Resolution.classic ||
    moduleResolution === Resolution.node10
  );
}

function isDroppedModule(module: unknown): boolean {
  return module === Module.none || module === Module.amd || module === Module.umd || module === Module.system;
}

function isNodeModule(module: unknown): boolean {
  return typeof module === "number" && module >= Module.node16 && module <= Module.nodenext;
}

function oldDefaults(options: JsonObject): JsonObject {
  const defaults = { strict: false, types: ["*"], noUncheckedSideEffectImports: false, libReplacement: true };
  return Object.fromEntries(Object.entries(defaults).filter(([name]) => options[name] === undefined));
}

function targetOf({ target, module, lib, noLib }: JsonObject, old: boolean): JsonObject {
  if (old && target === undefined && isNodeModule(module)) {
    return { target: module === Module.nodenext ? "esnext" : "es2022" };
  }
  if (target !== Target.es5 && !(old && target === undefined)) return {};
  const defaultLib = lib === undefined && !noLib && { lib: ["es5", "dom", "webworker.importscripts", "scripthost"] };
  return { target: "es2015", ...defaultLib };
}

function modulesOf({ module, moduleResolution, target }: JsonObject, old: boolean): JsonObject {
  const modernTarget = typeof target === "number" && target >= Target.es2015;
  const byDefault = old && moduleResolution === undefined && !isNodeModule(module) && module !== Module.preserve;
  const dropped = byDefault || moduleResolution === Resolution.classic || moduleResolution === Resolution.node10;
  return {
    ...(old && module === undefined && moduleResolution === undefined && modernTarget && { module: "es2015" }),
    ...(old && module === undefined && dropped && { module: modernTarget ? "es2015" : "commonjs" }),
    ...((isDroppedModule(module) || (dropped && isNodeModule(module))) && { module: "commonjs" }),
    // The old resolvers know nothing of `exports` and `imports`.
    ...(dropped && { moduleResolution: "bundler", resolvePackageJsonExports: false, resolvePackageJsonImports: false }),
  };
}

/** `baseUrl` is where `paths` start, and also the fallback for every name that they do not resolve. */
function pathsOf({ baseUrl, paths }: JsonObject): JsonObject {
  if (typeof baseUrl !== "string") return {};
  const mapped = Object.entries({ "*": [], ...(isJsonObject(paths) && paths) }).map(([pattern, places]) => {
    const written = Array.isArray(places) ? places.filter((place) => typeof place === "string") : [];
    return [pattern, [...new Set([...written, pattern].map((place) => joinPath(baseUrl, place)))]];
  });
  return { baseUrl: null, paths: Object.fromEntries(mapped) };
}
