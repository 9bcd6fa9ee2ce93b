import { addMissingMembers } from "./add-missing-members.ts";
import { declareSatisfaction } from "./declare-satisfaction.ts";
import type { Refactoring } from "./refactoring.ts";

/** In the order in which they are offered. */
export const refactorings: readonly Refactoring[] = [declareSatisfaction, addMissingMembers];
