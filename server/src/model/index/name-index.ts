import type { SourceFile } from "typescript/ast";
import { unindexedLookUps } from "../../base/limits.ts";
import { hashOfName } from "../../compiler/name-hash.ts";
import { nodeIndexOf } from "../../compiler/node-index.ts";

/** Shortlists the files in which an identifier stands, so that many look-ups do not each cost the whole project. */
export class NameIndex {
  private byHash: Map<number, SourceFile[]> | undefined;
  private lookUps = 0;

  constructor(private readonly files: readonly SourceFile[]) {}

  filesWith(name: string): readonly SourceFile[] {
    if (this.lookUps++ < unindexedLookUps) return this.files;
    return (this.byHash ??= this.build()).get(hashOfName(name)) ?? [];
  }

  private build(): Map<number, SourceFile[]> {
    const byHash = new Map<number, SourceFile[]>();
    for (const file of this.files) {
      for (const hash of nodeIndexOf(file).nameHashes()) {
        const files = byHash.get(hash);
        if (!files) byHash.set(hash, [file]);
        else if (files[files.length - 1] !== file) files.push(file);
      }
    }
    return byHash;
  }
}
