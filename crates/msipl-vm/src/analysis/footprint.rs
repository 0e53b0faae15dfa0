//! Which parts a script can touch, as far as its text says.

use std::collections::HashSet;

use msipl_code::{Action, Body, Expr, Query, Role, Type, VariableId};

pub(crate) enum Footprint {
    /// The script touches only its connections. Each flag says whether it may change that part.
    Connections(Box<[bool]>),
    /// The script may touch any part in reach: it gets references as it runs, or its host may look around for it.
    Reach,
}

impl Footprint {
    pub(crate) fn of(body: &Body) -> Self {
        let is_connection = |id: &VariableId| body.variable(*id).role == Role::Connection;
        let finds_part = |node: &Expr| {
            node.ty == Type::Part && node.query_kind().is_some_and(reads_shared_value)
        };
        // `None` stands for a part that is not named directly, and so may be any of them.
        let mut changed = HashSet::new();
        for action in body.instructions.iter().map(|instruction| &instruction.action) {
            if action.stored_variable().as_ref().is_some_and(is_connection)
                || action.expressions().flat_map(Expr::nodes).any(finds_part)
            {
                return Self::Reach;
            }
            match changed_parts(action) {
                ChangedParts::None => {}
                ChangedParts::One(part) => {
                    _ = changed.insert(part.variable().filter(is_connection))
                }
                ChangedParts::Any => return Self::Reach,
            }
        }
        let may_change = |id| changed.contains(&None) || changed.contains(&Some(id));
        Self::Connections(body.connections.iter().map(|it| may_change(it.variable)).collect())
    }
}

/// The parts that one instruction may change.
enum ChangedParts<'a> {
    None,
    One(&'a Expr),
    Any,
}

fn changed_parts(action: &Action) -> ChangedParts<'_> {
    match action {
        Action::CellSet(operands) => ChangedParts::One(&operands[0]),
        Action::CellClear(operands) | Action::SetProperty { operands, .. } => {
            ChangedParts::One(&operands[0])
        }
        Action::Invoke { .. } => ChangedParts::Any,
        Action::Initialise { .. }
        | Action::Set { .. }
        | Action::Jump { .. }
        | Action::Switch { .. }
        | Action::Stop
        | Action::Wait(_)
        | Action::Yield
        | Action::Push(_)
        | Action::Print(_)
        | Action::Write
        | Action::Read
        | Action::ClearInput
        | Action::ClearOutput
        | Action::Pop { .. }
        | Action::SetElement(_)
        | Action::ClearArray(_)
        | Action::Call { .. }
        | Action::TailCall { .. }
        | Action::Return(_)
        | Action::Filter(..)
        | Action::Spawn { .. }
        | Action::Await { .. }
        | Action::Cancel(_) => ChangedParts::None,
    }
}

/// Whether a query gives a value that is stored outside the processor, which may refer to any part.
fn reads_shared_value(query: Query) -> bool {
    match query {
        Query::CellGet(_) | Query::Property(..) => true,
        Query::FrameNumber
        | Query::Seconds
        | Query::DeltaTime
        | Query::CanRead
        | Query::CanPop(_)
        | Query::PartId
        | Query::Exists
        | Query::CellSize
        | Query::SamePart
        | Query::CellType
        | Query::Length
        | Query::Element(_)
        | Query::TaskDone
        | Query::PlainTask => false,
    }
}
