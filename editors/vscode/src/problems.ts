// Shows what a build or a flight found: in the Problems panel, in the log and in a notification.
import { basename, resolve } from "node:path";
import { commands, Diagnostic, DiagnosticSeverity, l10n, languages, Range, Uri, window, workspace } from "vscode";
import type { OutputChannel, TextDocument } from "vscode";
import { editorColumn, readStderr } from "./core/findings";
import type { Finding } from "./core/findings";
import type { Finished } from "./core/program";
import { isScript, isWorld } from "./documents";

const STDIN = "<stdin>";

export interface Summary {
  /** The gravest thing that went wrong, in a line. */
  trouble: string | undefined;
  hasFindings: boolean;
  notes: Finding[];
}

export class Problems {
  private readonly collection = languages.createDiagnosticCollection("msipl-commands");
  // Nothing brings these up to date, so an edit withdraws them.
  private readonly listeners = [
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && (isScript(document) || isWorld(document))) this.collection.clear();
    }),
    workspace.onDidCloseTextDocument((document) => {
      if (document.isUntitled) this.collection.delete(document.uri);
    }),
  ];

  constructor(private readonly log: OutputChannel) {}

  /** `subject` is the script or the world that `msipl` was given, in the folder `cwd`. */
  async publish({ code, stderr }: Finished, subject: Uri, cwd: string): Promise<Summary> {
    const { findings, remarks } = readStderr(stderr);
    const faults = findings.filter((it) => it.severity !== "note");
    const headline = (it: Finding) => `${basename(it.file === STDIN ? subject.path : it.file)}:${it.line}: ${it.message}`;
    const flightNotes = findings.filter((it) => it.code === "part-lost" || it.code === "flight-summary");
    for (const line of [...faults.map(headline), ...remarks, ...flightNotes.map(headline)]) this.log.appendLine(line);

    const placed = await Promise.all(faults.map((finding) => place(finding, subject, cwd)));
    this.collection.clear();
    this.collection.set(placed.filter(isNews).map(([uri, diagnostic]) => [uri, [diagnostic]]));

    const [error, warning] = ["error", "warning"].map((severity) => faults.filter((it) => it.severity === severity).map(headline)[0]);
    const failure = code === 0 ? undefined : (remarks[0] ?? l10n.t("msipl ended without saying why."));
    return { trouble: error ?? failure ?? warning, hasFindings: faults.length > 0, notes: findings.filter((it) => it.severity === "note") };
  }

  async notify(severity: "error" | "warning", text: string, { hasFindings }: Summary): Promise<void> {
    // It may quote a script, and a notification makes a link of `[…](…)`.
    const message = text.replaceAll("](", "] (");
    const button = hasFindings ? l10n.t("Show problems") : l10n.t("Show the log");
    const shown = severity === "error" ? window.showErrorMessage(message, button) : window.showWarningMessage(message, button);
    if ((await shown) === undefined) return;
    if (hasFindings) await commands.executeCommand("workbench.actions.view.problems");
    else this.log.show();
  }

  dispose(): void {
    for (const it of [this.collection, ...this.listeners]) it.dispose();
  }
}

async function place(finding: Finding, subject: Uri, cwd: string): Promise<[Uri, Diagnostic]> {
  const isCatalogue = /^std\.\w+$/.test(finding.file);
  const uri = finding.file === STDIN ? subject : Uri.file(resolve(cwd, finding.file));
  const document = isCatalogue ? undefined : await workspace.openTextDocument(uri).then(undefined, () => undefined);
  // What has no file to open is shown at the top of the subject.
  const origin = document ? "" : `${finding.file}:${finding.line}: `;
  const diagnostic = new Diagnostic(
    document ? rangeIn(document, finding) : new Range(0, 0, 0, 0),
    origin + finding.message + (finding.help ? `\n${finding.help}` : ""),
    finding.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
  );
  return [document ? uri : subject, Object.assign(diagnostic, { code: finding.code, source: "msipl" })];
}

function rangeIn(document: TextDocument, finding: Finding): Range {
  const column = (line: number, column: number) => (line > document.lineCount ? 0 : editorColumn(document.lineAt(line - 1).text, column));
  return new Range(finding.line - 1, column(finding.line, finding.column), finding.end_line - 1, column(finding.end_line, finding.end_column));
}

/** The language server has already shown most errors. */
function isNews([uri, diagnostic]: [Uri, Diagnostic]): boolean {
  const codeOf = ({ code }: Diagnostic) => (typeof code === "object" ? code.value : code);
  return !languages.getDiagnostics(uri).some((it) => codeOf(it) === diagnostic.code && it.range.start.isEqual(diagnostic.range.start));
}
