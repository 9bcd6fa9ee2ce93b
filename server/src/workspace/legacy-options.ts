/**
 * The native compiler drops options that TypeScript 4 and 5 knew, and then resolves imports to `any`. It also has
 * other defaults. This works out the options that give the answers of the compiler a config was written for.
 */
import { type JsonObject, isJsonObject } from "../base/json.ts";
import { foldersUpFrom, isWithin, joinPath, relativePath } from "../base/paths.ts";
import { entriesOf } from "./folders.ts";
import { type Release, isBefore } from "./release.ts";

/** The compiler's numbers for these values. Most are gone from its enums, though it still parses them. */
const Target = { es5: 1, es2015: 2 };
const Module = {
  none: 0,
  commonjs: 1,
  amd: 2,
  umd: 3,
  system: 4,
  node16: 100,
  node20: 102,
  nodenext: 199,
  preserve: 200,
};
const Resolution = { classic: 1, node10: 2 };

/** Options that the compiler no longer parses. */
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

/** Of those, the ones that do change which types fit. */
export const untranslatable: ReadonlySet<string> = new Set(["keyofStringsOnly", "noStrictGenericChecks"]);

export interface Origin {
  /** The compiler that the project is built with, if that is known. */
  readonly release: Release | undefined;
  /** The options that the config names and the compiler no longer parses, each with whether it is switched on. */
  readonly removed: ReadonlyMap<string, boolean>;
  readonly folder: string;
  readonly rootFiles: ReadonlySet<string>;
}

/**
 * @param options the config's options with its `extends` chain applied, as the compiler parsed them
 * @returns overrides in tsconfig form; none for a config that needs no translation
 */
export function translateOptions(options: JsonObject, origin: Origin): JsonObject {
  const { release, removed } = origin;
  const old = isOld(options, origin);
  return {
    ...(old && oldDefaults(options, release)),
    ...(removed.get("preserveValueImports") && { verbatimModuleSyntax: true }),
    ...targetOf(options, old),
    ...modulesOf(options, old),
    ...pathsOf(options, isClassic(options, old) ? classicNames(origin) : {}),
  };
}

function isOld(options: JsonObject, { release, removed }: Origin): boolean {
  return release ? isBefore(release, 6) : removed.size > 0 || usesDroppedValue(options);
}

/** Whether `esModuleInterop` is off, as it used to be by default. No option can say so now. */
export function lacksInterop(options: JsonObject, origin: Origin): boolean {
  const { esModuleInterop, module } = options;
  if (esModuleInterop !== undefined) return esModuleInterop === false;
  return isOld(options, origin) && !isNodeModule(module) && module !== Module.preserve;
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

function oldDefaults(options: JsonObject, release: Release | undefined): JsonObject {
  const defaults = {
    strict: false,
    types: ["*"],
    noUncheckedSideEffectImports: false,
    libReplacement: !isBefore(release, 4, 5),
    // `strict` has grown since.
    ...(isBefore(release, 5, 6) && { strictBuiltinIteratorReturn: false }),
    ...(isBefore(release, 4, 4) && { useUnknownInCatchVariables: false }),
  };
  return Object.fromEntries(Object.entries(defaults).filter(([name]) => options[name] === undefined));
}

function targetOf({ target, module, lib, noLib }: JsonObject, old: boolean): JsonObject {
  if (old && target === undefined && isNodeModule(module)) {
    return { target: module === Module.nodenext ? "esnext" : module === Module.node20 ? "es2023" : "es2022" };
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

function isClassic({ module, moduleResolution, target }: JsonObject, old: boolean): boolean {
  if (moduleResolution !== undefined) return moduleResolution === Resolution.classic;
  if (module === undefined) return old && typeof target === "number" && target >= Target.es2015;
  return old && module !== Module.commonjs && module !== Module.preserve && !isNodeModule(module);
}

/**
 * The classic resolver looks for a bare name in the importer's folder and each one above it. `paths` cannot depend on
 * the importer, so this maps the names that can mean only one file, and that no installed package has.
 */
function classicNames({ folder, rootFiles }: Origin): Record<string, string[]> {
  const meanings = new Map<string, string[]>();
  for (const file of rootFiles) {
    if (!isWithin(folder, file)) continue;
    const segments = relativePath(folder, file.replace(/(?:\.d)?\.tsx?$/, "")).split("/");
    for (const [first] of segments.entries()) {
      const name = segments.slice(first).join("/");
      meanings.set(name, meanings.has(name) ? [] : [file]);
    }
  }
  const modules = [...foldersUpFrom(folder)].flatMap((at) =>
    ["node_modules", "node_modules/@types"].map((name) => joinPath(at, name)),
  );
  const installed = new Set(modules.flatMap(entriesOf).map(({ name }) => name));
  return Object.fromEntries(
    [...meanings].filter(([name, files]) => files.length > 0 && !installed.has(name.replace(/\/.*/, ""))),
  );
}

/** `baseUrl` is where `paths` start, and also the fallback for every name that they do not resolve. */
function pathsOf({ baseUrl, paths }: JsonObject, classic: Record<string, string[]>): JsonObject {
  if (typeof baseUrl !== "string")
    return paths === undefined && Object.keys(classic).length > 0 ? { paths: classic } : {};
  const mapped = Object.entries({ "*": [], ...(isJsonObject(paths) && paths) }).map(([pattern, places]) => {
    const written = Array.isArray(places) ? places.filter((place) => typeof place === "string") : [];
    return [pattern, [...new Set([...written, pattern].map((place) => joinPath(baseUrl, place)))]];
  });
  const fallbacks = Object.entries(paths === undefined ? classic : {}).map(([name, files]) => [
    name,
    [joinPath(baseUrl, name), ...files],
  ]);
  return { baseUrl: null, paths: Object.fromEntries([...fallbacks, ...mapped]) };
}
