//! Checks all that the VM and the optimiser take for granted about a [`Body`].
//!
//! It runs after every front end, so a mistake in one is an error here and never a crash in a game.

mod declarations;
mod expressions;
mod instructions;
#[cfg(test)]
mod tests;

use msipl_diagnostics::{Code, Diagnostic, Message, Span, message};

pub(crate) use self::expressions::wrong_operands;
use crate::{Body, FunctionId, Type};

/// A result whose error is the first thing that is wrong.
pub(crate) type Checked<T> = Result<T, Diagnostic>;

/// Gives the first thing that is wrong with a body, as a `bad-il` error.
pub fn verify(body: &Body) -> Result<(), Diagnostic> {
    let is_parameter = declarations::check(body)?;
    let functions = (0..body.functions.len()).map(FunctionId::new).map(Some);
    for function in functions.chain([None]) {
        let verifier = Verifier { body, function, is_parameter: &is_parameter };
        let code = function.map_or(body.main(), |id| body.function(id).code.clone());
        body.instructions[code].iter().try_for_each(|it| verifier.instruction(it))?;
    }
    Ok(())
}

/// Checks the instructions of one function, or of the script itself.
struct Verifier<'a> {
    body: &'a Body,
    function: Option<FunctionId>,
    /// Whether each variable is a parameter.
    is_parameter: &'a [bool],
}

/// A `bad-il` error.
pub(crate) fn bad_il(span: Span, message: Message) -> Diagnostic {
    Diagnostic::error(Code::BadIl, span, message)
}

/// Checks that a type is the wanted one.
pub(crate) fn require(wanted: Type, found: Type, span: Span) -> Checked<()> {
    if wanted == found {
        return Ok(());
    }
    Err(bad_il(span, message!("il-wrong-type", wanted = wanted.name(), found = found.name())))
}

/// The error that something else was expected here. `wanted` chooses among the wordings in the catalogue.
pub(crate) fn expected<T>(wanted: &str, span: Span) -> Checked<T> {
    Err(bad_il(span, message!("il-expected", wanted = wanted)))
}

/// Checks what no text can get wrong, such as that an id is in its table. Only a front end with a bug fails this.
fn ensure(holds: bool, span: Span) -> Checked<()> {
    if holds { Ok(()) } else { Err(bad_il(span, message!("il-malformed"))) }
}
