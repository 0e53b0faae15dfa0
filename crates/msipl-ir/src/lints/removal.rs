//! Fixes that take statements out, and when that is safe.

use std::collections::HashSet;

use msipl_code::{Action, Body, Expr, Form, Instruction, Query, Role};
use msipl_diagnostics::{Diagnostic, Sources, Span, message};
use msipl_syntax::ast::{Branch, Expression, Infix};
use msipl_syntax::scan::is_blank;
use msipl_syntax::tree::{Kind, Node};

use super::context::Context;
use crate::notes::SourceNotes;

pub(super) struct Remover<'c, 'a> {
    context: &'c Context<'a>,
    /// Whether removing any instruction could change what the script does.
    is_fragile: bool,
    /// Whether a ship or another processor could notice the time that a loop takes.
    are_loops_timed: bool,
    /// The starts of the statements that have an allow above them. If one went, its allow would pass to the next.
    allowed: HashSet<usize>,
    /// An instruction that the game needs, though nothing else does.
    kept: Option<usize>,
}

impl<'c, 'a> Remover<'c, 'a> {
    pub(super) fn new(context: &'c Context<'a>, needless: impl Iterator<Item = usize>) -> Self {
        let body = context.body;
        let allows = context.notes.allows.iter().filter(|it| it.directive < it.scope);
        Self {
            context,
            is_fragile: can_notice_removal(body) || has_literal_toggle(context),
            are_loops_timed: body.instructions.iter().any(|it| touches_a_part(&it.action)),
            allowed: allows.map(|allow| allow.scope.start()).collect(),
            kept: needed_by_the_game(body, needless),
        }
    }

    pub(super) fn add_fix(&self, diagnostic: Diagnostic, needless: &[usize]) -> Diagnostic {
        let Context { body, sources, notes, .. } = self.context;
        if needless.is_empty() || !needless.iter().all(|&index| is_removable(body, notes, index)) {
            return diagnostic;
        }
        let mut needless = needless.to_vec();
        needless.sort_by_key(|&index| body.instructions[index].span);
        let spans =
            needless.iter().map(|&index| with_its_line(sources, body.instructions[index].span));
        let message = message!("fix-remove-lines", count = needless.len());
        let diagnostic = diagnostic
            .with_edits(message, disjoint(spans).into_iter().map(|span| (span, String::new())));
        let is_safe = !self.is_fragile
            && needless.iter().all(|&index| self.kept != Some(index) && !self.may_be_needed(index));
        if is_safe { diagnostic.fix_is_safe() } else { diagnostic }
    }

    fn may_be_needed(&self, index: usize) -> bool {
        let Context { body, notes, flow, .. } = self.context;
        let instruction = &body.instructions[index];
        // An importer may count a library's classic lines by the clock.
        (notes.is_importable && instruction.form == Form::Classic)
            || (self.are_loops_timed && flow.loops.outermost(flow.graph.block_of(index)).is_some())
            || self.allowed.contains(&instruction.span.start())
    }
}

fn touches_a_part(action: &Action) -> bool {
    use Action::{CellClear, CellSet, Invoke, SetProperty};
    let mut queries = action.expressions().flat_map(Expr::nodes).filter_map(Expr::query_kind);
    matches!(action, SetProperty { .. } | Invoke { .. } | CellSet(_) | CellClear(_))
        || queries.any(|query| matches!(query, Query::CellGet(_) | Query::CellType | Query::Exists))
}

/// Whether an instruction is a whole statement, and the text around it would mean the same without it.
pub(super) fn is_removable(body: &Body, notes: &SourceNotes, index: usize) -> bool {
    let instruction = &body.instructions[index];
    match instruction.form {
        Form::Classic => !notes.governed.contains(&instruction.span),
        Form::Structured => notes.removable.contains(&instruction.span),
        Form::Glue => false,
    }
}

/// Whether the script could notice that it has fewer instructions.
fn can_notice_removal(body: &Body) -> bool {
    let nodes = body
        .instructions
        .iter()
        .flat_map(|instruction| instruction.action.expressions())
        .flat_map(Expr::nodes);
    let mut queries = nodes.filter_map(Expr::query_kind);
    let invokes = body
        .instructions
        .iter()
        .any(|instruction| matches!(instruction.action, Action::Invoke { result: Some(_), .. }));
    invokes
        || body.has_tasks()
        || body.variables.iter().any(|variable| variable.role == Role::LabelIndex)
        || queries.any(|query| {
            matches!(
                query,
                Query::FrameNumber
                    | Query::Seconds
                    | Query::DeltaTime
                    | Query::CanRead
                    | Query::CellSize
                    | Query::Property(..)
            )
        })
}

/// Whether the script has a literal condition. `if (true)` and `jump away false` leave no path to the other side, which
/// their author may still want.
fn has_literal_toggle(context: &Context) -> bool {
    let never_jumps = |instruction: &Instruction| {
        !instruction.action.targets().is_empty() && instruction.action.possible_targets().is_empty()
    };
    let ifs = context.script.descendants().filter(|node| node.kind() == Kind::If);
    context.body.instructions.iter().any(never_jumps)
        || ifs.flat_map(Branch::all).filter_map(Branch::condition).any(has_literal_test)
}

/// Whether a condition, or a side of its `&&`, `||` or `!`, is a literal.
fn has_literal_test(test: Node) -> bool {
    match Expression::of(test) {
        Some(Expression::Boolean(_) | Expression::Number(_)) => true,
        Some(Expression::Group(operand) | Expression::Prefix { operand, .. }) => {
            has_literal_test(operand)
        }
        Some(Expression::Infix { left, operator: Infix::And | Infix::Or, right, .. }) => {
            has_literal_test(left) || has_literal_test(right)
        }
        _ => false,
    }
}

/// Finds an instruction that must stay for the game's sake. The game cannot jump to a label that no instruction
/// follows, so one stays after the last such label. Nor can it run an empty script.
fn needed_by_the_game(body: &Body, needless: impl Iterator<Item = usize>) -> Option<usize> {
    let mut stays = vec![true; body.instructions.len()];
    needless.for_each(|index| stays[index] = false);
    let targets = body.instructions.iter().zip(&stays).filter(|(_, stays)| **stays);
    let targets = targets.flat_map(|(instruction, _)| instruction.action.targets()).copied();
    let last_target = targets.max().unwrap_or(0);
    (!stays[last_target..].contains(&true)).then_some(last_target)
}

/// A statement with its `;`, and with its whole line if nothing else is on it.
pub(super) fn with_its_line(sources: &Sources, statement: Span) -> Span {
    let file = sources.file(statement);
    let range = file.range(statement);
    let before = file.text()[..range.start].trim_end_matches(is_blank);
    let after = file.text()[range.end..].trim_start_matches(is_blank);
    let after = after.strip_prefix(';').map_or(after, |rest| rest.trim_start_matches(is_blank));
    let starts_line = before.is_empty() || before.ends_with(['\r', '\n']);
    let next_line = after
        .strip_prefix("\r\n")
        .or_else(|| after.strip_prefix(['\r', '\n']))
        .or(after.is_empty().then_some(""));
    let start = if next_line.is_some() { before.len() } else { range.start };
    let rest = next_line.filter(|_| starts_line).unwrap_or(after);
    Span::new(file.span().start() + start, file.span().end() - rest.len())
}

/// Merges spans that touch, since two statements on a line both claim the blanks between them.
fn disjoint(spans: impl Iterator<Item = Span>) -> Vec<Span> {
    let mut merged: Vec<Span> = Vec::new();
    for span in spans {
        match merged.last_mut() {
            Some(last) if span.start() <= last.end() => *last = last.to(span),
            _ => merged.push(span),
        }
    }
    merged
}
