//! Dispatch: the functions that run up to three steps, and go on to the next op.

use msipl_code::operators::{BinaryOperator, BinaryVisitor, UnaryOperator, UnaryVisitor};
use msipl_code::{PartRef, Scalar, Type, Value};

use super::call_steps::{Call, Return, Save, SkipBaseCase, with_count};
use super::op::{Context, Handler, Op};
use super::registers::Window;
use super::steps::*;

/// Runs from an op to wherever `limit` allows.
#[inline]
pub(super) fn enter(
    op: usize,
    window: &mut Window,
    context: &mut Context,
    limit: isize,
    int: u64,
    float: f64,
) -> usize {
    let all = context.ops;
    let end = context.slice_ends.get(limit as usize).map_or(all.len(), |&end| end as usize);
    match all.get(..end) {
        Some(allowed) if op < allowed.len() => {
            (allowed[op].handler)(&allowed[op..], window, context, limit, int, float)
        }
        _ => leave(&all[op.min(all.len())..], context, limit),
    }
}

#[cold]
#[inline(never)]
fn fetch_cell<const CLAIMS: bool>(
    ops: &[Op],
    window: &mut Window,
    context: &mut Context,
    limit: isize,
    int: u64,
    float: f64,
) -> usize {
    let [op, ..] = ops else { return leave(ops, context, limit) };
    let reference = window[usize::from(op.operands.c)];
    let Ok(cell) = context.parts.cell(PartRef(reference), context.ship) else {
        return leave(ops, context, limit);
    };
    // Once the address is known to be there, the store that follows cannot fail.
    if CLAIMS
        && cell.write(window[usize::from(op.operands.a)] as i64, Some(Value::Bool(false))).is_err()
    {
        return leave(ops, context, limit);
    }
    context.cells[op.operands.view()] = (reference, cell.view());
    (op.handler)(ops, window, context, limit, int, float)
}

#[inline]
fn leave(ops: &[Op], context: &mut Context, limit: isize) -> usize {
    std::hint::cold_path();
    context.limit = limit;
    ops.as_ptr().addr()
}

/// Runs the step of `$ops[$index]`, and returns unless the op after it is next.
macro_rules! run_step {
    ($step:ty, $ops:ident[$index:literal], $core:ident, $limit:ident) => {
        let op = &$ops[$index].operands;
        match <$step>::run(op, &mut $core) {
            Some(AfterStep::Next) => {}
            Some(AfterStep::Jump) => {
                let Core { window, context, last_int, last_float, .. } = $core;
                return enter(
                    op.target(),
                    window,
                    context,
                    $limit + op.refund(),
                    last_int,
                    last_float,
                );
            }
            Some(AfterStep::JumpTo(target, refund)) => {
                let Core { window, context, last_int, last_float, .. } = $core;
                return enter(target, window, context, $limit + refund, last_int, last_float);
            }
            Some(wanted @ (AfterStep::FetchCell | AfterStep::ClaimAddress)) => {
                let Core { window, context, last_int, last_float, .. } = $core;
                let fetch = if let AfterStep::FetchCell = wanted {
                    fetch_cell::<false>
                } else {
                    fetch_cell::<true>
                };
                return fetch(&$ops[$index..], window, context, $limit, last_int, last_float);
            }
            None => return leave(&$ops[$index..], $core.context, $limit),
        }
    };
}

#[inline(never)]
fn one<A: Step>(
    ops: &[Op],
    window: &mut Window,
    context: &mut Context,
    limit: isize,
    last_int: u64,
    last_float: f64,
) -> usize {
    let [_, next, ..] = ops else { return leave(ops, context, limit) };
    let mut core = Core { window, context, limit, last_int, last_float };
    run_step!(A, ops[0], core, limit);
    (next.handler)(&ops[1..], core.window, core.context, limit, core.last_int, core.last_float)
}

/// Every op keeps a handler of its own, so a jump can land inside a group and a frame can end there.
macro_rules! group {
    ($name:ident, $count:literal: $($step:ident $index:literal),*) => {
        pub(super) fn $name<$($step: Step),*>(
            ops: &[Op],
            window: &mut Window,
            context: &mut Context,
            limit: isize,
            last_int: u64,
            last_float: f64,
        ) -> usize {
            let Some(next) = ops.get($count) else {
                std::hint::cold_path();
                return one::<A>(ops, window, context, limit, last_int, last_float);
            };
            let mut core = Core { window, context, limit, last_int, last_float };
            $(run_step!($step, ops[$index], core, limit);)*
            (next.handler)(&ops[$count..], core.window, core.context, limit, core.last_int, core.last_float)
        }
    };
}

group!(two, 2: A 0, B 1);
group!(three, 3: A 0, B 1, C 2);

/// Picks `one::<$step>`, in which `FORM` stands for the form.
macro_rules! in_form {
    ($form:expr, $step:ty $(, $other:ident)*) => {
        match $form {
            $($other => {
                const FORM: Form = $other;
                one::<$step> as Handler
            })*
            _ => {
                const FORM: Form = PLAIN;
                one::<$step>
            }
        }
    };
}

pub(super) fn single(kind: Kind, form: Form) -> Handler {
    match kind {
        Kind::Unary(operator) => operator.visit(Applying(form)),
        Kind::Binary(operator) => operator.visit(Applying(form)),
        Kind::Branch(operator, when) => operator.visit(Branching(form, when)),
        Kind::RemainderByConstant => in_form!(form, ByConstant<true, FORM>, LAST_IS_A),
        Kind::DivideByConstant => in_form!(form, ByConstant<false, FORM>, LAST_IS_A),
        Kind::CellGet(Type::Int) => in_form!(form, CellGet<i64, FORM>, LAST_IS_A),
        Kind::CellGet(Type::Float) => in_form!(form, CellGet<f64, FORM>, LAST_IS_A),
        Kind::CellGet(Type::Bool) => in_form!(form, CellGet<bool, FORM>, LAST_IS_A),
        Kind::CellSet(Type::Int) => in_form!(form, CellSet<i64, FORM>, LAST_IS_A, LAST_IS_B),
        Kind::CellSet(Type::Float) => in_form!(form, CellSet<f64, FORM>, LAST_IS_A, LAST_IS_B),
        Kind::CellSet(Type::Bool) => in_form!(form, CellSet<bool, FORM>, LAST_IS_A, LAST_IS_B),
        Kind::ElementGet(Type::Float) => in_form!(form, ElementGet<f64, FORM>, LAST_IS_A),
        Kind::ElementGet(_) => in_form!(form, ElementGet<i64, FORM>, LAST_IS_A),
        Kind::ElementSet(Type::Float) => {
            in_form!(form, ElementSet<f64, FORM>, LAST_IS_A, LAST_IS_B)
        }
        Kind::ElementSet(_) => in_form!(form, ElementSet<i64, FORM>, LAST_IS_A, LAST_IS_B),
        Kind::Length => one::<Length>,
        Kind::Save(count) => with_count!(count, one::<Save<COUNT>>),
        Kind::Call => in_form!(form, Call<FORM>, LAST_IS_A),
        Kind::BaseCase => one::<SkipBaseCase>,
        Kind::Return(Type::Float, count) => {
            with_count!(count, in_form!(form, Return<f64, FORM, COUNT>, LAST_IS_A))
        }
        Kind::Return(_, count) => {
            with_count!(count, in_form!(form, Return<i64, FORM, COUNT>, LAST_IS_A))
        }
        Kind::Copy => one::<CopyBits>,
        Kind::LoadNumber => one::<LoadNumber>,
        Kind::PropertyGet(Type::Float) => one::<PropertyGet<f64>>,
        Kind::PropertyGet(_) => one::<PropertyGet<i64>>,
        Kind::PropertySet(Type::Float) => one::<PropertySet<f64>>,
        Kind::PropertySet(_) => one::<PropertySet<i64>>,
        Kind::Switch => one::<Switch>,
        Kind::Goto => one::<Goto>,
        Kind::AlreadyInitialised => one::<AlreadyInitialised>,
        Kind::Wrap => one::<Wrap>,
        Kind::HandBack | Kind::CellGet(_) | Kind::CellSet(_) => one::<HandBack>,
    }
}

struct Applying(Form);

impl UnaryVisitor for Applying {
    type Output = Handler;
    fn visit<O: UnaryOperator>(self) -> Handler {
        in_form!(self.0, Apply1<O, FORM>, LAST_IS_A)
    }
}

impl BinaryVisitor for Applying {
    type Output = Handler;
    fn visit<O: BinaryOperator>(self) -> Handler {
        in_form!(self.0, Apply2<O, FORM>, LAST_IS_A, LAST_IS_B)
    }
}

struct Branching(Form, bool);

impl BinaryVisitor for Branching {
    type Output = Handler;
    fn visit<O: BinaryOperator>(self) -> Handler {
        if const { !matches!(O::Output::TYPE, Type::Bool) } {
            one::<HandBack>
        } else if self.1 {
            in_form!(self.0, Branch<O, true, FORM>, LAST_IS_A)
        } else {
            in_form!(self.0, Branch<O, false, FORM>, LAST_IS_A)
        }
    }
}
