import {
  DiagnosticSeverity,
  DiagnosticTag,
  DocumentDiagnosticReportKind,
  type CancellationToken,
  type Diagnostic,
} from "vscode-languageserver";
import type { Finding, Severity } from "../analysis/analysis.ts";
import { rulePageUri } from "./pages.ts";
import { urgency } from "./scheduler.ts";
import type { Session } from "./session.ts";

export const diagnosticSource = "tacit";

const severities: Record<Severity, DiagnosticSeverity> = {
  hint: DiagnosticSeverity.Hint,
  info: DiagnosticSeverity.Information,
  warning: DiagnosticSeverity.Warning,
  error: DiagnosticSeverity.Error,
};

export function answerDiagnostics(session: Session): void {
  session.connection.languages.diagnostics.on(async ({ textDocument }, token) => {
    const file = session.documents.fileOf(textDocument.uri);
    const items = file === undefined ? [] : await diagnose(session, file, token);
    return { kind: DocumentDiagnosticReportKind.Full, items };
  });
}

/** The file's diagnostics as of the moment they are returned: an edit on the way makes the check start over. */
export async function diagnose(
  session: Pick<Session, "analysis" | "health" | "documents" | "client" | "listing">,
  file: string,
  token?: CancellationToken,
): Promise<Diagnostic[]> {
  const { analysis, health, documents } = session;
  const state = file === documents.current ? "current" : documents.get(file) ? "open" : "background";
  const report = await health.unlessBroken(file, analysis.ask({ urgency: urgency[state], token }, "check", [file]));
  if (!report) return [];
  // Only closing a document withdraws its problems, so one that is not open must leave none.
  health.checked(file, documents.get(file) ? report.problems : []);
  return report.findings.filter((finding) => finding.file === file).map((finding) => diagnosticOf(session, finding));
}

export function diagnosticOf(session: Pick<Session, "documents" | "client" | "listing">, finding: Finding): Diagnostic {
  // Every finding that "Check Workspace" counts must be in the list, whether or not its file is open.
  const isRaised = finding.severity === "hint" && session.listing.isOn && session.client.hidesHints;
  return {
    source: diagnosticSource,
    code: finding.rule,
    codeDescription: { href: rulePageUri(finding.rule) },
    range: finding.range,
    severity: severities[isRaised ? "info" : finding.severity],
    message: finding.message,
    relatedInformation: finding.evidence.map((evidence) => ({
      location: session.documents.locationOf(evidence),
      message: evidence.message,
    })),
    ...(finding.faded && session.client.fadesCode && { tags: [DiagnosticTag.Unnecessary] }),
  };
}
