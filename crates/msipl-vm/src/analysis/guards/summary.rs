//! What each instruction costs a guard, and which parts it tests or uses.

use msipl_code::{
    Action, Body, CallGraph, Element, Expr, Form, FunctionId, Instruction, Query, Type, VariableId,
};

/// The most budget that a test guards, on any path from it.
pub(super) const LONGEST_GUARD: u64 = 24;

/// Each call copies so many of its function's variables at most, which keeps the time linear.
const MOST_SHARED: usize = 64;

#[derive(Clone, Default)]
pub(super) struct Summary {
    /// The most budget that the instruction takes, with what it calls. It is `None` if it may wait, loop or take
    /// long.
    pub(super) cost: Option<u64>,
    /// Whether the instruction is structured code that asks `Exists`, itself or through a short function that gives
    /// a bool.
    pub(super) is_test: bool,
    /// The parts, cells and arrays that it names inside an `Exists`, in order.
    pub(super) tested: Vec<VariableId>,
    /// The parts, cells and arrays that it names elsewhere, in order.
    pub(super) used: Vec<VariableId>,
}

/// A function that has no loop, wait or recursion, and fits in a guard.
#[derive(Clone)]
struct ShortFunction {
    cost: u64,
    has_test: bool,
    /// The first few of the variables that it tests and uses, other than its own.
    tested: Vec<VariableId>,
    used: Vec<VariableId>,
}

pub(super) struct Summaries(Vec<Summary>);

impl Summaries {
    /// Summarises every instruction, or returns `None` if the script has no test.
    pub(super) fn of(body: &Body) -> Option<Self> {
        body.instructions.iter().find(|it| asks_exists(it))?;
        let mut summaries = Self(vec![Summary::default(); body.instructions.len()]);
        let mut short = vec![None; body.functions.len()];
        // Callees come first, so only a recursive call finds its callee unknown, and takes it to be long.
        let calls = CallGraph::new(body);
        for function in calls.groups().iter().flatten().copied().map(Some).chain([None]) {
            for index in function.map_or(body.main(), |id| body.function(id).code.clone()) {
                summaries.0[index] = summarise(body, &body.instructions[index], &short);
            }
            if let Some(id) = function {
                short[id.index()] = summaries.short_function(body, id);
            }
        }
        Some(summaries)
    }

    pub(super) fn at(&self, instruction: usize) -> &Summary {
        &self.0[instruction]
    }

    fn short_function(&self, body: &Body, id: FunctionId) -> Option<ShortFunction> {
        let code = body.function(id).code.clone();
        // For each instruction, the longest way from it to a return.
        let mut costs = vec![0; code.len()];
        for index in code.clone().rev() {
            let mut rest = 0;
            for next in successors(body, index) {
                rest = rest.max(*costs.get(next - code.start).filter(|_| next > index)?);
            }
            costs[index - code.start] = self.at(index).cost? + rest;
        }
        let all = &self.0[code];
        let shared = |list: fn(&Summary) -> &[VariableId]| {
            let ids =
                all.iter().flat_map(list).copied().filter(|&id| body.variable(id).owner.is_none());
            ids.take(MOST_SHARED).collect()
        };
        Some(ShortFunction {
            cost: Some(costs[0]).filter(|&cost| cost < LONGEST_GUARD)?,
            has_test: all.iter().any(|it| it.is_test),
            tested: shared(|it| &it.tested),
            used: shared(|it| &it.used),
        })
    }
}

/// Whether structured code asks `Exists`. A classic line keeps the game's timing, so it guards nothing.
fn asks_exists(instruction: &Instruction) -> bool {
    let mut nodes = instruction.action.expressions().flat_map(Expr::nodes);
    instruction.form != Form::Classic && nodes.any(|node| node.query_kind() == Some(Query::Exists))
}

fn summarise(body: &Body, instruction: &Instruction, short: &[Option<ShortFunction>]) -> Summary {
    let action = &instruction.action;
    let mut summary = Summary { is_test: asks_exists(instruction), ..Summary::default() };
    let mut pending = Vec::from_iter(action.expressions());
    while let Some(node) = pending.pop() {
        if node.query_kind() == Some(Query::Exists) {
            summary.tested.extend(node.nodes().filter_map(holder_of_parts));
        } else {
            summary.used.extend(holder_of_parts(node));
            pending.extend(node.operands());
        }
    }
    summary.cost = match action.callee() {
        _ if may_wait(action) => None,
        Some(function) => short[function.index()].as_ref().map(|callee| {
            if callee.has_test && body.function(function).result == Some(Type::Bool) {
                summary.is_test = true;

                summary.tested.extend(summary.used.iter().chain(&callee.tested));
            }
            summary.used.extend(&callee.used);
            1 + callee.cost
        }),
        None => Some(action.cost(body)),
    };
    for variables in [&mut summary.tested, &mut summary.used] {
        variables.sort_unstable();
        variables.dedup();
    }
    summary
}

/// Whether the instruction after this one may run in a later frame, whatever the budget.
fn may_wait(action: &Action) -> bool {
    match action {
        Action::Wait(_) | Action::Yield | Action::Await { .. } => true,
        Action::Initialise { .. }
        | Action::Set { .. }
        | Action::Jump { .. }
        | Action::Switch { .. }
        | Action::Stop
        | Action::Push(_)
        | Action::Print(_)
        | Action::Write
        | Action::Read
        | Action::ClearInput
        | Action::ClearOutput
        | Action::Pop { .. }
        | Action::CellSet(_)
        | Action::CellClear(_)
        | Action::SetElement(_)
        | Action::ClearArray(_)
        | Action::Call { .. }
        | Action::TailCall { .. }
        | Action::Return(_)
        | Action::SetProperty { .. }
        | Action::Invoke { .. }
        | Action::Filter(..)
        | Action::Spawn { .. }
        | Action::Cancel(_) => false,
    }
}

fn holder_of_parts(node: &Expr) -> Option<VariableId> {
    node.variable().filter(|_| matches!(node.ty, Type::Part | Type::Array(Element::Part)))
}

/// The instructions that may run next in the same call. The end of the script is none.
pub(super) fn successors(body: &Body, index: usize) -> impl Iterator<Item = usize> {
    let action = &body.instructions[index].action;
    let next = action.successors(index);
    next.filter(|&next| next < body.instructions.len())
}
