//! The values that a script takes from the world, and that change while it runs.

use std::collections::HashSet;

use msipl_code::{Action, Body, Expr, MemberId, MemberKind, Query, VariableId};

/// The read-only properties that stay as the ship was built, besides those that start with `max_`.
const FIXED: [&str; 6] = ["id", "mass", "budget", "size", "capacity", "fuel_rate"];
/// How many instructions of the functions that a declaration calls are searched for readings.
const MOST_SEARCHED: usize = 300;

/// Something that changes while a script runs. A member is the same reading on any part, since a script may
/// well compare one part's value with another's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Reading {
    Member(MemberId),
    Exists,
    Clock,
    CanRead,
    Chat,
    /// A top-level variable that the lines above store into on every pass.
    Variable(VariableId),
}

/// The readings of an instruction and of the functions that it calls.
pub(crate) fn taken_by(body: &Body, index: usize) -> Vec<Reading> {
    let mut searched = vec![index];
    let mut entered = HashSet::new();
    let mut next = 0;
    while let Some(&index) = searched.get(next).filter(|_| searched.len() <= MOST_SEARCHED) {
        let callee = body.instructions[index].action.callee();
        if let Some(function) = callee.filter(|&function| entered.insert(function)) {
            searched.extend(body.function(function).code.clone().take(MOST_SEARCHED));
        }
        next += 1;
    }
    // A call that waits or acts does a job, and what it gives is a result.
    let acts = |&index: &usize| {
        let action = &body.instructions[index].action;
        matches!(action, Action::Yield | Action::Wait(_) | Action::SetProperty { .. })
    };
    if searched.len() > MOST_SEARCHED || searched.iter().any(acts) {
        return Vec::new();
    }
    searched.into_iter().flat_map(|index| readings_in(body, index)).collect()
}

pub(crate) fn readings_in(body: &Body, index: usize) -> impl Iterator<Item = Reading> {
    let action = &body.instructions[index].action;
    let own = match *action {
        Action::Invoke { member, result: Some(_), .. } => Some(Reading::Member(member)),
        Action::Pop { .. } => Some(Reading::Chat),
        _ => None,
    };
    let queries = action.expressions().flat_map(Expr::nodes).filter_map(Expr::query_kind);
    let queried = queries.filter_map(|query| match query {
        Query::Property(member, _) => changes(body, member).then_some(Reading::Member(member)),
        Query::Exists => Some(Reading::Exists),
        Query::FrameNumber | Query::Seconds => Some(Reading::Clock),
        Query::CanRead => Some(Reading::CanRead),
        _ => None,
    });
    own.into_iter().chain(queried)
}

/// Whether a property changes by itself. A control does not count: a script keeps its value in order to set it back.
fn changes(body: &Body, member: MemberId) -> bool {
    let member = &body.members[usize::from(member.0)];
    matches!(member.kind, MemberKind::Property { is_writable: false, .. })
        && !FIXED.contains(&&*member.name)
        && !member.name.starts_with("max_")
}
