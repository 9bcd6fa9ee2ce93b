/** What Tacit offers, whatever the workspace holds. */
import type { RuleInfo } from "../base/settings.ts";
import { rules as allRules } from "../rules/registry.ts";

export { parseSettings } from "../config/parse.ts";
export { type ActionName, type Arguments, actionCatalog, isActionName } from "../edits/action-catalog.ts";
export const rules: readonly RuleInfo[] = allRules;
