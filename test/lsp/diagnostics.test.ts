import fs from "node:fs";
import { describe, expect, it } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { TestClient } from "./client.ts";

const { Created, Changed, Deleted } = lsp.FileChangeType;

describe("pulled diagnostics", () => {
  it("carry the rule, its page and the evidence", async () => {
    const client = await TestClient.start();
    await client.open("src/disc.ts");
    const [diagnostic, ...others] = await client.diagnostics("src/disc.ts");
    expect(others).toEqual([]);
    expect(diagnostic).toMatchObject({
      source: "tacit",
      code: "near-miss",
      severity: lsp.DiagnosticSeverity.Information,
      range: client.rangeOf("src/disc.ts", "Disc"),
    });
    expect(diagnostic?.relatedInformation?.map(({ location }) => location.uri)).toContain(client.uri("src/figure.ts"));
    expect(fs.existsSync(URI.parse(diagnostic?.codeDescription?.href ?? "").fsPath)).toBe(true);
  });

  it("follow unsaved text in another file, and the disk again once it is closed", async () => {
    const client = await TestClient.start();
    await client.open("src/figure.ts");
    await client.next("workspace/diagnostic/refresh");
    client.forget();
    await client.replace("src/figure.ts", "perimeter", "perimiter");
    await Promise.all([client.next("workspace/diagnostic/refresh"), client.next("workspace/codeLens/refresh")]);
    expect(await client.rulesIn("src/disc.ts")).toEqual([]);
    await client.close("src/figure.ts");
    expect(await client.rulesIn("src/disc.ts")).toEqual(["near-miss"]);
    expect(client.received("textDocument/publishDiagnostics")).toEqual([]);
  });

  it("keep their evidence in step with an edit to another file", async () => {
    const client = await TestClient.start();
    const evidenceLines = async (): Promise<number[]> =>
      (await client.diagnostics("src/archive.ts"))
        .flatMap(({ relatedInformation = [] }) => relatedInformation)
        .map(({ location }) => location.range.start.line);
    const before = await evidenceLines();
    expect(before).toHaveLength(4);
    await client.resolve(await client.preferredAction("src/archive.ts", "Archive"));
    await client.open("src/consumers.ts");
    await client.replace("src/consumers.ts", "import", "// Edited.\nimport");
    expect(await evidenceLines()).toEqual(before.map((line) => line + 1));
  });

  it("take half-typed code in their stride", async () => {
    const client = await TestClient.start();
    await client.open("src/disc.ts", "export class Disc implements { surface(: \ninterface <");
    expect(await client.diagnostics("src/disc.ts")).toEqual([]);
    expect(client.received("window/logMessage").filter(({ type }) => type === lsp.MessageType.Error)).toEqual([]);
  });

  it("cover an untitled document, and point back into it", async () => {
    const client = await TestClient.start();
    const name = "untitled:Untitled-1";
    await client.open(name, client.text("src/figure.ts") + client.text("src/disc.ts"));
    const [diagnostic] = await client.diagnostics(name);
    expect(new Set(diagnostic?.relatedInformation?.map(({ location }) => location.uri))).toEqual(new Set([name]));
    expect(await client.hover(name, "Figure")).toContain(`${name}#L`);
  });

  it("are empty for a document that is not TypeScript", async () => {
    const client = await TestClient.start();
    await client.open("notes.md", client.text("src/figure.ts") + client.text("src/disc.ts"), "markdown");
    expect(await client.diagnostics("notes.md")).toEqual([]);
  });
});

describe("pushed diagnostics", () => {
  it.each([
    ["cannot pull", {}],
    ["cannot be told to pull again", { textDocument: { diagnostic: {} } }],
  ])("reach every open file of a client that %s, and are withdrawn on close", async (_, capabilities) => {
    const client = await TestClient.start({ capabilities });
    expect(client.capabilities.diagnosticProvider).toBeUndefined();
    const published = (name: string, count: number): Promise<lsp.PublishDiagnosticsParams> =>
      client.next(
        "textDocument/publishDiagnostics",
        (it) => it.uri === client.uri(name) && it.diagnostics.length === count,
      );

    await client.open("src/disc.ts");
    await client.open("src/figure.ts");
    expect(await published("src/disc.ts", 1)).toMatchObject({ version: 1 });
    await client.replace("src/figure.ts", "perimeter", "perimiter");
    await published("src/disc.ts", 0);
    expect(await published("src/figure.ts", 1)).toMatchObject({ version: 2 });
    client.forget();
    await client.close("src/figure.ts");
    await published("src/figure.ts", 0);
    await published("src/disc.ts", 1);
  });
});

describe("the disk", () => {
  it("is watched for sources and configuration", async () => {
    const client = await TestClient.start();
    const { registrations } = await client.next("client/registerCapability", (it) =>
      it.registrations.some(({ method }) => method === "workspace/didChangeWatchedFiles"),
    );
    expect(JSON.stringify(registrations)).toMatch(/ts,tsx,mts,cts,json/);
  });

  it("is followed through a change, a deletion, a new folder and a deleted folder", async () => {
    const client = await TestClient.start();
    const figure = client.text("src/figure.ts");
    expect(await client.rulesIn("src/disc.ts")).toEqual(["near-miss"]);

    client.write("src/figure.ts", "export {};");
    await client.reportChange("src/figure.ts", Changed);
    expect(await client.rulesIn("src/disc.ts")).toEqual([]);

    client.remove("src/figure.ts");
    await client.reportChange("src/figure.ts", Deleted);
    client.write("src/v1.2/figure.ts", figure);
    await client.reportChange("src/v1.2", Created);
    expect(await client.rulesIn("src/disc.ts")).toEqual(["near-miss"]);

    client.remove("src/v1.2");
    await client.reportChange("src/v1.2", Deleted);
    expect(await client.rulesIn("src/disc.ts")).toEqual([]);
  });
});

describe("configuration", () => {
  it.each([
    ["pulls", { workspace: { configuration: true } }],
    ["pushes", {}],
  ])("comes from a client that %s it", async (_, capabilities) => {
    const client = await TestClient.start({ capabilities });
    await client.configure({ rules: { "near-miss": "error" } });
    expect(await client.diagnostics("src/disc.ts")).toMatchObject([{ severity: lsp.DiagnosticSeverity.Error }]);
    await client.configure({ rules: { "near-miss": "preset" }, maxMethods: null });
    expect(await client.diagnostics("src/disc.ts")).toMatchObject([{ severity: lsp.DiagnosticSeverity.Information }]);
  });

  it("applies from the first request on", async () => {
    const client = await TestClient.start({ settings: { rules: { "near-miss": "off" } } });
    expect(await client.rulesIn("src/disc.ts")).toEqual([]);
  });

  it("yields to a tacit.json", async () => {
    const files = { "tacit.json": '{ "rules": { "near-miss": "warning" } }' };
    const client = await TestClient.start({ files, settings: { rules: { "near-miss": "off" } } });
    expect(await client.diagnostics("src/disc.ts")).toMatchObject([{ severity: lsp.DiagnosticSeverity.Warning }]);
  });

  it.each([
    [{ rules: { "near-mis": "off" } }, "near-mis"],
    [{ lens: { satisfies: "no" } }, "lens.satisfies"],
    [{ compilerTimeout: 0 }, "compilerTimeout"],
  ])("names the fault in %j, and goes on", async (settings, cause) => {
    const client = await TestClient.start({ settings });
    expect((await client.next("window/showMessage")).message).toContain(cause);
    expect(await client.rulesIn("src/disc.ts")).toEqual(["near-miss"]);
  });

  it.each(["tacit.json", "tsconfig.json"])("shows a broken %s once, and recovers when it is mended", async (name) => {
    const client = await TestClient.start({ files: { [name]: "{ oops" } });
    await client.open("src/disc.ts");
    for (const file of ["src/disc.ts", "src/figure.ts", "src/disc.ts"]) expect(await client.rulesIn(file)).toEqual([]);
    await client.hover("src/disc.ts", "Disc");
    expect(client.received("window/showMessage")).toEqual([
      { type: lsp.MessageType.Error, message: expect.stringContaining(name) },
    ]);
    expect(client.received("tacit/status").at(-1)?.health).toBe("error");

    client.write(name, "{}");
    await client.reportChange(name, Changed);
    expect(await client.rulesIn("src/disc.ts")).toEqual(["near-miss"]);
    expect(client.received("tacit/status").at(-1)?.health).toBe("ok");
  });

  it("withdraws an error once it is mended, though the file that met it is never asked about again", async () => {
    const client = await TestClient.start({ files: { "tacit.json": "{ oops" } });
    await client.diagnostics("src/disc.ts");
    await client.next("tacit/status", ({ health }) => health === "error");
    client.forget();
    client.write("tacit.json", '{ "preset": "none" }');
    await client.reportChange("tacit.json", Changed);
    const { messages } = await client.next("tacit/status", ({ messages }) => messages.join().includes("preset"));
    expect(messages).toHaveLength(1);
    client.forget();
    client.remove("tacit.json");
    await client.reportChange("tacit.json", Deleted);
    expect((await client.next("tacit/status", ({ health }) => health === "ok")).messages).toEqual([]);
  });

  it.each([
    ["above the workspace folder", ["src"]],
    ["of a file from outside the workspace", []],
  ])("is watched where it lies %s", async (_, roots) => {
    const client = await TestClient.start({ roots });
    await client.open("src/disc.ts");
    const { registrations } = await client.next("client/registerCapability", (it) =>
      JSON.stringify(it).includes("baseUri"),
    );
    expect(registrations[0]?.registerOptions.watchers).toContainEqual({
      globPattern: { baseUri: client.uri("."), pattern: "{tacit,package,tsconfig*}.json" },
    });
  });

  it("follows workspace folders, to which the editor's globs are relative", async () => {
    const client = await TestClient.start({ settings: { ignore: ["disc.ts"] } });
    expect(await client.rulesIn("src/disc.ts")).toEqual(["near-miss"]);
    await client.connection.sendNotification(lsp.DidChangeWorkspaceFoldersNotification.type, {
      event: { added: [{ name: "src", uri: client.uri("src") }], removed: [{ name: "project", uri: client.uri(".") }] },
    });
    expect(await client.rulesIn("src/disc.ts")).toEqual([]);
  });
});
