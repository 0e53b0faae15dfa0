//! Random expressions of a given type.

use super::numbers::{edge_float, edge_int};
use crate::dice::Dice;
use crate::model::{Expr, Type, call, float, infix, int, name, prefix};

#[rustfmt::skip]
const FLOAT_FUNCTIONS: &[&str] = &[
    "float", "floor", "ceiling", "truncate", "round", "sin", "cos", "atan", "sqrt",
    "tan", "asin", "acos", "exp", "ln", "log10",
];

pub(crate) struct Expressions<'a> {
    pub(crate) dice: &'a mut Dice,
    /// At least one of each type.
    pub(crate) names: &'a [(Type, String)],
    /// One choice in so many is made with no care to avoid an error.
    pub(crate) caution: usize,
    pub(crate) has_literals: bool,
}

impl Expressions<'_> {
    pub(crate) fn of(&mut self, ty: Type, depth: usize) -> Expr {
        if depth == 0 || self.dice.below(6) == 0 {
            return self.leaf(ty);
        }
        match ty {
            _ if self.dice.one_in(10) => self.choice(ty, depth - 1),
            Type::Int => self.int(depth - 1),
            Type::Float => self.float(depth - 1),
            Type::Bool => self.bool(depth - 1),
            Type::Part => self.leaf(ty),
        }
    }

    pub(crate) fn any(&mut self, depth: usize) -> Expr {
        let ty = self.dice.pick(&[Type::Int, Type::Float]);
        let ty = if self.dice.one_in(8) { self.dice.pick(&[Type::Bool, Type::Part]) } else { ty };
        self.of(ty, depth)
    }

    /// For where a value converts to int. Unless daring, one from 0 to `mask`.
    pub(crate) fn small(&mut self, mask: i64, depth: usize) -> Expr {
        match self.dice.below(2) {
            _ if self.dares() => self.any(depth),
            0 => int(self.dice.below(mask as usize + 1) as i64),
            _ => infix(self.of(Type::Int, depth), "&", int(mask)),
        }
    }

    pub(crate) fn dares(&mut self) -> bool {
        self.dice.one_in(self.caution)
    }

    fn leaf(&mut self, ty: Type) -> Expr {
        if !self.has_literals || ty == Type::Part || !self.dice.one_in(3) {
            let names = Vec::from_iter(self.names.iter().filter(|(other, _)| *other == ty));
            return name(&self.dice.pick(&names).1);
        }
        match ty {
            Type::Int if self.dares() => int(edge_int(self.dice)),
            Type::Int => int(self.dice.pick(&[1, 0, 2, 3, -1, 5, 10, -7, 100, 255])),
            Type::Float if self.dice.one_in(8) => float(edge_float(self.dice)),
            Type::Float => float(self.dice.pick(&[1.0, 0.5, 2.0, 0.1, -2.5, 4.0, 0.0, 9.81])),
            _ => Expr::Bool(self.dice.one_in(2)),
        }
    }

    /// What arithmetic takes as an int.
    fn whole(&mut self, depth: usize) -> Expr {
        let is_odd = self.dice.one_in(10);
        let ty = if is_odd { self.dice.pick(&[Type::Bool, Type::Part]) } else { Type::Int };
        self.of(ty, depth)
    }

    /// For where a value converts to int, which a float may fail to.
    fn convertible(&mut self, depth: usize) -> Expr {
        if self.dares() { self.any(depth) } else { self.whole(depth) }
    }

    fn divisor(&mut self, depth: usize) -> Expr {
        match self.dice.below(3) {
            _ if self.dares() => self.whole(depth),
            0..2 => int(self.dice.pick(&[2, 3, 4, 7, 8, 10, 1, -1, -2, -5, 256, 1000, 1 << 32])),
            _ => infix(self.whole(depth), "|", int(1)),
        }
    }

    fn int(&mut self, depth: usize) -> Expr {
        match self.dice.below(16) {
            0..6 => infix(self.whole(depth), self.dice.pick(&["+", "-", "*"]), self.whole(depth)),
            6..8 => infix(self.whole(depth), "%", self.divisor(depth)),
            8 => call("div", [self.convertible(depth), self.divisor(depth)]),
            9..11 => {
                let operator = self.dice.pick(&["&", "|", "^"]);
                infix(self.convertible(depth), operator, self.convertible(depth))
            }
            11 => {
                infix(self.convertible(depth), self.dice.pick(&[">>", "<<"]), self.small(7, depth))
            }
            12 => prefix(self.dice.pick(&["-", "+"]), self.whole(depth)),
            13 => match self.dice.pick(&["int", "sign", "~"]) {
                "~" => prefix("~", self.convertible(depth)),
                function => call(function, [self.convertible(depth)]),
            },
            _ => {
                let (function, count) = self.ordering_function();
                call(function, Vec::from_iter((0..count).map(|_| self.whole(depth))))
            }
        }
    }

    fn float(&mut self, depth: usize) -> Expr {
        match self.dice.below(16) {
            0..7 => {
                let operator = self.dice.pick(&["+", "-", "*", "+", "-", "*", "%"]);
                let float = self.of(Type::Float, depth);
                let other = self.any(depth);
                let (left, right) =
                    if self.dice.one_in(2) { (other, float) } else { (float, other) };
                infix(left, operator, right)
            }
            7..10 => infix(self.any(depth), self.dice.pick(&["/", "/", "**"]), self.any(depth)),
            10 => prefix(self.dice.pick(&["-", "+"]), self.of(Type::Float, depth)),
            11..13 => call(self.dice.pick(FLOAT_FUNCTIONS), [self.any(depth)]),
            13 => {
                let function = self.dice.pick(&["pow", "atan2", "log", "ieeeremainder"]);
                call(function, [self.any(depth), self.any(depth)])
            }
            14 => call("round", [self.any(depth), self.small(15, depth)]),
            _ => {
                let (function, count) = self.ordering_function();
                let mut arguments = Vec::from_iter((1..count).map(|_| self.any(depth)));
                arguments.insert(self.dice.below(count), self.of(Type::Float, depth));
                call(function, arguments)
            }
        }
    }

    fn ordering_function(&mut self) -> (&'static str, usize) {
        self.dice.pick(&[("abs", 1), ("min", 2), ("max", 2), ("clamp", 3)])
    }

    fn bool(&mut self, depth: usize) -> Expr {
        match self.dice.below(12) {
            0..6 => {
                let operator = self.dice.pick(&["<", "<=", ">", ">=", "==", "!="]);
                infix(self.any(depth), operator, self.any(depth))
            }
            6..9 => {
                infix(self.condition(depth), self.dice.pick(&["&&", "||"]), self.condition(depth))
            }
            9 => prefix("!", self.condition(depth)),
            10 => call("in", Vec::from_iter((0..2 + self.dice.below(3)).map(|_| self.any(depth)))),
            _ => match self.dice.below(3) {
                0 => call("bool", [self.any(depth)]),
                1 => call("exists", [self.of(Type::Part, depth)]),
                _ => infix(self.of(Type::Part, depth), "==", self.of(Type::Part, depth)),
            },
        }
    }

    fn condition(&mut self, depth: usize) -> Expr {
        if self.dice.one_in(4) { self.any(depth) } else { self.of(Type::Bool, depth) }
    }

    fn choice(&mut self, ty: Type, depth: usize) -> Expr {
        let narrower = match ty {
            Type::Float => self.dice.pick(&[Type::Float, Type::Int, Type::Bool]),
            Type::Int => self.dice.pick(&[Type::Int, Type::Int, Type::Bool]),
            _ => ty,
        };
        let mut sides = [self.of(ty, depth), self.of(narrower, depth)];
        sides.rotate_left(self.dice.below(2));
        let condition = self.condition(depth);
        let [yes, no] = sides;
        match self.dice.below(4) {
            0..2 => Expr::Choice(condition.into(), yes.into(), no.into()),
            2 => call("if", [condition, yes, no]),
            _ => call("ifs", [condition, yes, self.condition(depth), self.of(narrower, depth), no]),
        }
    }
}
