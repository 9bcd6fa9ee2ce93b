/** Findings as a SARIF 2.1.0 log. */
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import type { Finding, Location, Report, Severity } from "../analysis/analysis.ts";
import { baselineKeyOf } from "../analysis/baseline.ts";
import { sha256 } from "../base/digest.ts";
import { version } from "../base/install.ts";
import { relativePath } from "../base/paths.ts";
import type { RuleInfo } from "../base/settings.ts";
import { identify } from "./baseline.ts";
import { lineHashesOf } from "./line-hashes.ts";
import { helpFor } from "./rule-help.ts";
import { withRelativePaths } from "./terminal.ts";

const levels: Readonly<Record<Severity, Sarif.Result.level>> = {
  hint: "note",
  info: "note",
  warning: "warning",
  error: "error",
};

const rootId = "SRCROOT";

export function sarifLog({ findings, problems }: Report, rules: readonly RuleInfo[], root: string): Sarif.Log {
  const base = pathToFileURL(root).href.replace(/\/?$/, "/");
  const artifactOf = (file: string): Sarif.ArtifactLocation => {
    const { href } = pathToFileURL(file);
    // A colon in a relative reference could be read as the end of a scheme.
    const uri = strictUri(href.slice(base.length)).replaceAll(":", "%3A");
    return href.startsWith(base) ? { uri, uriBaseId: rootId } : { uri: strictUri(href) };
  };
  const placeOf = ({ file, range: { start, end } }: Location): Sarif.Location => ({
    physicalLocation: {
      artifactLocation: artifactOf(file),
      region: {
        startLine: start.line + 1,
        startColumn: start.character + 1,
        endLine: end.line + 1,
        endColumn: end.character + 1,
      },
    },
  });
  const lineHashes = new Map([...new Set(findings.map(({ file }) => file))].map((file) => [file, lineHashesIn(file)]));
  const lineHashOf = ({ file, range }: Location): Record<string, string> => {
    const hash = lineHashes.get(file)?.[range.start.line];
    return hash === undefined ? {} : { primaryLocationLineHash: hash };
  };
  const results = fingerprinted(findings, root).map(([finding, fingerprint]): Sarif.Result => ({
    ruleId: finding.rule,
    ruleIndex: rules.findIndex(({ id }) => id === finding.rule),
    level: levels[finding.severity],
    message: messageOf(finding, root),
    locations: [placeOf(finding)],
    relatedLocations: finding.evidence.map((each, id) => ({ id, ...placeOf(each), message: textOf(each.message) })),
    partialFingerprints: { "tacit/v1": fingerprint, ...lineHashOf(finding) },
    properties: { severity: finding.severity },
  }));
  const toolExecutionNotifications = problems.map(({ file, message }): Sarif.Notification => ({
    level: "warning",
    message: textOf(withRelativePaths(message)),
    locations: [{ physicalLocation: { artifactLocation: artifactOf(file) } }],
  }));
  const reported = new Set(findings.map(({ rule }) => rule));
  const run: Sarif.Run = {
    tool: { driver: { name: "Tacit", version, rules: rules.map((rule) => descriptorOf(rule, reported.has(rule.id))) } },
    columnKind: "utf16CodeUnits",
    originalUriBaseIds: { [rootId]: { uri: strictUri(base) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    results,
  };
  return { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
}

/** A URL may keep these characters, depending on Node's version. A URI may not. */
function strictUri(url: string): string {
  return url.replace(/[[\]^|]/g, encodeURIComponent);
}

/** GitHub shows a related location only where the message links to it. */
function messageOf({ message, evidence }: Finding, root: string): Sarif.Message {
  const links = evidence.map((each, id) => {
    const place = `${relativePath(root, each.file)}:${each.range.start.line + 1}`;
    return `[${place.replace(/[{}]/g, "$&$&").replace(/[[\]\\]/g, "\\$&")}](${id}): ${textOf(each.message).text}`;
  });
  return { text: [textOf(message).text, ...links].join("\n") };
}

/** As the upload action reads the file: as UTF-8, with any byte-order mark. */
function lineHashesIn(file: string): string[] {
  return fs.existsSync(file) ? lineHashesOf(fs.readFileSync(file, "utf8")) : [];
}

/** In SARIF, braces mark placeholders and `[a](b)` is a link. */
function textOf(message: string): Sarif.Message {
  return { text: message.replace(/[{}]/g, "$&$&").replace(/\[([^[\]]*)](?=\()/g, "\\[$1\\]") };
}

/** Each is as stable as an entry of a baseline, and unique in the log. */
function fingerprinted(findings: readonly Finding[], root: string): [Finding, string][] {
  const counts = new Map<string, number>();
  return identify(findings).map(([finding, identity]) => {
    const key = baselineKeyOf({ ...identity, file: relativePath(root, identity.file) });
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return [finding, `${sha256().update(key).digest("hex").slice(0, 16)}:${counts.get(key)}`];
  });
}

function descriptorOf({ id, level, summary }: RuleInfo, withPage: boolean): Sarif.ReportingDescriptor {
  const { description, markdown } = helpFor(id);
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: description },
    defaultConfiguration: level === "off" ? { enabled: false, level: "note" } : { level: levels[level] },
    help: { text: `${description} Run \`tacit explain ${id}\` for examples and fixes.`, ...(withPage && { markdown }) },
  };
}
