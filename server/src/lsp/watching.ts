/** Follows the workspace's folders and what changes on its disk. */
import fs from "node:fs";
import path from "node:path";
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  WatchKind,
  type FileEvent,
  type InitializeParams,
} from "vscode-languageserver";
import type { DiskChange } from "../analysis/analysis.ts";
import { messageOf } from "../base/errors.ts";
import { foldersUpFrom, isTypeScriptFile, isWithin, relativePath } from "../base/paths.ts";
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

export function initialFolders({ workspaceFolders, rootUri }: InitializeParams): readonly { readonly uri: string }[] {
  return workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []);
}

export function followDisk(session: Pick<Session, "connection" | "client" | "inputs" | "paths">): void {
  const { connection, client, inputs, paths } = session;
  const changeOf = ({ uri, type }: FileEvent): DiskChange[] => {
    const file = paths.pathOf(uri);
    return file !== undefined && matters(file, type, inputs.folders) ? [{ file, kind: kinds[type] }] : [];
  };
  const report = (events: readonly FileEvent[]): void => inputs.diskChanged(events.flatMap(changeOf));
  connection.onDidChangeWatchedFiles(({ changes }) => report(changes));
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
    if (!client.watchesFiles) report([{ uri, type: FileChangeType.Changed }]);
  });
}

/** The protocol allows these registrations only once the client has said `initialized`. */
export async function watchWorkspace(
  session: Pick<Session, "connection" | "client" | "inputs" | "paths">,
): Promise<void> {
  const { connection, client, inputs, paths } = session;
  if (client.hasFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      paths.changeFolders(added, removed);
      inputs.setFolders(paths.folders);
    });
  }
  if (!client.watchesFiles) return;
  const registered = connection.client.register(DidChangeWatchedFilesNotification.type, { watchers });
  if (client.watchesOutside) watchConfigsOutside(session);
  await registered;
}

/** A config governs all below it, so it may lie above the workspace folders, or beside a file from elsewhere. */
function watchConfigsOutside({ connection, inputs, paths }: Pick<Session, "connection" | "inputs" | "paths">): void {
  const seen = new Set<string>();
  const watchAbove = (place: string): void => {
    const fresh = [...foldersUpFrom(path.dirname(place))].filter(
      (at) => !seen.has(at) && !inputs.folders.some((folder) => isWithin(folder, at)),
    );
    for (const at of fresh) seen.add(at);
    const outside = fresh
      .filter((at) => projectMarks.some((name) => fs.existsSync(path.join(at, name))))
      .map((at) => ({ globPattern: { baseUri: paths.uriOf(at), pattern: "{tacit,package,tsconfig*}.json" } }));
    if (outside.length === 0) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: outside })
      .catch((error: unknown) => connection.console.warn(`The client declined to report changes: ${messageOf(error)}`));
  };
  for (const folder of inputs.folders) watchAbove(folder);
  inputs.onChange(({ editedFile }) => {
    for (const place of editedFile === undefined ? inputs.folders : [editedFile]) watchAbove(place);
  });
}

const projectMarks = ["tacit.json", "tsconfig.json", "package.json", ".git"];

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
