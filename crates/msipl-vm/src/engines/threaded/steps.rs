//! What each kind of op does. A step knows nothing of dispatch, so that handlers can join any two.

use std::marker::PhantomData;

use msipl_code::operators::{BinaryOperator, DivideInt, RemainderInt, UnaryOperator};
use msipl_code::{Binary, PartRef, Scalar, Type, Unary, Value};

use super::op::{Context, Operands};
use super::registers::{Register, Window};
use crate::parts::cell::CellView;
use crate::state::memory::{array_length, element};

/// Which operand, if any, is the result of the op before, and so still in a machine register.
pub(super) type Form = u8;
pub(super) const PLAIN: Form = 0;
pub(super) const LAST_IS_A: Form = 1;
pub(super) const LAST_IS_B: Form = 2;

/// How many registers a step copies. Most functions have few, and straight code for just that many is far
/// shorter than a loop.
pub(super) type Count = u8;

/// A step as data, for the translator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Unary(Unary),
    Binary(Binary),
    /// Jumps if the comparison gives this answer.
    Branch(Binary, bool),
    RemainderByConstant,
    DivideByConstant,
    /// The address is in `a` and the cell in `c`.
    CellGet(Type),
    /// The operands are as for `CellGet`, with the value in `b`.
    CellSet(Type),
    /// The index is in `a` and the array in `c`. A bool or a part is moved as an int.
    ElementGet(Type),
    ElementSet(Type),
    /// The part is in `c`, and the number is the member. A bool or a part is moved as an int.
    PropertyGet(Type),
    /// The operands are as for `PropertyGet`, with the value in `b`.
    PropertySet(Type),
    Length,
    Save(Count),
    Call,
    BaseCase,
    Return(Type, Count),
    Copy,
    LoadNumber,
    Goto,
    /// The index is in `a` and the first case in `b`. The wide operands are the start and the length of its table.
    Switch,
    AlreadyInitialised,
    Wrap,
    HandBack,
}

/// What the handler does after a step.
pub(super) enum AfterStep {
    Next,
    Jump,
    /// A jump to an op that is known only at run time, with a refund.
    JumpTo(usize, isize),
    /// The op has done nothing, and wants its cell among the views.
    FetchCell,
    /// The op has done nothing, and wants its cell among the views and its address counted as in use.
    ClaimAddress,
}

/// What a step may use.
pub(super) struct Core<'a, 'c> {
    pub(super) window: &'a mut Window,
    pub(super) context: &'a mut Context<'c>,
    pub(super) limit: isize,
    pub(super) last_int: u64,
    pub(super) last_float: f64,
}

impl<'c> Core<'_, 'c> {
    #[inline]
    fn cell(&self, op: &Operands) -> Option<&CellView<'c>> {
        let (reference, cell) = &self.context.cells[op.view()];
        (*reference == self.window[usize::from(op.c)]).then_some(cell)
    }

    #[inline]
    fn element(&mut self, op: &Operands, index: i64) -> Option<&mut u64> {
        element(
            self.context.arrays,
            self.context.local_arrays,
            self.window[usize::from(op.c)],
            index,
        )
    }

    #[inline]
    pub(super) fn get<T: Scalar>(&self, register: Register, is_last: bool) -> T {
        T::from_bits(match (is_last, T::TYPE) {
            (false, _) => self.window[usize::from(register)],
            (true, Type::Float) => self.last_float.to_bits(),
            (true, _) => self.last_int,
        })
    }

    #[inline]
    fn put<T: Scalar>(&mut self, op: &Operands, value: T) -> Option<AfterStep> {
        self.window[usize::from(op.result)] = value.to_bits();
        match T::TYPE {
            Type::Float => self.last_float = f64::from_bits(value.to_bits()),
            _ => self.last_int = value.to_bits(),
        }
        Some(AfterStep::Next)
    }
}

/// Which of the two last results a step leaves or takes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum RegisterClass {
    Neither,
    Int,
    Float,
}

impl RegisterClass {
    pub(super) const fn of(ty: Type) -> Self {
        if matches!(ty, Type::Float) { Self::Float } else { Self::Int }
    }

    pub(super) const fn taken(form: Form, a: Type, b: Type) -> Self {
        match form {
            LAST_IS_A => Self::of(a),
            LAST_IS_B => Self::of(b),
            _ => Self::Neither,
        }
    }
}

/// One operation of threaded code, as a type, so that handlers can be generic over it.
pub(super) trait Step: 'static {
    const LEAVES: RegisterClass = RegisterClass::Neither;
    const TAKES: RegisterClass = RegisterClass::Neither;
    const GOES_ON: bool = true;
    /// Runs the step. It returns `None`, and changes nothing, if the instruction has to be handed back.
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep>;
}

pub(super) struct Apply1<O, const FORM: Form>(PhantomData<O>);

impl<O: UnaryOperator, const FORM: Form> Step for Apply1<O, FORM> {
    const LEAVES: RegisterClass = RegisterClass::of(O::Output::TYPE);
    const TAKES: RegisterClass = RegisterClass::taken(FORM, O::Operand::TYPE, Type::Int);
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let result = O::apply(core.get(op.a, FORM == LAST_IS_A)).ok()?;
        core.put(op, result)
    }
}

pub(super) struct Apply2<O, const FORM: Form>(PhantomData<O>);

impl<O: BinaryOperator, const FORM: Form> Step for Apply2<O, FORM> {
    const LEAVES: RegisterClass = RegisterClass::of(O::Output::TYPE);
    const TAKES: RegisterClass = RegisterClass::taken(FORM, O::Left::TYPE, O::Right::TYPE);
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let result =
            O::apply(core.get(op.a, FORM == LAST_IS_A), core.get(op.b, FORM == LAST_IS_B)).ok()?;
        core.put(op, result)
    }
}

pub(super) struct Branch<O, const WHEN: bool, const FORM: Form>(PhantomData<O>);

impl<O: BinaryOperator, const WHEN: bool, const FORM: Form> Step for Branch<O, WHEN, FORM> {
    const TAKES: RegisterClass = RegisterClass::taken(FORM, O::Left::TYPE, O::Right::TYPE);
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let answer = O::apply(core.get(op.a, FORM == LAST_IS_A), core.get(op.b, false)).ok()?;
        Some(if (answer.to_bits() != 0) == WHEN { AfterStep::Jump } else { AfterStep::Next })
    }
}

/// Divides by a constant above 1. The number is the multiplier, and `c` is the shift.
pub(super) struct ByConstant<const REMAINDER: bool, const FORM: Form>;

impl<const REMAINDER: bool, const FORM: Form> Step for ByConstant<REMAINDER, FORM> {
    const LEAVES: RegisterClass = RegisterClass::Int;
    const TAKES: RegisterClass = RegisterClass::taken(FORM, Type::Int, Type::Int);
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let dividend: i64 = core.get(op.a, FORM == LAST_IS_A);
        let divisor: i64 = core.get(op.b, false);
        if dividend < 0 {
            std::hint::cold_path();
            let divide = if REMAINDER { RemainderInt::apply } else { DivideInt::apply };
            return core.put(op, divide(dividend, divisor).ok()?);
        }
        let high = (u128::from(dividend as u64) * u128::from(op.number())) >> 64;
        let quotient = (high as u64).wrapping_shr(op.c.into()) as i64;
        core.put(op, if REMAINDER { dividend - quotient * divisor } else { quotient })
    }
}

pub(super) struct CellGet<T, const FORM: Form>(PhantomData<T>);

impl<T: Scalar, const FORM: Form> Step for CellGet<T, FORM> {
    const LEAVES: RegisterClass = RegisterClass::of(T::TYPE);
    const TAKES: RegisterClass = RegisterClass::taken(FORM, Type::Int, Type::Int);
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let address: i64 = core.get(op.a, FORM == LAST_IS_A);
        let Some(cell) = core.cell(op) else { return Some(AfterStep::FetchCell) };
        let value = cell.get_as::<T>(address)?;
        core.put(op, value)
    }
}

pub(super) struct CellSet<T, const FORM: Form>(PhantomData<T>);

impl<T: Scalar, const FORM: Form> Step for CellSet<T, FORM> {
    const TAKES: RegisterClass = RegisterClass::taken(FORM, Type::Int, T::TYPE);
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let address: i64 = core.get(op.a, FORM == LAST_IS_A);
        let value: T = core.get(op.b, FORM == LAST_IS_B);
        let stored = core
            .cell(op)
            .and_then(|cell| cell.replace(address, Value::from_bits(T::TYPE, value.to_bits())));
        Some(if stored.is_some() { AfterStep::Next } else { AfterStep::ClaimAddress })
    }
}

pub(super) struct ElementGet<T, const FORM: Form>(PhantomData<T>);

impl<T: Scalar, const FORM: Form> Step for ElementGet<T, FORM> {
    const LEAVES: RegisterClass = RegisterClass::of(T::TYPE);
    const TAKES: RegisterClass = RegisterClass::taken(FORM, Type::Int, Type::Int);
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let bits = *core.element(op, core.get(op.a, FORM == LAST_IS_A))?;
        core.put(op, T::from_bits(bits))
    }
}

pub(super) struct ElementSet<T, const FORM: Form>(PhantomData<T>);

impl<T: Scalar, const FORM: Form> Step for ElementSet<T, FORM> {
    const TAKES: RegisterClass = RegisterClass::taken(FORM, Type::Int, T::TYPE);
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let value = core.get::<T>(op.b, FORM == LAST_IS_B);
        *core.element(op, core.get(op.a, FORM == LAST_IS_A))? = value.to_bits();
        Some(AfterStep::Next)
    }
}

pub(super) struct PropertyGet<T>(PhantomData<T>);

impl<T: Scalar> Step for PropertyGet<T> {
    const LEAVES: RegisterClass = RegisterClass::of(T::TYPE);
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let context = &*core.context;
        let part = PartRef(core.window[usize::from(op.c)]);
        let bits =
            context.parts.try_property(part, context.ship, *context.members.get(op.target())?)?;
        core.put(op, T::from_bits(bits))
    }
}

pub(super) struct PropertySet<T>(PhantomData<T>);

impl<T: Scalar> Step for PropertySet<T> {
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let context = &*core.context;
        let part = PartRef(core.window[usize::from(op.c)]);
        let value = Value::from_bits(T::TYPE, core.window[usize::from(op.b)]);
        context.parts.try_set_property(
            part,
            context.ship,
            *context.members.get(op.target())?,
            value,
        )?;
        Some(AfterStep::Next)
    }
}

macro_rules! plain_step {
    ($name:ident leaves $class:ident, |$op:pat_param, $core:pat_param| $body:expr) => {
        pub(super) struct $name;

        impl Step for $name {
            const LEAVES: RegisterClass = RegisterClass::$class;
            #[inline]
            fn run($op: &Operands, $core: &mut Core) -> Option<AfterStep> {
                $body
            }
        }
    };
}

plain_step!(CopyBits leaves Int, |op, core| core.put(op, core.get::<i64>(op.a, false)));
plain_step!(LoadNumber leaves Int, |op, core| core.put(op, op.number() as i64));
plain_step!(Length leaves Int, |op, core| core.put(op, array_length(core.window[usize::from(op.c)]) as i64));
plain_step!(Goto leaves Neither, |_, _| Some(AfterStep::Jump));
plain_step!(AlreadyInitialised leaves Neither, |op, core| {
    core.context.initialised.get(op.target())?.then_some(AfterStep::Next)
});
plain_step!(Wrap leaves Neither, |_, core| core.context.wraps.then_some(AfterStep::Jump));
plain_step!(HandBack leaves Neither, |_, _| None);

pub(super) struct Switch;

impl Step for Switch {
    #[inline]
    fn run(op: &Operands, core: &mut Core) -> Option<AfterStep> {
        let [start, length] = op.wide;
        let place = core.window[usize::from(op.a)].wrapping_sub(core.window[usize::from(op.b)]);
        if place >= u64::from(length) {
            return Some(AfterStep::Next);
        }
        let &[target, refund] = core.context.switch_tables.get(start as usize + place as usize)?;
        Some(AfterStep::JumpTo(target as usize, refund as i32 as isize))
    }
}
