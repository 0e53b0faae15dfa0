//! The requests that rewrite a file: the fixes of its diagnostics, and formatting.

use std::collections::HashMap;

use gen_lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, DocumentFormattingParams, TextEdit, Uri,
    WorkspaceEdit,
};
use msipl_diagnostics::{Message, Source, message};
use msipl_ir::compile;
use msipl_ir::lints::{self, Selection};

use crate::lsp::workspace::Workspace;

/// Formats a document. It gives `None` for a script with a syntax error, which its diagnostics already show.
pub(crate) fn format(
    workspace: &mut Workspace,
    params: DocumentFormattingParams,
) -> Option<Vec<TextEdit>> {
    let text = workspace.script(&params.text_document.uri.0)?.text;
    let (formatted, _) =
        msipl_ir::formatting::format_unless_wrong(&Source::new("", text.whole(), 0)).ok()?;
    Some(text.edits_to(&formatted))
}

pub(crate) fn code_actions(workspace: &mut Workspace, params: CodeActionParams) -> Vec<CodeAction> {
    let uri = &params.text_document.uri;
    let asked = params.range;
    let is_asked_for = |kinds: &[CodeActionKind]| {
        params.context.only.as_ref().map(|only| only.iter().any(|kind| kinds.contains(kind)))
    };
    let mut findings = workspace.current_findings(&uri.0);
    // Findings are chosen by whole lines, since a missing word has no width for a cursor to be in.
    findings.retain(|finding| {
        let range = finding.diagnostic.range;
        range.start.line <= asked.end.line && asked.start.line <= range.end.line
    });
    let is_near_safe_fix = findings.iter().flat_map(|it| &it.fixes).any(|fix| fix.is_safe);
    let mut actions = Vec::new();
    if is_asked_for(&[CodeActionKind::QuickFix, CodeActionKind::Empty]).unwrap_or(true) {
        for finding in findings {
            actions.extend(finding.fixes.iter().map(|fix| CodeAction {
                diagnostics: Some(vec![finding.diagnostic.clone()]),
                is_preferred: Some(fix.is_safe || finding.fixes.len() == 1),
                ..action(&fix.title, CodeActionKind::QuickFix, uri, fix.edits.clone())
            }));
        }
    }
    // Editors ask at every move of the cursor, and fixing all compiles the script again and again.
    let fix_all = [CodeActionKind::Source, CodeActionKind::SourceFixAll, CodeActionKind::Empty];
    if is_asked_for(&fix_all).unwrap_or(is_near_safe_fix)
        && let Some(edits) = all_safe_fixes(workspace, uri)
    {
        actions.push(action(&message!("lsp-fix-all"), CodeActionKind::SourceFixAll, uri, edits));
    }
    actions
}

/// The edits that `msipl lint --fix` would make.
fn all_safe_fixes(workspace: &mut Workspace, uri: &Uri) -> Option<Vec<TextEdit>> {
    let script = workspace.script(&uri.0)?;
    let options = workspace.options(&script.file);
    let compile = |text: &str| compile(&script.file.path, text, &options);
    let fixed = lints::fix(compile(script.text.whole()), &Selection::new(&[], &[]), compile);
    (!fixed.made.is_empty()).then(|| script.text.edits_to(fixed.compiled.sources.main().text()))
}

fn action(title: &Message, kind: CodeActionKind, uri: &Uri, edits: Vec<TextEdit>) -> CodeAction {
    let title = title.to_string();
    let mut letters = title.chars();
    let capital = letters.next().into_iter().flat_map(char::to_uppercase);
    let changes = Some(HashMap::from([(uri.clone(), edits)]));
    CodeAction {
        title: capital.chain(letters).collect(),
        kind: Some(kind),
        edit: Some(WorkspaceEdit { changes, ..WorkspaceEdit::default() }),
        ..CodeAction::default()
    }
}
