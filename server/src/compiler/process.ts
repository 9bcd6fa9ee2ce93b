import { API } from "typescript/sync";
import { compilerExecutable } from "./install.ts";

/** The compiler also exits by itself when this process dies, since its input closes. */
export function startCompiler(): API {
  return new API({ tsserverPath: compilerExecutable(), runExternalCode: false });
}

/** The API has no accessor for its child process, so this reads its private fields. */
export function processIdOf(api: API): number | undefined {
  let value: unknown = api;
  for (const field of ["client", "channel", "child", "pid"]) {
    value = typeof value === "object" && value !== null ? Reflect.get(value, field) : undefined;
  }
  return typeof value === "number" ? value : undefined;
}

export function isAlive(api: API): boolean {
  try {
    api.parseCommandLine([]);
    return true;
  } catch {
    return false;
  }
}

export function stopCompiler(api: API): void {
  try {
    api.close();
  } catch {
    // Closing talks to the process, which may be gone already.
  }
}
