//! A `var` in a loop, which looks as if it gives its value on every round.

use msipl_diagnostics::message;

use super::{Context, Findings};
use crate::flow::Known;

pub(super) fn check(context: &Context, findings: &mut Findings) {
    let flow = &context.flow;
    let repeats: Vec<_> = (0..flow.loops.count()).map(|id| flow.repeats(id)).collect();
    for (id, variable) in context.variables() {
        let Some((index, value)) =
            context.initialiser(id).filter(|(index, _)| flow.is_reachable(*index))
        else {
            continue;
        };
        let Some(around) =
            flow.loops.outermost(flow.graph.block_of(index)).filter(|&id| repeats[id])
        else {
            continue;
        };
        let Some(found_there) =
            flow.ssa.replaced_by(index).map(|previous| flow.values.fact(previous).after_var)
        else {
            continue;
        };
        let would_store =
            flow.outcome(index, value).value().map(|value| Known::Bits(value.to_bits()));
        if !flow.is_store_live(index)
            || found_there == Known::Never
            || Some(found_there) == would_store
        {
            continue;
        }
        let mut changes = context.stores(id).iter().copied().filter(|&store| store != index);
        let change = changes.find(|&store| {
            flow.is_reachable(store) && flow.loops.contains(around, flow.graph.block_of(store))
        });
        let name = &*variable.name;
        let span = context.body.instructions[index].span;
        let warning = findings.warning(
            span,
            message!("var-in-loop", name = name, value = context.sources.slice(value.span)),
        );
        match change {
            Some(change) => findings.add(warning.with_related(
                context.body.instructions[change].span,
                message!("changed-here", name = name),
            )),
            None if !flow.is_invariant(index, value, around) => findings.add(warning),
            None => {}
        }
    }
}
