//! Finds what is probably a mistake in a world that loads.

use std::collections::HashMap;

use msipl_code::{Action, Body, Expr, Query, Type, VariableId};
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use toml::de::DeTable;

use super::allows::without_allowed;
use super::model::{Processor, Ship, World};

/// Gives the findings in the order of the text, without those that a `#! allow` covers.
pub(super) fn check(world: &World, root: &DeTable) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    let mut uses = HashMap::new();
    let has_antenna = |ship: &Ship| ship.parts.iter().any(|part| part.has_antenna);
    let antennas: Vec<_> = world.ships.iter().map(has_antenna).collect();
    for (own, ship) in world.ships.iter().enumerate() {
        found.extend(no_fuel(ship, root));
        for part in &ship.parts {
            let Some(processor) = &part.processor else { continue };
            for (name, far) in &processor.connections {
                let lacking = [own, far.ship].into_iter().filter(|&ship| !antennas[ship]);
                let lacking: Vec<_> = lacking.map(|ship| &*world.ships[ship].name).collect();
                if far.ship == own || lacking.is_empty() {
                    continue;
                }
                let path = ["ships", &ship.name, "parts", &part.name, "processor", "connect", name];
                let body = processor.program.body();
                // Processors that connect a script alike share its body.
                let used = uses.entry(std::ptr::from_ref(body)).or_insert_with(|| uses_of(body));
                if let Some(&place) = used.get(&**name) {
                    found.push(no_antenna(key_at(root, &path), processor, place, name, &lacking));
                }
            }
        }
    }
    found.sort_by_key(Diagnostic::span);
    let mut found = without_allowed(found, world.file.main());
    found.sort_by_key(Diagnostic::span);
    found
}

/// The finding for a ship without fuel, at the first of its engines that need fuel.
fn no_fuel(ship: &Ship, root: &DeTable) -> Option<Diagnostic> {
    if ship.parts.iter().any(|part| part.tank_capacity > Some(0.0)) {
        return None;
    }
    let part = ship.parts.iter().find(|it| it.engine.is_some_and(|it| it.fuel_rate > 0.0))?;
    let span = key_at(root, &["ships", &ship.name, "parts", &part.name, "engine", "fuel_rate"]);
    let message = message!("no-fuel", ship = ship.name.as_str(), part = part.name.as_str());
    Some(Diagnostic::warning(Code::NoFuel, span, message))
}

fn no_antenna(
    span: Span,
    processor: &Processor,
    used_at: Span,
    name: &str,
    lacking: &[&str],
) -> Diagnostic {
    let sources = processor.program.sources();
    let place = format!("{}:{}", sources.file(used_at).name(), sources.position(used_at).line);
    let help = match lacking {
        [first, second] => message!("add-two-antennas", first = *first, second = *second),
        _ => message!("add-an-antenna", ship = lacking[0]),
    };
    Diagnostic::warning(Code::NoAntenna, span, message!("no-antenna", name = name, place = place))
        .with_help(help)
}

/// The span of the last key of a path through the file's tables.
fn key_at(root: &DeTable, path: &[&str]) -> Span {
    let mut span = Span::default();
    let mut table = Some(root);
    for &name in path {
        let Some((key, value)) = table.and_then(|table| table.get_key_value(name)) else { break };
        span = Span::new(key.span().start, key.span().end);
        table = value.get_ref().as_table();
    }
    span
}

/// A place where the script uses a member of each connection, if it does. The use may be through a copy.
fn uses_of(body: &Body) -> HashMap<&str, Span> {
    let is_in_use = body.functions_in_use();
    let runs = |&index: &usize| body.function_at(index).is_none_or(|id| is_in_use[id.index()]);
    let mut stores = vec![0; body.variables.len()];
    for id in body.instructions.iter().filter_map(|it| it.action.stored_variable()) {
        stores[id.index()] += 1;
    }
    let mut copied_from: HashMap<VariableId, Vec<VariableId>> = HashMap::new();
    let mut pending = Vec::new();
    for index in (0..body.instructions.len()).filter(runs) {
        let action = &body.instructions[index].action;
        // A variable that is stored into again may hold another part by the time it is used.
        let keeps = |id: VariableId| {
            stores[id.index()] == usize::from(action.stored_variable() == Some(id))
        };
        for (target, value) in
            copies(body, action).filter(|&(id, it)| it.ty == Type::Part && keeps(id))
        {
            copied_from.entry(target).or_default().extend(value.variable());
        }
        pending
            .extend(reached_parts(action).filter_map(|part| Some((part.variable()?, part.span))));
    }
    let mut used = HashMap::new();
    pending.reverse();
    while let Some((variable, place)) = pending.pop() {
        used.entry(variable).or_insert(place);
        let sources = copied_from.remove(&variable).unwrap_or_default();
        pending.extend(sources.into_iter().map(|source| (source, place)));
    }
    let connected = body.connections.iter().map(|connection| connection.variable);
    connected.filter_map(|id| Some((&*body.variable(id).name, *used.get(&id)?))).collect()
}

/// The variables and parameters that an action stores into, each with its value.
fn copies<'a>(body: &'a Body, action: &'a Action) -> impl Iterator<Item = (VariableId, &'a Expr)> {
    let stored = match action {
        Action::Set { variable, value } | Action::Initialise { variable, value } => {
            Some((*variable, value))
        }

        _ => None,
    };
    let parameters = action.started_function().map(|id| &body.function(id).parameters);
    parameters.into_iter().flatten().copied().zip(action.expressions()).chain(stored)
}

/// The parts that must be in reach for an action to run.
fn reached_parts(action: &Action) -> impl Iterator<Item = &Expr> {
    use Action::{CellClear, CellSet, Invoke, SetProperty};
    use Query::{CellGet, CellSize, CellType, Property};
    let acts = matches!(action, SetProperty { .. } | Invoke { .. } | CellSet(_) | CellClear(_));
    let queries = action.expressions().flat_map(Expr::nodes).filter(|node| {
        matches!(node.query_kind(), Some(Property(..) | CellGet(_) | CellType | CellSize))
    });
    action
        .expressions()
        .next()
        .filter(|_| acts)
        .into_iter()
        .chain(queries.map(|it| &it.operands()[0]))
}
