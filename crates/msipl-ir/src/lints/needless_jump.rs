//! A jump to the instruction that comes next anyway.

use msipl_code::Form;
use msipl_diagnostics::message;

use super::{Context, Findings};

pub(super) fn check(context: &Context, findings: &mut Findings) {
    for (index, instruction) in context.reachable() {
        if instruction.form == Form::Classic && instruction.action.targets() == [index + 1] {
            let warning = findings.warning(instruction.span, message!("needless-jump"));
            findings.add_needless(warning, context.is_quiet(index).then_some(index));
        }
    }
}
