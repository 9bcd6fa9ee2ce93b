import type { DiskChange, Input, Settings } from "../analysis/analysis.ts";
import { readText } from "../analysis/files.ts";
import type { Update } from "./messages.ts";

export interface Change {
  readonly editedFile: string | undefined;
  /** Not so when a file is opened or closed with the text that it has on disk. */
  readonly alters: boolean;
}

/**
 * The protocol thread's copy of what the analysis has been told. Changes gather here until the next question, so a
 * burst of typing crosses the thread boundary once, and a new thread can be told everything again.
 */
export class Inputs implements Input {
  #folders: readonly string[] = [];
  #settings: Settings = {};
  readonly #texts = new Map<string, string>();
  #pending = nothingPending();
  readonly #listeners: ((change: Change) => void)[] = [];
  readonly #diskListeners = new Set<(change: DiskChange) => void>();
  #diskChanges = 0;

  /** Returns what ends the subscription. */
  onDiskChange(listener: (change: DiskChange) => void): () => void {
    this.#diskListeners.add(listener);
    return () => this.#diskListeners.delete(listener);
  }

  /** Returns a test of whether any text differs from now. Merely opening or closing a file changes none. */
  watchForChange(): () => boolean {
    const [diskChanges, before] = [this.#diskChanges, new Map(this.#texts)];
    return () =>
      diskChanges !== this.#diskChanges ||
      [...before.keys(), ...this.#texts.keys()].some((file) => textOf(before, file) !== textOf(this.#texts, file));
  }

  onChange(listener: (change: Change) => void): void {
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
    const before = textOf(this.#texts, file);
    if (text === undefined) this.#texts.delete(file);
    else this.#texts.set(file, text);
    this.#pending.texts.set(file, text);
    this.#changed(file, before !== textOf(this.#texts, file));
  }

  diskChanged(changes: readonly DiskChange[]): void {
    if (changes.length === 0) return;
    for (const change of changes) this.#pending.disk.push(change);
    this.#diskChanges++;
    this.#changed(undefined);
    for (const listener of this.#diskListeners) for (const change of changes) listener(change);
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
    return this.snapshot();
  }

  snapshot(): Update {
    return { folders: this.#folders, settings: this.#settings, texts: new Map(this.#texts), disk: [] };
  }

  #changed(editedFile: string | undefined, alters = true): void {
    for (const listener of this.#listeners) listener({ editedFile, alters });
  }
}

function textOf(texts: ReadonlyMap<string, string>, file: string): string | undefined {
  return texts.get(file)?.replace(/^\uFEFF/, "") ?? readText(file);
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
