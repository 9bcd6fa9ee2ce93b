import { isDeepStrictEqual } from "node:util";
import { DidChangeConfigurationNotification } from "vscode-languageserver";
import { rules } from "../analysis/catalog.ts";
import { messageOf } from "../base/errors.ts";
import { isJsonObject } from "../base/json.ts";
import { type Preferences, defaultPreferences, parsePreferences } from "./preferences.ts";
import type { Session } from "./session.ts";

const ruleIds = rules.map(({ id }) => id);

/** Keeps the editor's settings current. Settings that are invalid are reported, and the last valid ones stay. */
export class Configuration {
  #preferences = defaultPreferences;
  #loading = Promise.resolve();

  constructor(private readonly session: Pick<Session, "connection" | "client" | "inputs" | "health">) {}

  get preferences(): Preferences {
    return this.#preferences;
  }

  /** The preferences, once any change that the client has announced is in. */
  async settled(): Promise<Preferences> {
    await this.#loading;
    return this.#preferences;
  }

  /** Asks to hear of changes. Some clients send none unless asked. */
  async register(): Promise<void> {
    const { connection, client } = this.session;
    if (client.registersConfiguration) {
      await connection.client.register(DidChangeConfigurationNotification.type, { section: "tacit" });
    }
  }

  /** `pushed` is all the settings, as a client without `workspace/configuration` sends them. */
  load(pushed: unknown): Promise<void> {
    return (this.#loading = this.#read(pushed));
  }

  async #read(pushed: unknown): Promise<void> {
    const { connection, client, inputs, health } = this.session;
    try {
      const pulled: unknown = client.answersConfiguration
        ? await connection.workspace.getConfiguration("tacit")
        : undefined;
      const preferences = parsePreferences(pulled ?? (isJsonObject(pushed) ? pushed.tacit : undefined), ruleIds);
      health.clear("settings");
      if (isDeepStrictEqual(preferences, this.#preferences)) return;
      this.#preferences = preferences;
      inputs.setSettings(preferences.settings);
    } catch (error) {
      health.setError("settings", messageOf(error));
    }
  }
}
