//! The types of a statement's syntax, found in its instruction by span.

use std::collections::HashMap;

use msipl_code::{Action, Expr, Role, Type, Value};
use msipl_diagnostics::Span;
use msipl_ir::builtins::{Builtin, BuiltinKind};
use msipl_ir::lints::Context;
use msipl_syntax::ast::{Expression, Prefix};
use msipl_syntax::tree::Node;

pub(super) struct Types<'a> {
    context: &'a Context<'a>,
    action: &'a Action,
    written: HashMap<Span, &'a Expr>,
}

impl<'a> Types<'a> {
    pub(super) fn new(context: &'a Context<'a>, action: &'a Action) -> Self {
        let mut written = HashMap::new();
        for expr in action.expressions().flat_map(Expr::nodes) {
            let is_implicit = matches!(expr.operands(), [only] if only.span == expr.span);
            if !is_implicit {
                written.entry(expr.span).or_insert(expr);
            }
        }
        Self { context, action, written }
    }

    pub(super) fn of(&self, node: Node) -> Option<Type> {
        if let Some(expr) = self.written.get(&node.span()) {
            return Some(expr.ty);
        }
        // These leave no node of their own.
        match Expression::of(node)? {
            Expression::Group(inner) | Expression::Name(inner) if inner.span() != node.span() => {
                self.of(inner)
            }
            Expression::Prefix { operator: Prefix::Plus, operand } => {
                self.of(operand).map(|ty| if ty == Type::Float { ty } else { Type::Int })
            }
            Expression::Call { arguments, .. } => self.of(arguments.parts().next()?),
            _ => None,
        }
    }

    /// Whether a node may have this type in the game. The game does not convert the sides of a choice, so a choice
    /// may have either's type.
    pub(super) fn may_be(&self, node: Node, ty: Type) -> bool {
        match Expression::of(node) {
            Some(Expression::Group(inner)) => self.may_be(inner, ty),
            Some(Expression::Choice { yes, no, .. }) => self.may_be(yes, ty) || self.may_be(no, ty),
            Some(Expression::Call { name, arguments })
                if Builtin::named(name.text())
                    .is_some_and(|builtin| matches!(builtin.kind, BuiltinKind::If)) =>
            {
                arguments.parts().skip(1).any(|side| self.may_be(side, ty))
            }
            _ => self.of(node) == Some(ty),
        }
    }

    pub(super) fn literal(&self, number: Node) -> Option<Value> {
        self.written.get(&number.span())?.literal()
    }

    pub(super) fn role(&self, name: Node) -> Option<Role> {
        Some(self.context.body.variable(self.written.get(&name.span())?.variable()?).role)
    }

    /// The type of the variable that the statement stores into.
    pub(super) fn stored(&self) -> Option<Type> {
        Some(self.context.body.variable(self.action.stored_variable()?).ty)
    }

    /// The text on either side of a node.
    pub(super) fn around(&self, node: Node) -> (&str, &str) {
        let source = self.context.sources.main();
        let range = source.range(node.span());
        (&source.text()[..range.start], &source.text()[range.end..])
    }
}
