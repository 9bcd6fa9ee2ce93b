import { Command, Option } from "commander";
import { version } from "../base/install.ts";
import { addCheck } from "./check.ts";
import { addExplain } from "./explain.ts";
import { addFix } from "./fix.ts";
import { addImplementers } from "./implementers.ts";
import { addMap } from "./map.ts";
import type { Analysed } from "./options.ts";
import { addRefactor } from "./refactor.ts";
import { addUsage } from "./usage.ts";

export function program(analysed: Analysed, serve: () => Promise<void>): Command {
  const tacit = new Command("tacit")
    .description("Interface design for TypeScript: who satisfies what, why others do not, and verified fixes.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "tacit:")) })
    .addHelpText("after", "\nExit status: 0 fine, 1 findings at or above --fail-on, 2 could not run.");
  for (const add of [addCheck, addFix, addRefactor, addImplementers, addUsage, addExplain, addMap])
    add(tacit, analysed);
  addLsp(tacit, serve);
  return tacit;
}

function addLsp(tacit: Command, serve: () => Promise<void>): void {
  tacit
    .command("lsp")
    .description("run the language server")
    .option("--stdio", "talk over standard input and output (the default)")
    .addOption(new Option("--node-ipc").hideHelp())
    .addOption(new Option("--clientProcessId <pid>").hideHelp())
    .action(serve);
}
