//! Where statements stand on their lines, for the lints that read or write indentation.

use msipl_diagnostics::{Source, Span};
use msipl_syntax::ast::{Branch, Expression, Statement, statements};
use msipl_syntax::scan::is_blank;
use msipl_syntax::tree::{Kind, Node};

/// The blanks before a span, if nothing else stands before it on its line.
pub(super) fn indentation(source: &Source, span: Span) -> Option<&str> {
    let before = &source.text()[..source.range(span).start];
    let rest = before.trim_end_matches(is_blank);
    (rest.is_empty() || rest.ends_with(['\r', '\n'])).then(|| &before[rest.len()..])
}

/// The line break that the file uses.
pub(super) fn line_break(source: &Source) -> &str {
    let first = source.line_span(1).map_or(0, |line| source.range(line).end);
    match &source.text()[first..] {
        rest if rest.starts_with("\r\n") => "\r\n",
        rest if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}

/// Whether the statement below this one may run next, as far as the text shows.
pub(super) fn can_complete(node: Node) -> bool {
    let is_true = |test| matches!(Expression::of(test), Some(Expression::Boolean(true)));
    let has_break = || node.descendants().any(|node| node.kind() == Kind::Break);
    match Statement::of(node) {
        Some(Statement::Break | Statement::Continue | Statement::Return(_) | Statement::Stop) => {
            false
        }
        Some(Statement::Jump { condition, .. }) => !is_true(condition),
        Some(Statement::Block) => {
            let written = statements(node).filter(|(last, _)| last.kind() != Kind::Empty);
            written.last().is_none_or(|(last, _)| can_complete(last))
        }
        Some(Statement::If) => {
            let branches = Branch::all(node);
            branches.last().is_some_and(|last| last.head.is_some())
                || branches.iter().any(|branch| branch.body.is_none_or(can_complete))
        }
        Some(Statement::While(branch)) => !branch.condition().is_some_and(is_true) || has_break(),
        Some(Statement::For(parts)) => !parts.test.is_none_or(is_true) || has_break(),
        Some(Statement::Switch(branch)) => {
            let is_default = |(_, it)| matches!(it, Statement::Case(None));
            let body = branch.body.filter(|&body| statements(body).any(is_default));
            body.is_none_or(can_complete) || has_break()
        }
        _ => true,
    }
}
