//! Which parts a script can touch, as far as its text says.

use std::collections::HashSet;

use msipl_code::{Action, Body, Expr, Query, Role, Type, VariableId};

pub(crate) enum Footprint {
    /// Only its connections, each with whether it may change that part.
    Connections(Box<[bool]>),
    /// Any part in reach: it gets references as it runs, or its host may look around for it.
    Reach,
}

impl Footprint {
    pub(crate) fn of(body: &Body) -> Self {
        let is_connection = |id: &VariableId| body.variable(*id).role == Role::Connection;
        let gives_part = |node: &Expr| {
            matches!(node.query_kind(), Some(Query::CellGet(_) | Query::Property(..)))
                && node.ty == Type::Part
        };
        // Nothing stands for a part that is not named directly, and so may be any of them.
        let mut changed = HashSet::new();
        for action in body.instructions.iter().map(|instruction| &instruction.action) {
            if matches!(action, Action::Invoke { .. })
                || action.stored_variable().as_ref().is_some_and(is_connection)
                || action.expressions().flat_map(Expr::nodes).any(gives_part)
            {
                return Self::Reach;
            }
            if let Action::CellSet(_) | Action::CellClear(_) | Action::SetProperty { .. } = action {
                let part = action.expressions().next();
                changed.insert(part.and_then(Expr::variable).filter(is_connection));
            }
        }
        let may_change = |id| changed.contains(&None) || changed.contains(&Some(id));
        Self::Connections(body.connections.iter().map(|it| may_change(it.variable)).collect())
    }
}
