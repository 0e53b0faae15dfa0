//! A stored value that nothing reads, on the next pass either.

use msipl_code::{Action, Form};
use msipl_diagnostics::message;

use super::context::opts_out;
use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, instruction) in context.reachable() {
        let Action::Set { variable, value } = &instruction.action else { continue };
        // A task runs whether or not anything looks at it.
        if value.ty.is_task() {
            continue;
        }
        let name = &*context.body.variable(*variable).name;
        // Other lints have more to say about these.
        let is_another_lints =
            !context.notes.used_variables.contains(variable) || value.variable() == Some(*variable);
        let is_written = instruction.form != Form::Glue && !context.is_declaration(index);
        if is_written && !context.flow.is_store_live(index) && !is_another_lints && !opts_out(name)
        {
            let mut warning =
                findings.warning(instruction.span, message!("dead-store", name = name));
            if let Some(next) = next_store_in_block(context, index) {
                warning = warning
                    .with_related(context.body.instructions[next].span, message!("replaced-here"));
            }
            findings.add_needless(warning, context.is_quiet(index).then_some(index));
        }
    }
}

fn next_store_in_block(context: &Context, index: usize) -> Option<usize> {
    let stores = context.stores(context.body.instructions[index].action.stored_variable()?);
    let next = *stores.get(stores.partition_point(|&store| store <= index))?;
    (context.flow.graph.block_of(next) == context.flow.graph.block_of(index)).then_some(next)
}
