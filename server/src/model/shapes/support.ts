/** Which of an interface's members an implementer really supports. */
import { memberSetOf } from "../index/member-sets.ts";
import { writtenShapeAt, type Shape } from "./shapes.ts";
import { declarationsOf } from "./methods.ts";
import { stubbedMembersOf } from "./stubs.ts";

/** `absent` is an optional member that it leaves out. A stub that it inherits is a stub too. */
export function supportOf(implementer: Shape, key: string): "supported" | "stub" | "absent" {
  if (!memberSetOf(implementer).names.has(key)) return "absent";
  const isStub = declarationsOf(implementer.model, implementer, key).some((member) => {
    const writer = writtenShapeAt(member.parent);
    return writer !== undefined && stubbedMembersOf(writer).includes(member);
  });
  return isStub ? "stub" : "supported";
}
