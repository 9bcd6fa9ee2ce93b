import { API } from "typescript/sync";
import { compilerExecutable } from "../base/install.ts";

/** The compiler also exits by itself when this process dies, since its input closes. */
export function startCompiler(): API {
  return new API({ tsserverPath: compilerExecutable(), runExternalCode: false });
}

/** The API has no accessor for its connection or its child process, so this reads its private fields. */
export function privatePart(api: API, ...fields: string[]): unknown {
  let value: unknown = api;
  for (const field of fields)
    value = typeof value === "object" && value !== null ? Reflect.get(value, field) : undefined;
  return value;
}

export function processIdOf(api: API): number | undefined {
  const pid = privatePart(api, "client", "channel", "child", "pid");
  return typeof pid === "number" ? pid : undefined;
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
    // The API's own `close` first releases every snapshot, which is wasted on a process that is about to end.
    const close = privatePart(api, "client", "close");
    if (typeof close === "function") Reflect.apply(close, privatePart(api, "client"), []);
    else api.close();
  } catch {
    // Closing talks to the process, which may be gone already.
  }
}
