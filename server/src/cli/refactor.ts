import { type Command, InvalidArgumentError } from "commander";
import type { Batch, Choice } from "../analysis/analysis.ts";
import { type Arguments, actionCatalog, isActionName } from "../analysis/catalog.ts";
import { writeAll } from "../analysis/files.ts";
import { InputError } from "../base/errors.ts";
import { suggestion } from "../base/spelling.ts";
import { diffOf, printDiff } from "./diff.ts";
import {
  type Analysed,
  type SelectOptions,
  formatOption,
  presetOption,
  projectOption,
  ruleOption,
  selectFiles,
} from "./options.ts";
import { Exit, print, printable, shownPath } from "./terminal.ts";

interface RefactorOptions extends SelectOptions {
  readonly list?: boolean;
  readonly dryRun?: boolean;
  readonly unsafe?: boolean;
  readonly format: "pretty" | "json";
  readonly choice?: string;
  readonly part?: Arguments["parts"];
}

export function addRefactor(tacit: Command, analysed: Analysed): void {
  tacit
    .command("refactor")
    .description("run one fix, refactoring or generator, as the editor would")
    .usage("<id> <target> [options]\n       tacit refactor --list [target]")
    .argument("[id]", "the action to run")
    .argument("[target]", "Name or Name.member, either after file.ts:, or file.ts:line:column")
    .option("--list", "list all actions, or those that apply to a target")
    .option("--choice <name>", "pick one of several things that the action offers")
    .option("--part <Name=a,b>", "for split-interface: a part and its members (repeatable)", addPart)
    .option("--dry-run", "print the changes as a diff, and write nothing")
    .option("--unsafe", "allow a change to public API")
    .addOption(projectOption())
    .addOption(presetOption())
    .addOption(ruleOption())
    .addOption(formatOption("pretty", "json"))
    .action((first: string | undefined, second: string | undefined, options: RefactorOptions) =>
      analysed((analysis) => {
        if (options.list && second === undefined) return list(analysis, first, options);
        if (!options.list && first !== undefined && second !== undefined) return run(analysis, first, second, options);
        throw new InputError("Write tacit refactor <id> <target>, or tacit refactor --list [target].");
      }),
    );
}

function addPart(text: string, earlier: Arguments["parts"] = []): Arguments["parts"] {
  const [, name, members] = /^([^=]+)=([^,]+(?:,[^,]+)*)$/.exec(text.replace(/\s*([=,])\s*/g, "$1")) ?? [];
  if (!name || !members) throw new InvalidArgumentError("Write a name and its members, as in Reader=get,has.");
  return [...earlier, { name, members: members.split(",") }];
}

function list(analysis: Pick<Batch, "select" | "choices">, target: string | undefined, options: RefactorOptions): Exit {
  const actions: Choice[] =
    target === undefined
      ? Object.keys(actionCatalog)
          .filter(isActionName)
          .map((id) => ({ id, title: actionCatalog[id], choice: undefined, obstacle: undefined }))
      : analysis.choices(selectFiles(analysis, [], options), target);
  const callOf = ({ id, choice }: Choice): string => (choice === undefined ? id : `${id} --choice ${choice}`);
  const width = Math.max(0, ...actions.map((each) => callOf(each).length));
  const rows = actions.map(
    (each) => `${callOf(each).padEnd(width)}  ${each.title}${each.obstacle ? ` (not possible: ${each.obstacle})` : ""}`,
  );
  print(
    options.format === "json"
      ? JSON.stringify({ actions }, null, 2)
      : printable(rows.join("\n") || `No action applies to ${target}.`),
  );
  return Exit.fine;
}

function run(analysis: Pick<Batch, "select" | "refactor">, id: string, target: string, options: RefactorOptions): Exit {
  if (!isActionName(id))
    throw new InputError(`There is no action named ${id}. ${suggestion(id, Object.keys(actionCatalog))}`);
  const { choice, part: parts, unsafe = false, dryRun = false } = options;
  const { title, rewrites } = analysis.refactor(selectFiles(analysis, [], options), {
    id,
    target,
    args: { choice, parts },
    unsafe,
  });
  const changes = rewrites.map((rewrite) => ({ file: shownPath(rewrite.file), diff: diffOf(rewrite) }));
  if (!dryRun) writeAll(rewrites);
  const summary = printable(
    `${title}: ${dryRun ? "would change" : "changed"} ${changes.map(({ file }) => file).join(", ")}.`,
  );
  if (options.format === "json") {
    const diffs = changes.map(({ file, diff }) => ({ file, diff: diff.text }));
    print(JSON.stringify({ id, title, written: !dryRun, changes: diffs }, null, 2));
  } else if (dryRun) {
    for (const { diff } of changes) printDiff(diff);
    console.error(summary);
  } else print(summary);
  return Exit.fine;
}
