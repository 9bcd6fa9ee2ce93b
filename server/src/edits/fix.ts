import type { Node } from "typescript/ast";
import type { ActionName } from "./action-catalog.ts";
import type { Draft } from "./draft.ts";

/** A change on offer. Making one is cheap: it is built when a user asks what can be done at its place. */
export interface Offer {
  /** Unique among the fixes of a finding, or the offers at a place. */
  readonly title: string;
  /** Tells it from the other offers of its action. One without is the default. */
  readonly choice?: string;
  /** Why it cannot be done, if that is known without building it. It is then listed as disabled. */
  readonly obstacle?: string | undefined;
  /** The code around it often does not bear it, and only the compiler can tell. It is verified before it is listed. */
  readonly isDoubtful?: boolean;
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

/** An offer that says which action it is. A refactoring's offers get the refactoring's id. */
export interface Fix extends Offer {
  readonly id: ActionName;
}

export function refusedOffer(title: string, obstacle: string): Offer {
  return {
    title,
    obstacle,
    effect: "types",
    build() {},
  };
}
