/** Findings as a SARIF 2.1.0 log. */
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import type { Finding, Location, Report, Severity } from "../analysis/analysis.ts";
import { baselineKeyOf } from "../analysis/baseline.ts";
import { readText } from "../analysis/files.ts";
import { sha256 } from "../base/digest.ts";
import { installRoot, version } from "../base/install.ts";
import { relativePath } from "../base/paths.ts";
import type { RuleInfo } from "../base/settings.ts";
import { identify } from "./baseline.ts";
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
  const results = fingerprinted(findings, root).map(([finding, fingerprint]): Sarif.Result => ({
    ruleId: finding.rule,
    ruleIndex: rules.findIndex(({ id }) => id === finding.rule),
    level: levels[finding.severity],
    message: textOf(finding.message),
    locations: [placeOf(finding)],
    relatedLocations: finding.evidence.map((each, id) => ({ id, ...placeOf(each), message: textOf(each.message) })),
    partialFingerprints: { "tacit/v1": fingerprint },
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
  const markdown = withPage ? readText(path.join(installRoot(), "docs", "rules", `${id}.md`)) : undefined;
  return {
    id,
    shortDescription: { text: summary },
    defaultConfiguration: level === "off" ? { enabled: false, level: "note" } : { level: levels[level] },
    ...(markdown !== undefined && { help: { text: summary, markdown } }),
  };
}
