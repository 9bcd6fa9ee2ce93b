import type { Node } from "typescript/ast";
import type { Draft } from "./draft.ts";

/** A change on offer. Listing it is cheap; nothing is built or verified until it is chosen. */
export interface Fix {
  /** Unique among the fixes of a finding, or the offers at a place. */
  readonly title: string;
  /** `types` promises the same JavaScript, and the verifier holds it to that. */
  readonly effect: "types" | "runtime";
  /** The declarations whose signatures change. If one is public API, the fix says so and needs `--unsafe`. */
  signatures?(): readonly Node[];
  /** Never preferred, so never applied by `tacit fix`. */
  readonly onRequest?: boolean;
  /** Large enough that the user should see it before it lands. */
  readonly preview?: boolean;
  /** Throws `Refusal` where it cannot be done. */
  build(draft: Draft): void;
}
