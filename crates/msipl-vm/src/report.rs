//! Turns a fault into a diagnostic that shows the frame and the values involved.

use msipl_ir::code::{Action, Expr, Fault, Instruction};
use msipl_ir::{Diagnostic, message};

use crate::clock::narrow;
use crate::exact::Trouble;
use crate::turn::Turn;

/// More labels than this would bury the line.
const VALUES_SHOWN: usize = 6;

impl Turn<'_> {
    pub(crate) fn report(&self, trouble: &Trouble) -> Diagnostic {
        let body = self.script.body();
        let Instruction { action, span } = &body.instructions[self.state.next_instruction];
        let mut diagnostic = trouble.fault.diagnostic(trouble.span);
        let is_involved = |node: &&Expr| {
            let is_about_streams =
                matches!(action, Action::Push(_)) && trouble.fault == Fault::OutputFull;
            trouble.span.to(node.span) == trouble.span && !is_about_streams
        };
        let mut shown = Vec::new();
        for node in action.expressions().flat_map(Expr::nodes).filter(is_involved) {
            if let Some(id) =
                node.variable().filter(|id| shown.len() < VALUES_SHOWN && !shown.contains(id))
            {
                shown.push(id);
                let value = self.parts.show(Some(self.variable(id, node.ty)));
                let message = message!("value-of", name = &*body.variable(id).name, value = value);
                diagnostic = diagnostic.with_related(node.span, message);
            }
        }
        let input = self.state.input.text();
        if matches!(action, Action::Pop { .. }) && !input.is_empty() {
            diagnostic = diagnostic.with_note(message!("input-holds", text = input));
        }
        if let Some(origin) = body.origins.as_ref().and_then(|origins| origins.of(*span)) {
            diagnostic = diagnostic.with_note(origin.note());
        }
        diagnostic.in_frame(narrow(self.frame()))
    }
}
