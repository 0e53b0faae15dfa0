//! The lint `not-in-game`: what the game cannot run, or computes differently.
//!
//! A difference that depends on a value is reported only where the value is known. No fix is safe, since some of
//! the game's spellings hold less: `Truncate(a/b)` is a float, and `Div(a, b)` is not.

mod expressions;
mod jumps;
mod layout;
mod reports;
mod spacing;
mod spelling;
mod statements;
mod types;
mod values;

use std::collections::HashMap;

use msipl_diagnostics::message;
use msipl_ir::lints::{Context, Findings};
use msipl_syntax::tree::Kind;

use self::layout::Layout;
use self::reports::{Cause, Reports};
use self::types::Types;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let instructions = &context.body.instructions;
    let by_start: HashMap<_, _> =
        instructions.iter().enumerate().map(|(index, it)| (it.span.start(), index)).collect();
    let mut layout = Layout::new(context.sources.main());
    let jumps = jumps::Jumps::new(context, layout.line_end);
    let mut reports = Reports::default();
    for node in context.script.children() {
        layout.check(node, &mut reports);
        match node.kind() {
            Kind::LineBreak => reports.end_line(findings),
            Kind::Blank | Kind::Comment | Kind::Punctuation => {}
            Kind::VarLine
            | Kind::SetLine
            | Kind::JumpLine
            | Kind::LabelLine
            | Kind::StopLine
            | Kind::DeviceLine => {
                spacing::check(node, &mut reports);
                statements::check_names(node, &mut reports);
                if let Some(&index) = by_start.get(&node.span().start()) {
                    let types = Types::new(context, &instructions[index].action);
                    statements::check(node, &types, &mut reports);
                    values::check(context, index, &mut reports);
                    jumps.check(index, &mut reports);
                }
            }
            _ => {
                reports.add(Cause::Structured, node.span(), message!("game-structured"));
                statements::check_structured(node, &mut reports);
            }
        }
    }
    if instructions.is_empty() {
        reports.add(Cause::Empty, context.script.span().before(), message!("game-empty"));
    }
    reports.end_line(findings);
}
