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
import { isTypeScriptFile, isWithin, relativePath } from "../base/paths.ts";
import { diskPathOf } from "./documents.ts";
import type { Session } from "./session.ts";

const watchers = [
  { globPattern: "**/*.{ts,tsx,mts,cts,json}" },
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
  const report = (events: readonly FileEvent[]): void =>
    inputs.diskChanged(events.flatMap((event) => diskChangeOf(event, inputs.folders)));
  connection.onDidChangeWatchedFiles(({ changes }) => report(changes));
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
    if (!client.watchesFiles) report([{ uri, type: FileChangeType.Changed }]);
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

function diskChangeOf({ uri, type }: FileEvent, folders: readonly string[]): DiskChange[] {
  const file = diskPathOf(uri);
  return file !== undefined && matters(file, type, folders) ? [{ file, kind: kinds[type] }] : [];
}

/** What tools write as they run, such as `.git`, `.next` and `node_modules/.cache`. */
const toolFolder = /\/(?:\.[^/]+|coverage)\//;
/** What is gone cannot be asked whether it was a folder, so its name has to tell. */
const fileEnding =
  /(?:\.(?:[cm]?jsx?|map|s?css|html|mdx?|txt|snap|svg|png|jpe?g|ya?ml|lock|log|tmp|sw.|tsbuildinfo)|~)$/;

/** Most changes make the analysis start over, which a build's output and an editor's swap files must not. */
function matters(file: string, type: FileChangeType, folders: readonly string[]): boolean {
  if (/\/\.git(?:\/|$)/.test(file)) return false;
  if (isTypeScriptFile(file) || /\/(?:tsconfig[^/]*|tacit|package)\.json$/.test(file)) return true;
  const folder = folders.find((each) => isWithin(each, file));
  if (folder !== undefined && toolFolder.test(`/${relativePath(folder, file)}`)) return false;
  // Any JSON file can be imported, or be a config that another extends.
  if (file.endsWith(".json")) return true;
  return type === FileChangeType.Deleted ? !fileEnding.test(file) : type === FileChangeType.Created && isFolder(file);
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
