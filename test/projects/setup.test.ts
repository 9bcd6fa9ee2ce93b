/** A checkout that awaits a command is analysed as far as it can be, and the command is named. */
import { describe, expect, it } from "vitest";
import { unconstrained } from "../cli/projects.ts";
import { config, repository } from "./repository.ts";

const needing = (...names: string[]) => ({
  "package.json": JSON.stringify({
    private: true,
    devDependencies: Object.fromEntries(names.map((name) => [name, "^5.0.0"])),
  }),
});

const sourcesWith = (specifier: string) => `
  -- src/lib/store.ts --
  export interface Store { load(): string; keys(): Set<string> }
  -- src/routes/page.ts --
  import type { Store } from "${specifier}";
  export class Memory { load() { return ""; } keys() { return new Set<string>(); } }
  export const store: Store = new Memory();
`;

describe("a fresh SvelteKit clone", () => {
  const clone = {
    ...needing("@sveltejs/kit", "typescript"),
    "tsconfig.json": config({ strict: true, moduleResolution: "bundler" }, { extends: "./.svelte-kit/tsconfig.json" }),
  };

  it.each([
    [{}, "Run `npm install`, then `npx svelte-kit sync` to generate it."],
    [{ "pnpm-lock.yaml": "", "node_modules/.modules.yaml": "" }, "Run `pnpm exec svelte-kit sync` to generate it."],
  ])("is analysed through its alias, with %j", (more, remedy) => {
    expect(repository(clone, more, sourcesWith("$lib/store")).implementers("Store")).toEqual([
      "Memory:used",
      `tsconfig.json: It extends .svelte-kit/tsconfig.json, which is missing, so Tacit guessed its options. ${remedy}`,
    ]);
  });

  it("is checked, and is fixed only once its config is there", () => {
    const box = repository(clone, { "src/a.ts": unconstrained });
    expect(box.tacit("check")).toMatchObject({ status: 0, stdout: expect.stringContaining("missing-constraint") });
    expect(box.tacit("fix", "--unsafe").stdout).toContain("its tsconfig extends a file that is missing");
    expect(box.read("src/a.ts")).toBe(unconstrained);
    box.write(".svelte-kit/tsconfig.json", config({ module: "esnext" }));
    expect(box.tacit("fix", "--unsafe").stdout).not.toContain("svelte-kit sync");
    expect(box.read("src/a.ts")).toContain("T extends");
  });
});

it("names the command for Nuxt's projects, which are referred to", () => {
  const tsconfig = config({}, { files: [], references: [{ path: "./.nuxt/tsconfig.app.json" }] });
  const box = repository({ "tsconfig.json": tsconfig, "bun.lock": "" }, sourcesWith("../lib/store"));
  expect(box.implementers("Store")).toEqual(["Memory:used", expect.stringContaining("`bunx nuxt prepare`")]);
});

it.each([
  ["Yarn Plug'n'Play", { ".pnp.cjs": "throw 1;", "yarn.lock": "" }, "`yarn config set nodeLinker node-modules`"],
  ["nothing installed", { "yarn.lock": "" }, "Run `yarn install`"],
])("with %s, a base and an import from packages are problems that name the command", (_, files, command) => {
  const box = repository(needing("@tsconfig/node20", "zod"), files, sourcesWith("../lib/store"), {
    "tsconfig.json": '{ "extends": "@tsconfig/node20/tsconfig.json" }',
    "src/schema.ts": 'export { z } from "zod/v4";',
    "src/typo.ts": 'export { z } from "zodd";',
  });
  expect(box.implementers("Store")).toEqual([
    "Memory:used",
    expect.stringMatching(`^tsconfig.json: It extends @tsconfig/node20/tsconfig.json.*${command}`),
    expect.stringMatching(`^src/schema.ts: The import of "zod/v4" failed.*${command}`),
    expect.stringMatching(/^src\/typo\.ts: .*fitting an interface\.$/),
  ]);
});

it("still stops at a base that an installed package lacks", () => {
  const box = repository(needing("shared"), sourcesWith("../lib/store"), {
    "tsconfig.json": '{ "extends": "shared/typo.json" }',
    "node_modules/shared/package.json": "{}",
  });
  expect(() => box.selected()).toThrow("shared/typo.json");
});
