/** What passes between the map's page and the editor that holds it. */
import type { MapData, MapEntry, MapIndex, MapType, Place } from "./data.ts";

/** Written into the page. Without `data`, the page asks its editor. */
export interface Start {
  readonly focus?: MapType | undefined;
  readonly data?: MapData;
}

export type PageMessage =
  | { readonly kind: "index"; readonly id: number }
  | { readonly kind: "entries"; readonly id: number; readonly types: readonly MapType[]; readonly brief: boolean }
  | { readonly kind: "open"; readonly place: Place }
  | { readonly kind: "split"; readonly type: MapType };

export type Answer =
  | { readonly kind: "index"; readonly id: number; readonly index: MapIndex }
  | { readonly kind: "entries"; readonly id: number; readonly entries: readonly MapEntry[] }
  | { readonly kind: "failed"; readonly id: number; readonly message: string };

export type EditorMessage =
  Answer | { readonly kind: "changed" } | { readonly kind: "focus"; readonly type: MapType | undefined };
