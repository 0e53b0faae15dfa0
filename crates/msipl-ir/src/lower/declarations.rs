//! Variables, constants and arrays.

use msipl_code::fold::fold_with;
use msipl_code::limits::VALUES;
use msipl_code::{Action, Expr, Role, Type, Value, VariableId};
use msipl_diagnostics::{Code, Diagnostic, Message, message};
use msipl_syntax::ast::{Declaration, Declarator};
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::scopes::Meaning;
use super::statements::type_named;

impl<'a> Lowerer<'a, '_> {
    /// Makes the variable, without declaring its name.
    pub(super) fn add_declared(
        &mut self,
        declaration: Declaration,
        declarator: Declarator,
    ) -> VariableId {
        let ty = type_named(declaration.type_name);
        let ty = if declarator.dimension.is_some() { ty.array() } else { ty };
        let id = self.add_local(declarator.name.text(), ty, Role::Writable, declarator.name.span());
        if declaration.is_const {
            self.const_variables.insert(id);
            self.body.variables[id.index()].is_const_array = ty.is_array();
        }
        id
    }

    /// The variable of a declaration that is being passed. At the top level it was made beforehand.
    fn declared(
        &mut self,
        name: Node<'a>,
        is_sound: bool,
        add: impl FnOnce(&mut Self) -> VariableId,
    ) -> Option<VariableId> {
        if self.scopes.is_at_top_level() {
            return self.reveal(name, is_sound);
        }
        let id = is_sound.then(|| add(self));
        self.declare_local(name, id.map_or(Meaning::Unknown, Meaning::Variable));
        id
    }

    pub(super) fn var_line(
        &mut self,
        ty: Type,
        name: Node<'a>,
        read_only: bool,
        value: Node<'a>,
    ) -> Option<()> {
        let role = if read_only { Role::ReadOnly } else { Role::Writable };
        self.once_if(self.has_effects(value), name, |lowerer| {
            let value = lowerer.expression_for(value, Some(ty));
            // It keeps its value from call to call, so it is no function's own.
            let variable = lowerer.declared(name, true, |lowerer| {
                let id = lowerer.body.add_variable(name.text(), ty, role, name.span());
                let function = lowerer.builder.function().map(|it| lowerer.body.function(it));
                lowerer.body.variables[id.index()].declared_in = function.map(|it| it.name.clone());
                id
            })?;
            let value = lowerer.stored(value?, variable)?;
            if read_only && lowerer.routine.open_jumps == 0 {
                let holds_in_functions =
                    lowerer.builder.function().is_some() || !lowerer.routine.has_called;
                lowerer.sure_values.extend(
                    lowerer.constant(&value).map(|value| (variable, (value, holds_in_functions))),
                );
            }
            lowerer.emit(Action::Initialise { variable, value })
        })
    }

    fn once_if(
        &mut self,
        needs_guard: bool,
        name: Node,
        fill: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        if needs_guard { self.once(name.span(), fill) } else { fill(self) }
    }

    pub(super) fn declaration(&mut self, declaration: Declaration<'a>) -> Option<()> {
        let is_several = declaration.declarators().nth(1).is_some();
        for declarator in declaration.declarators() {
            if is_several {
                self.start(declarator.node);
            }
            let is_array = declarator.dimension.is_some();
            let needs_guard =
                self.scopes.is_at_top_level() && (is_array || self.has_effects(declarator.node));
            let declare = if is_array { Self::array } else { Self::scalar };
            self.once_if(needs_guard, declarator.name, |lowerer| {
                declare(lowerer, declaration, declarator)
            });
        }
        Some(())
    }

    fn scalar(&mut self, declaration: Declaration<'a>, declarator: Declarator<'a>) -> Option<()> {
        let ty = type_named(declaration.type_name);
        let name = declarator.name;
        let syntax = |span, message| Diagnostic::error(Code::Syntax, span, message);
        let value = match declarator.value {
            Some(list) if list.kind() == Kind::List => {
                self.declared(name, false, |lowerer| lowerer.add_declared(declaration, declarator));
                return self.error(
                    syntax(list.span(), message!("list-for-one-value"))
                        .with_fix(name.span().after(), "[]"),
                );
            }
            Some(value) => self.expression_for(value, Some(ty)),
            None if declaration.is_const => {
                self.error(syntax(name.span(), message!("const-without-value", name = name.text())))
            }
            None => Some(Expr::literal_at(Value::from_bits(ty, 0), name.span())),
        };
        let is_sound = value.is_some() || !declaration.is_const;
        let variable =
            self.declared(name, is_sound, |lowerer| lowerer.add_declared(declaration, declarator))?;
        let value = self.stored(value?, variable)?;
        let constant = if declaration.is_const { self.constant(&value) } else { None };
        let is_at_top_level = self.scopes.is_at_top_level();
        let declared = &mut self.body.variables[variable.index()];
        if constant.is_some() {
            declared.role = Role::Constant;
            declared.constant = constant;
            declared.owner = None;
            Some(())
        } else if is_at_top_level {
            declared.role = if declaration.is_const { Role::ReadOnly } else { Role::Writable };
            self.emit(Action::Initialise { variable, value })
        } else {
            self.store(variable, value)
        }
    }

    fn array(&mut self, declaration: Declaration<'a>, declarator: Declarator<'a>) -> Option<()> {
        let length = self.array_length(declarator);
        let ty = type_named(declaration.type_name);
        let listed = declarator
            .value
            .filter(|list| list.kind() == Kind::List)
            .into_iter()
            .flat_map(Node::parts);
        // The values are worked out before the name is declared, so that they can read an outer one.
        let values = self.in_order(
            listed,
            |lowerer, _, value| lowerer.expression_as(value, ty),
            std::slice::from_mut,
        );
        let id = self.declared(declarator.name, length.is_some(), |lowerer| {
            lowerer.add_declared(declaration, declarator)
        })?;
        self.body.variables[id.index()].length = length;
        let values = values?;
        let span = self.current.span;
        self.emit(Action::ClearArray(id));
        for (index, value) in (0..).zip(values) {
            let array = Expr::read(id, ty.array(), declarator.name.span());
            let index = Expr::literal_at(Value::Int(index), value.span);
            self.glue(Action::SetElement(Box::new([array, index, value])), span);
        }
        Some(())
    }

    fn array_length(&mut self, declarator: Declarator<'a>) -> Option<usize> {
        let dimension = declarator.dimension?;
        let name = declarator.name.text();
        let mismatch = |span, message| Diagnostic::error(Code::TypeMismatch, span, message);
        if let Some(value) = declarator.value.filter(|value| value.kind() != Kind::List) {
            return self.error(mismatch(value.span(), message!("array-needs-list")));
        }
        let listed = declarator.value.map(|list| list.parts().count());
        let (length, span) = match (dimension.parts().next(), listed) {
            (Some(written), _) => {
                let length = self.expression_as(written, Type::Int)?;
                (
                    self.required_constant(&length, message!("length-not-constant"))?.to_bits()
                        as i64,
                    written.span(),
                )
            }
            (None, Some(count)) => (count as i64, dimension.span()),
            (None, None) => {
                return self.error(Diagnostic::error(
                    Code::Syntax,
                    dimension.span(),
                    message!("array-without-length"),
                ));
            }
        };
        let used = if self.builder.function().is_some() {
            &mut self.routine.array_values
        } else {
            &mut self.static_values
        };
        let limit = |message| Diagnostic::error(Code::Limit, span, message);
        let error = match length.clamp(0, u32::MAX.into()) as usize {
            0 => limit(message!("empty-array", length = length.to_string())),
            length if length > VALUES - *used => limit(message!("too-many-values", limit = VALUES)),
            length if listed.is_some_and(|count| count > length) => {
                let message = message!("list-too-long", name = name, length = length);
                mismatch(declarator.value?.parts().nth(length)?.span(), message)
            }
            length => {
                *used += length;
                return Some(length);
            }
        };
        self.error(error)
    }

    /// The value of a constant expression.
    pub(super) fn constant(&self, expr: &Expr) -> Option<Value> {
        fold_with(expr, &|id| self.constant_value(id)).literal()
    }

    fn constant_value(&self, id: VariableId) -> Option<Value> {
        let holds_here = |&&(_, holds_in_functions): &&(Value, bool)| {
            holds_in_functions || self.builder.function().is_none()
        };
        self.body
            .variable(id)
            .constant
            .or_else(|| Some(self.sure_values.get(&id).filter(holds_here)?.0))
    }

    pub(super) fn required_constant(&mut self, expr: &Expr, message: Message) -> Option<Value> {
        if let Some(value) = self.constant(expr) {
            return Some(value);
        }
        let error = Diagnostic::error(Code::NotConstant, expr.span, message);
        let varying =
            expr.nodes().filter_map(Expr::variable).find(|&id| self.constant_value(id).is_none());
        let variable = varying
            .map(|id| self.body.variable(id))
            .filter(|variable| Self::declared_at(variable.span).is_some());
        self.error(match variable {
            Some(variable) => error
                .with_related(variable.span, message!("not-a-constant", name = &*variable.name)),
            None => error,
        })
    }
}
