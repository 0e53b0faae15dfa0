//! Valid structured programs that end: each loop has a counter and each recursion a `depth`, and
//! nothing else writes to those.

mod control;
mod expressions;
mod functions;
mod statements;

use proptest::prelude::*;

use super::evaluator::evaluate;
use super::model::{Expr, Function, Kind, PASSES, Statement, built_in};
pub(crate) use super::model::{Flavour, Program};
use crate::dice::{Dice, dice};
use crate::model::Type;

const ROLLS: usize = 1500;
const ATTEMPTS: usize = 20;
const TYPES: &[Type] = &[Type::Int, Type::Int, Type::Int, Type::Float, Type::Bool];
const CHAT: &[&str] = &["3 1 4 1 5 ", "go 2.5 then 7 ", "x=12, y=-0.25 ", "none "];

/// Only a run can tell whether a program is short and portable, so some are thrown away.
pub(crate) fn program(flavour: Flavour) -> impl Strategy<Value = Program> {
    dice(ROLLS).prop_filter_map("no suitable program", move |mut dice| {
        (0..ATTEMPTS).map(|_| Generator::new(&mut dice, flavour).program()).find(is_suitable)
    })
}

fn is_suitable(program: &Program) -> bool {
    let run = evaluate(program, PASSES);
    let is_portable = run.outcome.failure.is_none() && !run.may_differ_in_game;
    !run.is_too_long && (is_portable || program.flavour == Flavour::Anything)
}

#[derive(Clone)]
struct Name {
    text: String,
    ty: Type,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Variable,
    ReadOnly,
    Array,
    /// In its own initialiser, where the language does not say what it means.
    Unfinished,
}

/// Where the next statement stands.
#[derive(Clone, Default)]
struct Context {
    /// Innermost last.
    names: Vec<Name>,
    /// Where the innermost scope starts in `names`.
    scope_start: usize,
    function: Option<usize>,
    /// The functions before this one may be called.
    callable: usize,
    can_break: bool,
    can_continue: bool,
    labels_below: Vec<String>,
    nesting: usize,
}

struct Generator<'a> {
    dice: &'a mut Dice,
    flavour: Flavour,
    /// Whether it takes chances with run-time errors.
    is_reckless: bool,
    functions: Vec<Function>,
    context: Context,
    last_id: usize,
}

impl<'a> Generator<'a> {
    fn new(dice: &'a mut Dice, flavour: Flavour) -> Self {
        let is_reckless = flavour == Flavour::Anything && !dice.one_in(3);
        let functions = Vec::new();
        let context = Context::default();
        Self { dice, flavour, is_reckless, functions, context, last_id: 0 }
    }

    fn program(mut self) -> Program {
        let mut globals = vec![self.numbered(Kind::Call(built_in("console.read", [])))];
        globals.extend(self.permanent_names());
        globals.extend(self.several(0, 3, Self::declaration));
        self.define_functions();
        self.context.callable = self.functions.len();
        let mut main = self.several(3, 7, Self::statement);
        main.push(self.print_everything());
        let chat = self.several(PASSES, PASSES, |this| this.dice.pick(CHAT));
        Program { flavour: self.flavour, globals, functions: self.functions, main, chat }
    }

    /// Shows what the program did to its variables, and marks the end of a pass.
    fn print_everything(&mut self) -> Statement {
        let values = self.context.names.iter().map(|name| match name.role {
            Role::Array => Expr::Element(name.text.clone(), Expr::Int(0).into()),
            _ => Expr::Name(name.text.clone()),
        });
        let arguments = values.flat_map(|value| [value, Expr::Text(";")]).collect();
        self.numbered(Kind::Print(arguments))
    }

    fn numbered(&mut self, kind: Kind) -> Statement {
        self.last_id += 1;
        Statement { id: self.last_id, kind }
    }

    fn unique(&mut self, stem: &str) -> String {
        self.last_id += 1;
        format!("{stem}{}", self.last_id)
    }

    fn several<T>(
        &mut self,
        least: usize,
        most: usize,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        let count = least + self.dice.below(most - least + 1);
        (0..count).map(|_| make(self)).collect()
    }

    fn takes_a_chance(&mut self) -> bool {
        self.is_reckless && self.dice.one_in(12)
    }

    fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context.clone();
        self.context.scope_start = self.context.names.len();
        let made = make(self);
        self.context = outer;
        made
    }

    fn introduce(&mut self, text: &str, ty: Type, role: Role) {
        self.context.names.push(Name { text: text.into(), ty, role });
    }

    /// One of the names that no other shadows. The permanent ones ensure that there is one.
    fn visible(&mut self, suits: impl Fn(&Name) -> bool) -> Name {
        let names = &self.context.names;
        let unshadowed = names.iter().enumerate().filter(|&(index, name)| {
            suits(name) && names[index + 1..].iter().all(|inner| inner.text != name.text)
        });
        self.dice.pick(&Vec::from_iter(unshadowed)).1.clone()
    }
}
