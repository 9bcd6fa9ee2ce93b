/** The patterns as plain data, for the server and the client alike. `npm run generate` writes it from snippets/*.md. */
import groups from "./catalog.json" with { type: "json" };
import type { PatternGroup } from "./pattern.ts";

export type { Pattern, PatternGroup } from "./pattern.ts";

export const patternGroups: readonly PatternGroup[] = groups;
