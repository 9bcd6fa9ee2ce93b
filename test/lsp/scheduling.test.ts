import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { serverOptions } from "../../scripts/bundle.mjs";
import { Backoff } from "../../server/src/lsp/backoff.ts";
import { root, TestClient, type Options } from "./client.ts";

const outdir = path.join(root, ".cache", `scripted-${process.pid}`);

beforeAll(async () => {
  const entryPoints = ["test/lsp/scripted/server.ts", "test/lsp/scripted/worker.ts"];
  await build({ ...serverOptions, entryPoints, outdir });
});
afterAll(() => fs.rmSync(outdir, { recursive: true, force: true }));

async function scripted(text: string, options: Options = {}): Promise<TestClient> {
  const client = await TestClient.start({ ...options, server: path.join(outdir, "server.js") });
  await client.open("a.ts", text);
  return client;
}

function whenBusy(client: TestClient): Promise<unknown> {
  return client.next("tacit/status", ({ busy }) => busy);
}

describe("scheduling", () => {
  it("lets a hover interrupt a check, and then finishes the check", async () => {
    const client = await scripted("check: spin until hovered");
    const diagnostics = client.diagnostics("a.ts");
    await whenBusy(client);
    expect(await client.hover("a.ts", "check")).toBe("check: spin until hovered");
    expect(await diagnostics).toHaveLength(1);
  });

  it("lets lenses interrupt a check", async () => {
    const client = await scripted("check: spin");
    client.diagnostics("a.ts").catch(() => undefined);
    await whenBusy(client);
    expect(await client.lenses("a.ts")).toEqual([]);
  });

  it("checks the file that is being typed in ahead of another that was asked for first", async () => {
    const client = await scripted("check: spin");
    await client.open("b.ts", "one");
    client.diagnostics("a.ts").catch(() => undefined);
    await whenBusy(client);
    await client.replace("b.ts", "one", "two");
    expect(await client.diagnostics("b.ts")).toMatchObject([{ message: "two" }]);
  });

  it("shows long work as progress to a client without a status item", async () => {
    const client = await scripted("check: spin", { initialization: { status: false } });
    const diagnostics = client.diagnostics("a.ts");
    await client.next("$/progress", ({ value }) => value.kind === "begin");
    await client.replace("a.ts", "spin", "rest");
    expect(await diagnostics).toHaveLength(1);
    await client.next("$/progress", ({ value }) => value.kind === "end");
  });

  it("is not disturbed by what tools write", async () => {
    const client = await scripted("disk");
    await client.diagnostics("a.ts");
    const { Created, Changed, Deleted } = lsp.FileChangeType;
    for (const name of [".next/build.json", "coverage/all.json", ".git/x.ts"]) await client.reportChange(name, Changed);
    for (const name of ["out/a.js", "logo.png", "node_modules/.cache/x"]) await client.reportChange(name, Deleted);
    await client.reportChange(".nuxt/tsconfig.json", Created);
    await client.reportChange("lib", Deleted);
    expect(await client.hover("a.ts", "disk")).toBe("tsconfig.json lib");
  });

  it("cancels a running request, and a waiting one", async () => {
    const client = await scripted("check: spin");
    const source = new lsp.CancellationTokenSource();
    const requests = [client.diagnostics("a.ts", source.token), client.diagnostics("a.ts", source.token)];
    await whenBusy(client);
    client.forget();
    source.cancel();
    const cancelled = { status: "rejected", reason: { code: lsp.LSPErrorCodes.RequestCancelled } };
    expect(await Promise.allSettled(requests)).toMatchObject([cancelled, cancelled]);
    await client.next("tacit/status", ({ busy }) => !busy);
  });

  it("abandons a check when the text changes, and answers for the new text", async () => {
    const client = await scripted("check: spin");
    const diagnostics = client.diagnostics("a.ts");
    await whenBusy(client);
    await client.replace("a.ts", "spin", "rest");
    expect(await diagnostics).toMatchObject([{ message: "check: rest" }]);
  });

  it("voids a request whose position an edit has made meaningless", async () => {
    const client = await scripted("hover: spin");
    const hover = client.hover("a.ts", "hover");
    await whenBusy(client);
    void client.replace("a.ts", "spin", "rest");
    await expect(hover).rejects.toMatchObject({ code: lsp.LSPErrorCodes.ContentModified });
  });

  it("does not take long work for a hang while it passes checkpoints", async () => {
    const client = await scripted("check: work for 2 s");
    await client.open("b.ts", "");
    await client.diagnostics("b.ts");
    await client.configure({ compilerTimeout: 1 });
    await client.diagnostics("a.ts");
    expect(client.received("tacit/status").filter(({ health }) => health !== "ok")).toEqual([]);
  });
});

describe("work on the whole workspace", () => {
  const execute = (client: TestClient, command: string): Promise<unknown> => client.execute({ title: "", command });

  it("leaves hovers and lenses answering, outlasts typing, and ends when its progress is cancelled", async () => {
    const client = await scripted("check: spin");
    const checking = execute(client, "tacit.checkWorkspace");
    const { token } = await client.next("$/progress", ({ value }) => value.kind === "report");
    await client.replace("a.ts", "spin", "rest");
    expect(await client.hover("a.ts", "check")).toBe("check: rest");
    expect(await client.lenses("a.ts")).toEqual([]);
    expect(await client.diagnostics("a.ts")).toHaveLength(1);
    expect(client.received("$/progress").at(-1)?.value.kind).toBe("report");

    await client.connection.sendNotification(lsp.WorkDoneProgressCancelNotification.type, { token });
    expect(await checking).toBeNull();
    await client.next("$/progress", ({ value }) => value.kind === "end");
    expect(client.received("window/showMessage")).toEqual([]);
  });

  it("withholds its fixes if any text changed while they were verified", async () => {
    const client = await scripted("fixAll: wait for go");
    await client.open("b.ts", "one");
    const fixing = execute(client, "tacit.fixWorkspace");
    await client.next("$/progress");
    await client.replace("b.ts", "one", "two");
    expect(await client.hover("b.ts", "two")).toBe("two");
    client.write("go", "");
    await fixing;
    expect((await client.next("window/showMessage")).message).toMatch(/Nothing was fixed\. The workspace changed/);
    expect(client.received("workspace/applyEdit")).toEqual([]);
  });
});

describe("faults", () => {
  it("logs a request that throws, and goes on", async () => {
    const client = await scripted("hover: throw");
    await expect(client.hover("a.ts", "hover")).rejects.toThrow("scripted fault");
    const { message } = await client.next("window/logMessage", ({ type }) => type === lsp.MessageType.Error);
    expect(message).toMatch(/"hover" request failed: TypeError: scripted fault\n\s+at /);
    expect(await client.diagnostics("a.ts")).toHaveLength(1);
  });

  it("sends what the analysis prints to the log, not into the protocol", async () => {
    const client = await scripted("text");
    expect(await client.hover("a.ts", "text")).toBe("text");
    await client.next("window/logMessage", ({ message }) => message === "stray output");
  });

  it.each(["crash", "exit", "hang"])("gives up on a request that makes it %s twice, and recovers", async (order) => {
    const client = await scripted(`hover: ${order}`, { settings: { compilerTimeout: order === "hang" ? 5 : 60 } });
    await expect(client.hover("a.ts", "hover")).rejects.toMatchObject({ code: lsp.LSPErrorCodes.RequestFailed });
    expect(client.received("window/showMessage")).toMatchObject([
      { message: expect.stringContaining("keeps stopping") },
    ]);
    await client.next("window/logMessage", ({ message }) => message.endsWith("The next restart is in 1 s."));
    client.forget();
    expect(await client.diagnostics("a.ts")).toMatchObject([{ message: `hover: ${order}` }]);
    await client.next("tacit/status", ({ health }) => health === "ok");
  });

  it("doubles the wait between restarts up to a minute, and forgets after a calm spell", () => {
    const backoff = new Backoff();
    const waits = Array.from({ length: 9 }, (_, second) => backoff.next(second * 1000) / 1000);
    expect(waits).toEqual([0, 1, 2, 4, 8, 16, 32, 60, 60]);
    expect(backoff.next(3_600_000)).toBe(0);
  });

  it("logs a problem once, and keeps it in the status until no open file has it", async () => {
    const client = await scripted("problem");
    await client.open("b.ts", "problem");
    for (const name of ["a.ts", "b.ts", "a.ts"]) await client.diagnostics(name);
    await client.close("a.ts");
    await client.diagnostics("b.ts");
    const message = "lib.ts: An import failed.";
    expect(client.received("window/logMessage").filter((it) => it.message === message)).toHaveLength(1);
    expect(client.received("tacit/status").at(-1)).toMatchObject({ health: "warning", messages: [message] });
    client.forget();
    await client.close("b.ts");
    await client.next("tacit/status", ({ health }) => health === "ok");
  });
});

describe("delivery", () => {
  it("fades dead code only for a client that can", async () => {
    expect((await (await scripted("a")).diagnostics("a.ts"))[0]?.tags).toEqual([lsp.DiagnosticTag.Unnecessary]);
    expect((await (await scripted("a", { capabilities: {} })).diagnostics("a.ts"))[0]?.tags).toBeUndefined();
  });

  it("says why a fix is refused", async () => {
    const client = await scripted("refuse");
    const action = await client.resolve(await client.preferredAction("a.ts", "refuse"));
    expect(action.edit).toBeUndefined();
    expect(action.disabled).toEqual({ reason: "It would add a compiler error." });
    const { message } = await client.next("window/showMessage");
    expect(message).toBe('Tacit: "Mend" was not applied. It would add a compiler error.');
  });

  it("withholds the whole edit when one of its files has other text", async () => {
    const client = await scripted("stale");
    const action = await client.resolve(await client.preferredAction("a.ts", "stale"));
    expect(action.edit).toBeUndefined();
    expect(action.disabled?.reason).toMatch(/^disc\.ts changed/);
  });

  it("edits after a byte-order mark that the client has kept", async () => {
    const client = await scripted("\uFEFFabc");
    const { edit } = await client.resolve(await client.preferredAction("a.ts", "abc"));
    expect(client.after(edit, "a.ts")).toBe("\uFEFFXbc");
  });
});
