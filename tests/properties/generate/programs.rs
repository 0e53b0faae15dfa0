//! Random programs that do real work. Every loop is counted, so one pass through a program ends.

use std::fmt;

use proptest::collection::vec;
use proptest::prelude::*;

use super::expressions::Expressions;
use crate::dice::{Dice, dice};
use crate::model::{
    BANK, BANK_SIZE, Expr, Line, Type, call, constant, device, float, infix, int, jump, name,
    prefix, say, set, var,
};
use crate::printer;

/// Some look like keywords, operators or numbers, since no word is reserved.
const INTS: &[&str] = &["n", "2nd", "if", "and"];
const FLOATS: &[&str] = &["x", "e", "Sin"];
const BOOLS: &[&str] = &["flag", "stop"];
const PARTS: &[&str] = &["p"];
const TEXTS: &[&str] = &["a", "", "x = ", "# // /* ;", "(тяга\\", "'n', 🚀"];
const END: &str = "end";

/// Shows as its text when a test fails.
#[derive(Clone)]
pub(crate) struct Program(pub(crate) Vec<Line>);

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}", printer::plain(&self.0))
    }
}

/// Each top-level statement has its own dice, so that shrinking can drop it and keep the others.
pub(crate) fn program() -> impl Strategy<Value = Program> {
    (vec(dice(150), 0..12), dice(30)).prop_map(|(statements, mut dice)| {
        let caution = dice.pick(&[2000, 200, 50, 15, 6]);
        let mut builder = Builder { dice, caution, lines: Vec::new(), names: Vec::new(), made: 0 };
        builder.declare_variables();
        for dice in statements {
            builder.dice = dice;
            builder.statement(2, END);
        }
        builder.say_all();
        // So that any kind of line may be the one before the wrap.
        if builder.dice.one_in(2) {
            builder.statement(0, END);
        }
        builder.lines.push(Line::Label(END.into()));
        Program(builder.lines)
    })
}

struct Builder {
    dice: Dice,
    caution: usize,
    lines: Vec<Line>,
    /// All that an expression may read here.
    names: Vec<(Type, String)>,
    made: usize,
}

impl Builder {
    fn declare_variables(&mut self) {
        for ty in Type::ALL {
            for variable in settable(ty) {
                let value = match ty {
                    Type::Int => int(self.dice.pick(&[1, 0, 7, -3, 48, 1000])),
                    Type::Float => float(self.dice.pick(&[1.0, 0.25, -2.5, 100.1])),
                    Type::Bool => Expr::Bool(self.dice.one_in(2)),
                    Type::Part => name(self.dice.pick(&[BANK, "mem"])),
                };
                self.lines.push(var(ty, variable, value));
                self.names.push((ty, variable.to_string()));
            }
        }
        self.names.extend([BANK, "mem"].map(|cell| (Type::Part, cell.into())));
        self.names.push((Type::Int, END.into()));
        if self.dice.one_in(4) {
            self.names.push((Type::Part, "this".into()));
        }
    }

    /// `exit` is a label further down, outside this block.
    fn statement(&mut self, depth: usize, exit: &str) {
        match self.dice.below(if depth == 0 { 20 } else { 30 }) {
            0..6 => self.assignment(),
            6..8 => self.chain(),
            8..10 => self.declaration(),
            10..12 => self.output(),
            12..16 => self.memory(),
            16..18 => self.input(),
            18 => self.time(),
            19 if self.dice.one_in(6) => self.lines.push(Line::Stop),
            19 => {
                let condition = self.expressions().of(Type::Bool, 2);
                self.lines.push(jump(exit, condition));
            }
            20..26 => self.counted_loop(depth - 1),
            _ => self.branch(depth - 1, exit),
        }
    }

    fn block(&mut self, depth: usize, exit: &str) {
        for _ in 0..1 + self.dice.below(4) {
            self.statement(depth, exit);
        }
    }

    fn counted_loop(&mut self, depth: usize) {
        let counter = self.fresh("i");
        let top = self.fresh("top");
        let done = self.fresh("done");
        let count = int(1 + self.dice.below(12) as i64);
        let (start, step, goes_on, ends, limit) = match self.dice.below(3) {
            0 => (int(0), "+", "<", ">=", count),
            1 => (int(0), "+", "!=", "==", count),
            _ => (count, "-", ">", "<=", int(0)),
        };
        let test = |operator| infix(name(&counter), operator, limit.clone());
        self.lines.extend([var(Type::Int, &counter, int(0)), set(&counter, start)]);
        self.lines.push(Line::Label(top.clone()));
        self.names.push((Type::Int, counter.clone()));
        let tests_first = self.dice.one_in(2);
        if tests_first {
            self.lines.push(jump(&done, test(ends)));
        }
        self.block(depth, &done);
        self.lines.extend([
            set(&counter, infix(name(&counter), step, int(1))),
            jump(&top, if tests_first { Expr::Bool(true) } else { test(goes_on) }),
            Line::Label(done),
        ]);
    }

    fn branch(&mut self, depth: usize, exit: &str) {
        let otherwise = self.fresh("else");
        let after = self.fresh("after");
        let condition = self.expressions().of(Type::Bool, 2);
        self.lines.push(jump(&otherwise, condition));
        self.block(depth, exit);
        if self.dice.one_in(2) {
            self.lines.extend([jump(&after, Expr::Bool(true)), Line::Label(otherwise)]);
            self.block(depth, exit);
            self.lines.push(Line::Label(after));
        } else {
            self.lines.push(Line::Label(otherwise));
        }
    }

    fn assignment(&mut self) {
        let ty = self.dice.pick(&[Type::Int, Type::Float, Type::Int, Type::Float, Type::Bool]);
        let ty = if self.dice.one_in(16) { Type::Part } else { ty };
        let variable = self.dice.pick(settable(ty));
        let value = self.value_for(ty);
        self.lines.push(set(variable, value));
    }

    /// Short lines that each use the one before, as an interpreter's fastest paths expect.
    fn chain(&mut self) {
        let ty = self.dice.pick(&[Type::Int, Type::Float]);
        let mut previous = self.dice.pick(settable(ty));
        for _ in 0..2 + self.dice.below(3) {
            let mut operands = [name(previous), self.expressions().of(ty, 0)];
            operands.rotate_left(self.dice.below(2));
            let [left, right] = operands;
            let operator = self.dice.pick(&["+", "-", "+", "-", "*"]);
            previous = self.dice.pick(settable(ty));
            self.lines.push(set(previous, infix(left, operator, right)));
        }
    }

    /// In a branch it may be jumped over, and what follows then reads zero, or an empty part.
    fn declaration(&mut self) {
        let ty = self.dice.pick(&Type::ALL);
        let variable = self.fresh("v");
        let depth = self.dice.below(2);
        let value = self.expressions().of(ty, depth);
        self.lines.push(self.dice.pick(&[var, constant])(ty, &variable, value));
        self.names.push((ty, variable));
    }

    fn value_for(&mut self, ty: Type) -> Expr {
        let depth = 1 + self.dice.below(3);
        let mut expressions = self.expressions();
        let converts = match ty {
            Type::Int => expressions.dares(),
            Type::Float | Type::Bool => expressions.dice.one_in(5),
            Type::Part => false,
        };
        let value = if converts { expressions.any(depth) } else { expressions.of(ty, depth) };
        // Left alone, numbers in a loop soon overflow or turn to NaN, and test little after that.
        match ty {
            Type::Int if self.dice.one_in(2) => infix(value, "%", int(self.dice.pick(&[97, 1024]))),
            Type::Float if self.dice.one_in(6) => call("clamp", [value, int(-50), int(50)]),
            _ => value,
        }
    }

    fn output(&mut self) {
        match self.dice.below(4) {
            0 => self.say_all(),
            1 => {
                let value = self.expressions().any(3);
                self.lines.extend(say([value]));
            }
            2 => {
                let variable = self.dice.pick(INTS);
                let code = self.expressions().small(2047, 1);
                self.lines.push(set(variable, code));
                self.lines.extend(say([Expr::QuotedName(variable.into())]));
            }
            _ => {
                let pieces = [Expr::Text(self.dice.pick(TEXTS).into()), self.expressions().any(1)];
                self.lines.push(device("console", "push", pieces, None));
                if self.dice.one_in(2) {
                    self.lines.push(device("console", "write", [], None));
                }
            }
        }
    }

    fn say_all(&mut self) {
        self.lines.extend(say([INTS, FLOATS, BOOLS].concat().into_iter().map(name)));
    }

    fn memory(&mut self) {
        let cell = self.dice.pick(&[BANK, BANK, "mem", "p"]);
        let address = self.expressions().small(BANK_SIZE - 1, 1);
        let access = |method: &str, arguments: Vec<Expr>, result| {
            device("memory", &format!("{cell}.{method}"), arguments, result)
        };
        let line = match self.dice.below(12) {
            0..4 => access("set", vec![address, self.expressions().any(2)], None),
            4..8 => access("get", vec![address], self.number_variable()),
            8 => {
                let ty = self.dice.pick(&Type::ALL);
                if !self.expressions().dares() {
                    let value = self.expressions().of(ty, 1);
                    self.lines.push(access("set", vec![address.clone(), value], None));
                }
                access("get", vec![address], self.variable(ty))
            }
            9 => access("get_type", vec![address], self.variable(Type::Int)),
            10 => access("clear", vec![address], None),
            _ => {
                let memory = Expr::Member(name(cell).into(), "memory".into());
                let size = Expr::Member(memory.into(), "size".into());
                device("prop", "get", [size], self.number_variable())
            }
        };
        self.lines.push(line);
    }

    fn input(&mut self) {
        let console = |method, result| device("console", method, [], result);
        if self.dice.one_in(10) {
            return self.lines.push(console("clear_in", None));
        }
        let target = match self.dice.one_in(4) {
            false => self.number_variable(),
            true => Some(Expr::QuotedName(self.dice.pick(INTS).into())),
        };
        let flag = name(self.dice.pick(BOOLS));
        let can_read = console("can_read", Some(flag.clone()));
        let can_pop = device("console", "can_pop", target.as_slice(), Some(flag.clone()));
        for (question, action) in
            [(can_read, console("read", None)), (can_pop, console("pop", target))]
        {
            if self.expressions().dares() {
                self.lines.push(action);
            } else {
                let skip = self.fresh("skip");
                let unless = jump(&skip, prefix("!", flag.clone()));
                self.lines.extend([question, unless, action, Line::Label(skip)]);
            }
        }
    }

    fn time(&mut self) {
        let line = if self.dice.one_in(2) {
            device("time", "wait", [self.expressions().small(3, 1)], None)
        } else {
            let clocks = ["frames_since_launch", "seconds_since_launch", "delta_time"];
            device("time", self.dice.pick(&clocks), [], self.number_variable())
        };
        self.lines.push(line);
    }

    fn variable(&mut self, ty: Type) -> Option<Expr> {
        Some(name(self.dice.pick(settable(ty))))
    }

    fn number_variable(&mut self) -> Option<Expr> {
        let ty = self.dice.pick(&[Type::Int, Type::Float, Type::Int, Type::Float, Type::Bool]);
        self.variable(ty)
    }

    fn expressions(&mut self) -> Expressions<'_> {
        let Self { dice, names, caution, .. } = self;
        Expressions { dice, names, caution: *caution, has_literals: true }
    }

    fn fresh(&mut self, stem: &str) -> String {
        self.made += 1;
        format!("{stem}{}", self.made)
    }
}

fn settable(ty: Type) -> &'static [&'static str] {
    match ty {
        Type::Int => INTS,
        Type::Float => FLOATS,
        Type::Bool => BOOLS,
        Type::Part => PARTS,
    }
}
