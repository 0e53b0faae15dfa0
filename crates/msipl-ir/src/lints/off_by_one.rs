//! A loop whose counter runs past an end of the array or the cell that it indexes.

use std::collections::{HashMap, HashSet};

use msipl_code::{
    Action, Binary, Expr, ExprKind, Operation, Provider, Query, Type, Value, VariableId,
};
use msipl_diagnostics::message;

use super::analysis::{Counter, Repetition, binary};
use super::{Context, Findings};
use crate::flow::DefinitionId;

/// How many variables and sums a bound is followed through.
const MOST_STEPS: usize = 4;

/// A number, added to the size of an array or a cell if that is not known.
#[derive(Clone, Copy)]
struct Bound {
    size_of: Option<VariableId>,
    offset: i128,
}

/// An element or an address that an instruction reaches.
struct Access<'a> {
    instruction: usize,
    container: VariableId,
    index: &'a Expr,
    /// Whether a `&&`, `||` or `?:` may skip the access.
    is_lazy: bool,
}

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let mut survey = Survey::default();
    for (index, instruction) in context.reachable() {
        survey.add_instruction(context, index, &instruction.action);
    }
    let mut reported = HashSet::new();
    for access in &survey.accesses {
        let (read, offset) = without_offset(context, access.instruction, access.index);
        let Some(counter) = context.counters.read_by(context, access.instruction, read) else {
            check_against_length(context, findings, access);
            continue;
        };
        // Any other test of the counter may be there to keep it in range.
        let tests = |definition| survey.tests.get(&definition).copied().unwrap_or(0);
        if tests(counter.current) + tests(counter.stepped) > 1 || read.ty != Type::Int {
            continue;
        }
        let Some(overrun) = overrun(context, access, counter, read, offset) else { continue };
        if !reported.insert(counter.within) {
            continue;
        }
        let name = &*context.body.variable(access.container).name;
        let message = message!("off-by-one", name = name, end = overrun.end);
        let warning = findings
            .warning(counter.test.span, message)
            .with_related(access.index.span, message!("index-out-of-range-here"));
        let operator = context.infix(counter.test).map(|[_, operator, _]| operator);
        let loose = operator.filter(|&it| {
            overrun.is_by_one_round && matches!(context.sources.slice(it), "<=" | ">=")
        });
        // A loop from 1 to the length is wrong at both ends.
        let starts_at_one =
            counter.start.is_some_and(|(at, start)| context.number(at, start) == Some(1.0));
        findings.add(match loose.filter(|_| !starts_at_one) {
            Some(operator) => warning.with_fix(operator, &context.sources.slice(operator)[..1]),
            None => warning,
        });
    }
}

/// Reports `xs[xs.length]`, where the size is not known. Where it is known, `certain-error` reports it.
fn check_against_length(context: &Context, findings: &mut Findings, access: &Access) {
    let index = bound(context, access.instruction, access.index, 1);
    if index.is_some_and(|index| index.size_of == Some(access.container) && index.offset >= 0) {
        let name = &*context.body.variable(access.container).name;
        findings.add(findings.warning(access.index.span, message!("index-is-length", name = name)));
    }
}

struct Overrun {
    /// Which end is passed: `start` or `end`.
    end: &'static str,
    /// Whether only the last round is out of range.
    is_by_one_round: bool,
}

fn overrun(
    context: &Context,
    access: &Access,
    counter: &Counter,
    read: &Expr,
    offset: i128,
) -> Option<Overrun> {
    let flow = &context.flow;
    let is_sure = !access.is_lazy
        && counter.is_only_way_out
        && Repetition::runs_every_round(flow, access.instruction, counter.within);
    let is_stepped =
        flow.ssa.read_by(access.instruction, read.variable()?) == Some(counter.stepped);
    let step = if is_stepped { counter.step as i128 } else { 0 };
    let first = counter.start.and_then(|(index, start)| bound(context, index, start, MOST_STEPS));
    let is_tested = counter.tests_stepped && is_stepped && access.instruction >= counter.test_at;
    let last = last_value(context, counter).map(|last| last.plus(if is_tested { 0 } else { step }));
    for (value, is_last) in [(last, true), (first.map(|first| first.plus(step)), false)] {
        let Some(index) = value.map(|value| value.plus(offset)) else { continue };
        let below = index.size_of.is_none().then_some(-index.offset);
        let above = size(context, access.container, index).map(|size| index.offset - size + 1);
        for (end, excess) in [("start", below), ("end", above)] {
            // Where the loop may end early or skip the access, only the plain slip is reported.
            let is_plain_slip = excess == Some(1) && offset == 0;
            if excess > Some(0) && (is_sure || is_plain_slip) {
                return Some(Overrun { end, is_by_one_round: is_last && excess == Some(1) });
            }
        }
    }
    None
}

/// The last value of a counter that passes its test.
fn last_value(context: &Context, counter: &Counter) -> Option<Bound> {
    let limit = bound(context, counter.test_at, counter.limit, MOST_STEPS)?;
    let relation = if counter.step > 0.0 { counter.relation } else { counter.relation.mirrored() };
    let stops = relation.less && !(relation.equal && relation.greater);
    let short_of_limit = if relation.equal { 0 } else { counter.step as i128 };
    (stops && counter.step.abs() == 1.0).then(|| limit.plus(-short_of_limit))
}

impl Bound {
    fn plus(self, more: i128) -> Self {
        Self { offset: self.offset + more, ..self }
    }
}

fn bound(context: &Context, index: usize, expr: &Expr, steps_left: usize) -> Option<Bound> {
    if let Some(Value::Int(known)) = context.flow.outcome(index, expr).value() {
        return Some(Bound { size_of: None, offset: known.into() });
    }
    let steps_left = steps_left.checked_sub(1)?;
    let (base, offset) = without_offset(context, index, expr);
    let found = match &base.kind {
        ExprKind::Apply(Operation::Query(Query::Length | Query::CellSize), operands) => {
            Bound { size_of: Some(operands[0].variable()?), offset: 0 }
        }
        ExprKind::Variable(id) => {
            let definition = context.flow.ssa.read_by(index, *id)?;
            let (store, value) = context.counters.stored(context, definition)?;
            bound(context, store, value, steps_left)?
        }
        _ => return None,
    };
    Some(found.plus(offset))
}

/// The size of a container, as an offset from what `like` is counted from.
fn size(context: &Context, container: VariableId, like: Bound) -> Option<i128> {
    if let Some(measured) = like.size_of {
        return (measured == container).then_some(0);
    }
    let connections = &context.body.connections;
    let connection = connections.binary_search_by_key(&container, |it| it.variable).ok();
    match connection.map(|found| connections[found].provider) {
        Some(Provider::Cell { size }) => Some(size as i128),
        _ => context.body.variable(container).length.map(|length| length as i128),
    }
}

/// Splits `i + 1` into `i` and 1.
fn without_offset<'a>(context: &Context, index: usize, expr: &'a Expr) -> (&'a Expr, i128) {
    let known = |side| context.number(index, side).map(|number| number as i128);
    let split = match binary(expr) {
        Some((Binary::AddInt, [left, right])) => {
            known(right).map(|it| (left, it)).or_else(|| Some((right, known(left)?)))
        }
        Some((Binary::SubtractInt, [left, right])) => known(right).map(|it| (left, -it)),
        _ => None,
    };
    split.unwrap_or((expr, 0))
}

#[derive(Default)]
struct Survey<'a> {
    accesses: Vec<Access<'a>>,
    /// How often each value is tested, or given to a function that may test it.
    tests: HashMap<DefinitionId, usize>,
}

/// What lies above a node in its expression.
#[derive(Clone, Copy)]
struct Above {
    is_test: bool,
    is_lazy: bool,
}

impl<'a> Survey<'a> {
    fn add_instruction(&mut self, context: &Context, index: usize, action: &'a Action) {
        match action {
            Action::SetElement(operands) | Action::CellSet(operands) => {
                self.add_access(index, &operands[..], false);
            }
            Action::CellClear(operands) => self.add_access(index, &operands[..], false),
            _ => {}
        }
        let is_test = !action.targets().is_empty()
            || matches!(action, Action::Call { result: Some(result), .. }
            if context.body.variable(*result).ty == Type::Bool);
        for expr in action.expressions() {
            self.add_node(context, index, expr, Above { is_test, is_lazy: false });
        }
    }

    fn add_node(&mut self, context: &Context, index: usize, node: &'a Expr, mut above: Above) {
        match node.kind {
            ExprKind::Variable(id) if above.is_test => {
                if let Some(definition) = context.flow.ssa.read_by(index, id) {
                    *self.tests.entry(definition).or_default() += 1;
                }
            }
            ExprKind::Apply(
                Operation::Query(Query::Element(_) | Query::CellGet(_) | Query::CellType),
                _,
            ) => {
                self.add_access(index, node.operands(), above.is_lazy);
                above.is_test = false;
            }
            _ => above.is_test |= node.ty == Type::Bool,
        }
        let may_skip = matches!(
            node.kind,
            ExprKind::Apply(
                Operation::And | Operation::Or | Operation::Choose | Operation::OneOf,
                _
            )
        );
        for operand in node.operands() {
            self.add_node(context, index, operand, above);
            above.is_lazy |= may_skip;
        }
    }

    fn add_access(&mut self, instruction: usize, operands: &'a [Expr], is_lazy: bool) {
        if let Some(container) = operands[0].variable() {
            self.accesses.push(Access { instruction, container, index: &operands[1], is_lazy });
        }
    }
}
