import { API } from "typescript/sync";
import { compilerExecutable } from "../base/install.ts";
import { closeAtOnce } from "./unstable/private-api.ts";

/** The compiler also exits by itself when this process dies, since its input closes. */
export function startCompiler(): API {
  return new API({ tsserverPath: compilerExecutable(), runExternalCode: false });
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
    closeAtOnce(api);
  } catch {
    // Closing talks to the process, which may be gone already.
  }
}
