//! Formatting as the command and the editor do it.

use msipl_diagnostics::{Code, Diagnostic, Source};
use msipl_syntax::format::format;

use crate::{Options, compile};

/// Formats a script, unless it has a syntax error. Returns the text, and the warnings that say why some of it keeps its
/// spacing. It compiles the script, since some syntax errors, such as a call of the wrong shape, are found only after
/// parsing.
pub fn format_unless_wrong(source: &Source) -> Result<(String, Vec<Diagnostic>), Vec<Diagnostic>> {
    let text = format(source).map_err(|errors| errors.to_vec())?;
    let found = compile(source.name(), source.text(), &Options::lone()).diagnostics.to_vec();
    let with_code = |code| Vec::from_iter(found.iter().filter(|it| it.code() == code).cloned());
    match with_code(Code::Syntax) {
        errors if errors.is_empty() => Ok((text, with_code(Code::DecimalComma))),
        errors => Err(errors),
    }
}
