/** What passes between the protocol thread and the analysis thread. */
import type { Advice, Batch, DiskChange, Explanation, Navigation, Settings, Structure } from "../analysis/analysis.ts";

export type Questions = Navigation & Structure & Explanation & Advice & Pick<Batch, "fixAll">;

export type Method = keyof Questions;
export type Arguments = { [M in Method]: Parameters<Questions[M]> };
export type Answers = { [M in Method]: ReturnType<Questions[M]> };

/** What has changed since the last question. */
export interface Update {
  readonly folders: readonly string[] | undefined;
  readonly settings: Settings | undefined;
  readonly texts: ReadonlyMap<string, string | undefined>;
  readonly disk: readonly DiskChange[];
}

export const noUpdate: Update = { folders: undefined, settings: undefined, texts: new Map(), disk: [] };

export interface Question<M extends Method> {
  readonly method: M;
  readonly args: Arguments[M];
}

export interface Request<M extends Method> extends Question<M> {
  readonly update: Update;
}

export type Outcome<T> =
  | { readonly kind: "answered"; readonly value: T }
  | { readonly kind: "cancelled" }
  /** The compiler or the thread was lost. The next request starts a new one. */
  | { readonly kind: "crashed"; readonly message: string }
  | { readonly kind: "bad-input"; readonly message: string }
  | { readonly kind: "threw"; readonly message: string };

export interface Reply<T> {
  readonly outcome: Outcome<T>;
  readonly log: readonly string[];
}
