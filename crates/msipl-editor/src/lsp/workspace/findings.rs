//! The compiler's diagnostics and their fixes, as the editor takes them.

use std::collections::HashMap;

use gen_lsp_types as lsp;
use gen_lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, TextEdit};
use msipl_diagnostics::{Code, Diagnostic, Message, Severity, Sources, Span, message};

use super::files::{Files, Key};
use super::locations::{FileMap, FileMaps};

/// The most lints that a file shows. More would only slow the editor down.
const MOST_LINTS: usize = 1_000;

pub(crate) struct Finding {
    pub(crate) diagnostic: lsp::Diagnostic,
    /// The message alone, which is the same whichever world's script it is found in.
    pub(super) title: String,
    pub(crate) fixes: Vec<QuickFix>,
}

pub(crate) struct QuickFix {
    pub(crate) title: Message,
    pub(crate) edits: Vec<TextEdit>,
    pub(crate) is_safe: bool,
}

/// What one check found, by file, with each file's URI.
#[derive(Default)]
pub(super) struct FindingsByFile(pub(super) HashMap<Key, (String, Vec<Finding>)>);

impl FindingsByFile {
    pub(super) fn add(&mut self, diagnostics: &[Diagnostic], sources: &Sources, files: &Files) {
        let mut file_maps = FileMaps::new(files, sources);
        for diagnostic in diagnostics {
            let Some(file_map) = file_maps.of(diagnostic.span()) else { continue };
            let entry = self.0.entry(file_map.key.clone());
            let (_, list) = entry.or_insert_with(|| (file_map.uri.clone(), Vec::new()));
            list.push(finding(diagnostic, &file_map, &mut file_maps));
            let further = diagnostic.dead_code().iter().skip(1);
            list.extend(further.map(|&stretch| greyed_out(stretch, &file_map)));
        }
    }
}

pub(super) fn not_too_many(mut lints: Vec<Diagnostic>) -> Vec<Diagnostic> {
    if let Some(first_left_out) = lints.get(MOST_LINTS).map(Diagnostic::span) {
        let note = message!("lsp-more-lints", count = lints.len() - MOST_LINTS);
        lints.truncate(MOST_LINTS);
        lints.push(Diagnostic::new(Severity::Note, Code::TooManyDiagnostics, first_left_out, note));
    }
    lints
}

fn finding(found: &Diagnostic, file_map: &FileMap, file_maps: &mut FileMaps) -> Finding {
    let title = found.message().to_string();
    let mut message =
        found.label().map_or_else(|| title.clone(), |label| format!("{title}: {label}"));
    for line in found.help().iter().chain(found.notes()) {
        message.extend(["\n", &line.to_string()]);
    }
    let related = found.related().iter().filter_map(|label| {
        let location = file_maps.location(label.span)?;
        Some(DiagnosticRelatedInformation { location, message: label.message.to_string() })
    });
    let related: Vec<_> = related.collect();
    let fixes = found.fixes().iter().map(|fix| {
        let edits = fix.edits.iter().map(|edit| TextEdit {
            range: file_map.range(edit.span),
            new_text: file_map.text.with_line_ends(&edit.text),
        });
        QuickFix { title: fix.message.clone(), edits: edits.collect(), is_safe: fix.is_safe }
    });
    let span = found.dead_code().first().map_or(found.span(), |dead| dead.to(found.span()));
    let severity = match found.severity() {
        Severity::Error => DiagnosticSeverity::Error,
        Severity::Warning => DiagnosticSeverity::Warning,
        _ => DiagnosticSeverity::Information,
    };
    let diagnostic = lsp::Diagnostic {
        related_information: Some(related).filter(|related| !related.is_empty()),
        ..plain(found.code(), severity, file_map.range(span), message)
    };
    Finding { diagnostic, title, fixes: fixes.collect() }
}

/// The hint for dead code that goes on below a function. It has had its warning already.
fn greyed_out(stretch: Span, file_map: &FileMap) -> Finding {
    let title = message!("lsp-never-runs").to_string();
    let code = Code::UnreachableCode;
    let severity = DiagnosticSeverity::Hint;
    let diagnostic = plain(code, severity, file_map.range(stretch), title.clone());
    Finding { diagnostic, title, fixes: Vec::new() }
}

fn plain(
    code: Code,
    severity: DiagnosticSeverity,
    range: lsp::Range,
    message: String,
) -> lsp::Diagnostic {
    use Code::{UnreachableCode, UnusedFunction, UnusedImport, UnusedLabel, UnusedVariable};
    let is_unnecessary = matches!(
        code,
        UnreachableCode | UnusedFunction | UnusedImport | UnusedLabel | UnusedVariable
    );
    lsp::Diagnostic {
        range,
        severity: Some(severity),
        code: Some(lsp::Code::String(code.name().into())),
        source: Some("msipl".into()),
        message: lsp::Message::String(message),
        tags: is_unnecessary.then(|| vec![DiagnosticTag::Unnecessary]),
        ..lsp::Diagnostic::default()
    }
}
