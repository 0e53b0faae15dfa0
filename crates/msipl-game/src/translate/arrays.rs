//! Arrays, as runs of addresses in the stack's cell. A parameter is a first address and a length.

use msipl_code::{Action, Binary, Expr, ExprKind, Operation, Type, Value, VariableId};

use super::Translator;
use crate::storage::ArrayStart;
use crate::term::Term;

/// The addresses that one round of a zeroing loop clears.
const ZEROED_AT_ONCE: i64 = 8;

impl Translator<'_> {
    /// Writes a `memory` line for the stack's cell.
    pub(super) fn stack_memory(
        &mut self,
        method: &str,
        arguments: &[Term],
        result: Option<VariableId>,
    ) {
        if let Some(stack) = self.body.stack {
            self.device(
                &format!("memory {}.{method}", self.body.variable(stack.cell).name),
                arguments,
                result,
            );
        }
    }

    pub(super) fn length_variable(&mut self, array: VariableId) -> VariableId {
        let base_name = format!("{}_length", self.names.variable(array).name);
        *self.lengths.entry(array).or_insert_with(|| self.names.add_variable(&base_name, Type::Int))
    }

    pub(super) fn length(&mut self, array: &Expr) -> Term {
        let Some(array) = array.variable() else { return Term::int(0) };
        if let Some(length) = self.body.variable(array).length {
            return Term::int(length as i64);
        }
        let length = self.length_variable(array);
        self.names.read(length)
    }

    /// The address of the element at `index + offset`.
    pub(super) fn address(&mut self, array: VariableId, index: Option<Term>, offset: i64) -> Term {
        let start = self.storage.array_starts.get(&array);
        let base = match start {
            Some(ArrayStart::Fixed(_)) => None,
            Some(ArrayStart::InFrame(_)) => Some(self.names.read(self.linkage.depth)),
            None => Some(self.names.read(array)),
        };
        let offset = match start {
            Some(ArrayStart::Fixed(first)) => first + offset,
            Some(ArrayStart::InFrame(first)) => self.storage.stack_start + first + offset,
            None => offset,
        };
        let sum = base.into_iter().chain(index).reduce(|base, index| base.infix("+", index));
        sum.map_or_else(|| Term::int(offset), |sum| sum.plus(offset))
    }

    /// The address of an element, after any check that its index needs.
    pub(super) fn element_address(&mut self, array: &Expr, index: &Expr) -> Term {
        let Some(id) = array.variable() else { return Term::int(0) };
        let (varying, offset) = split_offset(index);
        let mut term = varying.map(|varying| self.term(varying));
        if self.needs_index_check(array, index) {
            term = term.map(|term| self.repeatable(term));
            let whole = term.clone().map_or_else(|| Term::int(offset), |term| term.plus(offset));
            self.check_index(array, index, whole);
        }
        self.address(id, term, offset)
    }

    /// Writes a store into an element. A read converts to the element's type just as a store would have, so the
    /// value can stay as it is.
    pub(super) fn set_element(&mut self, [array, index, value]: &[Expr; 3]) {
        let arguments = [self.element_address(array, index), self.unconverted(value)];
        self.stack_memory("set", &arguments, None);
    }

    /// Zeroes an array. A cell may hold anything from before, so each address is written.
    pub(super) fn clear_array(&mut self, array: VariableId, instruction: usize) {
        let length = self.body.variable(array).length.unwrap_or(0) as i64;
        if let Some(&ArrayStart::InFrame(first)) = self.storage.array_starts.get(&array) {
            self.check_stack(first + length);
        }
        let mut first = self.listed_after(array, instruction);
        let rounds = (length - first) / ZEROED_AT_ONCE;
        if rounds > 1 {
            let counter = self.scratch(Type::Int);
            let again = self.names.add_label("zero");
            self.set(counter, Term::int(0));
            self.place(again);
            self.zero(array, Some(counter), first..first + ZEROED_AT_ONCE);
            self.set(counter, self.names.read(counter).plus(ZEROED_AT_ONCE));
            self.jump_if(
                again,
                self.names.read(counter).infix("<", Term::int(rounds * ZEROED_AT_ONCE)),
            );
            first += rounds * ZEROED_AT_ONCE;
        }
        self.zero(array, None, first..length);
    }

    fn zero(
        &mut self,
        array: VariableId,
        counter: Option<VariableId>,
        offsets: std::ops::Range<i64>,
    ) {
        for offset in offsets {
            let address = self.address(array, counter.map(|it| self.names.read(it)), offset);
            self.stack_memory("set", &[address, Term::int(0)], None);
        }
    }

    /// How many of the first elements the next instructions store into, before anything can read them.
    fn listed_after(&self, array: VariableId, instruction: usize) -> i64 {
        let may_read = |node: &Expr| {
            node.ty.is_array()
                && node
                    .variable()
                    .is_none_or(|id| id == array || self.body.variable(id).length.is_none())
        };
        let stores = self.body.instructions[instruction + 1..].iter().zip(0..).take_while(
            |(next, index)| {
                matches!(&next.action, Action::SetElement(operands)
                if operands[0].variable() == Some(array)
                    && operands[1].literal() == Some(Value::Int(*index))
                    && !operands[2].nodes().any(may_read))
            },
        );
        stores.count() as i64
    }
}

/// Splits an index into its varying part and a small constant, which can join the array's own address.
fn split_offset(index: &Expr) -> (Option<&Expr>, i64) {
    let small = |expr: &Expr| {
        expr.literal().and_then(|it| i16::try_from(it.to_bits() as i64).ok()).map(i64::from)
    };
    let split = match &index.kind {
        ExprKind::Apply(Operation::Binary(Binary::AddInt), sides) => {
            small(&sides[1]).map(|it| (Some(&sides[0]), it))
        }
        ExprKind::Apply(Operation::Binary(Binary::SubtractInt), sides) => {
            small(&sides[1]).map(|it| (Some(&sides[0]), -it))
        }
        ExprKind::Apply(..) | ExprKind::Literal(_) | ExprKind::Variable(_) => {
            small(index).map(|it| (None, it))
        }
    };
    split.unwrap_or((Some(index), 0))
}
