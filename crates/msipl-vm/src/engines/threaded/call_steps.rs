//! The steps that enter and leave functions.

use std::marker::PhantomData;

use msipl_code::{Scalar, Type};

use super::op::Operands;
use super::registers::Register;
use super::steps::{AfterStep, Core, Count, Form, LAST_IS_A, RegisterClass, Step};
use crate::state::memory::CallFrame;

/// The count that means as many registers as `b` says.
pub(super) const MANY: Count = 5;

pub(super) fn count_of(registers: Register) -> Count {
    registers.min(MANY.into()) as Count
}

#[inline]
fn counted<const COUNT: Count>(op: &Operands) -> usize {
    if COUNT == MANY { op.b.into() } else { COUNT.into() }
}

/// Evaluates `$code` with `COUNT` standing for `$count`.
macro_rules! with_count {
    ($count:expr, $code:expr) => {
        $crate::engines::threaded::call_steps::with_count!($count, $code, 0 1 2 3 4)
    };
    ($count:expr, $code:expr, $($few:literal)*) => {
        match $count {
            $($few => {
                const COUNT: $crate::engines::threaded::steps::Count = $few;
                $code
            })*
            _ => {
                const COUNT: $crate::engines::threaded::steps::Count = $crate::engines::threaded::call_steps::MANY;
                $code
            }
        }
    };
}
pub(super) use with_count;

/// Saves `b` registers from `c` on. After it, the call cannot fail.
pub(super) struct Save<const COUNT: Count>;

impl<const COUNT: Count> Step for Save<COUNT> {
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let context = &mut *core.context;
        context.frames.get(context.depth)?;
        let first = op.c;
        let end = context.saved_used + counted::<COUNT>(op);
        for (offset, saved) in (0..).zip(context.saved.get_mut(context.saved_used..end)?) {
            *saved = core.window[nth_register(first, offset)];
        }
        context.saved_used = end;
        Some(AfterStep::Next)
    }
}

/// The register at an offset from `first`. An index that may wrap keeps the copy a plain loop. For the few
/// registers that a function has, `memcpy` and vector loads are both slower.
#[inline]
fn nth_register(first: Register, offset: usize) -> usize {
    usize::from(first.wrapping_add(offset as Register))
}

/// Copies `a` to the last parameter, which is `b`, and jumps. `c` is the index of the instruction.
pub(super) struct Call<const FORM: Form>;

impl<const FORM: Form> Step for Call<FORM> {
    const TAKES: RegisterClass = RegisterClass::taken(FORM, Type::Int, Type::Int);
    const GOES_ON: bool = false;
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let context = &mut *core.context;
        *context.frames.get_mut(context.depth)? =
            CallFrame { call: op.c.into(), result: op.result.into() };
        context.depth += 1;
        core.window[usize::from(op.b)] = core.get::<i64>(op.a, FORM == LAST_IS_A).to_bits();
        Some(AfterStep::Jump)
    }
}

/// Gives `a` to the caller, and puts back `b` registers from `c` on. The number is the index of the
/// instruction.
pub(super) struct Return<T, const FORM: Form, const COUNT: Count>(PhantomData<T>);

impl<T: Scalar, const FORM: Form, const COUNT: Count> Step for Return<T, FORM, COUNT> {
    const TAKES: RegisterClass = RegisterClass::taken(FORM, T::TYPE, Type::Int);
    const GOES_ON: bool = false;
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let value = core.get::<T>(op.a, FORM == LAST_IS_A).to_bits();
        let context = &mut *core.context;
        let depth = context.depth.wrapping_sub(1);
        let CallFrame { call, result } = *context.frames.get(depth)?;
        let result = Register::try_from(result).ok()?;
        let target = *context.slice_ends.get(call as usize + 1)? as usize - 1;
        let start = context.saved_used.wrapping_sub(counted::<COUNT>(op));
        for (offset, saved) in (0..).zip(context.saved.get(start..context.saved_used)?) {
            core.window[nth_register(op.c, offset)] = *saved;
        }
        context.depth = depth;
        context.saved_used = start;
        core.window[usize::from(result)] = value;
        Some(AfterStep::JumpTo(target, call as isize - op.target() as isize))
    }
}

/// Stands for a call that would make one test and return `a`, and takes those two instructions from the
/// budget. It goes on to the real call if that would fail or outlast the budget. The call saves `b`
/// registers, and `c` is the index of its instruction.
pub(super) struct SkipBaseCase;

impl Step for SkipBaseCase {
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        const SKIPPED: isize = crate::analysis::base_case::BaseCase::INSTRUCTIONS as isize;
        let context = &*core.context;
        if core.limit <= op.c as isize + SKIPPED
            || context.depth >= context.frames.len()
            || context.saved_used + usize::from(op.b) > context.saved.len()
        {
            std::hint::cold_path();
            return Some(AfterStep::Next);
        }
        core.window[usize::from(op.result)] = core.window[usize::from(op.a)];
        Some(AfterStep::JumpTo(op.target(), -SKIPPED))
    }
}
