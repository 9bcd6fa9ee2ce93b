/** A workspace that was opened through a symbolic link. */
import { describe, expect, it } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { TestClient } from "./client.ts";

const tsconfig = JSON.stringify({ compilerOptions: { strict: true, types: [] } });
const files = {
  "real/package.json": '{ "private": true, "workspaces": ["core", "app"] }',
  "real/core/package.json": '{ "name": "core", "private": true, "main": "index.ts" }',
  "real/core/tsconfig.json": tsconfig,
  "real/core/index.ts": `export interface Cache { lookup(): string; drop(): void }
export const first = (cache: Cache) => cache.lookup();`,
  "real/app/package.json": '{ "name": "app", "private": true, "dependencies": { "core": "*" } }',
  "real/app/tsconfig.json": tsconfig,
  "real/app/main.ts": `import type { Cache } from "core";
export class Remote implements Cache { lookup() { return ""; } drop() {} }
export const wipe = (cache: Cache) => cache.drop();`,
};
const links = { link: "real", "real/node_modules/core": "real/core" };
const [core, app] = ["link/core/index.ts", "link/app/main.ts"];

function start(roots: readonly string[] = ["link"]): Promise<TestClient> {
  return TestClient.start({
    files,
    links,
    roots,
    settings: { rules: { "unused-member": "hint", "wide-parameter": "off" } },
  });
}

async function implementers(client: TestClient, name = core): Promise<string[]> {
  const found = await client.connection.sendRequest<lsp.Location[]>(
    "textDocument/implementation",
    client.at(name, "Cache"),
  );
  return found.map(({ uri }) => uri);
}

describe("a workspace behind a link", () => {
  it("sees a sibling package's implementers and calls, and names them through the link", async () => {
    const client = await start();
    await client.open(core);
    expect(await implementers(client)).toEqual([client.uri(app)]);
    expect(await client.rulesIn(core)).toEqual([]);
    expect(await client.hover(core, "Cache")).toContain("/link/app/main.ts#L2");
  });

  it("follows unsaved text and the disk", async () => {
    const client = await start();
    await client.open(app);
    await client.replace(app, "cache.drop()", "cache.lookup()");
    expect(await client.rulesIn(core)).toEqual(["unused-member"]);
    await client.close(app);
    expect(await implementers(client)).toHaveLength(1);
    client.remove(app);
    await client.reportChange(app, lsp.FileChangeType.Deleted);
    expect(await implementers(client)).toEqual([]);
  });

  it("keeps unsaved text while the same file is opened and closed by its real path", async () => {
    const client = await start();
    await client.open(app);
    await client.replace(app, "cache.drop()", "cache.lookup()");
    await client.open("real/app/main.ts");
    expect(await client.rulesIn(core)).toEqual(["unused-member"]);
    await client.close("real/app/main.ts");
    expect(await client.rulesIn(core)).toEqual(["unused-member"]);
  });

  it("has each file once, even with no folder open", async () => {
    const client = await start([]);
    await client.open(core);
    await client.replace(core, "drop(): void", "drop(): void; warm(): void");
    await client.open(app, client.text(app).replace(" implements Cache", ""));
    expect(await implementers(client, app)).toEqual([]);
  });
});
