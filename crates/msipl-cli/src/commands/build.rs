//! `msipl build`.

use std::io::{self, Write};
use std::path::Path;

use msipl_ir::{Program, Sources, drawing, game, il, message};

use crate::arguments::{Build, Emit};
use crate::files;
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;
use crate::rewrite::write_atomically;

pub(crate) fn build(arguments: &Build) -> Result<Outcome, Problem> {
    let output = arguments.output.as_deref().filter(|path| path.as_os_str() != "-");
    if let Some(output) = output.filter(|output| is_same_file(&arguments.file, output)) {
        return Err(Problem::about(output, &message!("output-is-input")));
    }
    let compiled = files::compile(&arguments.file, !arguments.no_optimize)?;
    Printer::stderr(&arguments.reporting)
        .print(&compiled.diagnostics.to_vec(), &compiled.sources)?;
    let Some(program) = &compiled.program else { return Ok(Outcome::ScriptError) };

    let product = match arguments.emit {
        Emit::Dot => drawing::dot(program, &compiled.sources),
        Emit::Mermaid => drawing::mermaid(program, &compiled.sources),
        Emit::Il => il::print(&program.for_running(), &compiled.sources),
        Emit::Game => match game_text(program, &compiled.sources, arguments)? {
            Some(text) => text,
            None => return Ok(Outcome::ScriptError),
        },
    };
    match output {
        Some(path) => write_atomically(path, product.as_bytes())?,
        None => io::stdout().write_all(product.as_bytes())?,
    }
    Ok(Outcome::Fine)
}

fn game_text(
    program: &Program,
    sources: &Sources,
    arguments: &Build,
) -> Result<Option<String>, Problem> {
    let options = game::Options {
        optimise: !arguments.no_optimize,
        checks: !arguments.unchecked,
        annotate: arguments.annotate,
    };
    let emitted = game::emit(program, sources, options);
    let mut diagnostics = emitted.diagnostics.to_vec();
    diagnostics.extend(emitted.script.as_ref().map(game::Script::count_note));
    Printer::stderr(&arguments.reporting).print(&diagnostics, sources)?;
    Ok(emitted.script.map(|script| script.text))
}

fn is_same_file(input: &Path, output: &Path) -> bool {
    // Where the system has this link, it leads to the file that stdin was redirected from.
    let input = if files::is_stdin(input) { Path::new("/dev/stdin") } else { input };
    input.canonicalize().is_ok_and(|input| output.canonicalize().is_ok_and(|it| it == input))
}
