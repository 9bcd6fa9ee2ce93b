import { defineConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };
import { TotalsReporter } from "./scripts/totals-reporter.ts";

export default defineConfig({
  define: { TACIT_VERSION: JSON.stringify(manifest.version) },
  test: {
    include: ["test/**/*.test.ts"],
    // A worker mostly waits for its compiler, so no core needs to be kept free.
    maxWorkers: "100%",
    // Most tests start a compiler, and a busy machine can make that slow.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    reporters: ["default", new TotalsReporter()],
  },
});
