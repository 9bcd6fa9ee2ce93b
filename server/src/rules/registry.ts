import { concreteParameter } from "./concrete-parameter.ts";
import { deepHierarchy } from "./deep-hierarchy.ts";
import { duplicateByType } from "./duplicate-by-type/index.ts";
import { duplicateInterface } from "./duplicate-interface.ts";
import { emptyInterface } from "./empty-interface.ts";
import { fabricatedInstance } from "./fabricated-instance/index.ts";
import { incompleteTypeSwitch } from "./incomplete-type-switch/index.ts";
import { interfaceReturn } from "./interface-return.ts";
import { largeInterface } from "./large-interface.ts";
import { lostType } from "./lost-type/index.ts";
import { missingConstraint } from "./missing-constraint/index.ts";
import { nearMiss } from "./near-miss/index.ts";
import { needlessTypeParameter } from "./needless-type-parameter/index.ts";
import { needlessTypeSwitch } from "./needless-type-switch.ts";
import { prematureInterface } from "./premature-interface/index.ts";
import type { Rule } from "./rule.ts";
import { stubbedMember } from "./stubbed-member.ts";
import { uncheckedAssertion } from "./unchecked-assertion/index.ts";
import { unsoundImplementation } from "./unsound-implementation/index.ts";
import { unusedMember } from "./unused-member/index.ts";
import { wideConstraint } from "./wide-constraint.ts";
import { wideParameter } from "./wide-parameter.ts";

export const rules: readonly Rule[] = [
  nearMiss,
  unsoundImplementation,
  largeInterface,
  missingConstraint,
  wideConstraint,
  wideParameter,
  concreteParameter,
  interfaceReturn,
  stubbedMember,
  unusedMember,
  duplicateInterface,
  prematureInterface,
  deepHierarchy,
  needlessTypeParameter,
  lostType,
  duplicateByType,
  fabricatedInstance,
  uncheckedAssertion,
  incompleteTypeSwitch,
  needlessTypeSwitch,
  emptyInterface,
];
