import { Cancelled, CompilerExited, InputError } from "../base/errors.ts";
import { insertionPoint } from "../syntax/insertion-point.ts";
import { actions, resolve, splitActions } from "./actions.ts";
import type { Analysis, AnalysisHost, Batch } from "./analysis.ts";
import { comparisons, explain } from "./explanation.ts";
import { findingsIn } from "./findings.ts";
import { fixAll } from "./fix-all.ts";
import { fixCalls } from "./fix-calls.ts";
import { fixFile } from "./fix-file.ts";
import { subtypes, supertypes } from "./hierarchy.ts";
import { declared, implementers } from "./listings.ts";
import { fullList, hover, implementations, lens, lensAnchors, typeAt } from "./navigation.ts";
import { neighbourhoods, types } from "./neighbourhoods.ts";
import { refactoringOffers } from "./offers.ts";
import { choices, refactor } from "./refactor.ts";
import { select } from "./selection.ts";
import { type OpenFile, Session } from "./session.ts";
import { splitOutline } from "./split-outline.ts";
import { usage } from "./usage.ts";
import { workspaceFiles } from "./workspace-files.ts";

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
    } finally {
      host.progress?.(undefined);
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
    hover: (file, position, teach = false) => inFile(file, (open) => hover(open, position, teach)),
    fullList: (file, position, kind) => inFile(file, (open) => fullList(open, position, kind)) ?? [],
    implementations: (file, position) => inFile(file, (open) => implementations(open, position)) ?? [],
    lensAnchors: (file) => inFile(file, lensAnchors) ?? [],
    lens: (file, position) => inFile(file, (open) => lens(open, position)),
    workspaceFiles: (around) => guarded(() => workspaceFiles(session, around)),
    types: (files) => guarded(() => types(session, files)),
    neighbourhoods: (wanted, brief = false) => guarded(() => neighbourhoods(session, wanted, brief)),
    typeAt: (file, position) => inFile(file, (open) => typeAt(open, position)),
    insertionPoint: (file, position) => inFile(file, (open) => insertionPoint(open.file, position)),
    supertypes: (origin, type) => inFile(origin, ({ model }) => supertypes(model, type)) ?? [],
    subtypes: (origin, type) => inFile(origin, ({ model }) => subtypes(model, type)) ?? [],
    comparisons: (file, position) => inFile(file, (open) => comparisons(open, position)),
    explain: (type, target) => guarded(() => explain(session, type, target)),
    check: (files) =>
      guarded(() => {
        const { found, problems } = findingsIn(session, session.openAll(files));
        return { findings: found.map(({ finding }) => finding), problems: [...session.leftOut(files), ...problems] };
      }),
    actions: (file, range, onRequest) => inFile(file, (open) => actions(session, open, range, onRequest)) ?? [],
    refactorings: (file, range, parts) =>
      inFile(file, (open) =>
        parts ? splitActions(session, open, range, parts) : refactoringOffers(session, open, range),
      ) ?? [],
    splitOutline: (file, position) => inFile(file, (open) => splitOutline(open, position)),
    fixFile: (file) => inFile(file, (open) => fixFile(session, open)) ?? [],
    resolve: (id) => guarded(() => resolve(session, id)),
    select: (selection) => guarded(() => select(session, selection)),
    implementers: (files, name) => guarded(() => implementers(session, files, name)),
    declared: (files) => guarded(() => declared(session, files)),
    usage: (files, target) => guarded(() => usage(session, files, target)),
    fixAll: (files, unsafe) => guarded(() => fixAll(session, files, unsafe)),
    fixCalls: (findings, unsafe) => guarded(() => fixCalls(session, findings, unsafe)),
    choices: (files, target) => guarded(() => choices(session, files, target)),
    refactor: (files, request) => guarded(() => refactor(session, files, request)),
    close: () => session.close(),
  };
}
