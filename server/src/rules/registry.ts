import { largeInterface } from "./large-interface.ts";
import { nearMiss } from "./near-miss.ts";
import type { Rule } from "./rule.ts";
import { unsoundImplementation } from "./unsound-implementation.ts";

export const rules: readonly Rule[] = [nearMiss, unsoundImplementation, largeInterface];
