//! Finds the cases of a `Switch` that differ only in their numbers, such as `case 7: return 31;`.
//!
//! They can share one piece of code that loads its numbers from a table. That matters because a processor predicts a
//! jump with many targets badly.

use std::collections::BTreeMap;

use msipl_code::{Action, Body, Expr, ExprKind, Operation, Type, VariableId};

/// With fewer cases, the jump is predicted well.
const FEWEST_CASES: usize = 8;
/// The most nodes in a shared expression, which bounds the size of the table.
const MOST_NODES: usize = 16;

/// What a case does with its one value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    /// It stores the value, and jumps to `next`.
    Store {
        variable: VariableId,
        next: usize,
    },
    Return,
}

/// The cases that share their code.
pub(super) struct Lookup {
    pub(super) ending: Ending,
    /// The value, in which a stand-in takes the place of each number that differs.
    pub(super) value: Expr,
    /// The stand-ins, which are variables that the body does not have.
    pub(super) stand_ins: Vec<(VariableId, Type)>,
    /// A row for each target, and one for a miss. A row is 1 and the bits of each stand-in, or all 0 if its case
    /// does not share the code.
    pub(super) rows: Box<[u64]>,
}

impl Lookup {
    /// `is_paid_for` says whether an instruction may run with no check of the budget before it.
    pub(super) fn of(
        body: &Body,
        targets: &[usize],
        is_paid_for: impl Fn(usize) -> bool,
    ) -> Option<Self> {
        let simple = |&target: &usize| Some((target, simple_case(body, target, &is_paid_for)?));
        let mut cases: BTreeMap<_, _> = targets.iter().filter_map(simple).collect();
        // The first and last cases are the likeliest to be unusual.
        let &(ending, model) = cases.values().nth(cases.len() / 2)?;
        cases.retain(|_, case| case.0 == ending && has_same_shape(case.1, model));
        if cases.len() < FEWEST_CASES {
            return None;
        }
        let numbers: BTreeMap<_, _> =
            cases.iter().map(|(&target, case)| (target, literal_bits(case.1))).collect();
        let mut value = model.clone();
        let mut stand_ins = Vec::new();
        let mut columns = Vec::new();
        for (column, (literal, bits)) in
            literals_mut(&mut value).into_iter().zip(literal_bits(model)).enumerate()
        {
            if numbers.values().any(|row| row[column] != bits) {
                let id = VariableId::new(body.variables.len() + stand_ins.len());
                literal.kind = ExprKind::Variable(id);
                stand_ins.push((id, literal.ty));
                columns.push(column);
            }
        }
        let mut rows = Vec::new();
        for row in targets.iter().map(|target| numbers.get(target)).chain([None]) {
            rows.push(u64::from(row.is_some()));
            rows.extend(columns.iter().map(|&column| row.map_or(0, |row| row[column])));
        }
        Some(Self { ending, value, stand_ins, rows: rows.into() })
    }
}

/// The ending and the value of a case that does nothing else.
fn simple_case(
    body: &Body,
    target: usize,
    is_paid_for: impl Fn(usize) -> bool,
) -> Option<(Ending, &Expr)> {
    match &body.instructions.get(target).filter(|_| is_paid_for(target))?.action {
        Action::Return(Some(value)) => Some((Ending::Return, value)),
        Action::Set { variable, value } if is_paid_for(target + 1) => {
            let next = body.instructions[target + 1].action.sure_target()?;
            Some((Ending::Store { variable: *variable, next }, value))
        }
        _ => None,
    }
    .filter(|(_, value)| value.nodes().nth(MOST_NODES).is_none())
}

/// Whether two expressions are the same arithmetic, apart from their literals.
fn has_same_shape(a: &Expr, b: &Expr) -> bool {
    let is_same_node = match (&a.kind, &b.kind) {
        (ExprKind::Literal(_), ExprKind::Literal(_)) => true,
        (ExprKind::Variable(a), ExprKind::Variable(b)) => a == b,
        (
            ExprKind::Apply(a @ (Operation::Unary(_) | Operation::Binary(_)), _),
            ExprKind::Apply(b, _),
        ) => a == b,
        _ => false,
    };
    is_same_node
        && a.ty == b.ty
        && matches!(a.ty, Type::Int | Type::Float | Type::Bool)
        && a.operands().iter().zip(b.operands()).all(|(a, b)| has_same_shape(a, b))
}

/// The bits of an expression's literals, from left to right.
fn literal_bits(expr: &Expr) -> Vec<u64> {
    match expr.literal() {
        Some(value) => vec![value.to_bits()],
        None => expr.operands().iter().flat_map(literal_bits).collect(),
    }
}

/// An expression's literals, from left to right.
fn literals_mut(expr: &mut Expr) -> Vec<&mut Expr> {
    match expr.kind {
        ExprKind::Literal(_) => vec![expr],
        ExprKind::Variable(_) => Vec::new(),
        ExprKind::Apply(_, ref mut operands) => {
            operands.iter_mut().flat_map(literals_mut).collect()
        }
    }
}
