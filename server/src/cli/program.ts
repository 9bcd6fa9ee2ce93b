import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { Analysis, Batch } from "../analysis/analysis.ts";
import { createAnalysis } from "../analysis/engine.ts";
import { CompilerExited, InputError, messageOf } from "../compiler/errors.ts";
import { suggestion } from "../config/parse.ts";
import { presets, severities } from "../config/settings.ts";
import { rules } from "../rules/registry.ts";
import { type CheckOptions, check } from "./check.ts";
import { explain } from "./explain.ts";
import { type FixOptions, fix } from "./fix.ts";
import { type ImplementersOptions, implementers } from "./implementers.ts";
import { Exit, withRelativePaths } from "./terminal.ts";

declare const TACIT_VERSION: string;

export async function run(args: readonly string[]): Promise<Exit> {
  let exit: Exit = Exit.fine;
  const analysed = (command: (analysis: Analysis & Batch) => Exit): void => {
    const log = (message: string): void => (process.env.TACIT_DEBUG ? console.error(message) : undefined);
    const analysis = createAnalysis({ checkpoint() {}, log });
    try {
      exit = command(analysis);
    } finally {
      analysis.close();
    }
  };
  try {
    await program(analysed).parseAsync(args, { from: "user" });
    return exit;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.fine : Exit.failed;
    const isExpected = error instanceof InputError || error instanceof CompilerExited;
    console.error(`tacit: ${isExpected ? "" : "internal error: "}${withRelativePaths(messageOf(error))}`);
    if (process.env.TACIT_DEBUG) console.error(error);
    return Exit.failed;
  }
}

function program(analysed: (command: (analysis: Analysis & Batch) => Exit) => void): Command {
  const tacit = new Command("tacit")
    .description("Interface design for TypeScript: who satisfies what, why others do not, and verified fixes.")
    .version(TACIT_VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "tacit:")) })
    .addHelpText("after", "\nExit status: 0 fine, 1 findings at or above --fail-on, 2 could not run.");
  const project = (): Option =>
    new Option("-p, --project <path>", "a tsconfig file or its folder, with the projects it refers to");
  const format = (...choices: string[]): Option =>
    new Option("--format <format>", "how to print").choices(choices).default("pretty");
  const selecting = (name: string): Command =>
    tacit
      .command(name)
      .argument("[paths...]", "files and folders (default: the current folder)")
      .addOption(project())
      .addOption(new Option("--preset <preset>", "override the preset of tacit.json").choices(presets))
      .option("--rule <id>", "run only this rule, even if it is off (repeatable)", addRule);

  selecting("check")
    .description("report findings")
    .addOption(format("pretty", "json"))
    .addOption(
      new Option("--fail-on <level>", "exit with 1 on findings of this level or above")
        .choices(severities)
        .default("warning"),
    )
    .action((paths: string[], options: CheckOptions) => analysed((analysis) => check(analysis, paths, options)));
  selecting("fix")
    .description("apply each finding's preferred fix, once the compiler has verified it")
    .option("--dry-run", "print the changes as a diff, and write nothing")
    .option("--unsafe", "also apply fixes that change run-time code or public API")
    .action((paths: string[], options: FixOptions) => analysed((analysis) => fix(analysis, paths, options)));
  tacit
    .command("implementers")
    .description("list the types that satisfy an interface, with or without `implements`")
    .argument("[name]", "an interface (default: all of them)")
    .addOption(project())
    .addOption(format("pretty", "json"))
    .action((name: string | undefined, options: ImplementersOptions) =>
      analysed((analysis) => implementers(analysis, name, options)),
    );
  tacit
    .command("explain")
    .description("compare a type with an interface member by member, or print a rule's page")
    .argument("<type-or-rule>", "a class, object or interface, as Name or file.ts:Name; or a rule")
    .argument("[interface]", "the interface to compare it with")
    .addOption(project())
    .action((subject: string, target: string | undefined, options: { project?: string }) =>
      analysed((analysis) => explain(analysis, subject, target, options.project)),
    );
  tacit
    .command("lsp")
    .description("run the language server")
    .option("--stdio", "talk over standard input and output (the default)")
    .addOption(new Option("--node-ipc").hideHelp())
    .addOption(new Option("--clientProcessId <pid>").hideHelp())
    .action(async () => {
      const { serve } = await import("../lsp/server.ts");
      serve();
    });
  return tacit;
}

function addRule(id: string, earlier: readonly string[] = []): string[] {
  const known = rules.map((rule) => rule.id);
  if (!known.includes(id)) throw new InvalidArgumentError(`There is no such rule. ${suggestion(id, known)}`);
  return [...earlier, id];
}
