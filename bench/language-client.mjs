// A bare editor, for driving a language server from a benchmark.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { tacitBin, tscBin } from "./corpus.mjs";

export const servers = {
  tacit: [process.execPath, tacitBin, "lsp", "--stdio"],
  typescript: [tscBin, "--lsp", "--stdio"],
};

const capabilities = {
  textDocument: { diagnostic: {}, codeAction: { resolveSupport: { properties: ["edit"] } } },
  workspace: { configuration: true },
};

export async function startServer([command, ...args], folder, settings = {}) {
  const child = spawn(command, args, { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const log = [];
  connection.onNotification("window/logMessage", (entry) => void log.push(entry));
  connection.onRequest((method, params) =>
    method === "workspace/configuration" ? params.items.map(({ section }) => settings[section] ?? null) : null,
  );
  connection.listen();
  const uri = pathToFileURL(folder).href;
  const start = { processId: process.pid, rootUri: uri, workspaceFolders: [{ name: "project", uri }], capabilities };
  await connection.sendRequest("initialize", start);
  await connection.sendNotification("initialized", {});

  let version = 0;
  const documentOf = (file) => ({ uri: pathToFileURL(file).href, version: ++version });
  return {
    connection,
    log,
    open: (file, text) =>
      connection.sendNotification("textDocument/didOpen", {
        textDocument: { ...documentOf(file), languageId: "typescript", text },
      }),
    change: (file, text) =>
      connection.sendNotification("textDocument/didChange", {
        textDocument: documentOf(file),
        contentChanges: [{ text }],
      }),
    close: (file) => connection.sendNotification("textDocument/didClose", { textDocument: documentOf(file) }),
    diagnostics: async (file) =>
      (await connection.sendRequest("textDocument/diagnostic", { textDocument: documentOf(file) })).items,
    /** Resident memory of the server and its children, in megabytes. */
    memory() {
      const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
      const own = rows
        .map((row) => row.trim().split(/\s+/).map(Number))
        .filter((row) => row.slice(0, 2).includes(child.pid));
      return own.reduce((sum, [, , kilobytes]) => sum + kilobytes, 0) / 1024;
    },
    async stop() {
      connection.dispose();
      if (child.kill()) await once(child, "exit");
    },
  };
}
