//! A statement that is laid out as if an `if` or a loop governed it, though only braces would do that.

use msipl_diagnostics::{Diagnostic, Source, Span, message};
use msipl_syntax::ast::{Branch, Statement, statements};
use msipl_syntax::tree::{Kind, Node};

use super::layout::{can_complete, indentation, line_break};
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let source = context.sources.main();
    let is_list = |node: &Node| matches!(node.kind(), Kind::Script | Kind::Block);
    for list in context.script.descendants().filter(is_list) {
        let mut rest = statements(list).map(|(node, _)| node).peekable();
        while let Some(head) = rest.next() {
            let Some(body) = unbraced_body(head) else { continue };
            let Some(margin) = indentation(source, head.span()) else { continue };
            if let Some(other) = misplaced_else(source, head, body, margin) {
                let warning = findings.warning(other, message!("misleading-else"));
                findings.add(warning.with_related(keyword(body), message!("else-belongs-here")));
            }
            let seems_inside = |next: &Node| seems_inside(source, head, body, margin, *next);
            let Some(first) = rest.next_if(seems_inside) else { continue };
            let others = std::iter::from_fn(|| rest.next_if(seems_inside));
            let inside: Vec<_> = [first].into_iter().chain(others).collect();
            let word = source.slice(keyword(head));
            let warning = findings
                .warning(first.span(), message!("misleading-indentation", keyword = word))
                .with_related(body.span(), message!("only-this-is-governed"));
            // Braces would end a declaration's name for the lines below.
            let declares =
                inside.iter().any(|it| matches!(it.kind(), Kind::Declaration | Kind::VarLine));
            findings.add(match inside.last().filter(|_| !declares) {
                Some(&last) => with_braces(warning, source, head, body, last),
                None => warning,
            });
        }
    }
}

fn keyword(statement: Node) -> Span {
    statement.leaves().next().unwrap_or(statement).span()
}

/// The last statement that an `if` or a loop governs, if it is no block.
fn unbraced_body(node: Node) -> Option<Node> {
    let body = match node.kind() {
        Kind::If => Branch::all(node).pop()?.body,
        Kind::While | Kind::For => statements(node).last().map(|(body, _)| body),
        _ => None,
    };
    // `stray-semicolon` speaks of an empty one.
    body.filter(|body| !matches!(body.kind(), Kind::Block | Kind::Empty))
}

fn seems_inside(source: &Source, head: Node, body: Node, margin: &str, next: Node) -> bool {
    if matches!(Statement::of(next), Some(Statement::Label { .. } | Statement::Empty)) {
        return false;
    }
    let Some(indent) = indentation(source, next.span()) else {
        // `if (done) return a; return b;` misleads nobody, nor does a loop with its result beside it.
        let is_on_one_line = !source.slice(head.span().to(next.span())).contains(['\r', '\n']);
        let shares_own_line = indentation(source, body.span()).is_some();
        let is_own_step = matches!(next.kind(), Kind::If | Kind::Yield);
        return (shares_own_line || (is_on_one_line && head.kind() == Kind::If && !is_own_step))
            && can_complete(body);
    };
    // One more space is only a ragged edge.
    let is_deeper = indent.strip_prefix(margin).is_some_and(|more| !matches!(more, "" | " "));
    let mut bodies = std::iter::successors(Some(body), |&outer| unbraced_body(outer));
    is_deeper && bodies.any(|body| indentation(source, body.span()).is_none_or(|own| own == indent))
}

/// Finds an `else` that stands under the outer of two `if`s, though it belongs to the inner.
fn misplaced_else(source: &Source, head: Node, body: Node, margin: &str) -> Option<Span> {
    let is_nested = head.kind() == Kind::If && body.kind() == Kind::If;
    indentation(source, body.span()).filter(|indent| is_nested && indent.len() > margin.len())?;
    let mut elses = body.parts().filter(|part| part.kind() == Kind::Keyword).map(Node::span);
    elses.find(|&word| indentation(source, word) == Some(margin))
}

fn with_braces(
    warning: Diagnostic,
    source: &Source,
    head: Node,
    body: Node,
    last: Node,
) -> Diagnostic {
    let before_body = head.parts().take_while(|part| part.span() != body.span()).last();
    let margin = indentation(source, head.span());
    let line = source.line_span(source.position(last.span().end()).line);
    let (Some(before_body), Some(margin), Some(line)) = (before_body, margin, line) else {
        return warning;
    };
    // The brace goes below a comment that ends the line, and before anything else.
    let rest = source.slice(last.span().after().to(line.after())).trim_start();
    let is_below = indentation(source, last.span()).is_some()
        && (rest.is_empty() || rest.starts_with('#') || rest.starts_with("//"));
    let closing = match is_below {
        true => (line.after(), format!("{}{margin}}}", line_break(source))),
        false => (last.span().after(), " }".into()),
    };
    let opening = (before_body.span().after(), " {".into());
    warning.with_edits(message!("fix-add-braces"), [opening, closing])
}
