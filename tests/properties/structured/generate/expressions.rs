//! Expressions of an exact type. `size` is how deeply they may nest.

use super::{Flavour, Generator, Role, TYPES};
use crate::model::Type;
use crate::structured::model::{Expr, built_in, infix};

const ADDRESSES_IN_USE: i64 = 4;

impl Generator<'_> {
    pub(super) fn any_value(&mut self, size: usize) -> Expr {
        let ty = self.dice.pick(TYPES);
        self.expression(ty, size)
    }

    /// For a spot that converts to `ty`, and so gives a type to a cell's value.
    pub(super) fn stored_value(&mut self, ty: Type, size: usize) -> Expr {
        match self.dice.below(12) {
            ..9 => self.expression(ty, size),
            9 | 10 => self.any_value(size),
            _ => Expr::Cell(self.address(size.saturating_sub(1)).into()),
        }
    }

    pub(super) fn expression(&mut self, ty: Type, size: usize) -> Expr {
        let Some(size) = size.checked_sub(1) else { return self.leaf(ty) };
        match self.dice.below(16) {
            ..3 => self.leaf(ty),
            3..6 => self.call(Some(ty), size).unwrap_or_else(|| self.leaf(ty)),
            6 | 7 => self.element(ty, size),
            8 => {
                let condition = self.any_value(size);
                let yes = self.expression(ty, size);
                let no =
                    if ty == Type::Float { self.number(size) } else { self.expression(ty, size) };
                Expr::Choice(ty, [condition, yes, no].into())
            }
            9 => {
                let source = self.dice.pick(TYPES);
                built_in(ty.name(), [self.stored_value(source, size)])
            }
            _ if ty == Type::Int => self.int_operation(size),
            _ if ty == Type::Float => self.float_operation(size),
            _ => self.bool_operation(size),
        }
    }

    fn number(&mut self, size: usize) -> Expr {
        let ty = self.dice.pick(&[Type::Int, Type::Float]);
        self.expression(ty, size)
    }

    fn leaf(&mut self, ty: Type) -> Expr {
        if self.dice.below(3) == 0 {
            return self.literal(ty);
        }
        let is_scalar = |role| matches!(role, Role::Variable | Role::ReadOnly);
        Expr::Name(self.visible(|name| name.ty == ty && is_scalar(name.role)).text)
    }

    pub(super) fn literal(&mut self, ty: Type) -> Expr {
        match ty {
            Type::Int if self.takes_a_chance() => Expr::Int(self.dice.pick(&[1 << 40, i64::MAX])),
            Type::Int => Expr::Int(self.dice.pick(&[1, 0, 2, 3, 4, 5, 7, 10, 37, 70_000])),
            Type::Float => Expr::Float(self.dice.pick(&[0.5, 0.0, 1.0, 1.5, 2.5, 0.1, 12.75])),
            _ => Expr::Bool(self.dice.one_in(2)),
        }
    }

    pub(super) fn array(&mut self, ty: Type) -> String {
        self.visible(|name| name.ty == ty && name.role == Role::Array).text
    }

    pub(super) fn element(&mut self, ty: Type, size: usize) -> Expr {
        let array = self.array(ty);
        let index = self.below(Expr::Length(array.clone()), size);
        Expr::Element(array, index.into())
    }

    pub(super) fn address(&mut self, size: usize) -> Expr {
        self.below(Expr::Int(ADDRESSES_IN_USE), size)
    }

    /// An int from 0 up to `limit`, unless it takes a chance.
    pub(super) fn below(&mut self, limit: Expr, size: usize) -> Expr {
        if self.dice.below(5) == 0 {
            return Expr::Int(0);
        }
        let value = self.expression(Type::Int, size);
        if self.takes_a_chance() { value } else { infix(built_in("Abs", [value]), "%", limit) }
    }

    pub(super) fn divisor(&mut self, size: usize) -> Expr {
        if self.takes_a_chance() {
            self.expression(Type::Int, size)
        } else if self.dice.one_in(3) {
            infix(self.below(Expr::Int(5), size), "+", Expr::Int(1))
        } else {
            Expr::Int(self.dice.pick(&[2, 3, 4, 7]))
        }
    }

    fn int_operation(&mut self, size: usize) -> Expr {
        let left = self.expression(Type::Int, size);
        match self.dice.below(13) {
            ..4 => infix(left, self.dice.pick(&["+", "-", "*"]), self.expression(Type::Int, size)),
            4 => infix(left, self.dice.pick(&["+", "-"]), self.expression(Type::Bool, size)),
            5 => infix(left, "%", self.divisor(size)),
            6 => built_in("Div", [left, self.divisor(size)]),
            7 if self.flavour == Flavour::Anything && self.dice.one_in(2) => {
                Expr::Prefix("~", left.into())
            }
            7 => Expr::Prefix("-", left.into()),
            8 => {
                built_in(self.dice.pick(&["Min", "Max"]), [left, self.expression(Type::Int, size)])
            }
            9 => built_in("Clamp", [left, Expr::Int(1), Expr::Int(9)]),
            10 => {
                let operator = self.dice.pick(&["&", "|", "^", "<<", ">>"]);
                infix(self.below(Expr::Int(256), size), operator, self.below(Expr::Int(8), size))
            }
            _ => self.pop(Type::Int, ["console.can_pop_int", "console.pop_int"], left),
        }
    }

    fn float_operation(&mut self, size: usize) -> Expr {
        let left = self.expression(Type::Float, size);
        match self.dice.below(10) {
            ..3 => infix(left, self.dice.pick(&["+", "-", "*"]), self.any_value(size)),
            3 => infix(self.number(size), "/", self.divisor(size)),
            4 => infix(left, "%", self.divisor(size)),
            5 => Expr::Prefix("-", left.into()),
            6 => built_in(self.dice.pick(&["Abs", "Floor", "Ceiling", "Truncate"]), [left]),
            7 => built_in(self.dice.pick(&["Min", "Max"]), [self.number(size), left]),
            8 => built_in("Round", [left, Expr::Int(self.dice.pick(&[0, 1]))]),
            _ => self.pop(Type::Float, ["console.can_pop_float", "console.pop_float"], left),
        }
    }

    fn bool_operation(&mut self, size: usize) -> Expr {
        match self.dice.below(10) {
            ..4 => {
                let operator = self.dice.pick(&["<", "<=", ">", ">=", "==", "!="]);
                infix(self.number(size), operator, self.number(size))
            }
            4..7 => {
                infix(self.any_value(size), self.dice.pick(&["&&", "||"]), self.any_value(size))
            }
            7 if self.flavour == Flavour::Anything && self.dice.one_in(4) => {
                built_in("bool", [Expr::Name("mem".into())])
            }
            7 => Expr::Prefix("!", self.any_value(size).into()),
            _ => built_in("in", self.several(2, 4, |this| this.number(size))),
        }
    }

    fn pop(&mut self, ty: Type, calls: [&'static str; 2], otherwise: Expr) -> Expr {
        let [can_pop, pop] = calls.map(|name| built_in(name, []));
        if self.takes_a_chance() { pop } else { Expr::Choice(ty, [can_pop, pop, otherwise].into()) }
    }
}
