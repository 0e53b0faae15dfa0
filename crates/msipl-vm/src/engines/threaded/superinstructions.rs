//! Which steps share one handler. Each group is a function of its own, so the list is kept to the steps
//! that loops are made of, and to the groups of those that are likely.

use std::marker::PhantomData;

use msipl_code::operators::*;
use msipl_code::{Binary, Scalar, Type, Unary};

use super::call_steps::{Call, Return, Save, SkipBaseCase, with_count};
use super::handlers::{three, two};
use super::op::Handler;
use super::steps::*;

/// A handler for the first of these steps and one or two after it.
pub(super) fn group(steps: &[(Kind, Form)]) -> Option<Handler> {
    const ADD: (Kind, Form) = (Kind::Binary(Binary::AddInt), PLAIN);
    match *steps {
        [first, ADD, (Kind::Branch(Binary::LessInt, true), LAST_IS_A), ..] => {
            visit_common(first, BeforeCounting::<Branch<LessInt, true, LAST_IS_A>>(PhantomData))
        }
        [first, ADD, (Kind::Branch(Binary::LessOrEqualInt, true), LAST_IS_A), ..] => visit_common(
            first,
            BeforeCounting::<Branch<LessOrEqualInt, true, LAST_IS_A>>(PhantomData),
        ),
        [first, ADD, (Kind::Goto, _), ..] => {
            visit_common(first, BeforeCounting::<Goto>(PhantomData))
        }
        [first, (Kind::Save(count), _), (Kind::Call, _), ..] => {
            with_count!(count, visit_common(first, BeforeRecursing::<COUNT>), 1 2 3 4)
        }
        [(Kind::Save(count), _), (Kind::Call, _), ..] => {
            Some(with_count!(count, two::<Save<COUNT>, Call<PLAIN>>))
        }
        [first, (Kind::Return(Type::Int, count @ 1..), LAST_IS_A), ..] => {
            with_count!(count, visit_common(first, BeforeReturning::<i64, COUNT>(PhantomData)), 1 2 3 4)
        }
        [first, (Kind::Return(Type::Float, count @ 1..), LAST_IS_A), ..] => {
            with_count!(count, visit_common(first, BeforeReturning::<f64, COUNT>(PhantomData)), 1 2 3 4)
        }
        [first, (Kind::BaseCase, _), ..] => visit_common(first, BeforeBaseCase),
        [first, second, ..] => visit_common(first, First(second)),
        _ => None,
    }
}

/// The kinds of code in which a step is common, as bits.
type CodeKinds = u8;
const INTS: CodeKinds = 1;
const FLOATS: CodeKinds = 2;
const BITS: CodeKinds = 4;
const CELLS: CodeKinds = 8;
const ANY: CodeKinds = INTS | FLOATS | BITS | CELLS;

trait Visitor {
    fn visit<S: Step, const KINDS: CodeKinds>(self) -> Option<Handler>;
}

/// Most loops end by counting and then jumping.
struct BeforeCounting<J>(PhantomData<J>);

impl<J: Step> Visitor for BeforeCounting<J> {
    fn visit<A: Step, const KINDS: CodeKinds>(self) -> Option<Handler> {
        Some(three::<A, Apply2<AddInt, PLAIN>, J>)
    }
}

struct BeforeRecursing<const COUNT: Count>;

impl<const COUNT: Count> Visitor for BeforeRecursing<COUNT> {
    fn visit<A: Step, const KINDS: CodeKinds>(self) -> Option<Handler> {
        if const { A::GOES_ON && KINDS & INTS != 0 } {
            Some(three::<A, Save<COUNT>, Call<PLAIN>>)
        } else {
            None
        }
    }
}

struct BeforeReturning<T, const COUNT: Count>(PhantomData<T>);

impl<T: Scalar, const COUNT: Count> Visitor for BeforeReturning<T, COUNT> {
    fn visit<A: Step, const KINDS: CodeKinds>(self) -> Option<Handler> {
        Second::<A, KINDS>(PhantomData).visit::<Return<T, LAST_IS_A, COUNT>, ANY>()
    }
}

struct BeforeBaseCase;

impl Visitor for BeforeBaseCase {
    fn visit<A: Step, const KINDS: CodeKinds>(self) -> Option<Handler> {
        Second::<A, KINDS>(PhantomData).visit::<SkipBaseCase, INTS>()
    }
}

struct First((Kind, Form));

impl Visitor for First {
    fn visit<A: Step, const KINDS: CodeKinds>(self) -> Option<Handler> {
        visit_common(self.0, Second::<A, KINDS>(PhantomData))
    }
}

struct Second<A, const KINDS: CodeKinds>(PhantomData<A>);

impl<A: Step, const FIRST: CodeKinds> Visitor for Second<A, FIRST> {
    #[inline]
    fn visit<B: Step, const SECOND: CodeKinds>(self) -> Option<Handler> {
        // No code is generated for the side that a constant rules out.
        if const {
            match B::TAKES {
                _ if !A::GOES_ON => false,
                RegisterClass::Neither => FIRST & SECOND != 0,
                taken => taken as u8 == A::LEAVES as u8,
            }
        } {
            Some(two::<A, B>)
        } else {
            None
        }
    }
}

macro_rules! common_steps {
    ($($kind:pat => $step:ty, $kinds:expr, [$($form:ident),*];)*) => {
        fn visit_common<V: Visitor>(step: (Kind, Form), visitor: V) -> Option<Handler> {
            match step {
                $($(($kind, $form) => {
                    #[allow(dead_code, reason = "some steps have one form")]
                    const FORM: Form = $form;
                    visitor.visit::<$step, { $kinds }>()
                })*)*
                _ => None,
            }
        }
    };
}

common_steps! {
    Kind::Binary(Binary::AddInt) => Apply2<AddInt, FORM>, ANY, [PLAIN, LAST_IS_A];
    Kind::Binary(Binary::SubtractInt) => Apply2<SubtractInt, FORM>, INTS | CELLS, [PLAIN, LAST_IS_A, LAST_IS_B];
    Kind::Binary(Binary::MultiplyInt) => Apply2<MultiplyInt, FORM>, INTS | CELLS, [PLAIN, LAST_IS_A];
    Kind::Binary(Binary::RemainderInt) => Apply2<RemainderInt, FORM>, INTS, [PLAIN, LAST_IS_A];
    Kind::RemainderByConstant => ByConstant<true, FORM>, INTS, [PLAIN, LAST_IS_A];
    Kind::DivideByConstant => ByConstant<false, FORM>, INTS, [PLAIN];
    Kind::Binary(Binary::BitAnd) => Apply2<BitAnd, FORM>, BITS, [PLAIN, LAST_IS_A];
    Kind::Binary(Binary::BitXor) => Apply2<BitXor, FORM>, BITS, [PLAIN, LAST_IS_A];
    Kind::Binary(Binary::ShiftLeft) => Apply2<ShiftLeft, FORM>, BITS, [PLAIN, LAST_IS_A];
    Kind::Binary(Binary::ShiftRight) => Apply2<ShiftRight, FORM>, BITS, [PLAIN, LAST_IS_A];
    Kind::Binary(Binary::AddFloat) => Apply2<AddFloat, FORM>, FLOATS, [PLAIN, LAST_IS_A];
    Kind::Binary(Binary::SubtractFloat) => Apply2<SubtractFloat, FORM>, FLOATS, [PLAIN, LAST_IS_A, LAST_IS_B];
    Kind::Binary(Binary::MultiplyFloat) => Apply2<MultiplyFloat, FORM>, FLOATS, [PLAIN, LAST_IS_A];
    Kind::Binary(Binary::DivideFloat) => Apply2<DivideFloat, FORM>, FLOATS, [PLAIN, LAST_IS_A, LAST_IS_B];
    Kind::Binary(Binary::MinFloat) => Apply2<MinFloat, FORM>, FLOATS, [LAST_IS_A, LAST_IS_B];
    Kind::Binary(Binary::MaxFloat) => Apply2<MaxFloat, FORM>, FLOATS, [LAST_IS_A, LAST_IS_B];
    Kind::Unary(Unary::IntToFloat) => Apply1<IntToFloat, FORM>, FLOATS, [PLAIN, LAST_IS_A];
    Kind::Unary(Unary::FloatToInt) => Apply1<FloatToInt, FORM>, INTS, [LAST_IS_A];
    Kind::CellGet(Type::Int) => CellGet<i64, FORM>, CELLS, [PLAIN, LAST_IS_A];
    Kind::CellGet(Type::Float) => CellGet<f64, FORM>, FLOATS, [PLAIN, LAST_IS_A];
    Kind::CellGet(Type::Bool) => CellGet<bool, FORM>, CELLS, [PLAIN];
    Kind::CellSet(Type::Int) => CellSet<i64, FORM>, CELLS, [PLAIN, LAST_IS_A, LAST_IS_B];
    Kind::CellSet(Type::Float) => CellSet<f64, FORM>, FLOATS, [PLAIN, LAST_IS_B];
    Kind::CellSet(Type::Bool) => CellSet<bool, FORM>, CELLS, [PLAIN];
    Kind::Branch(Binary::EqualInt, true) => Branch<EqualInt, true, FORM>, INTS | CELLS | BITS, [PLAIN, LAST_IS_A];
    Kind::Branch(Binary::NotEqualInt, true) => Branch<NotEqualInt, true, FORM>, INTS | CELLS | BITS, [PLAIN, LAST_IS_A];
    Kind::Branch(Binary::LessInt, true) => Branch<LessInt, true, FORM>, ANY, [PLAIN, LAST_IS_A];
    Kind::Branch(Binary::LessOrEqualInt, true) => Branch<LessOrEqualInt, true, FORM>, INTS | CELLS, [PLAIN, LAST_IS_A];
    Kind::Branch(Binary::GreaterInt, true) => Branch<GreaterInt, true, FORM>, INTS, [LAST_IS_A];
    Kind::Branch(Binary::GreaterOrEqualInt, true) => Branch<GreaterOrEqualInt, true, FORM>, ANY, [LAST_IS_A];
    Kind::Branch(Binary::LessFloat, true) => Branch<LessFloat, true, FORM>, FLOATS, [PLAIN, LAST_IS_A];
    Kind::Branch(Binary::LessFloat, false) => Branch<LessFloat, false, FORM>, FLOATS, [PLAIN, LAST_IS_A];
    Kind::Branch(Binary::LessOrEqualFloat, true) => Branch<LessOrEqualFloat, true, FORM>, FLOATS, [LAST_IS_A];
    Kind::Branch(Binary::GreaterFloat, true) => Branch<GreaterFloat, true, FORM>, FLOATS, [LAST_IS_A];
    Kind::ElementGet(Type::Int) => ElementGet<i64, FORM>, INTS | CELLS, [PLAIN, LAST_IS_A];
    Kind::ElementGet(Type::Float) => ElementGet<f64, FORM>, FLOATS, [PLAIN, LAST_IS_A];
    Kind::ElementSet(Type::Int) => ElementSet<i64, FORM>, CELLS, [PLAIN, LAST_IS_A, LAST_IS_B];
    Kind::ElementSet(Type::Float) => ElementSet<f64, FORM>, FLOATS, [LAST_IS_B];
    Kind::Call => Call<FORM>, CELLS, [PLAIN, LAST_IS_A];
    Kind::Return(Type::Int, 0) => Return<i64, FORM, 0>, INTS, [PLAIN, LAST_IS_A];
    Kind::Return(Type::Float, 0) => Return<f64, FORM, 0>, FLOATS, [LAST_IS_A];
    Kind::Copy => CopyBits, ANY, [PLAIN];
    Kind::Goto => Goto, ANY, [PLAIN];
    Kind::AlreadyInitialised => AlreadyInitialised, BITS, [PLAIN];
}
