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
});

describe("code that Tacit does not read", () => {
  it.each<[string, Record<string, string>]>([
    ["a Vue import", { "src/A.vue": '<script setup>import { launch } from "@/a"</script>' }],
    ["a Svelte import", { "src/A.svelte": '<script>import { launch } from "./a.js"</script>' }],
    ["an Astro import", { "src/A.astro": '---\nimport * as all from "./a";\n---' }],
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
    };
    expect(unused({ "package.json": app, "src/a.ts": job, ...files })).toBe(1);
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
    ['templateUrl: "./page.html"', "other = make();", 1],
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
    expect(box.tacit("fix", "--rule", "wide-parameter").stdout).toContain("index.ts would export");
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
