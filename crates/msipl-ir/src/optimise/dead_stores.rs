//! Removes the instructions whose work nothing can see.

use super::Target;
use super::edit::Edits;
use crate::code::{Action, Body};
use crate::flow::Flow;

pub(super) fn remove(body: &mut Body, target: Target) -> bool {
    let flow = Flow::of_private_variables(body);
    let (mut edits, mut unused_results) = (Edits::new(body), Vec::new());
    for (index, instruction) in body.instructions.iter().enumerate() {
        if target.pins(instruction) {
            continue;
        }
        match &instruction.action {
            Action::Set { variable, value } | Action::Initialise { variable, value } => {
                let is_idle = !flow.is_store_live(index) || value.variable() == Some(*variable);
                if is_idle && !target.must_evaluate(value) {
                    edits.remove(index);
                }
            }
            Action::Call { result: Some(_), .. } if !flow.is_store_live(index) => {
                unused_results.push(index);
            }
            _ => {}
        }
    }
    for index in unused_results {
        if let Action::Call { result, .. } = &mut body.instructions[index].action {
            *result = None;
        }
    }
    edits.apply(body)
}
