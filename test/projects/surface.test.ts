import { describe, expect, it } from "vitest";
import { defaultOptions, sandbox } from "../support/sandbox.ts";

const job = `export interface Job { start(): void; describe(): string }
export function launch(job: Job) { job.start(); }
`;
const read = "export function read<T>(key: T) { return String(key); }\n";
const json = JSON.stringify;
const config = (more: object, options: object = {}) =>
  json({ compilerOptions: { ...defaultOptions, ...options }, ...more });
const unused = (files: Record<string, string>) => sandbox(files).check({ rules: ["unused-member"] }).findings.length;
const app = json({ name: "app", private: true });

const built = { main: "dist/index.js" };
const index = { "src/index.ts": "export {};" };
const onlySrc = { "tsconfig.json": config({ include: ["src"] }) };
const hidden = "interface Job { start(): void; describe(): string }\ndeclare const job: Job;\njob.start();\n";

describe("an entry point", () => {
  it.each<[string, object, string, Record<string, string>?]>([
    ["a bundle", { main: "dist/lib.js" }, "lib/main.ts"],
    ["a bundle beside an index", { main: "dist/lib.js" }, "src/main.ts", { "src/index.ts": "export {};" }],
    [
      "one subpath of two",
      { exports: { ".": "./dist/index.js", "./b": "./dist/b.js" } },
      "src/x/y.ts",
      { "src/index.ts": "export {};" },
    ],
    ["src/lib", { exports: "./dist/index.js" }, "src/lib/index.ts", { "src/index.ts": "export {};" }],
    ["a format's name", { module: "dist/index.esm.js" }, "src/index.ts"],
    [
      "typesVersions",
      { main: "b.js", typesVersions: { "*": { a: ["dist/a.d.ts"] } } },
      "src/a.ts",
      { "b.ts": "export {};" },
    ],
    ["browser", { main: "b.js", browser: { "./b.js": "./dist/a.js" } }, "src/a.ts", { "b.ts": "export {};" }],
    ["bin", { bin: { a: "dist/a.js" } }, "src/a.ts"],
    ["react-native", { main: "b.js", "react-native": "dist/a.js" }, "src/a.ts", { "b.ts": "export {};" }],
    ["one condition of two", { exports: { node: "./dist/index.js", browser: "./dist/web.js" } }, "src/x/y.ts", index],
    ["a private manifest with publishConfig", { private: true, main: "index.js", publishConfig: {} }, "src/index.ts"],
    ["a folder's manifest", built, "src/a.ts", { ...index, "a/package.json": json({ main: "../dist/a.js" }) }],
    ["a declaration stub", { types: "a.d.ts" }, "src/b.ts", { ...onlySrc, "a.d.ts": 'export * from "./dist/b";' }],
    ["a bundler's config", built, "src/a.ts", { ...index, "tsup.config.js": 'entry: { index: "./src/a.ts" }' }],
    ["a build script", { ...built, scripts: { build: "esbuild src/a.ts --outfile=dist/index.js" } }, "src/a.ts", index],
    ["project.json", {}, "src/a.ts", { "project.json": json({ targets: { build: { main: "src/a.ts" } } }) }],
    ["a platform's variant", built, "src/index.native.ts", index],
    ["a module's type", built, "src/a.ts", { "src/index.ts": 'export type All = typeof import("./a");' }],
    ["source", { source: "src/a.ts" }, "src/a.ts"],
    ["publishConfig", { main: "b.js", publishConfig: { main: "dist/a.js" } }, "src/a.ts", { "b.ts": "export {};" }],
    ["the default index", {}, "index.ts"],
    ["jsr.json", { private: true }, "mod.ts", { "jsr.json": json({ exports: "./mod.ts" }) }],
    ["deno.json", { private: true }, "mod.ts", { "deno.json": json({ exports: { ".": "./mod.ts" } }) }],
    ["ng-package.json", {}, "src/api.ts", { "ng-package.json": json({ lib: { entryFile: "src/api.ts" } }) }],
    [
      "a secondary ng-package.json",
      {},
      "b/src/public_api.ts",
      { "ng-package.json": "{}", "src/public_api.ts": "export {};", "b/ng-package.json": "{}" },
    ],
  ])("is public through %s", (_how, manifest, source, more = {}) => {
    const box = sandbox({ "package.json": json({ name: "lib", ...manifest }), [source]: job + read, ...more });
    const { applied, unfixed } = box.analysis.fixAll(
      box.analysis.select({ paths: [box.root], preset: "strict" }),
      false,
    );
    expect(applied).toEqual([]);
    expect(unfixed.map(({ why, finding }) => [why, finding.rule])).toContainEqual([
      "unsafe",
      "needless-type-parameter",
    ]);
  });

  it("leaves the rest of a package internal where it leads to a source", () => {
    expect(
      unused({ "package.json": json({ main: "dist/index.js" }), "src/index.ts": "export {};", "src/a.ts": job }),
    ).toBe(1);
  });

  it("is traced by its types alone, whatever its bundles are called", () => {
    const exports = { types: "./dist/index.d.ts", import: "./dist/lib.bundle.js" };
    expect(unused({ "package.json": json({ exports }), ...index, "src/a.ts": job })).toBe(1);
  });

  it.each([
    ["a global", "declare global { interface Registry { job: Job } }\nexport const a = 1;"],
    ["another module", 'declare module "./other" { interface App { job: Job } }\nexport const a = 1;'],
    ["a mixin", "const mix = () => class { job = job };\nexport class a extends mix() {}"],
    ["a record", "const all = (): Record<string, Job> => ({});\nexport const a = all();"],
    ["a mapped type", "const all = (): { [Key in 'x']: Job } => ({ x: job });\nexport const a = all();"],
    ["a constructor", "declare const make: <T>(x: T) => new () => T;\nexport const a = make(job);"],
    ["a guard", "declare const is: (x: unknown) => x is Job;\nexport const a = (x: unknown) => is(x);"],
    ["an index", "const wrap = <T>(x: T) => ({ [String(x)]: x });\nexport const a = wrap(job);"],
  ])("publishes an interface through %s", (_kind, source) => {
    const files = {
      "package.json": json(built),
      "src/index.ts": 'export { a } from "./a";',
      "src/other.ts": "export {};",
    };
    expect(unused({ ...files, "src/a.ts": hidden + source })).toBe(0);
  });

  it.each([
    ["a private package", "lib", { "lib/package.json": json({ name: "lib", private: true, main: "a.ts" }) }],
    ["a shared folder", "../../lib/a", {}],
  ])("publishes what it passes on from %s", (_kind, specifier, more) => {
    const files = {
      "package.json": json({ private: true, workspaces: ["*"] }),
      "tsconfig.json": config({ include: ["lib"] }),
      "lib/a.ts": job,
      "pub/package.json": json({ name: "pub", ...built, devDependencies: { lib: "*" } }),
      "pub/tsconfig.json": config({}),
      ...more,
    };
    const entries = [`import "${specifier}";`, `export * from "${specifier}";`];
    expect(entries.map((entry) => unused({ ...files, "pub/src/index.ts": entry }))).toEqual([1, 0]);
  });
});

describe("code that Tacit does not read", () => {
  it.each<[string, Record<string, string>]>([
    ["a Vue import", { "src/A.vue": '<script setup>import { launch } from "@/a"</script>' }],
    ["a Svelte import", { "src/A.svelte": '<script>import { launch } from "./a.js"</script>' }],
    ["an Astro import", { "src/A.astro": '---\nimport * as all from "./a";\n---' }],
    ["an Ember component", { "src/b.gts": 'import * as all from "./a";' }],
    ["an alias with a sigil", { "src/A.svelte": '<script>import * as all from "$a"</script>' }],
    ["a query", { "tools/a.js": 'import all from "../src/a.ts?worker";' }],
    ["a call over several lines", { "tools/a.js": 'import(\n  /* lazy */ "../src/a"\n);' }],
    ["a computed name", { "tools/a.js": "import(`../src/${name}.ts`);" }],
    ["a glob in checked code", { "src/b.ts": 'export const all = import.meta.glob("./**/*.ts");' }],
    ["a hidden folder", { ".storybook/preview.js": 'import * as all from "../src/a";' }],
    ["a package below", { "demo/package.json": json({ name: "demo" }), "demo/a.js": 'require("../src/a");' }],
    ["a page that is handed data", { "src/+page.svelte": "{data.job.describe()}" }],
    ["a server's template", { "views/a.ejs": "<%= job.describe() %>" }],
    ["a plugin that is handed a value", { "plugins/a.js": "module.exports = (job) => job.describe();" }],
    ["an inline Vue template", { "src/b.ts": "export default { template: `<p>{{ job.describe() }}</p>` };" }],
    [
      "a template in a constant",
      {
        "src/b.ts": 'import { t } from "./t";\nexport default { template: t };',
        "src/t.ts": 'export const t = "{{ job.describe() }}";',
      },
    ],
    [
      "an SVG template",
      { "src/b.ts": 'export default { templateUrl: "./b.svg" };', "src/b.svg": "{{ job.describe() }}" },
    ],
    ["an auto-import", { "pages/A.vue": "<template>{{ launch(x) }}</template>" }],
    ["JavaScript outside include", { "tools/a.jsx": 'const { launch } = require("../src/a");' }],
    ["TypeScript outside include", { "tools/b.ts": 'import { launch } from "../src/a";' }],
    [
      "a test of the output",
      { "test/tsconfig.json": config({}), "test/a.ts": 'import { launch } from "../dist/a.js";' },
    ],
    [
      "a test of a bundle",
      { "test/tsconfig.json": config({}), "test/a.ts": 'import { launch } from "../dist/all.js";' },
    ],
  ])("is a user: %s", (_kind, files) => {
    const found = (more: Record<string, string>) => {
      const box = sandbox({
        "package.json": app,
        "tsconfig.json": config({ include: ["src"] }),
        "src/a.ts": job,
        ...more,
      });
      return box.analysis.check([box.file("src/a.ts")]).findings.filter(({ rule }) => rule === "unused-member").length;
    };
    expect([found({}), found(files)]).toEqual([1, 0]);
  });

  it("is no user if it is output, or imports something else", () => {
    const files = {
      "dist/b.js": 'require("../src/a")',
      "vite.config.js": 'import a from "./other/a"; import "path";',
      "A.vue": "<p>hello</p>",
      "index.html": "<p>Please describe it.</p>",
      "tools/b.js": '/**\n * import { launch } from "../src/a";\n */',
      "tools/c.js": "import(`../src/${name}.json`);",
    };
    expect(unused({ "package.json": app, "src/a.ts": job, ...files })).toBe(1);
  });

  it.each([
    ["use-key.ts", "export default function <T>(key: T) { return String(key); }"],
    ["a.ts", "function read<T>(key: T) { return String(key); }\nexport { read as useKey };"],
  ])("auto-imports from %s under another name", (name, source) => {
    const box = sandbox({ "package.json": app, [name]: source, "A.vue": "{{ useKey<string>('a') }}" });
    const { applied, unfixed } = box.analysis.fixAll(
      box.analysis.select({ paths: [box.root], preset: "strict" }),
      false,
    );
    expect([applied.length, unfixed.map(({ why }) => why)]).toEqual([0, ["unsafe"]]);
  });

  it("is a user in a component of a sibling package", () => {
    const files = {
      "package.json": json({ private: true, workspaces: ["*"] }),
      "lib/package.json": json({ name: "lib", private: true, main: "a.ts" }),
      "lib/tsconfig.json": config({}),
      "lib/a.ts": job,
      "web/package.json": json({ name: "web", dependencies: { lib: "*" } }),
    };
    expect([unused(files), unused({ ...files, "web/A.vue": 'import { launch } from "lib";' })]).toEqual([1, 0]);
  });

  it.each([
    ['templateUrl: "./page.html"', "protected panel: Panel = make();", 0],
    ["template: `<a (click)='panel.close()'></a>`", "panel = make();", 0],
    ["host: { '(click)': 'current().close()' }", "current() { return make(); }", 0],
    ['templateUrl: "./page.html"', "other = make();", 0],
    ['template: "<p>close</p>"', "panel = make();", 1],
  ])("is a user in an Angular component with %s and %s", (metadata, member, count) => {
    const page = `declare function Component(options: object): (target: unknown, context: unknown) => void;
      interface Panel { open(): void; close(): void }
      declare function make(): Panel;
      make().open();
      class Base { ${member} }
      @Component({ ${metadata} })
      export class Page extends Base {}`;
    const markup = metadata.includes("Url") ? { "page.html": '<a (click)="panel.close()"></a>' } : {};
    expect(unused({ "package.json": app, "a.ts": page, ...markup })).toBe(count);
  });

  it("stops even --unsafe from changing what it names, and is named", () => {
    const box = sandbox({
      "package.json": json({ name: "lib", main: "dist/index.js" }),
      "tsconfig.json": config({ include: ["src"] }),
      "src/index.ts": read + read.replace("read", "other"),
      "test/tsconfig.json": config({}),
      "test/a.ts": 'import { read } from "..";\nread<string>("a");\n',
    });
    const { stdout } = box.tacit("fix", "--unsafe", "--rule", "needless-type-parameter");
    expect(stdout).toContain("It would change `read`, which test/a.ts names, and Tacit cannot check that code.");
    expect(box.read("src/index.ts")).toMatch(/read<T>[^]*other\(key: unknown\)/);
  });
});

describe("the emitted declarations", () => {
  const published = json({ name: "lib", exports: "./index.ts" });
  const queue = `export interface Queue { push(job: string): void }
    export class ArrayQueue implements Queue { push(job: string) {} clear() {} }
    export function createQueue(): Queue { return new ArrayQueue(); }`;

  it.each([
    "export function start(queue = createQueue()) {}",
    "export const shared = { queue: createQueue() };",
    "export const queue = createQueue(), Unprintable = class { private size = 0; };",
    "export class Pool { take() { return createQueue(); } }",
  ])("keep a type that is inferred in %s", (entry) => {
    const box = sandbox({
      "package.json": published,
      "index.ts": `import { createQueue } from "./a";\n${entry}`,
      "a.ts": queue,
    });
    expect(box.tacit("fix", "--preset", "strict").stdout).toMatch(
      /needs --unsafe interface-return: It changes public API: the declaration of .* in index.ts/,
    );
    expect(box.tacit("refactor", "return-class", "a.ts:3:36", "--preset", "strict").stderr).toContain("with --unsafe");
    expect(box.read()).toBe(queue);
    box.tacit("fix", "--preset", "strict", "--unsafe");
    expect(box.read()).toContain("createQueue(): ArrayQueue");
  });

  it("gain no export", () => {
    const store = "interface Store { get(): string; put(): void; drop(): void }";
    const files = {
      "index.ts": `export ${store}`,
      "a.ts": 'import type { Store } from "./index";\nexport const a = (store: Store) => store.get();',
      "b.ts": 'import type { Store } from "./index";\nexport const b = (store: Store) => store.get();',
    };
    const box = sandbox({ "package.json": published, ...files });
    expect(box.tacit("fix", "--preset", "strict", "--rule", "wide-parameter").stdout).toContain(
      "index.ts would export",
    );
    expect(box.read("index.ts")).toBe(files["index.ts"]);
  });

  it("never name what stripInternal leaves out", () => {
    const source = `/** @internal */
export interface Getter { get(): string }
export interface Store { get(): string; put(): void; drop(): void }
export function show(store: Store) { return store.get(); }
export class Plain { get() { return ""; } }`;
    const box = sandbox(source, { stripInternal: true, declaration: true });
    expect(box.check({ preset: "strict", rules: ["wide-parameter"] }).findings[0]?.fixes[0]).toMatch(/^Extract/);
    expect(box.apply("Declare `implements Getter`", box.at("Plain"))).toContain("`stripInternal` leaves out");
  });
});

it.for<[string, Record<string, string>, boolean]>([
  ["a bundler's alias", { "run.js": 'import "@kit/core/sizes";' }, true],
  ["an installed package", { "run.js": 'import "@kit/core/sizes";', "node_modules/@kit/core/sizes.js": "" }, false],
  ["a path from a package below", { "demo/app/run.js": 'import "../../sizes";' }, true],
  ["a path within a package below", { "demo/app/run.js": 'import "../util"; import "kit/sizes";' }, false],
])("an import by %s counts as a use only if it may lead to the file", ([, files, isHeldBack]) => {
  const source = "export function sizeOf<T extends string>(text: T): number { return text.length; }";
  const box = sandbox({
    "package.json": '{ "name": "app", "private": true }',
    "demo/package.json": '{ "name": "demo" }',
    "sizes.ts": source,
    ...files,
  });
  box.tacit("fix");
  expect(box.read("sizes.ts") === source).toBe(isHeldBack);
});
