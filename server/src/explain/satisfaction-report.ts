/** The member-by-member answer to "why doesn't this satisfy…?". `syntaxes/` has its grammar. */
import type { Signature } from "typescript/sync";
import { code, counted, listedCode } from "../base/words.ts";
import type { Project } from "../compiler/project.ts";
import { memberSetOf } from "../model/index/member-sets.ts";
import { importGraphOf } from "../model/index/symbols.ts";
import { failedImportsIn, failedModule, unresolvedPartOf } from "../model/index/unresolved.ts";
import type { Model } from "../model/model.ts";
import { unsoundMembersOf } from "../model/satisfaction/bivariance.ts";
import { MismatchFinder } from "../model/satisfaction/mismatches.ts";
import { type Pair, type Pairing, pairingOf } from "../model/satisfaction/pairings.ts";
import { probedClassName } from "../model/satisfaction/probes.ts";
import { fitOf, relationOf, satisfied, satisfiedByInstance } from "../model/satisfaction/satisfaction.ts";
import { type Verdict, isFault, verdictsOf } from "../model/satisfaction/verdicts.ts";
import { heritageOfShape } from "../model/shapes/heritage.ts";
import { type Shape, typeParametersOf } from "../model/shapes/shapes.ts";
import { isStub } from "../model/shapes/stubs.ts";
import { typeText } from "../model/shapes/type-display.ts";
import { locationOf } from "../syntax/locations.ts";
import { faultLines, mismatchLines } from "./mismatch-text.ts";

interface Row {
  readonly mark: "✓" | "✗" | "○" | "?" | "!";
  readonly name: string;
  readonly type: string;
  readonly details: readonly string[];
}

/** @param shown how to write a file's path */
export function satisfactionReport(model: Model, pair: Pair, shown: (file: string) => string): string {
  const { source, target } = pair;
  const pairing = pairingOf(pair);
  if (!pairing)
    return `${source.name} does not satisfy ${target.name}\n\n${target.name} is generic, and not in scope where ${source.name} is declared.\n`;
  const verdicts = verdictsOf(pair);
  const rows = [...verdicts.map((verdict) => memberRow(pair, pairing, verdict)), ...signatureRows(pairing, verdicts)];
  const places = [source, target].map((shape) => {
    const { file, range } = locationOf(shape.anchor);
    return `${shown(file)}:${range.start.line + 1}`;
  });
  const nameWidth = Math.max(source.name.length, target.name.length);
  const width = Math.min(28, Math.max(0, ...rows.map(({ name }) => name.length)));
  const fitting = rows.filter(({ mark }) => mark === "✓" || mark === "○").length;
  const sections = [
    [headline(pair)],
    [
      `  type       ${source.name.padEnd(nameWidth)}  ${places[0]}`,
      `  interface  ${target.name.padEnd(nameWidth)}  ${places[1]}`,
    ],
    rows.flatMap(({ mark, name, type, details }) => [
      `  ${mark} ${name.padEnd(width)}  ${type}`,
      ...details.map((line) => `      ${line}`),
    ]),
    [
      `${fitting} of ${counted(rows.length, "member")} ${rows.length === 1 ? "fits" : "fit"}.`,
      ...notes(model, pair, pairing, rows, shown),
    ],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`.replaceAll(probedClassName, () => source.name);
}

function headline(pair: Pair): string {
  const { source, target } = pair;
  const fit = fitOf(pair);
  if (fit === "unproven") return `${source.name} may satisfy ${target.name}, but an import failed`;
  if (fit === "fits") return `${source.name} satisfies ${target.name} (${relationOf(pair)})`;
  return satisfiedByInstance([pair]).length > 0
    ? `${source.name} satisfies ${target.name} only with some type arguments (used)`
    : `${source.name} does not satisfy ${target.name}`;
}

function memberRow(pair: Pair, pairing: Pairing, verdict: Verdict): Row {
  const { view } = pairing;
  const { wanted, found } = verdict;
  const name = /^[^\s]+$/.test(wanted.name) ? wanted.name : JSON.stringify(wanted.name);
  const row = { name, type: typeText(view, wanted.type) };
  if (!isFault(verdict) && isStub(pair.source, wanted.symbol.name))
    return { ...row, mark: "!", details: ["stub: its type fits, but it only throws"] };
  // A class that implements the interface is its `this`, which the verdict does not know.
  if (verdict.kind === "differs" && fitOf(pair) === "fits") return { ...row, mark: "✓", details: [] };
  if (verdict.kind !== "fits")
    return { ...row, mark: isFault(verdict) ? "✗" : "○", details: faultLines(pairing, verdict) };
  const unresolved = unresolvedPartOf(view, wanted.type) ?? (found && unresolvedPartOf(view, found.type));
  if (unresolved !== undefined)
    return { ...row, mark: "?", details: [`unproven: ${code(unresolved)} did not resolve, and fits anything`] };
  const narrowed = unsoundMembersOf(pair).filter((each) => each.wanted.name === wanted.name);
  const details = narrowed.map(
    ({ index, takes, given }) =>
      `unsound: parameter ${index + 1} takes ${code(typeText(view, takes))}, but may be given ${code(typeText(view, given))}`,
  );
  return { ...row, mark: "✓", details };
}

/** Call, construct and index signatures. The checker cannot be asked about one alone, so they are compared in parts. */
function signatureRows({ view, sourceType, targetType, fits }: Pairing, verdicts: readonly Verdict[]): Row[] {
  const finder = new MismatchFinder(view, [sourceType, targetType]);
  const row = (name: string, type: string, faults: () => string[]): Row => {
    const details = fits ? [] : faults();
    return { mark: details.length > 0 ? "✗" : "✓", name, type, details };
  };
  const rowsOf = (name: string, verb: string, offered: readonly Signature[], asked: readonly Signature[]): Row[] =>
    asked.map((each) =>
      row(name, view.checker.signatureToString(each), () =>
        offered.length === 0
          ? [`missing; it cannot be ${verb}`]
          : mismatchLines(finder.againstSignature(offered, each, asked.length > 1)),
      ),
    );
  const rows = [
    ...rowsOf("(call)", "called", sourceType.getCallSignatures(), targetType.getCallSignatures()),
    ...rowsOf("(new)", "constructed", sourceType.getConstructSignatures(), targetType.getConstructSignatures()),
    ...targetType
      .getIndexInfos()
      .map((info) =>
        row(`[${typeText(view, info.keyType)}]`, typeText(view, info.valueType), () =>
          mismatchLines(finder.againstIndex(sourceType, targetType, info)),
        ),
      ),
  ];
  const [only, ...others] = rows;
  const isAllThatIsLeft = !fits && only?.mark === "✓" && others.length === 0 && !verdicts.some(isFault);
  return isAllThatIsLeft ? [{ ...only, mark: "✗", details: ["differs"] }] : rows;
}

function notes(
  model: Model,
  pair: Pair,
  pairing: Pairing,
  rows: readonly Row[],
  shown: (file: string) => string,
): string[] {
  const lines = [...argumentNotes(pairing.view, pair.target, pairing), ...openParameterNotes(pair.source, rows)];
  const stubs = rows.filter(({ mark }) => mark === "!").length;
  if (stubs > 0)
    lines.unshift(
      `${counted(stubs, "stub")} ${stubs === 1 ? "satisfies" : "satisfy"} the compiler, and ${stubs === 1 ? "fails" : "fail"} when called.`,
    );
  const requiresNothing = memberSetOf(pair.target).required.size === 0;
  if (fitOf(pair) === "fails" && !rows.some(({ mark }) => mark === "✗")) {
    lines.push(
      requiresNothing
        ? "They have no member in common, which the compiler demands of an interface whose members are all optional."
        : "Each member fits alone, but the compiler rejects the whole: its type arguments or their variance are at odds.",
    );
  } else if (pairing.fits && requiresNothing && satisfied([pair]).length === 0) {
    lines.push(
      `${pair.target.name} requires nothing, so only types that declare it or are used as it are listed as its implementers.`,
    );
  }
  const hasUnknownBase = heritageOfShape(pair.source).opaque && rows.some(({ mark }) => mark === "✗");
  if (!hasUnknownBase && !rows.some(({ mark }) => mark === "?")) return lines;
  const near = [pair.source, pair.target].flatMap((shape) =>
    shape.library ? [] : failedImportsIn(model, shape.node.getSourceFile()),
  );
  const failed = near.length > 0 || hasUnknownBase ? near : importGraphOf(model).failed.map(failedModule);
  for (const { node, message } of [...new Set(failed)].slice(0, 5)) {
    const { file, range } = locationOf(node);
    lines.push(`${message} at ${shown(file)}:${range.start.line + 1}.`);
  }
  return lines;
}

/** A generic class is compared as it is declared, so a fault that names its type parameter may not be every instance's. */
function openParameterNotes(source: Shape, rows: readonly Row[]): string[] {
  const causes = rows.flatMap(({ mark, details }) => (mark === "✗" ? details : []));
  const words = new Set(causes.flatMap((line) => line.match(/[\p{ID_Continue}$]+/gu) ?? []));
  const open = typeParametersOf(source).flatMap(({ name }) => (words.has(name.text) ? [name.text] : []));
  return open.length > 0
    ? [`${source.name} is compared for any ${listedCode(open)}. With particular type arguments, more of it may fit.`]
    : [];
}

function argumentNotes(view: Project, target: Shape, { typeArguments }: Pairing): string[] {
  if (typeArguments.length === 0) return [];
  const parameters = typeParametersOf(target);
  const bound = typeArguments.map(
    (type, index) => `${code(parameters[index]?.name.text ?? "?")} is ${code(typeText(view, type))}`,
  );
  return [`Type arguments: ${bound.join(", ")}.`];
}
