//! `var`, `set`, `jump`, `label` and `stop`.

use msipl_syntax::ast::Statement;
use msipl_syntax::tree::{Kind, Node};
use msipl_syntax::{Code, Diagnostic, message};

use super::Lowerer;
use super::names::Meaning;
use crate::code::{Action, Expr, Type};

impl<'a> Lowerer<'a, '_> {
    pub(super) fn classic_line(&mut self, statement: Statement<'a>) -> Option<Action> {
        match statement {
            Statement::Var { name, value, .. } => {
                let value = self.expression(value);
                let Meaning::Variable(variable) = self.names.reveal(name)? else { return None };
                Some(Action::Initialise { variable, value: self.stored(value?, variable)? })
            }
            Statement::Set { name, value } => {
                let (variable, value) = (self.writable(name), self.expression(value));
                let variable = variable?;
                Some(Action::Set { variable, value: self.stored(value?, variable)? })
            }
            Statement::Jump { label, condition } => {
                let (target, condition) = (self.label(label), self.jump_condition(condition));
                Some(Action::Jump { target: target?, condition: condition? })
            }
            Statement::Label { name } => {
                if let Meaning::Label(label) = self.names.reveal(name)? {
                    self.body.labels[label].target = self.body.instructions.len();
                }
                None
            }
            Statement::Stop => Some(Action::Stop),
            Statement::Device(line) => self.device_line(line),
            Statement::Broken(_) => None,
        }
    }

    fn jump_condition(&mut self, node: Node<'a>) -> Option<Expr> {
        let condition = self.expression(node)?;
        if condition.ty == Type::Bool {
            return Some(condition);
        }
        let message = message!("jump-needs-bool", found = condition.ty.name());
        let error = match condition.variable() {
            Some(id) => self.mismatch_about(id, node.span(), message),
            None => Diagnostic::error(Code::TypeMismatch, node.span(), message),
        };
        let test = match (condition.ty, node.kind()) {
            (Type::Part, _) => format!("Exists({})", node.text()),
            (_, Kind::Infix | Kind::Choice) => format!("({})!=0", node.text()),
            _ => format!("{}!=0", node.text()),
        };
        self.error(error.with_fix(node.span(), test))
    }
}
