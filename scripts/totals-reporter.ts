import type { Reporter, TestModule } from "vitest/node";

/** Ends a run with one plain line. A file that fails to load, and an error outside any test, each count as a failure. */
export class TotalsReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[], unhandledErrors: readonly unknown[]): void {
    let passed = 0;
    let failed = unhandledErrors.length;
    for (const module of modules) {
      passed += [...module.children.allTests("passed")].length;
      failed += Math.max([...module.children.allTests("failed")].length, module.ok() ? 0 : 1);
    }
    console.log(`${passed} passed, ${failed} failed`);
  }
}
