//! A `case` whose statements run on into the next one's.

use std::collections::HashSet;

use msipl_diagnostics::message;
use msipl_syntax::ast::{Statement, statements};
use msipl_syntax::tree::{Kind, Node};

use super::layout::can_complete;
use super::{Context, Findings};

/// Words in a comment that say that falling into the next case is meant.
const MEANT: [&str; 4] = ["fall", "no break", "провал", "без break"];

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let can_return = &context.repetition().can_return;
    let last_calls = context.body.instructions.iter().filter(|instruction| {
        instruction.action.callee().is_some_and(|callee| !can_return[callee.index()])
    });
    let last_calls: HashSet<_> = last_calls.map(|call| call.span.start()).collect();
    let goes_on = |it: &Node| can_complete(*it) && !last_calls.contains(&it.span().start());
    for node in context.script.descendants().filter(|node| node.kind() == Kind::Switch) {
        let Some(Statement::Switch(branch)) = Statement::of(node) else { continue };
        let listed = branch.body.into_iter().flat_map(statements).map(|(node, _)| node);
        let listed: Vec<_> = listed.filter(|node| node.kind() != Kind::Empty).collect();
        let cases: Vec<_> = listed.chunk_by(|_, next| next.kind() != Kind::Case).collect();
        // For each case, whether one that falls into it comes to run anything there.
        let mut has_work = vec![false; cases.len() + 1];
        for (index, case) in cases.iter().enumerate().rev() {
            has_work[index] =
                case.get(1).map_or(has_work[index + 1], |it| it.kind() != Kind::Break);
        }
        for (index, pair) in cases.windows(2).enumerate() {
            let [label, own @ ..] = pair[0] else { continue };
            let Some(&last) = own.last() else { continue };
            let next = pair[1][0];
            if has_work[index + 1] && own.iter().all(goes_on) && !is_meant(context, last, next) {
                let warning = findings
                    .warning(next.span(), message!("missing-break"))
                    .with_related(label.span(), message!("case-without-break"));
                let gap = if last.kind().is_classic_line() { "; break;" } else { " break;" };
                findings.add(warning.with_fix(last.span().after(), gap));
            }
        }
    }
}

/// Whether falling through is meant. It looks at the comments between two cases, and at those that end the first one's
/// block.
fn is_meant(context: &Context, last: Node, next: Node) -> bool {
    let inside = statements(last).last().filter(|_| last.kind() == Kind::Block);
    let from = inside.map_or(last, |(statement, _)| statement).span().after();
    let between = context.sources.slice(from.to(next.span().before())).to_lowercase();
    MEANT.iter().any(|words| between.contains(words))
}
