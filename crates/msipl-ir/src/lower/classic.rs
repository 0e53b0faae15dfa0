//! `var`, `set`, `jump`, `label` and `stop`.

use msipl_code::{Action, Expr, Type};
use msipl_diagnostics::{Code, Diagnostic, message};
use msipl_syntax::ast::Statement;
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::emit::jump;
use super::statements::type_named;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn classic_line(&mut self, statement: Statement<'a>) -> Option<()> {
        match statement {
            Statement::Var { type_name, name, read_only, value } => {
                self.var_line(type_named(type_name), name, read_only, value)
            }
            Statement::Set { name, value } => {
                let variable = self.writable(name);
                let ty = variable.map_or(Type::Int, |variable| self.body.variable(variable).ty);
                let value = self.expression_for(value, Some(ty));
                let value = self.stored(value?, variable?)?;
                self.store(variable?, value)
            }
            Statement::Jump { label, condition } => {
                let target = self.jump_target(label);
                let condition = self.jump_condition(condition);
                self.emit(jump(target?, condition?, true))
            }
            Statement::Label { name } => {
                self.place_label(name);
                Some(())
            }
            Statement::Stop => self.emit(Action::Stop),
            Statement::Device(line) => self.device_line(line),
            _ => None,
        }
    }

    fn jump_condition(&mut self, node: Node<'a>) -> Option<Expr> {
        let condition = self.expression_for(node, Some(Type::Bool))?;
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
