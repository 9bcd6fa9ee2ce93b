/** Runs the rules, and applies the configuration and the directives to what they observe. */
import path from "node:path";
import type { Node, SourceFile } from "typescript/ast";
import { addTo, groupBy, uniqueBy } from "../base/collections.ts";
import { fact } from "../base/facts.ts";
import { maxEvidence } from "../base/limits.ts";
import { suggestion } from "../base/spelling.ts";
import type { Policy } from "../config/configuration.ts";
import { type Directive, directivesIn, silences, waiversIn } from "../config/directives.ts";
import { ImportGraph } from "../model/index/import-graph.ts";
import { importGraphOf } from "../model/index/symbols.ts";
import { unknownTypesIn } from "../model/index/unknown-types.ts";
import { type Model, factAbout } from "../model/model.ts";
import { isCopied } from "../model/surface/copied-code.ts";
import { isHandWritten } from "../model/surface/file-roles.ts";
import { rules } from "../rules/registry.ts";
import type { Observation, Rule } from "../rules/rule.ts";
import { locationOf } from "../syntax/locations.ts";
import { remedyForImports } from "../workspace/setup.ts";
import type { Finding, Problem } from "./analysis.ts";
import type { OpenFile, Session } from "./session.ts";

/** A finding with what it takes to fix it. */
export interface Found {
  readonly model: Model;
  readonly finding: Finding;
  readonly observation: Observation;
}

const directivesOf = fact((file: SourceFile): readonly Directive[] => directivesIn(file));

/** Kept by rule, so that a request that was cancelled goes on where it stopped. */
const observedUnder = factAbout((_model, _policy: Policy) =>
  fact((_rule: Rule) => new Map<SourceFile, Observation[]>()),
);

export function findingsIn(session: Session, opened: readonly OpenFile[]): { found: Found[]; problems: Problem[] } {
  const found: Found[] = [];
  const problems: Problem[] = [];
  const runAll = (model: Model, policy: Policy, files: readonly SourceFile[]): void => {
    const failed = (message: string): Found[] => {
      problems.push({ file: files.length === 1 ? (files[0]?.fileName ?? "") : model.project.configFile, message });
      return [];
    };
    for (const rule of rules)
      found.push(...session.isolate(`The rule ${rule.id}`, () => run(model, policy, rule, files), failed));
  };
  for (const [model, inProject] of groupBy(opened, (each) => each.model)) {
    const policyOf = (file: SourceFile): Policy => session.configuration.policyFor(file.fileName);
    const files = inProject
      .map(({ file }) => file)
      .filter((file) => !policyOf(file).ignores(file.fileName) && isHandWritten(model, file));

    problems.push(...problemsIn(session, model, files));
    for (const [policy, group] of groupBy(files, policyOf)) runAll(model, policy, group);
  }
  const order = ({ finding: a }: Found, { finding: b }: Found): number =>
    Number(a.file > b.file) - Number(a.file < b.file) ||
    a.range.start.line - b.range.start.line ||
    a.range.start.character - b.range.start.character;
  return { found: found.sort(order), problems };
}

function run(model: Model, policy: Policy, rule: Rule, files: readonly SourceFile[]): Found[] {
  const severity = policy.levelOf(rule);
  if (severity === "off") return [];
  const observed = observedUnder(model, policy)(rule);
  const fresh = files.filter((file) => !observed.has(file));
  if (fresh.length > 0) {
    const { strict, maxMethods, maxDepth, maxUsedShare } = policy;
    const isDesign = severity === "hint" || rule.redesigns;
    const advised = strict || !isDesign ? fresh : fresh.filter((file) => !isCopied(model, file));
    const byFile = groupBy(
      rule.check({ model, files: advised, strict, maxMethods, maxDepth, maxUsedShare }),
      ({ node }) => node.getSourceFile(),
    );
    const isWanted = ({ node }: Observation): boolean => strict || !isWaived(rule, node);
    for (const file of fresh) observed.set(file, byFile.get(file)?.filter(isWanted) ?? []);
  }
  return files.flatMap((file) =>
    (observed.get(file) ?? []).flatMap((observation) => {
      const location = locationOf(observation.node);
      if (directivesOf(file).some((directive) => silences(directive, rule.id, location.range.start.line))) return [];
      const finding: Finding = {
        ...location,
        rule: rule.id,
        severity,
        message: observation.message,
        evidence: observation.evidence
          .slice(0, maxEvidence)
          .map(({ node, message }) => ({ ...locationOf(node), message })),
        faded: rule.fades ?? false,
        fixes: observation.fixes.flatMap(({ title, obstacle }) => (obstacle === undefined ? [title] : [])),
      };
      return [{ model, finding, observation }];
    }),
  );
}

const waiversOf = fact(waiversIn);

function isWaived({ peers = [] }: Rule, node: Node): boolean {
  const covers = (peer: string, waiver: Directive): boolean =>
    silences(waiver, peer, locationOf(node).range.start.line);
  const file = node.getSourceFile();
  return peers.some((peer) => file.text.includes(peer) && waiversOf(file).some((waiver) => covers(peer, waiver)));
}

/** Faults in the config, imports that failed, and directives that name no rule. */
export function problemsIn(session: Session, model: Model, files: readonly SourceFile[]): Problem[] {
  const { configFile } = model.project;
  const problems = session.workspace.warningsOf(configFile).map((message) => ({ file: configFile, message }));
  const ruleIds = rules.map(({ id }) => id);
  const failed = new Map<SourceFile, string[]>();
  const graph = files.length === 1 ? new ImportGraph(model.project, files) : importGraphOf(model);
  for (const specifier of graph.failed) addTo(failed, specifier.getSourceFile(), specifier.text);
  const unknownTypes = unknownTypesIn(model, files);
  for (const file of files) {
    const modules = uniqueBy(failed.get(file) ?? [], (text) => text);
    if (modules.length > 0) {
      const message = `The import of ${modules.map((text) => JSON.stringify(text)).join(", ")} failed. What it brings is \`any\`, and is not counted as fitting an interface.`;
      const remedy = remedyForImports(modules, path.dirname(file.fileName));
      problems.push({ file: file.fileName, message: remedy === undefined ? message : `${message} ${remedy}` });
    }
    const unknown = unknownTypes.get(file)?.map((name) => `\`${name}\``);
    if (unknown) {
      const message = `Nothing declares ${unknown.join(", ")}; an @types package may be missing. Such a type is \`any\`, and is not counted as fitting an interface.`;
      problems.push({ file: file.fileName, message });
    }
    for (const { line, rules: named } of directivesOf(file)) {
      for (const id of named.filter((each) => !ruleIds.includes(each))) {
        problems.push({
          file: file.fileName,
          message: `Line ${line + 1} ignores the unknown rule ${JSON.stringify(id)}. ${suggestion(id, ruleIds)}`,
        });
      }
    }
  }
  return problems;
}
