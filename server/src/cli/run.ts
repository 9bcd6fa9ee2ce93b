/** Runs one command, and turns whatever goes wrong into one message and an exit status. */
import { CommanderError } from "commander";
import { createAnalysis } from "../analysis/engine.ts";
import { realPath } from "../analysis/files.ts";
import { CompilerExited, InputError, messageOf } from "../base/errors.ts";
import type { Analysed } from "./options.ts";
import { program } from "./program.ts";
import { Progress } from "./progress.ts";
import { Exit, withRelativePaths } from "./terminal.ts";

/**
 * @param serve loads and starts the language server, which is no part of this bundle
 * @param tick is called at each checkpoint of the analysis
 */
export async function run(args: readonly string[], serve: () => Promise<void>, tick: () => void): Promise<Exit> {
  let exit: Exit = Exit.fine;
  const analysed: Analysed = async (work) => {
    const log = (message: string): void => (process.env.TACIT_DEBUG ? console.error(message) : undefined);
    const line = process.stderr.isTTY && process.env.TERM !== "dumb" ? new Progress(process.stderr) : undefined;
    const checkpoint = (): void => {
      tick();
      line?.tick();
    };
    const analysis = createAnalysis({ checkpoint, progress: (step) => line?.set(step), log });
    try {
      exit = await work(analysis);
    } finally {
      analysis.close();
    }
  };
  try {
    // Findings have real paths, and Windows may spell the current folder with another case or a short name.
    process.chdir(realPath(".") ?? ".");
    await program(analysed, serve).parseAsync(args, { from: "user" });
    return exit;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.fine : Exit.failed;
    const isExpected = error instanceof InputError || error instanceof CompilerExited;
    console.error(`tacit: ${isExpected ? "" : "internal error: "}${withRelativePaths(messageOf(error))}`);
    if (process.env.TACIT_DEBUG) console.error(error);
    return Exit.failed;
  }
}
