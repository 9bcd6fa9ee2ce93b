import type { Connection } from "vscode-languageserver";
import type { ClientAbilities } from "./capabilities.ts";
import type { DiskPaths } from "./disk-paths.ts";
import type { Documents } from "./documents.ts";
import type { Health } from "./health.ts";
import type { Inputs } from "./inputs.ts";
import type { Preferences } from "./preferences.ts";
import type { Asker } from "./scheduler.ts";

/** What the features of one connection share. Each takes only the parts that it needs. */
export interface Session {
  readonly connection: Connection;
  readonly client: ClientAbilities;
  readonly paths: DiskPaths;
  readonly documents: Documents;
  readonly inputs: Inputs;
  readonly analysis: Asker;
  readonly health: Health;
  /** Whether the findings of "Check Workspace" are on show. */
  readonly listing: { isOn: boolean };
  readonly preferences: () => Promise<Preferences>;
}
