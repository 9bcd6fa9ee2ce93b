import { describe, expect, it } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { ended, TestClient, type Options } from "./client.ts";

const posix = process.platform !== "win32";

/** A server whose compiler is running, with a near miss that exists only in unsaved text. */
async function started(options?: Options): Promise<TestClient> {
  const client = await TestClient.start(options);
  await client.open("src/figure.ts");
  await client.replace("src/figure.ts", "perimeter(): number {", "perimetre(): number {");
  await client.diagnostics("src/figure.ts");
  return client;
}

describe("the compiler ends", () => {
  it("on shutdown, and the server then exits with 0", async () => {
    const client = await started();
    await client.connection.sendRequest(lsp.ShutdownRequest.type);
    await ended(client.compilerPid());
    await client.connection.sendNotification(lsp.ExitNotification.type);
    expect((await client.exited)[0]).toBe(0);
  });

  it("when the client closes the server's input", async () => {
    const client = await started();
    client.process.stdin.end();
    await client.exited;
    expect(await ended(client.compilerPid())).toBe(true);
  });

  it.each(["SIGTERM", "SIGINT", "SIGHUP", "SIGKILL"] as const)("when the server gets %s", async (signal) => {
    const client = await started();
    client.process.kill(signal);
    await client.exited;
    expect(await ended(client.compilerPid())).toBe(true);
  });

  it.runIf(posix)("even if it is stuck in the middle of a request", async () => {
    const client = await started();
    const pid = client.compilerPid();
    process.kill(pid, "SIGSTOP");
    client.forget();
    await client.replace("src/figure.ts", "side = 1", "side = 2");
    client.diagnostics("src/figure.ts").catch(() => undefined);
    await client.next("tacit/status", ({ busy }) => busy);
    client.process.kill("SIGTERM");
    await client.exited;
    expect(await ended(pid)).toBe(true);
  });
});

describe("the compiler is restarted with the unsaved text", () => {
  async function recovery(client: TestClient, signal: NodeJS.Signals): Promise<object> {
    const first = client.compilerPid();
    process.kill(first, signal);
    await client.replace("src/disc.ts", "radius = 1", "radius = 2");
    const rules = await client.rulesIn("src/figure.ts");
    await ended(first);
    const warning = await client.next("tacit/status", ({ health }) => health === "warning");
    return { rules, said: warning.messages[0], replaced: client.compilerPid() !== first };
  }

  it("when it dies", async () => {
    const client = await started();
    await client.open("src/disc.ts");
    const said = expect.stringContaining("Restarting");
    expect(await recovery(client, "SIGKILL")).toEqual({ rules: ["near-miss"], said, replaced: true });
  });

  it.runIf(posix)("when it hangs", async () => {
    const client = await started({ settings: { compilerTimeout: 10 } });
    await client.open("src/disc.ts");
    const said = expect.stringContaining("did not respond for 10 s");
    expect(await recovery(client, "SIGSTOP")).toEqual({ rules: ["near-miss"], said, replaced: true });
  });
});

describe("a message out of turn", () => {
  const { InvalidRequest, ServerNotInitialized } = lsp.ErrorCodes;

  it("before `initialize` is refused as such, or dropped", async () => {
    const client = new TestClient();
    await client.open("src/disc.ts", "export {};");
    for (const method of ["textDocument/hover", "shutdown", "unknown"])
      await expect(client.connection.sendRequest(method, {})).rejects.toMatchObject({ code: ServerNotInitialized });
    await client.initialize();
    expect(await client.rulesIn("src/disc.ts")).toEqual(["near-miss"]);
    await expect(client.connection.sendRequest("unknown")).rejects.toMatchObject({
      code: lsp.ErrorCodes.MethodNotFound,
    });
    await expect(client.initialize()).rejects.toMatchObject({ code: InvalidRequest });
  });

  it("after `shutdown` is an invalid request", async () => {
    const client = await TestClient.start();
    await client.connection.sendRequest(lsp.ShutdownRequest.type);
    for (const method of ["textDocument/hover", "shutdown", "initialize"])
      await expect(client.connection.sendRequest(method, {})).rejects.toMatchObject({ code: InvalidRequest });
  });

  it("may be `exit`, which then gives the status 1", async () => {
    const client = new TestClient();
    await client.connection.sendNotification(lsp.ExitNotification.type);
    expect((await client.exited)[0]).toBe(1);
  });
});
