// Runs code-server on the loopback interface and drives it with Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import readline from "node:readline";
import { launchBrowser, requireBrowser } from "./browser.mjs";
import { codeServerEntry } from "./install-code-server.mjs";

/** Throws, with the reason, if code-server or a browser cannot be had. */
export function findCodeServer() {
  requireBrowser();
  return { entry: codeServerEntry() };
}

/** Installs the sandbox's .vsix, starts the editor, and calls `use` with a blank page and the editor's URL. */
export async function withEditorPage({ entry }, sandbox, pageOptions, use) {
  const args = [entry, ...sandbox.profileArgs, `--config=${path.join(sandbox.folder, "code-server.yaml")}`];
  // Inside VS Code's terminal, these variables would make code-server talk to that editor.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("VSCODE_"));
  // An empty gallery keeps it away from the marketplace.
  const env = { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: sandbox.folder };
  execFileSync(process.execPath, [...args, "--install-extension", sandbox.vsix], { env, stdio: ["ignore", "pipe", 2] });

  const quiet = ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
  const server = spawn(process.execPath, [...args, ...quiet, "--auth=none", "--bind-addr=127.0.0.1:0"], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
    // Its own process group, so that the extension host and the language servers can be ended with it.
    detached: true,
  });
  const exited = once(server, "exit");
  const endServer = () => {
    const { pid, exitCode, signalCode } = server;
    if (pid !== undefined && exitCode === null && signalCode === null) process.kill(-pid, "SIGKILL");
  };
  process.once("exit", endServer);
  let browser;
  try {
    const url = await listeningUrl(server);
    url.searchParams.set("folder", sandbox.workspace);
    browser = await launchBrowser();
    const page = await browser.newPage(pageOptions);
    page.setDefaultTimeout(120_000);
    await page.context().route(
      (requested) => requested.host !== url.host,
      (route) => route.abort(),
    );
    return await use(page, url);
  } finally {
    await browser?.close();
    endServer();
    await exited;
  }
}

/** Resolves to the suite's exit code. */
export function runInCodeServer(editor, sandbox, { driver, suite }) {
  return withEditorPage(editor, sandbox, {}, async (page, url) => {
    let finish;
    const exitCode = new Promise((resolve, reject) => {
      finish = resolve;
      page.on("crash", () => reject(new Error("The editor's page crashed.")));
    });
    // The suite's lines arrive among the editor's own chatter, which matters only after a failure.
    const chatter = [];
    await page.exposeFunction("codeAutomationLog", (_type, args) => {
      const line = args.join(" ");
      if (/^(?:[✓✗] |\d+ passed, )/.test(line)) console.log(line);
      else chatter.push(line);
    });
    await page.exposeFunction("codeAutomationExit", (code) => finish(code));
    const remote = (file) => `vscode-remote://${url.host}${file}`;
    const payload = [
      ["extensionDevelopmentPath", remote(driver)],
      ["extensionTestsPath", remote(suite)],
    ];
    url.searchParams.set("payload", JSON.stringify(payload));
    await page.goto(url.href);
    const code = await exitCode;
    if (code !== 0) console.error(`\nThe editor's log:\n${chatter.join("\n")}`);
    return code;
  });
}

function listeningUrl(server) {
  return new Promise((resolve, reject) => {
    const output = [];
    readline.createInterface({ input: server.stdout }).on("line", (line) => {
      output.push(line);
      const address = /HTTP server listening on (http:\S+)/.exec(line)?.[1];
      if (address) resolve(new URL(address));
    });
    server.on("exit", () => reject(new Error(`code-server ended before it was ready:\n${output.join("\n")}`)));
  });
}
