import { sandbox } from "./sandbox.ts";

/** A project in which each source is a module that sees only the standard libraries, so one run compiles each alone. */
export function separateModules(sources: Iterable<readonly [name: string, text: string]>, options: object = {}) {
  const alone = { moduleDetection: "force", target: "esnext", lib: ["esnext", "dom"] };
  return sandbox(Object.fromEntries(sources), { ...alone, ...options });
}
