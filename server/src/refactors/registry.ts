import { addMissingMembers } from "./add-missing-members.ts";
import { declareSatisfaction } from "./declare-satisfaction.ts";
import { narrowConsumer } from "./narrow-consumer.ts";
import type { Refactoring } from "./refactoring.ts";
import { splitInterface } from "./split-interface.ts";

/** In the order in which they are offered. */
export const refactorings: readonly Refactoring[] = [
  declareSatisfaction,
  addMissingMembers,
  splitInterface,
  narrowConsumer,
];
