/** The analysis thread's side of the conversation: one request at a time, each with one reply. */
import { parentPort, workerData } from "node:worker_threads";
import type { AnalysisHost, Input } from "../analysis/analysis.ts";
import { Cancelled, CompilerExited, InputError } from "../base/errors.ts";
import type { Answers, Arguments, Method, Outcome, Question, Questions, Reply, Request, Update } from "./messages.ts";
import { Signals } from "./signals.ts";

type Answerer = { [M in Method]: (...args: Arguments[M]) => Answers[M] };

export function answerRequests(createAnalysis: (host: AnalysisHost) => Input & Questions): void {
  const port = parentPort;
  if (!port || !(workerData instanceof SharedArrayBuffer)) throw new Error("Only the language server runs this file.");
  const signals = new Signals(workerData);
  const log: string[] = [];
  let cancellable = false;

  const analysis = createAnalysis({
    checkpoint() {
      signals.beat();
      if (cancellable && signals.cancelled) throw new Cancelled();
    },
    log: (message) => log.push(message),
    compilerStarted(pid) {
      signals.compilerStarted(pid);
      log.push(`Started the compiler (process ${pid}).`);
    },
  });

  port.on("message", (request: Request<Method>) => {
    // An update is sent once, so all of it must land, whatever happens to the question.
    cancellable = false;
    for (const step of stepsOf(request.update, analysis)) {
      const outcome = attempt(step);
      if ("message" in outcome) log.push(outcome.message);
    }
    cancellable = true;
    const outcome = attempt(() => answer(analysis, request));
    if (outcome.kind === "crashed") signals.takeCompilerPid();
    port.postMessage({ outcome, log: log.splice(0) } satisfies Reply<unknown>);
  });
}

function* stepsOf({ folders, settings, texts, disk }: Update, input: Input): Generator<() => void> {
  if (folders) yield () => input.setFolders(folders);
  if (settings) yield () => input.setSettings(settings);
  if (disk.length > 0) yield () => input.diskChanged(disk);
  for (const [file, text] of texts) yield () => input.setText(file, text);
}

function answer<M extends Method>(answerer: Answerer, { method, args }: Question<M>): Answers[M] {
  return answerer[method](...args);
}

function attempt<T>(work: () => T): Outcome<T> {
  try {
    return { kind: "answered", value: work() };
  } catch (error) {
    if (error instanceof Cancelled) return { kind: "cancelled" };
    if (error instanceof CompilerExited) return { kind: "crashed", message: error.message };
    if (error instanceof InputError) return { kind: "bad-input", message: error.message };
    return { kind: "threw", message: (error instanceof Error && error.stack) || String(error) };
  }
}
