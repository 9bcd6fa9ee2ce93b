import { Cancelled, CompilerExited, InputError } from "../compiler/errors.ts";
import { actions, resolve } from "./actions.ts";
import type { Analysis, AnalysisHost, Batch } from "./analysis.ts";
import { comparisons, explain } from "./explanation.ts";
import { findingsIn } from "./findings.ts";
import { fixAll } from "./fix-all.ts";
import { declared, implementers } from "./listings.ts";
import { hover, implementations, lens, lensAnchors } from "./navigation.ts";
import { select } from "./selection.ts";
import { type OpenFile, Session } from "./session.ts";

/** The compiler starts with the first question, not here. */
export function createAnalysis(host: AnalysisHost): Analysis & Batch {
  const session = new Session(host);
  const { workspace } = session;

  function guarded<Result>(run: () => Result): Result {
    try {
      return run();
    } catch (error) {
      if (error instanceof Cancelled || error instanceof InputError || workspace.isAlive()) throw error;
      session.close();
      throw new CompilerExited("The compiler process ended unexpectedly.", { cause: error });
    }
  }

  function inFile<Result>(name: string, run: (open: OpenFile) => Result): Result | undefined {
    return guarded(() => {
      const open = session.open(name);
      return open && run(open);
    });
  }

  return {
    setFolders: (folders) => session.configure({ folders }),
    setSettings: (settings) => session.configure({ settings }),
    setText: (file, text) => workspace.setText(file, text),
    diskChanged(changes) {
      const isConfiguration = ({ file }: { file: string }): boolean => file.endsWith("/tacit.json");
      if (changes.some((change) => isConfiguration(change) || change.kind !== "changed")) session.configure({});
      workspace.diskChanged(changes.filter((change) => !isConfiguration(change)));
    },
    hover: (file, position) => inFile(file, (open) => hover(open, position)),
    implementations: (file, position) => inFile(file, (open) => implementations(open, position)) ?? [],
    lensAnchors: (file) => inFile(file, lensAnchors) ?? [],
    lens: (file, position) => inFile(file, (open) => lens(open, position)),
    comparisons: (file, position) => inFile(file, (open) => comparisons(open, position)),
    explain: (type, target) => guarded(() => explain(session, type, target)),
    check: (files) =>
      guarded(() => {
        const { found, problems } = findingsIn(session, session.openAll(files));
        return { findings: found.map(({ finding }) => finding), problems };
      }),
    actions: (file, range, onRequest) => inFile(file, (open) => actions(session, open, range, onRequest)) ?? [],
    resolve: (id) => guarded(() => resolve(session, id)),
    select: (selection) => guarded(() => select(session, selection)),
    implementers: (files, name) => guarded(() => implementers(session, files, name)),
    declared: (files) => guarded(() => declared(session, files)),
    fixAll: (files, unsafe) => guarded(() => fixAll(session, files, unsafe)),
    close: () => session.close(),
  };
}
