/** Reads and writes files as the analysis does: in their own encoding, and all or nothing. */
export { type Rewrite, writeAll } from "../workspace/disk.ts";
export { decode, readText } from "../workspace/encoding.ts";
export { realPath } from "../workspace/folders.ts";
