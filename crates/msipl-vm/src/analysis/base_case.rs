//! Half of the calls in a branching recursion or more end at once. Both engines answer those at the call,
//! with no frame, and take the two instructions from the budget.

use msipl_code::{Action, Body, Expr, FunctionId};

/// A function whose first instruction is a short test, where one way out of it is a short `return`.
pub(crate) struct BaseCase<'a> {
    pub(crate) test: &'a Expr,
    pub(crate) holds_when: bool,
    pub(crate) value: Option<&'a Expr>,
}

impl<'a> BaseCase<'a> {
    pub(crate) const INSTRUCTIONS: i16 = 2;

    pub(crate) fn of(body: &'a Body, function: FunctionId) -> Option<Self> {
        const MOST_NODES: usize = 8;
        let instructions = &body.instructions;
        let start = body.function(function).code.start;
        let Action::Jump { condition: test, target } = &instructions[start].action else {
            return None;
        };
        // A query may depend on the time, or on an array that is a parameter.
        let is_short = |expr: &Expr| {
            expr.nodes().nth(MOST_NODES).is_none()
                && expr.nodes().all(|node| node.query_kind().is_none())
        };
        [(start + 1, false), (*target, true)].into_iter().find_map(|(next, holds_when)| {
            let Action::Return(value) = &instructions.get(next)?.action else { return None };
            let case = Self { test, holds_when, value: value.as_ref() };
            (is_short(test) && value.iter().all(is_short)).then_some(case)
        })
    }
}
