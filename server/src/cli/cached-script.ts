import { isAscii } from "node:buffer";
import fs from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import vm from "node:vm";

/**
 * A bundle that is one function of `module`, `require` and its own URL, with V8's compiled code kept in a file beside it,
 * as Node does by itself only from version 22. V8 tells two sources apart by length alone, so the bundle's name must hold
 * a hash of its text.
 */
export class CachedScript {
  private readonly cache: string;
  private readonly script: vm.Script;

  constructor(private readonly file: string) {
    this.cache = `${file}.${process.versions.v8}-${process.arch}.cache`;
    const bytes = fs.readFileSync(file);
    // Node keeps a long Latin-1 text outside the heap, where it is never copied.
    const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
    this.script = new vm.Script(source, { filename: file, cachedData: readIfThere(this.cache) });
  }

  /** Runs it, and returns its exports. */
  load(): ReturnType<NodeJS.Require> {
    const module = { exports: {} };
    this.script.runInThisContext()(module, createRequire(this.file), pathToFileURL(this.file).href);
    return module.exports;
  }

  /** Keeps what has been compiled so far, unless the cache was of use. A read-only installation goes without one. */
  saveCache(): void {
    if (this.script.cachedDataRejected === false) return;
    const pending = `${this.cache}.${process.pid}.tmp`;
    try {
      fs.writeFileSync(pending, "");
    } catch {
      return;
    }
    try {
      // V8 trusts the contents, so they must be whole on the disk before they get the name.
      fs.writeFileSync(pending, this.script.createCachedData(), { flush: true });
      fs.renameSync(pending, this.cache);
    } catch {
      fs.rmSync(pending, { force: true });
    }
  }
}

function readIfThere(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}
