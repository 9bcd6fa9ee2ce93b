/** Repositories of several projects, built or not. */
import { describe, expect, it } from "vitest";
import { builtWith, config, repository } from "./repository.ts";

const cache = `export interface Cache { lookup(key: string): string | undefined; drop(key: string): void }
export class Memory { lookup(key: string) { return key; } drop(_key: string) {} }
export const first = (cache: Cache) => [cache.lookup("a"), cache.lookup("b")];
`;
const remote = (from: string) => `import type { Cache } from "${from}";
export class Remote implements Cache { lookup() { return undefined; } drop() {} }
export const wipe = (cache: Cache) => cache.drop("a");
`;
const both = ["Memory:matches", "Remote:declared"];
const options = { strict: true, lib: ["es2020"] };
const built = { ...options, declaration: true, outDir: "dist" };

function monorepo(manifest: object, coreOptions: object = built, from = "@x/core") {
  return {
    "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
    "packages/core/package.json": JSON.stringify({ name: "@x/core", private: true, ...manifest }),
    "packages/core/tsconfig.json": config(coreOptions, { include: ["src"] }),
    "packages/core/src/index.ts": cache,
    "packages/app/package.json": '{ "name": "@x/app", "private": true, "dependencies": { "@x/core": "*" } }',
    "packages/app/tsconfig.json": config(options),
    "packages/app/main.ts": remote(from),
  };
}
const npmLink = { "node_modules/@x/core -> ../../packages/core": "" };
const pnpmLink = { "packages/app/node_modules/@x/core -> ../../../core": "" };
const main = { main: "dist/index.js" };

describe("references that were never built", () => {
  const solution = {
    "tsconfig.json": '{ "files": [], "references": [{ "path": "core" }, { "path": "app/tsconfig.app.json" }] }',
    "core/tsconfig.json": config({ ...built, composite: true }),
    "core/cache.ts": cache,
    "app/tsconfig.app.json": config(options, { references: [{ path: "../core" }] }),
    "app/remote.ts": remote("../core/cache"),
  };

  it.each([undefined, ".", "app/tsconfig.app.json"])("list each implementer once, from %s", (project) => {
    expect(repository(solution).implementers("Cache", project)).toEqual(both);
  });

  it("may be circular, or lead nowhere", () => {
    const references = [{ path: "../app/tsconfig.app.json" }, { path: "../gone" }];
    const box = repository(solution, { "core/tsconfig.json": config({ ...built, composite: true }, { references }) });
    expect(box.implementers("Cache")).toEqual([
      ...both,
      "core/tsconfig.json: The referenced project gone/tsconfig.json does not exist.",
    ]);
  });
});

describe("a package that imports another by name", () => {
  it.each<[string, Record<string, string>[]]>([
    ["through npm's link", [monorepo(main), npmLink]],
    [
      "through pnpm's link",
      [monorepo({ exports: { ".": { import: "./dist/index.js", types: "./dist/index.d.ts" } } }), pnpmLink],
    ],
    ["before anything is installed", [monorepo(main)]],
    ["past a stale build", [monorepo(main), npmLink, { "packages/core/dist/index.d.ts": "export interface Cache {}" }]],
    [
      "from a bundler's folder",
      [monorepo({ exports: "./build/esm/index.mjs" }, { ...options, noEmit: true }), npmLink],
    ],
    ["from a bundle of another name", [monorepo({ main: "dist/x-core.cjs.js" }, options), npmLink]],
    ["by a pattern", [monorepo({ exports: { "./*": "./dist/*.js" } }, built, "@x/core/index"), npmLink]],
    ["by a path into its build", [monorepo(main, built, "@x/core/dist/index"), npmLink]],
    ["as sources", [monorepo({ main: "src/index.ts" }), pnpmLink]],
    [
      "with preserveSymlinks",
      [monorepo(main), npmLink, { "packages/app/tsconfig.json": config({ ...options, preserveSymlinks: true }) }],
    ],
    ["without declaring it", [monorepo(main), npmLink, { "packages/app/package.json": '{ "name": "@x/app" }' }]],
    [
      "with no config of its own",
      [Object.fromEntries(Object.entries(monorepo(main)).filter(([name]) => name !== "packages/app/tsconfig.json"))],
    ],
  ])("sees its sources %s", (_, parts) => {
    expect(repository(...parts).implementers("Cache")).toEqual(both);
  });

  it("resolves the other's imports by the other's options, and its own by its own", () => {
    const box = repository(monorepo(main, { ...built, baseUrl: "src" }), npmLink, builtWith("4.9.5"), {
      "packages/core/src/key.ts": "export type Key = string;",
      "packages/core/src/index.ts": `import { Key } from "key";\n${cache.replace("string | undefined", "Key | undefined")}`,
      "configs/base.json": config({ ...options, moduleResolution: "node", paths: { "~/*": ["../packages/app/*"] } }),
      "packages/app/tsconfig.json": '{ "extends": "../../configs/base.json" }',
      "packages/app/more.ts": `import { Remote } from "~/main";
        export class Near { lookup() { return new Remote().lookup() ?? ""; } drop() {} }
        export class Wrong { lookup() { return 1; } drop() {} }`,
    });
    expect(box.implementers("Cache")).toEqual(["Memory:matches", "Near:matches", "Remote:declared"]);
  });

  it("keeps a declaration file that was written by hand", () => {
    const box = repository(monorepo({ ...main, types: "types/index.d.ts" }), npmLink, {
      "packages/core/types/index.d.ts": "export interface Cache { drop(key: string): void }",
    });
    expect(box.implementers("Cache")).toEqual(["Memory:matches"]);
  });

  it("takes pnpm's store for a dependency", () => {
    const store = "node_modules/.pnpm/lib@1/node_modules/lib";
    const box = repository({
      "package.json": '{ "dependencies": { "lib": "1" } }',
      "tsconfig.json": config(options),
      "node_modules/lib -> .pnpm/lib@1/node_modules/lib": "",
      [`${store}/package.json`]: '{ "name": "lib", "main": "dist/index.js" }',
      [`${store}/dist/index.d.ts`]: "export interface Cache { drop(key: string): void }",
      [`${store}/src/index.ts`]: cache,
      "a.ts": remote("lib"),
    });
    expect(box.implementers("Cache")).toEqual(["Remote:declared"]);
  });

  it("is checked alone under --project", () => {
    const box = repository(monorepo({ ...main, dependencies: { base: "*" } }), {
      "packages/core/src/index.ts": `import "base";\n${cache}`,
      "packages/base/package.json": '{ "name": "base" }',
      "packages/base/index.ts": "export {};",
    });
    expect(box.selected("packages/app")).toEqual(["packages/app/main.ts"]);
  });
});

describe("a member that only other code uses", () => {
  const unused = (box: ReturnType<typeof repository>, project?: string) => {
    const selection =
      project === undefined ? { paths: [box.file("packages/core/src")] } : { paths: [], project: box.file(project) };
    return box.analysis.check(box.analysis.select({ ...selection, rules: ["unused-member"] })).findings.length;
  };
  const alone = { "packages/app/package.json": '{ "name": "@x/app" }', "packages/app/main.ts": "export {};" };
  const user = 'import type { Cache } from "./index";\nexport const wipe = (cache: Cache) => cache.drop("a");\n';

  it("is unused when there is none", () => {
    expect(unused(repository(monorepo(main), npmLink, alone), "packages/core")).toBe(1);
  });

  it("is used by another package, whether that is looked at or not", () => {
    const box = repository(monorepo(main), npmLink);
    expect([
      box.check({ rules: ["unused-member"] }).findings.length,
      unused(box),
      unused(box, "packages/core"),
    ]).toEqual([0, 0, 0]);
  });

  it.each<[string, Record<string, string>]>([
    [
      "a test under its own config",
      { "packages/core/tsconfig.test.json": config(options), "packages/core/a.test.ts": user.replace("./", "./src/") },
    ],
    [
      "a Vue file",
      {
        "packages/core/package.json": '{ "name": "@x/core", "private": true, "dependencies": { "vue": "3" } }',
        "packages/core/src/View.vue": `<script setup lang="ts">${user}</script>`,
      },
    ],
    [
      "JavaScript",
      {
        "packages/core/tsconfig.json": config({ ...built, allowJs: true }),
        "packages/core/src/wipe.js":
          '/** @param {import("./index").Cache} cache */\nexport const wipe = (cache) => cache.drop("a");',
      },
    ],
    ["a file that is past a limit", { "packages/core/src/deep.ts": `${user}${"[".repeat(9000)}${"]".repeat(9000)}` }],
  ])("is used by %s", (_, files) => {
    expect(unused(repository(monorepo(main), npmLink, alone, files))).toBe(0);
  });
});

describe("a fix in one package", () => {
  const loose =
    "export function sizeOf<T>(value: T): [T, number] { const size: number = (value as any).size; return [value, size]; }\n";
  const narrowable = `${cache}export function peek(cache: Cache) { return cache.lookup("a"); }\n`;
  const literal = 'import { peek } from "@x/core";\npeek({ lookup: () => "", drop() {} });\n';

  it.each([
    ["", {}],
    [", though each depends on the other", { devDependencies: { "@x/app": "*" } }],
  ])("is verified in those that import it%s", (_, more) => {
    const box = repository(monorepo({ ...main, ...more }), npmLink, {
      "packages/core/src/index.ts": narrowable,
      "packages/app/package.json": '{ "name": "@x/app", "main": "main.ts", "dependencies": { "@x/core": "*" } }',
      "packages/app/main.ts": literal,
    });
    const { stdout } = box.tacit("fix", "--preset", "strict", "--rule", "wide-parameter", "--unsafe");
    expect(stdout).toMatch(/refused wide-parameter: It would cause a compiler error at main.ts:2/);
    expect(box.read("packages/core/src/index.ts")).toContain("peek(cache: Cache)");
  });

  it("needs --unsafe where they are out of sight", () => {
    const box = repository(monorepo(main), npmLink, {
      "packages/core/src/index.ts": loose,
      "packages/app/main.ts": "",
    });
    expect(box.tacit("fix", "--project", "packages/core").stdout).toContain("needs --unsafe");
    expect(box.tacit("fix").stdout).toContain("Applied 1 fix");
  });

  it("imports from another by its name, not by a path", () => {
    const box = repository(monorepo(main), npmLink, {
      "packages/core/src/cache.ts": cache,
      "packages/core/src/index.ts": 'export * from "./cache";',
      "packages/app/other.ts": "export class ¦Disk { lookup() { return undefined; } drop() {} }\n",
    });
    expect(box.apply(box.actions().find(({ title }) => title.includes("implements Cache"))!.title)).toBeUndefined();
    expect(box.read("packages/app/other.ts")).toContain('import type { Cache } from "@x/core";');
  });
});

describe("which files are taken", () => {
  it("those of each project and those under none, but not what a config leaves out", () => {
    const box = repository({
      "lib/tsconfig.json": '{ "files": ["index.ts"] }',
      "lib/index.ts": 'import "./imported";',
      "lib/imported.ts": "",
      "lib/fixtures/left-out.ts": "",
      "scripts/release.mts": "",
      "scripts/dangling.ts -> nowhere.ts": "",
      "scripts/bower_components/a.ts": "",
    });
    expect(box.selected()).toEqual(["lib/imported.ts", "lib/index.ts", "scripts/release.mts"]);
  });

  it("by a config that is not named tsconfig.json", () => {
    const box = repository({
      "tsconfig.options.json": config({ ...options, paths: { "@/*": ["./src/*"] } }),
      "tsconfig.app.json": '{ "extends": "./tsconfig.options.json", "include": ["src"] }',
      "src/cache.ts": cache,
      "src/remote.ts": remote("@/cache"),
    });
    expect(box.implementers("Cache")).toEqual(both);
  });

  it.each([[{ "tsconfig.json": config({ module: "node16", jsx: "preserve" }) }], [{}]])(
    ".tsx, .mts and .cts, with %j",
    (files) => {
      const box = repository(files, {
        "a.mts": "export interface Runner { run(): void }",
        "b.cts": "class Common { run() {} }\nexport = Common;",
        "c.tsx": "export class View { run() { <p>it's</p>; } }",
      });
      expect(box.implementers("Runner")).toEqual(["Common:matches", "View:matches"]);
    },
  );

  it("a file once, however many links lead to it", () => {
    const box = repository({
      "shared/cache.ts": cache,
      "client/tsconfig.json": config(options),
      "client/shared -> ../shared": "",
      "client/remote.ts": remote("./shared/cache"),
      "client/loop -> .": "",
    });
    expect(box.implementers("Cache")).toEqual(both);
  });

  it("all that parse, beside one that is half typed", () => {
    const box = repository({
      "tsconfig.json": config(options),
      "a.ts": cache,
      "b.ts": "export function broken( { if (",
    });
    expect(box.implementers("Cache")).toEqual(["Memory:matches"]);
  });
});
