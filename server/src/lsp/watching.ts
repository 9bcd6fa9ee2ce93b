/** Follows the workspace's folders and what changes on its disk. */
import fs from "node:fs";
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  WatchKind,
  type FileEvent,
  type InitializeParams,
} from "vscode-languageserver";
import type { DiskChange } from "../analysis/analysis.ts";
import { isTypeScriptFile } from "../compiler/paths.ts";
import { diskPathOf } from "./documents.ts";
import type { Session } from "./session.ts";

const watchers = [
  { globPattern: "**/*.{ts,tsx,mts,cts}" },
  { globPattern: "**/{tsconfig*,tacit,package}.json" },
  // A folder that is moved or deleted is one event, under the folder's own name.
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
];

const kinds: Record<FileChangeType, DiskChange["kind"]> = {
  [FileChangeType.Created]: "created",
  [FileChangeType.Changed]: "changed",
  [FileChangeType.Deleted]: "deleted",
};

export function initialFolders({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
}

export function followDisk({ connection, client, inputs }: Pick<Session, "connection" | "client" | "inputs">): void {
  connection.onDidChangeWatchedFiles(({ changes }) => inputs.diskChanged(changes.flatMap(diskChangeOf)));
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
    if (!client.watchesFiles) inputs.diskChanged(diskChangeOf({ uri, type: FileChangeType.Changed }));
  });
}

/** The protocol allows these registrations only once the client has said `initialized`. */
export async function watchWorkspace(session: Pick<Session, "connection" | "client" | "inputs">): Promise<void> {
  const { connection, client, inputs } = session;
  if (client.hasFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = pathsOf(removed);
      inputs.setFolders([...new Set([...inputs.folders.filter((it) => !gone.includes(it)), ...pathsOf(added)])]);
    });
  }
  if (client.watchesFiles) await connection.client.register(DidChangeWatchedFilesNotification.type, { watchers });
}

function diskChangeOf({ uri, type }: FileEvent): DiskChange[] {
  const file = diskPathOf(uri);
  return file !== undefined && matters(file, type) ? [{ file, kind: kinds[type] }] : [];
}

/** A new or deleted path makes the analysis start over, which a build's output and an editor's swap files must not. */
function matters(file: string, type: FileChangeType): boolean {
  if (/\/\.git(?:\/|$)/.test(file)) return false;
  if (isTypeScriptFile(file) || file.endsWith(".json")) return true;
  // What is gone cannot be asked whether it was a folder.
  if (type === FileChangeType.Deleted) return !/(?:\.(?:[cm]?js|map|css|html|log|tmp|sw.|tsbuildinfo)|~)$/.test(file);
  return type === FileChangeType.Created && isFolder(file);
}

function isFolder(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}

function pathsOf(folders: readonly { readonly uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => diskPathOf(uri) ?? []);
}
