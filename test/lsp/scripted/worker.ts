/** An analysis that does what a document's text tells it to, for timings and faults that the real one cannot be made to show. */
import fs from "node:fs";
import path from "node:path";
import type { AnalysisHost, Finding, Input } from "../../../server/src/analysis/analysis.ts";
import { CompilerExited } from "../../../server/src/base/errors.ts";
import { answerRequests } from "../../../server/src/lsp/answering.ts";
import type { Questions } from "../../../server/src/lsp/messages.ts";

const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };

answerRequests((host: AnalysisHost): Input & Questions => {
  const texts = new Map<string, string | undefined>();
  const changedOnDisk: string[] = [];
  let hovered = false;

  /** Acts on the line `<method>: <order>` of the file. */
  function obey(method: string, file: string): void {
    const order = new RegExp(`${method}: (.+)`).exec(texts.get(file) ?? "")?.[1];
    if (order === "throw") throw new TypeError("scripted fault");
    if (order === "crash") throw new CompilerExited("The compiler exited.");
    if (order === "exit") process.exit(1);
    if (order === "hang") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    if (order === "work for 2 s") for (const end = Date.now() + 2000; Date.now() < end;) host.checkpoint();
    if (order === "wait for go") while (!fs.existsSync(path.join(path.dirname(file), "go"))) host.checkpoint();
    if (order === "spin" || (order === "spin until hovered" && !hovered)) for (;;) host.checkpoint();
  }

  function findingIn(file: string): Finding {
    const message = texts.get(file) ?? "";
    return { file, range, rule: "near-miss", severity: "hint", message, evidence: [], faded: true, fixes: [] };
  }

  return {
    setFolders() {},
    setSettings() {},
    diskChanged: (changes) => void changedOnDisk.push(...changes.map(({ file }) => path.basename(file))),
    setText: (file, text) => void texts.set(file, text),
    check([file = ""]) {
      obey("check", file);
      const problems = texts.get(file)?.includes("problem") ? [{ file: "/lib.ts", message: "An import failed." }] : [];
      return { findings: [findingIn(file)], problems };
    },
    hover(file) {
      hovered = true;
      obey("hover", file);
      console.log("stray output");
      const text = texts.get(file) ?? "";
      return { markdown: text === "disk" ? changedOnDisk.join(" ") : text, range };
    },
    actions: (file) => [
      {
        id: { file, range, key: "", digest: "" },
        title: "Mend",
        kind: "fix",
        name: "ignore-finding",
        obstacle: undefined,
        preferred: true,
        preview: false,
      },
    ],
    resolve({ file }) {
      const text = texts.get(file) ?? "";
      if (text.includes("refuse")) return { refused: "It would add a compiler error." };
      const edits = [{ start: 0, end: 1, range, text: "X" }];
      const changes = [{ file, before: text.replace(/^\uFEFF/, ""), after: `X${text.slice(1)}`, edits }];
      if (!text.includes("stale")) return { changes };
      return { changes: [...changes, { file: file.replace(/[^/]+$/, "src/disc.ts"), before: "", after: "", edits }] };
    },
    workspaceFiles: () => ({ files: [...texts.keys()], problems: [] }),
    fixAll([file = ""]) {
      obey("fixAll", file);
      const before = texts.get(file) ?? "";
      const rewrites = [{ file, before, after: `${before}!` }];
      return { applied: [], unfixed: [], rewrites, remaining: { findings: [], problems: [] } };
    },
    fixFile: () => [],
    refactorings: () => [],
    splitOutline: () => undefined,
    fullList: () => [],
    types: () => [],
    neighbourhoods: () => [],
    typeAt: () => undefined,
    insertionPoint: () => undefined,
    supertypes: () => [],
    subtypes: () => [],
    implementations: () => [],
    lensAnchors: () => [],
    lens: () => undefined,
    comparisons: () => undefined,
    explain: () => "",
  };
});
