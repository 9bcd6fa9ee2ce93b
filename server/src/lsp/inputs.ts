import type { DiskChange, Input, Settings } from "../analysis/analysis.ts";
import type { Update } from "./messages.ts";

/**
 * The protocol thread's copy of what the analysis has been told. Changes gather here until the next question, so a
 * burst of typing crosses the thread boundary once, and a new thread can be told everything again.
 */
export class Inputs implements Input {
  #folders: readonly string[] = [];
  #settings: Settings = {};
  readonly #texts = new Map<string, string>();
  #pending = nothingPending();
  readonly #listeners: ((editedFile: string | undefined) => void)[] = [];

  onChange(listener: (editedFile: string | undefined) => void): void {
    this.#listeners.push(listener);
  }

  get folders(): readonly string[] {
    return this.#folders;
  }

  setFolders(folders: readonly string[]): void {
    this.#folders = this.#pending.folders = folders;
    this.#changed(undefined);
  }

  setSettings(settings: Settings): void {
    this.#settings = this.#pending.settings = settings;
    this.#changed(undefined);
  }

  setText(file: string, text: string | undefined): void {
    if (text === undefined) this.#texts.delete(file);
    else this.#texts.set(file, text);
    this.#pending.texts.set(file, text);
    this.#changed(file);
  }

  diskChanged(changes: readonly DiskChange[]): void {
    if (changes.length === 0) return;
    for (const change of changes) this.#pending.disk.push(change);
    this.#changed(undefined);
  }

  /** What a running thread has not heard yet. */
  takeChanges(): Update {
    const update = this.#pending;
    this.#pending = nothingPending();
    return update;
  }

  /** All that a new thread has to know. It reads the disk afresh. */
  takeEverything(): Update {
    this.#pending = nothingPending();
    return { folders: this.#folders, settings: this.#settings, texts: new Map(this.#texts), disk: [] };
  }

  #changed(editedFile: string | undefined): void {
    for (const listener of this.#listeners) listener(editedFile);
  }
}

interface Pending {
  folders: readonly string[] | undefined;
  settings: Settings | undefined;
  readonly texts: Map<string, string | undefined>;
  readonly disk: DiskChange[];
}

function nothingPending(): Pending {
  return { folders: undefined, settings: undefined, texts: new Map(), disk: [] };
}
