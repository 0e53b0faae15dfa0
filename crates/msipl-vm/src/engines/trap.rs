//! A run-time error on its way from an instruction to the report.

use msipl_code::{Expr, Fault, MemberId};
use msipl_diagnostics::Argument;
use msipl_ir::Span;

/// What went wrong, and the part of the script that caused it.
pub(crate) struct Trap {
    pub(crate) cause: Cause,
    pub(crate) span: Span,
}

pub(crate) enum Cause {
    Fault(Fault),
    NoComponent(MemberId),
    /// The host's reason for not carrying out a method.
    Refused(MemberId, Argument),
    /// A method has failed through no fault of the script's.
    HostFault(MemberId, Argument),
}

/// The result of running an instruction or an expression. The box keeps it small.
pub(crate) type Outcome<T> = Result<T, Box<Trap>>;

/// Blames a span for a fault.
pub(crate) fn at(span: Span) -> impl FnOnce(Fault) -> Box<Trap> {
    move |fault| Box::new(Trap { cause: Cause::Fault(fault), span })
}

/// Blames the cell, or the address or index, whichever is wrong.
pub(crate) fn at_place(operands: &[Expr], whole: Span) -> impl FnOnce(Fault) -> Box<Trap> {
    move |fault| match (fault, operands) {
        (Fault::NoPart | Fault::NotACell | Fault::OutOfReach, [cell, ..]) => at(cell.span)(fault),
        (Fault::BadAddress { .. } | Fault::BadIndex { .. }, [_, address, ..]) => {
            at(address.span)(fault)
        }
        _ => at(whole)(fault),
    }
}
