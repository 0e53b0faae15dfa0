//! The lines for each kind of instruction.

use msipl_code::{Action, Expr, Type, VariableId};
use msipl_diagnostics::message;

use super::Translator;
use crate::line::{Line, LineKind};
use crate::term::Term;
use crate::unsupported::READ;

impl Translator<'_> {
    pub(super) fn instruction(&mut self, index: usize) {
        let action = &self.body.instructions[index].action;
        if self.dead_code.is_dead(index) {
            return self.check_only(action);
        }
        match action {
            Action::Initialise { variable, value } => self.initialise(*variable, value),
            Action::Set { variable, value } => self.assign(*variable, value),
            Action::Jump { condition, .. } => {
                if let Some(&label) =
                    action.possible_targets().first().and_then(|target| self.targets.get(target))
                {
                    self.branch(condition, true, label);
                }
            }
            Action::Switch { .. } => unreachable!("`emit` has expanded every switch"),
            Action::Stop => self.line(LineKind::Stop),
            Action::SetProperty { member, operands } => self.set_property(*member, operands),
            Action::Invoke { member, operands, result } => self.invoke(*member, operands, *result),
            Action::Filter(direction, names) => self.filter(*direction, names),
            Action::Spawn { .. } | Action::Await { .. } | Action::Cancel(_) => {
                self.refuse(self.span, message!("emit-tasks"))
            }
            Action::Wait(frames) => self.wait(frames),
            Action::Yield => self.yield_frame(),
            Action::Push(pieces) => self.push(pieces),
            Action::Print(pieces) => self.print(pieces),
            Action::Write => self.device("console write", &[], None),
            Action::Read => {
                self.warn_unsupported(self.span, READ);
                self.device("console read", &[], None);
            }
            Action::ClearInput => self.device("console clear_in", &[], None),
            Action::ClearOutput => self.device("console clear_out", &[], None),
            Action::Pop { what, variable } => self.pop(*what, *variable),
            Action::CellSet(operands) => self.set_cell(operands),
            Action::CellClear(operands) => {
                let address = self.unconverted(&operands[1]);
                self.memory(&operands[0], "clear", &[address], None);
            }
            Action::SetElement(operands) => self.set_element(operands),
            Action::ClearArray(array) => self.clear_array(*array, index),
            Action::Call { function, arguments, result } => {
                self.call(index, *function, arguments, *result)
            }
            Action::TailCall { function, arguments } => self.tail_call(index, *function, arguments),
            Action::Return(value) => self.return_with(value.as_ref()),
        }
    }

    pub(super) fn assign(&mut self, variable: VariableId, value: &Expr) {
        if value.ty.is_array() {
            self.pass(&[variable], std::slice::from_ref(value));
        } else if !self.try_store_query(variable, value) {
            let value = self.unconverted(value);
            self.set(variable, value);
        }
    }

    /// Writes a store that runs once. A `var` line must be the first to name its variable, and cannot have lines of
    /// its own before it, so elsewhere a flag guards the store.
    fn initialise(&mut self, variable: VariableId, value: &Expr) {
        let (lines, value) = self.buffered(|translator| translator.unconverted(value));
        let is_first = !self.mentioned.contains(&variable) && !value.reads.contains(&variable);
        if lines.is_empty() && is_first && !self.initialised_twice.contains(&variable) {
            return self.line(LineKind::Var(variable, value));
        }
        let (store, ()) = self.buffered(|translator| translator.set(variable, value));
        self.once(variable, lines.into_iter().chain(store));
    }

    /// Writes lines that belong to a variable's `var`, so that they run only the first time.
    pub(super) fn once(&mut self, variable: VariableId, lines: impl IntoIterator<Item = Line>) {
        let base_name = format!("has_{}", self.names.variable(variable).name);
        let flag = *self
            .has_run
            .entry(variable)
            .or_insert_with(|| self.names.add_variable(&base_name, Type::Bool));
        let done = self.names.add_label("skip");
        self.jump_if(done, self.names.read(flag));
        self.lines.extend(lines);
        self.set(flag, Term::bool(true));
        self.place(done);
    }
}
