//! Variables that hold a value within the lines of one instruction.

use std::collections::HashMap;

use msipl_code::{Type, VariableId};

use super::Translator;
use crate::namespace::game_type;
use crate::term::Term;

/// The scratch variables of each type, and how many of them the current instruction has taken.
#[derive(Default)]
pub(super) struct Scratch {
    made: HashMap<Type, Vec<VariableId>>,
    in_use: HashMap<Type, usize>,
}

impl Scratch {
    pub(super) fn release_all(&mut self) {
        self.in_use.clear();
    }
}

impl Translator<'_> {
    /// Takes a variable that is free until the next instruction.
    pub(super) fn scratch(&mut self, ty: Type) -> VariableId {
        let ty = game_type(ty);
        let made = self.scratch.made.entry(ty).or_default();
        let in_use = self.scratch.in_use.entry(ty).or_default();
        if *in_use == made.len() {
            made.push(self.names.add_variable(&format!("{}{}", ty.name(), made.len() + 1), ty));
        }
        *in_use += 1;
        made[*in_use - 1]
    }

    /// Stores a term in a scratch variable, which converts it to `ty`, and gives a read of that variable.
    pub(super) fn spill_as(&mut self, term: Term, ty: Type) -> Term {
        let variable = self.scratch(ty);
        self.set(variable, term);
        self.names.read(variable)
    }

    /// Stores a term in a scratch variable of its own type, and gives a read of that variable.
    pub(super) fn spill(&mut self, term: Term) -> Term {
        let ty = term.ty;
        self.spill_as(term, ty)
    }

    /// Turns an int, or a float that is whole, into an int.
    pub(super) fn as_int(&mut self, term: Term) -> Term {
        if term.ty == Type::Int { term } else { self.spill_as(term, Type::Int) }
    }

    /// Makes a term short enough to be written more than once.
    pub(super) fn repeatable(&mut self, term: Term) -> Term {
        if term.is_short() { term } else { self.spill(term) }
    }

    /// Makes two operands that are both evaluated short enough to join.
    pub(super) fn fit_pair(&mut self, left: Term, right: Term) -> (Term, Term) {
        let left = self.spill_if_needed(left, &[&right]);
        let right = self.spill_if_needed(right, &[&left]);
        (left, right)
    }

    /// Stores an operand that is always evaluated, if that makes room for the others.
    pub(super) fn spill_if_needed(&mut self, first: Term, others: &[&Term]) -> Term {
        let fits = first.is_short() || Term::fit_together(others.iter().copied().chain([&first]));
        if fits { first } else { self.spill(first) }
    }
}
