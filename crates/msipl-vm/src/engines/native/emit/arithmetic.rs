//! Machine code for operators. Rare cases go to the operator's definition in `msipl-code`, by a slow path or by
//! handing the instruction back.
//!
//! The matches here end in a catch-all arm on purpose. It calls that definition, so a new operator needs no edit.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I32, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};
use msipl_code as code;
use msipl_code::{Binary, Expr, ExprKind, Operation, Unary};

use super::Emitter;
use super::memory::machine_type;
use super::requests::given;
use crate::engines::division::{exact_reciprocal, multiplier_and_shift};
use crate::engines::native::bounds::Bounds;
use crate::engines::native::patterns::{is_library_binary, is_library_unary, is_square};
use crate::engines::native::services::{FloatFunction, Service};
use crate::engines::native::vm_context::{SMALL, VmContext};

impl Emitter<'_, '_> {
    pub(super) fn unary(&mut self, operator: Unary, operand: &Expr) -> Value {
        let x = self.value(operand);
        let ins = self.builder.ins();
        match operator {
            Unary::BoolToInt => x,
            Unary::IntToFloat | Unary::BoolToFloat => ins.fcvt_from_sint(F64, x),
            Unary::BitNot => ins.bnot(x),
            Unary::AbsFloat => ins.fabs(x),
            Unary::Sqrt => ins.sqrt(x),
            Unary::Floor => ins.floor(x),
            Unary::Ceiling => ins.ceil(x),
            Unary::Truncate => ins.trunc(x),
            Unary::Round => ins.nearest(x),
            Unary::AbsInt => {
                let size = ins.iabs(x);
                let is_too_large = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, size, 0);
                self.hand_back_if(is_too_large);
                size
            }
            Unary::SignInt => {
                let zero = self.int(0);
                let flags = [IntCC::SignedGreaterThan, IntCC::SignedLessThan]
                    .map(|order| self.builder.ins().icmp(order, x, zero));
                self.difference(flags)
            }
            Unary::SignFloat => {
                let is_nan = ins.fcmp(FloatCC::Unordered, x, x);
                let zero = self.float(0.0);
                self.hand_back_if(is_nan);
                let flags = [FloatCC::GreaterThan, FloatCC::LessThan]
                    .map(|order| self.builder.ins().fcmp(order, x, zero));
                self.difference(flags)
            }
            Unary::FloatToInt => self.float_to_int(x),
            _ if is_library_unary(operator) => {
                self.call_float_function(operator.visit(FloatFunction), &[x])
            }
            _ => self.request(
                Service::unary(operator),
                &given(&[x]),
                machine_type(operator.result()),
            ),
        }
    }

    fn difference(&mut self, flags: [Value; 2]) -> Value {
        let [a, b] = flags.map(|flag| self.builder.ins().uextend(I64, flag));
        self.builder.ins().isub(a, b)
    }

    /// Rounds a float to an int. After adding 1.5 × 2⁵², the low bits of a float are the rounded number, unless the
    /// exponent changes.
    pub(super) fn float_to_int(&mut self, x: Value) -> Value {
        const OFFSET: f64 = 1.5 * (1u64 << 52) as f64;
        let slow_path = self.slow_path(Service::unary(Unary::FloatToInt), &given(&[x]));
        let offset = self.float(OFFSET);
        let sum = self.builder.ins().fadd(x, offset);
        let bits = self.builder.ins().bitcast(I64, MemFlagsData::new(), sum);
        let exponent = self.builder.ins().ushr_imm_u(bits, 52);
        let is_large = self.builder.ins().icmp_imm_u(
            IntCC::NotEqual,
            exponent,
            (OFFSET.to_bits() >> 52) as i64,
        );
        self.jump_if(is_large, slow_path.start, &[]);
        let int = self.plus(bits, -(OFFSET.to_bits() as i64));
        self.rejoin_with(slow_path, int)
    }

    pub(super) fn binary(&mut self, operator: Binary, left: &Expr, right: &Expr) -> Value {
        let a = self.value(left);
        let b = self.value(right);
        let proved = Bounds::apply(operator, self.bounds(left, a), self.bounds(right, b));
        let result = match (operator, proved) {
            (Binary::AddInt, Some(_)) => self.builder.ins().iadd(a, b),
            (Binary::SubtractInt, Some(_)) => self.builder.ins().isub(a, b),
            (Binary::MultiplyInt, Some(_)) => self.builder.ins().imul(a, b),
            _ => self.checked_binary(operator, [left, right], [a, b]),
        };
        proved.into_iter().for_each(|bounds| self.path.cache.facts.add(result, bounds));
        result
    }

    fn bounds(&self, expr: &Expr, value: Value) -> Bounds {
        match self.known(expr) {
            Some(code::Value::Int(int)) => Bounds::exactly(int),
            _ => self.path.cache.facts.of(value),
        }
    }

    fn checked_binary(
        &mut self,
        operator: Binary,
        [left, right]: [&Expr; 2],
        [a, b]: [Value; 2],
    ) -> Value {
        use Binary as B;
        use code::Value::{Float, Int};
        match (operator, self.known(left), self.known(right)) {
            (B::AddInt, _, Some(Int(small))) if is_small(small) => self.add_small(a, small),
            (B::AddInt, Some(Int(small)), _) if is_small(small) => self.add_small(b, small),
            (B::SubtractInt, _, Some(Int(small))) if is_small(small) => self.add_small(a, -small),
            (B::DivideInt | B::RemainderInt, _, Some(Int(divisor @ 2..))) => {
                self.divide_by_constant(operator, [a, b], divisor)
            }
            (B::ShiftLeft, _, Some(Int(0..64))) => self.builder.ins().ishl(a, b),
            (B::ShiftRight, _, Some(Int(0..64))) => self.builder.ins().sshr(a, b),
            (B::DivideFloat, _, Some(Float(divisor)))
                if let Some(factor) = exact_reciprocal(divisor) =>
            {
                let factor = self.float(factor);
                self.builder.ins().fmul(a, factor)
            }
            (B::Power, ..) if is_square(right) => self.builder.ins().fmul(a, a),
            (B::MinFloat | B::MaxFloat, known_left, known_right) => {
                let pick = if operator == B::MinFloat {
                    Self::first_if_less
                } else {
                    Self::first_if_greater
                };
                match (known_left, known_right) {
                    (_, Some(Float(right))) if !right.is_nan() => pick(self, b, a),
                    // The order decides only between zeros of both signs, and between NaNs.
                    (Some(Float(left)), _) if left.abs() > 0.0 => pick(self, a, b),
                    _ => {
                        let slow_path = self.slow_path(Service::binary(operator), &given(&[a, b]));
                        let is_nan = self.builder.ins().fcmp(FloatCC::Unordered, b, b);
                        self.jump_if(is_nan, slow_path.start, &[]);
                        let picked = pick(self, b, a);
                        self.rejoin_with(slow_path, picked)
                    }
                }
            }
            _ => self.binary_of_any(operator, a, b),
        }
    }

    fn binary_of_any(&mut self, operator: Binary, a: Value, b: Value) -> Value {
        use Binary as B;
        let ins = self.builder.ins();
        let (result, overflows) = match operator {
            B::AddInt => ins.sadd_overflow(a, b),
            B::SubtractInt => ins.ssub_overflow(a, b),
            B::MultiplyInt => ins.smul_overflow(a, b),
            B::ShiftLeft => {
                (ins.ishl(a, b), self.builder.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, b, 63))
            }
            B::ShiftRight => {
                (ins.sshr(a, b), self.builder.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, b, 63))
            }
            B::DivideInt | B::RemainderInt => return self.divide(operator, a, b),
            B::MinInt => return ins.smin(a, b),
            B::MaxInt => return ins.smax(a, b),
            B::BitAnd => return ins.band(a, b),
            B::BitOr => return ins.bor(a, b),
            B::BitXor => return ins.bxor(a, b),
            B::AddFloat => return ins.fadd(a, b),
            B::SubtractFloat => return ins.fsub(a, b),
            B::MultiplyFloat => return ins.fmul(a, b),
            B::DivideFloat => return ins.fdiv(a, b),
            _ if is_library_binary(operator) => {
                return self.call_float_function(operator.visit(FloatFunction), &[a, b]);
            }
            _ => {
                return self.request(
                    Service::binary(operator),
                    &given(&[a, b]),
                    machine_type(operator.result()),
                );
            }
        };
        self.hand_back_if(overflows);
        result
    }

    fn add_small(&mut self, a: Value, small: i64) -> Value {
        let (field, order) = match small {
            0 => return a,
            1.. => (offset_of!(VmContext, high_int), IntCC::SignedGreaterThan),
            _ => (offset_of!(VmContext, low_int), IntCC::SignedLessThan),
        };
        let edge = self.field(field);
        let may_overflow = self.builder.ins().icmp(order, a, edge);
        let near_the_edge = self.cold_block();
        let fits = self.block(&[]);
        self.builder.ins().brif(may_overflow, near_the_edge, &[], fits, &[]);
        self.builder.switch_to_block(near_the_edge);
        let overflows = self.builder.ins().icmp_imm_s(
            order,
            a,
            (if small > 0 { i64::MAX } else { i64::MIN }) - small,
        );
        self.hand_back_if(overflows);
        self.stay_cold();
        self.jump(fits, &[]);
        self.builder.switch_to_block(fits);
        self.plus(a, small)
    }

    /// Emits a division or a remainder. Many processors divide 32 bits several times faster than 64.
    fn divide(&mut self, operator: Binary, a: Value, b: Value) -> Value {
        let wide = self.cold_block();
        let end = self.block(&[I64]);
        // A divisor of zero comes out with high bits too.
        let below = self.plus(b, -1);
        let bits = self.builder.ins().bor(a, below);
        let is_wide = self.builder.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, bits, SMALL);
        self.jump_if(is_wide, wide, &[]);
        let [x, y] = [a, b].map(|value| self.builder.ins().ireduce(I32, value));
        let ins = self.builder.ins();
        let narrow = if operator == Binary::DivideInt { ins.udiv(x, y) } else { ins.urem(x, y) };
        let result = self.builder.ins().uextend(I64, narrow);
        self.jump(end, &[result]);

        self.builder.switch_to_block(wide);
        let [is_zero, is_minus_one, is_least] = [(b, 0), (b, -1), (a, i64::MIN)]
            .map(|(value, number)| self.builder.ins().icmp_imm_s(IntCC::Equal, value, number));
        let overflows = self.builder.ins().band(is_minus_one, is_least);
        let may_trap = self.builder.ins().bor(is_zero, overflows);
        self.hand_back_if(may_trap);
        self.stay_cold();
        let ins = self.builder.ins();
        let result = if operator == Binary::DivideInt { ins.sdiv(a, b) } else { ins.srem(a, b) };
        self.jump(end, &[result]);
        self.enter(end)[0]
    }

    fn divide_by_constant(&mut self, operator: Binary, [a, b]: [Value; 2], divisor: i64) -> Value {
        let quotient = if self.path.cache.facts.of(a).low >= 0 && divisor.count_ones() > 1 {
            self.divide_size(a, divisor)
        } else if divisor.count_ones() == 1 {
            // A negative number is rounded up, towards zero.
            let sign = self.builder.ins().sshr_imm_u(a, 63);
            let bias = self.builder.ins().ushr_imm_u(sign, i64::from(64 - divisor.ilog2()));
            let biased = self.builder.ins().iadd(a, bias);
            if operator == Binary::RemainderInt {
                let multiple = self.builder.ins().band_imm_s(biased, -divisor);
                return self.builder.ins().isub(a, multiple);
            }
            self.builder.ins().sshr_imm_u(biased, i64::from(divisor.ilog2()))
        } else {
            let negative = self.cold_block();
            let end = self.block(&[I64]);
            let is_negative = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, a, 0);
            self.jump_if(is_negative, negative, &[]);
            let quotient = self.divide_size(a, divisor);
            self.jump(end, &[quotient]);
            self.builder.switch_to_block(negative);
            let size = self.builder.ins().ineg(a);
            let quotient = self.divide_size(size, divisor);
            let quotient = self.builder.ins().ineg(quotient);
            self.jump(end, &[quotient]);
            self.enter(end)[0]
        };
        if operator == Binary::DivideInt {
            return quotient;
        }
        let multiple = self.builder.ins().imul(quotient, b);
        self.builder.ins().isub(a, multiple)
    }

    fn divide_size(&mut self, size: Value, divisor: i64) -> Value {
        let (multiplier, shift) = multiplier_and_shift(divisor as u64);
        let multiplier = self.int(multiplier as i64);
        let high = self.builder.ins().umulhi(size, multiplier);
        self.builder.ins().ushr_imm_u(high, i64::from(shift))
    }

    /// The lesser of two floats. Cranelift makes one instruction of this, and of `first_if_greater`.
    pub(super) fn first_if_less(&mut self, a: Value, b: Value) -> Value {
        let is_less = self.builder.ins().fcmp(FloatCC::LessThan, a, b);
        self.builder.ins().select(is_less, a, b)
    }

    pub(super) fn first_if_greater(&mut self, a: Value, b: Value) -> Value {
        let is_greater = self.builder.ins().fcmp(FloatCC::LessThan, b, a);
        self.builder.ins().select(is_greater, a, b)
    }

    /// A byte that says whether the comparison gives `when`.
    pub(super) fn compare(
        &mut self,
        operator: Binary,
        left: &Expr,
        right: &Expr,
        when: bool,
    ) -> Value {
        use Binary as B;
        let a = self.low_bits_if_tested(operator, left, right).unwrap_or_else(|| self.value(left));
        let b = self.value(right);
        let order = match operator {
            B::EqualInt => Ok(IntCC::Equal),
            B::NotEqualInt => Ok(IntCC::NotEqual),
            B::LessInt => Ok(IntCC::SignedLessThan),
            B::LessOrEqualInt => Ok(IntCC::SignedLessThanOrEqual),
            B::GreaterInt => Ok(IntCC::SignedGreaterThan),
            B::GreaterOrEqualInt => Ok(IntCC::SignedGreaterThanOrEqual),
            B::EqualFloat => Err(FloatCC::Equal),
            B::NotEqualFloat => Err(FloatCC::NotEqual),
            B::LessFloat => Err(FloatCC::LessThan),
            B::LessOrEqualFloat => Err(FloatCC::LessThanOrEqual),
            B::GreaterFloat => Err(FloatCC::GreaterThan),
            B::GreaterOrEqualFloat => Err(FloatCC::GreaterThanOrEqual),
            _ => {
                let answer = self.request(Service::binary(operator), &given(&[a, b]), I64);
                return self.builder.ins().icmp_imm_u(IntCC::Equal, answer, i64::from(when));
            }
        };
        match order {
            Ok(order) => {
                self.builder.ins().icmp(if when { order } else { order.complement() }, a, b)
            }
            Err(order) => {
                self.builder.ins().fcmp(if when { order } else { order.complement() }, a, b)
            }
        }
    }

    /// Masks the low bits for a test like `x % 8 == 0`, where the sign of the remainder does not matter.
    fn low_bits_if_tested(&mut self, operator: Binary, left: &Expr, right: &Expr) -> Option<Value> {
        let ExprKind::Apply(Operation::Binary(Binary::RemainderInt), operands) = &left.kind else {
            return None;
        };
        let divisor = self.known(&operands[1])?.to_bits() as i64;
        let is_test = matches!(operator, Binary::EqualInt | Binary::NotEqualInt)
            && self.known(right)?.to_bits() == 0;
        (is_test && divisor > 0 && divisor.count_ones() == 1).then(|| {
            let dividend = self.value(&operands[0]);
            self.builder.ins().band_imm_s(dividend, divisor - 1)
        })
    }
}

fn is_small(number: i64) -> bool {
    (-SMALL..=SMALL).contains(&number)
}
