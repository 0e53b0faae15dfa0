//! Chooses what stays in machine registers where paths meet: whatever the innermost loop uses most.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::RangeInclusive;

use msipl_code::{Action, Body, Expr, Query, Role, Type};

use super::Point;
use crate::analysis::layout::Layout;
use crate::engines::native::cache::Key;
use crate::engines::native::patterns::{calls_out, is_connection};
use crate::engines::native::region::Region;

/// What x86-64 has left beside the VM context, the slots, the fuel and a few temporaries.
const INT_REGISTERS: usize = 7;
const FLOAT_REGISTERS: usize = 12;

/// What an instruction does to the cache.
#[derive(Default)]
struct Effect {
    reads: Vec<Key>,
    writes: Vec<Key>,
    /// Whether the instruction makes a call, which no register outlives.
    clears: bool,
}

pub(super) fn choose(
    body: &Body,
    layout: &Layout,
    region: &Region,
    next: &[Vec<usize>],
    points: &mut [Point],
) {
    let effects: Vec<_> =
        (0..next.len()).map(|place| effect(body, layout, region, place)).collect();
    let loops = innermost_loops(body, region, next);
    let mut uses: HashMap<_, BTreeMap<Key, usize>> = HashMap::new();
    for (effect, range) in effects.iter().zip(&loops) {
        let counts = uses.entry(range).or_default();
        effect.reads.iter().for_each(|&key| *counts.entry(key).or_default() += 1);
    }
    let live = liveness(&effects, next);
    let mut live_at_joins: HashMap<_, BTreeSet<Key>> = HashMap::new();
    for place in (0..next.len()).filter(|&place| points[place].is_join) {
        live_at_joins.entry(&loops[place]).or_default().extend(&live[place]);
    }
    let favourites = |(range, keys): (_, BTreeSet<Key>)| {
        let mut keys: Vec<_> =
            keys.iter().filter_map(|key| uses[range].get_key_value(key)).collect();
        keys.sort_by_key(|&(_, &count)| std::cmp::Reverse(count));
        let (floats, ints): (Vec<Key>, _) =
            keys.into_iter().map(|(&key, _)| key).partition(|key| key.is_float(body));
        let kept = ints.into_iter().take(INT_REGISTERS);
        (range, Vec::from_iter(kept.chain(floats.into_iter().take(FLOAT_REGISTERS))))
    };
    let favourites: HashMap<_, _> = live_at_joins.into_iter().map(favourites).collect();
    for (place, point) in points.iter_mut().enumerate().filter(|(_, point)| point.is_join) {
        let keys = favourites[&loops[place]].iter().copied();
        point.carried = keys.filter(|key| live[place].contains(key)).collect();
    }
}

/// For each place, the instructions from the target of the tightest jump back around it to that jump. A
/// function counts as a loop, and so does the script.
fn innermost_loops(
    body: &Body,
    region: &Region,
    next: &[Vec<usize>],
) -> Vec<RangeInclusive<usize>> {
    let index = |place: usize| region.members[place].index;
    let mut ends = BTreeMap::new();
    for (place, targets) in next.iter().enumerate() {
        if body.instructions[index(place)].action.callee().is_none() {
            let back = targets.iter().filter(|&&target| target <= place);
            ends.extend(back.map(|&target| (index(target), index(place))));
        }
    }
    let around = |at: usize| {
        let whole = body.function_at(at).map_or(body.main(), |id| body.function(id).code.clone());
        let loops = ends.range(whole.start..=at).rev().map(|(&start, &end)| start..=end);
        { loops }.find(|range| range.contains(&at)).unwrap_or(whole.start..=whole.end)
    };
    (0..next.len()).map(|place| around(index(place))).collect()
}

/// For each place, what may be read from the cache before it is written. It is only a guide, so a few
/// passes do.
fn liveness(effects: &[Effect], next: &[Vec<usize>]) -> Vec<BTreeSet<Key>> {
    const PASSES: usize = 3;
    /// Bounds the work. The keys that are read soonest are in the set already.
    const MOST_KEYS: usize = 64;
    let mut live = vec![BTreeSet::new(); effects.len()];
    for (place, effect) in (0..PASSES).flat_map(|_| effects.iter().enumerate().rev()) {
        let later = next[place].iter().filter(|_| !effect.clears).flat_map(|&it| &live[it]);
        let kept = later.filter(|key| !effect.writes.contains(key)).take(2 * MOST_KEYS);
        live[place] = effect.reads.iter().chain(kept).copied().collect();
    }
    live
}

fn effect(body: &Body, layout: &Layout, region: &Region, place: usize) -> Effect {
    let member = &region.members[place];
    let action = &body.instructions[member.index].action;
    let mut effect = Effect::default();
    if !member.is_native || matches!(action, Action::Initialise { .. }) {
        return effect;
    }
    effect.clears = calls_out(body, action);
    let mut function = action.callee();
    match action {
        Action::SetElement(operands) => effect.reads.extend(array_keys(body, &operands[0])),
        Action::CellSet(operands) => {
            effect.reads.extend(cell_keys(body, &operands[0], operands[2].ty))
        }
        Action::Return(_) => function = body.function_at(member.index),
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
        | Action::CellClear(_)
        | Action::ClearArray(_)
        | Action::Call { .. }
        | Action::TailCall { .. }
        | Action::SetProperty { .. }
        | Action::Invoke { .. }
        | Action::Filter(..)
        | Action::Spawn { .. }
        | Action::Await { .. }
        | Action::Cancel(_) => {}
    }
    for node in action.expressions().flat_map(Expr::nodes) {
        match (node.variable(), node.query_kind()) {
            // An array is mostly indexed, and a connection is behind a link.
            (Some(id), _) if node.ty.is_array() || body.variable(id).role == Role::Connection => {}
            (Some(id), _) if body.variable(id).constant.is_none() => {
                effect.reads.push(Key::Variable(id))
            }
            (_, Some(Query::CellGet(ty))) => {
                effect.reads.extend(cell_keys(body, &node.operands()[0], ty))
            }
            (_, Some(Query::Element(_))) => {
                effect.reads.extend(array_keys(body, &node.operands()[0]))
            }
            _ => {}
        }
    }
    let stored: Vec<_> = match action.callee() {
        Some(callee) => body.function(callee).parameters.clone(),
        None => action.stored_variable().into_iter().collect(),
    };
    effect.writes.extend(stored.into_iter().flat_map(Key::all_of));

    if let Some(function) = function {
        effect.reads.push(Key::FramesTop);
        effect.reads.extend((!layout.function(function).saved.is_empty()).then_some(Key::SavedTop));
    }
    effect
}

fn array_keys(body: &Body, array: &Expr) -> Vec<Key> {
    match array.variable() {
        Some(id) if body.variable(id).fixed_length().is_some() => vec![Key::Arrays],
        Some(id) => vec![Key::ArrayStart(id), Key::ArrayLength(id)],
        None => Vec::new(),
    }
}

/// The keys that an access to a cell reads. A bool is stored in the tag alone.
fn cell_keys(body: &Body, cell: &Expr, ty: Type) -> impl Iterator<Item = Key> {
    let keys = cell.variable().filter(|_| is_connection(body, cell)).map(Key::of_cell);
    keys.into_iter().flatten().take(if ty == Type::Bool { 2 } else { 3 })
}
