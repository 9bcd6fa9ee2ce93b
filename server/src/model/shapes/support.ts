/** Which of an interface's members an implementer really supports. */
import { memberSetOf } from "../index/member-sets.ts";
import type { Shape } from "./shapes.ts";
import { isStub } from "./stubs.ts";

/** `absent` is an optional member that it leaves out. */
export function supportOf(implementer: Shape, key: string): "supported" | "stub" | "absent" {
  if (!memberSetOf(implementer).names.has(key)) return "absent";
  return isStub(implementer, key) ? "stub" : "supported";
}
