//! Variables that hold a value within the lines of one instruction.

use std::collections::HashMap;

use msipl_code::{Type, VariableId};

use super::Translator;
use crate::names::game_type;
use crate::term::Term;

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

    /// Stores a term, which converts it, and gives the variable in its place.
    pub(super) fn stored_as(&mut self, term: Term, ty: Type) -> Term {
        let variable = self.scratch(ty);
        self.set(variable, term);
        self.names.read(variable)
    }

    pub(super) fn stored(&mut self, term: Term) -> Term {
        let ty = term.ty;
        self.stored_as(term, ty)
    }

    /// An int, or a float that is whole, as an int.
    pub(super) fn as_int(&mut self, term: Term) -> Term {
        if term.ty == Type::Int { term } else { self.stored_as(term, Type::Int) }
    }

    /// A term that may be written more than once.
    pub(super) fn repeatable(&mut self, term: Term) -> Term {
        if term.is_short() { term } else { self.stored(term) }
    }

    /// Two operands that are both evaluated, made short enough to join.
    pub(super) fn fitted(&mut self, left: Term, right: Term) -> (Term, Term) {
        let left = self.fitted_before(left, &[&right]);
        let right = self.fitted_before(right, &[&left]);
        (left, right)
    }

    /// An operand that is always evaluated, stored if that makes room for the others.
    pub(super) fn fitted_before(&mut self, first: Term, others: &[&Term]) -> Term {
        let fits = first.is_short() || Term::fit_together(others.iter().copied().chain([&first]));
        if fits { first } else { self.stored(first) }
    }
}
