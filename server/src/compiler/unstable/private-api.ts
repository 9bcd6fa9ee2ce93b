/**
 * This folder holds all use of the compiler's private API. Each part only adds speed or control, and has a fallback
 * on the public API. The fallback takes over when the private fields are missing, or when TACIT_PUBLIC_API is set.
 */
import type { API } from "typescript/sync";

export function mayUsePrivateApi(): boolean {
  return !process.env.TACIT_PUBLIC_API;
}

/** The API has no accessor for its connection or its child process, so this reads its private fields. */
export function privatePart(api: API, ...fields: string[]): unknown {
  let value: unknown = mayUsePrivateApi() ? api : undefined;
  for (const field of fields)
    value = typeof value === "object" && value !== null ? Reflect.get(value, field) : undefined;
  return value;
}

export function processIdOf(api: API): number | undefined {
  const pid = privatePart(api, "client", "channel", "child", "pid");
  return typeof pid === "number" ? pid : undefined;
}

/** The API's own `close` first releases every snapshot, which is wasted on a process that is about to end. */
export function closeAtOnce(api: API): void {
  const close = privatePart(api, "client", "close");
  if (typeof close === "function") Reflect.apply(close, privatePart(api, "client"), []);
  else api.close();
}
