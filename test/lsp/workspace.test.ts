import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { typesMethod, visibleMethod, workspaceCommands } from "../../server/src/lsp/extensions.ts";
import type { MapIndex } from "../../server/src/map/data.ts";
import { TestClient } from "./client.ts";

const { Created, Changed, Deleted } = lsp.FileChangeType;
const [disc, figure, archive, consumers, ranking] = [
  "src/disc.ts",
  "src/figure.ts",
  "src/archive.ts",
  "src/consumers.ts",
  "src/ranking.ts",
];
const check = { title: "", command: workspaceCommands.check };
const fix = { title: "", command: workspaceCommands.fix };

async function published(client: TestClient, name: string): Promise<unknown[]> {
  const { diagnostics } = await client.next("textDocument/publishDiagnostics", ({ uri }) => uri === client.uri(name));
  return diagnostics.map(({ code }) => code);
}

describe("Check Workspace", () => {
  it("publishes the findings of closed files, on unsaved text, with progress and a summary", async () => {
    const client = await TestClient.start();
    await client.open(figure);
    await client.replace(figure, "perimeter", "perimiter");
    await client.execute(check);
    expect(await published(client, archive)).toEqual(["large-interface"]);
    const closed = client.received("textDocument/publishDiagnostics");
    for (const name of [disc, figure]) expect(closed.map(({ uri }) => uri)).not.toContain(client.uri(name));
    expect(await client.rulesIn(figure)).toEqual(["near-miss"]);
    const count = closed.flatMap(({ diagnostics }) => diagnostics).length + 1;
    expect((await client.next("window/showMessage")).message).toBe(`Tacit: ${count} findings in 6 files.`);
    expect(client.received("$/progress").map(({ value }) => value.kind)).toEqual(["begin", "report", "end"]);
  });

  it("hands a file over when it opens, and keeps a closed one current", async () => {
    const client = await TestClient.start();
    await client.execute(check);
    const after = async (change: () => Promise<void>, name: string): Promise<unknown[]> => {
      client.forget();
      await change();
      return published(client, name);
    };
    expect(await after(() => client.open(disc), disc)).toEqual([]);
    expect(await after(() => client.close(disc), disc)).toEqual(["near-miss"]);
    client.remove(ranking);
    expect(await after(() => client.reportChange(ranking, Deleted), ranking)).toEqual([]);
    expect(await after(() => client.configure({ rules: { "large-interface": "off" } }), archive)).toEqual([]);
  });

  it("withdraws a finding that a change to its evidence has mended", async () => {
    const client = await TestClient.start();
    await client.execute(check);
    client.forget();
    client.write(figure, client.text(figure).replaceAll("perimeter", "perimiter"));
    await client.reportChange(figure, Changed);
    expect(await published(client, disc)).toEqual([]);
  });

  it("goes on past a broken project, and says so", async () => {
    const client = await TestClient.start({
      files: { "tools/tsconfig.json": "{ oops", "tools/tool.ts": "export {};" },
    });
    await client.execute(check);
    expect((await client.next("window/showMessage")).message).toMatch(
      /\d+ findings in 6 files\. Other files were skipped: .*tsconfig\.json.*1 problem/,
    );
  });

  it.each([
    [{ files: { "tacit.json": "{ oops" } }, lsp.MessageType.Error, /tacit\.json:1:3/],
    [{ files: { "tsconfig.json": "{ oops" } }, lsp.MessageType.Error, /tsconfig\.json:1:3/],
    [{ files: { "tacit.json": '{ "ignore": ["src"] }' } }, lsp.MessageType.Warning, /all are ignored/],
    [{ roots: [] }, lsp.MessageType.Warning, /No folder is open/],
  ])("says why nothing was checked or fixed, with %j", async (options, type, cause) => {
    const client = await TestClient.start(options);
    await client.execute(check);
    await client.execute(fix);
    expect(client.received("window/showMessage")).toEqual(
      ["checked", "fixed"].map((verb) => ({
        type,
        message: expect.stringMatching(`^Tacit: Nothing was ${verb}\\. .*${cause.source}`),
      })),
    );
  });

  it("lists hints as information, for a client that would hide them, until it is cleared", async () => {
    const settings = { rules: { "near-miss": "hint", "large-interface": "hint" } };
    const client = await TestClient.start({ settings, initialization: { hidesHints: true } });
    const { Hint, Information } = lsp.DiagnosticSeverity;
    await client.open(disc);
    await client.execute(check);
    const closed = await client.next("textDocument/publishDiagnostics", ({ uri }) => uri === client.uri(archive));
    expect([...closed.diagnostics, ...(await client.diagnostics(disc))]).toMatchObject([
      { severity: Information },
      { severity: Information },
    ]);
    client.forget();
    await client.execute({ title: "", command: workspaceCommands.clear });
    await client.next("workspace/diagnostic/refresh");
    expect(await published(client, archive)).toEqual([]);
    expect(await client.diagnostics(disc)).toMatchObject([{ severity: Hint }]);
  });

  it("keeps showing a document that is open without a tab, and follows its edits", async () => {
    const client = await TestClient.start();
    const after = async (change: () => Promise<void>): Promise<unknown[]> => {
      client.forget();
      await change();
      return published(client, disc);
    };
    const showTabs = (...names: string[]): Promise<void> =>
      client.connection.sendNotification(visibleMethod, { uris: names.map((name) => client.uri(name)) });
    await showTabs();
    await client.execute(check);
    expect(await after(() => client.open(disc))).toEqual(["near-miss"]);
    expect(await after(() => showTabs(disc))).toEqual([]);
    expect(await after(() => showTabs())).toEqual(["near-miss"]);
    expect(await after(() => client.replace(disc, "perimiter", "perimeter"))).toEqual([]);
  });
});

describe("Fix Workspace", () => {
  it("proposes every type-only fix as one edit, and writes nothing itself", async () => {
    const client = await TestClient.start();
    await client.open(archive);
    await client.replace(archive, "export", "// Unsaved.\nexport");
    const before = client.text(consumers);
    await client.execute(fix);
    const { edit } = await client.next("workspace/applyEdit");
    expect(Object.values(edit.changeAnnotations ?? {})).toMatchObject([{ needsConfirmation: true }]);
    expect(client.after(edit, archive)).toMatch(/\/\/ Unsaved\.[^]*interface Archive extends/);
    expect(client.after(edit, consumers)).toContain("archive: ArchiveReader");
    expect(client.after(edit, ranking)).toContain("T extends");
    expect(client.after(edit, disc)).toBe(client.text(disc));
    expect(client.text(consumers)).toBe(before);
  });
});

describe("fix-all in a file", () => {
  it("is offered only by name, and has the type-only fixes that stay in the file", async () => {
    const client = await TestClient.start();
    const text = client.text(ranking);
    await client.open(
      ranking,
      text + text.replace("heaviest", "weightiest") + client.text(disc).replace("Disc", "Ring"),
    );
    const kinds = (await client.actions(ranking, "export")).map(({ kind }) => kind);
    expect(kinds).not.toContain("source.fixAll.tacit");
    const [action, ...others] = await client.actions(ranking, "export", { only: ["source.fixAll"] });
    expect(others).toEqual([]);
    expect(client.after(action?.edit, ranking).match(/T extends|perimiter/g)).toEqual([
      "T extends",
      "T extends",
      "perimiter",
    ]);
    expect(await client.actions(archive, "export", { only: ["source.fixAll"] })).toEqual([]);
  });
});

describe("without a restart, the server follows", () => {
  const config = (more: object): string => JSON.stringify({ compilerOptions: { strict: true, types: [] }, ...more });
  const implementers = async (client: TestClient, name = figure): Promise<string | undefined> =>
    (await client.lenses(name))[0]?.title;

  it("a file that is created, renamed and deleted", async () => {
    const client = await TestClient.start();
    const peeked = async (): Promise<string[]> => {
      const found = await client.connection.sendRequest<lsp.Location[]>(
        "textDocument/implementation",
        client.at(figure, "Figure"),
      );
      return found.map(({ uri }) => path.basename(uri)).sort();
    };
    expect(await peeked()).toEqual(["figure.ts"]);
    client.write("src/ring.ts", client.text(disc).replace("perimiter", "perimeter"));
    await client.reportChange("src/ring.ts", Created);
    expect(await peeked()).toEqual(["figure.ts", "ring.ts"]);
    fs.renameSync(path.join(client.folder, "src/ring.ts"), path.join(client.folder, "src/hoop.ts"));
    await Promise.all([client.reportChange("src/ring.ts", Deleted), client.reportChange("src/hoop.ts", Created)]);
    expect(await peeked()).toEqual(["figure.ts", "hoop.ts"]);
    client.remove("src/hoop.ts");
    await client.reportChange("src/hoop.ts", Deleted);
    expect(await peeked()).toEqual(["figure.ts"]);
  });

  it("a switch of branch and back, under a document with unsaved text", async () => {
    const client = await TestClient.start();
    const [tsconfig, square] = [client.text("tsconfig.json"), client.text(figure)];
    await client.open(disc);
    await client.replace(disc, "perimiter", "perimeter");
    expect(await implementers(client)).toBe("2 implementers");

    const switchTo = async (files: Record<string, string | undefined>): Promise<void> => {
      const changes = Object.entries(files).map(([name, text]): lsp.FileEvent => {
        const type = text === undefined ? Deleted : fs.existsSync(path.join(client.folder, name)) ? Changed : Created;
        if (text === undefined) client.remove(name);
        else client.write(name, text);
        return { uri: client.uri(name), type };
      });
      await client.connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, { changes });
    };
    const moved = "lib/figure.ts";
    await switchTo({
      [figure]: undefined,
      [moved]: square.replace("perimeter(): number {", "rim() {"),
      [disc]: "export {};",
      "tsconfig.json": config({ include: ["src", "lib"] }),
    });
    expect(await implementers(client, moved)).toBe("1 implementer");
    await switchTo({ [figure]: square, lib: undefined, "tsconfig.json": tsconfig });
    expect(await implementers(client)).toBe("2 implementers");
  });

  it("an edit to a config that the project extends, whatever its name", async () => {
    const files = {
      "tsconfig.json": config({ extends: "./configs/base.json" }),
      "configs/base.json": config({ include: ["../src"] }),
    };
    const client = await TestClient.start({ files });
    expect(await client.rulesIn(disc)).toEqual(["near-miss"]);
    client.write("configs/base.json", config({ files: [`../${disc}`] }));
    await client.reportChangeIfWatched("configs/base.json", Changed);
    expect(await client.rulesIn(disc)).toEqual([]);
  });

  it("a dependency that is installed", async () => {
    const files = {
      "src/plug.ts":
        'import type { Socket } from "mains";\nexport class Plug { declare socket: Socket; connect(): void {} }',
    };
    const client = await TestClient.start({ files });
    await client.open("src/plug.ts");
    await client.diagnostics("src/plug.ts");
    expect(client.received("tacit/status").at(-1)?.messages).toEqual([expect.stringContaining('"mains"')]);
    client.write("node_modules/mains/index.d.ts", "export interface Socket { connect(): void }");
    await client.reportChangeIfWatched("node_modules/mains", Created);
    expect(await implementers(client, "src/plug.ts")).toBe("satisfies Socket");
    await client.diagnostics("src/plug.ts");
    expect(client.received("tacit/status").at(-1)?.health).toBe("ok");
  });

  it("a second root that is added and removed, with an implementer of the first's interface", async () => {
    const files = {
      "src/tsconfig.json": config({}),
      "app/tsconfig.json": config({}),
      "app/tile.ts":
        'import type { Figure } from "../src/figure";\nexport const tile: Figure = { surface: () => 1, perimeter: () => 4 };',
    };
    const client = await TestClient.start({ files, roots: ["src"] });
    const app = [{ name: "app", uri: client.uri("app") }];
    const changeRoots = (event: lsp.WorkspaceFoldersChangeEvent): Promise<void> =>
      client.connection.sendNotification(lsp.DidChangeWorkspaceFoldersNotification.type, { event });
    expect(await implementers(client)).toBe("1 implementer");
    await changeRoots({ added: app, removed: [] });
    expect(await implementers(client)).toBe("2 implementers");
    const { types } = await client.connection.sendRequest<MapIndex>(typesMethod, {});
    expect(types.filter(({ name }) => /Figure|tile/.test(name)).map((type) => type.path)).toEqual([
      figure,
      "app/tile.ts",
    ]);
    await changeRoots({ added: [], removed: app });
    expect(await implementers(client)).toBe("1 implementer");
  });

  it("a loose file with no folder open, until a tsconfig claims it", async () => {
    const client = await TestClient.start({ roots: [] });
    client.remove("tsconfig.json");
    await client.open(disc, `import "./figure";\n${client.text(disc)}`);
    expect(await client.rulesIn(disc)).toEqual(["near-miss"]);
    await client.replace(disc, 'import "./figure";', "");
    expect(await client.rulesIn(disc)).toEqual([]);
    client.write("tsconfig.json", config({}));
    await client.reportChange("tsconfig.json", Created);
    expect(await client.rulesIn(disc)).toEqual(["near-miss"]);
  });

  it("an untitled document that is saved", async () => {
    const client = await TestClient.start();
    const text = client.text(disc).replace("perimiter", "perimeter");
    await client.open("untitled:Untitled-1", text);
    expect(await client.lenses("untitled:Untitled-1")).toEqual([]);
    client.write("src/ring.ts", text);
    await Promise.all([client.close("untitled:Untitled-1"), client.open("src/ring.ts")]);
    await client.reportChange("src/ring.ts", Created);
    expect(await implementers(client, "src/ring.ts")).toBe("satisfies Figure");
  });
});
