import type { Hash } from "node:crypto";

/** Loads `node:crypto` on first use, since that takes time and memory, and `tacit check` seldom needs it. */
export function sha256(): Hash {
  return process.getBuiltinModule("node:crypto").createHash("sha256");
}
