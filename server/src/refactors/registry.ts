import { addMissingMembers } from "./add-missing-members.ts";
import { composeInterface } from "./compose-interface/index.ts";
import { declareSatisfaction } from "./declare-satisfaction.ts";
import { evolveInterface } from "./evolve-interface/index.ts";
import { extractCapability } from "./extract-capability/index.ts";
import { extractInterface } from "./extract-interface/index.ts";
import { generateAssertion, generateGuard } from "./generate-guard/index.ts";
import { adapter } from "./generators/adapter.ts";
import { composite } from "./generators/composite.ts";
import { forwardingDecorator } from "./generators/forwarding-decorator.ts";
import { recordingDouble } from "./generators/recording-double.ts";
import { interfaceToFunction } from "./interface-to-function/index.ts";
import { introduceTypeParameter } from "./introduce-type-parameter.ts";
import { narrowConsumer } from "./narrow-consumer.ts";
import type { Refactoring } from "./refactoring.ts";
import { splitInterface } from "./split-interface.ts";

/** In the order in which they are offered. */
export const refactorings: readonly Refactoring[] = [
  declareSatisfaction,
  addMissingMembers,
  evolveInterface,
  splitInterface,
  extractCapability,
  narrowConsumer,
  extractInterface,
  composeInterface,
  interfaceToFunction,
  introduceTypeParameter,
  generateGuard,
  generateAssertion,
  recordingDouble,
  forwardingDecorator,
  composite,
  adapter,
];
