//! A test that always goes one way, other than a plain `true`.

use std::collections::HashSet;

use msipl_code::{Action, Expr, ExprKind, Form, Operation, Unary, Value};
use msipl_diagnostics::{Code, Diagnostic, message};

use super::analysis::Comparison;
use super::context::as_written;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let endless_loops =
        context.endless_loops().iter().filter(|_| context.selection.has(Code::EndlessLoop));
    let said_already: HashSet<_> = endless_loops.flat_map(|endless| &endless.exits).collect();
    for (index, instruction) in context.reachable() {
        let jump = match &instruction.action {
            Action::Jump { condition, .. }
                if instruction.form != Form::Glue && !said_already.contains(&index) =>
            {
                Some(as_written(condition))
            }
            _ => None,
        };
        let choices = instruction.action.expressions().flat_map(Expr::nodes).filter_map(|node| {
            match &node.kind {
                ExprKind::Apply(Operation::Choose, operands) => Some(&operands[0]),
                _ => None,
            }
        });
        // `do { … } while (false)` is a way to have something to `break` out of.
        let jump = jump.filter(|test| {
            test.literal().is_none() || !context.notes.loop_tails.contains(&instruction.span)
        });
        let mut tests = jump
            .into_iter()
            .chain(choices)
            .filter(|test| test.literal() != Some(Value::Bool(true)));
        if let Some((test, truth)) =
            tests.find_map(|test| Some((test, context.flow.outcome(index, test).truth()?)))
        {
            let warning = findings
                .warning(test.span, message!("constant-condition", value = truth.to_string()));
            let warning = with_missing_comparison(context, warning, test);
            findings.add(context.with_constants(warning, index, test));
        }
    }
}

/// Adds a fix for `c == 1 || 2`, where the second comparison is left out as in speech.
fn with_missing_comparison(context: &Context, warning: Diagnostic, test: &Expr) -> Diagnostic {
    let ExprKind::Apply(Operation::Or, sides) = &test.kind else { return warning };
    let number = sides[1].implicit_operand(Unary::IntToBool).filter(|it| it.literal().is_some());
    let comparison = context.infix(&sides[0]).filter(|_| Comparison::of(&sides[0]).is_some());
    let Some((number, [left, operator, _])) = number.zip(comparison) else { return warning };
    let missing = format!("{} ", context.sources.slice(left.to(operator)));
    warning.with_help(message!("each-side-needs-a-test")).with_fix(number.span.before(), missing)
}
