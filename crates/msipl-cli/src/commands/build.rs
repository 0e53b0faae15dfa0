//! `msipl build`.

use std::io::{self, Write};
use std::path::Path;

use msipl_ir::{Compiled, Program, Sources, drawing, game, il, message};

use crate::arguments::{Build, Emit};
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;
use crate::rewrite::write_atomically;
use crate::{files, worlds};

pub(crate) fn build(arguments: &Build) -> Result<Outcome, Problem> {
    let output = arguments.output.as_deref().filter(|path| path.as_os_str() != "-");
    let mut inputs = arguments.world.iter().chain([&arguments.file]);
    if let Some(output) = output.filter(|output| inputs.any(|input| is_same_file(input, output))) {
        return Err(Problem::about(output, &message!("output-is-input")));
    }
    let Some(compiled) = compile(arguments)? else { return Ok(Outcome::ScriptError) };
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

/// Prints the diagnostics. Gives nothing if the world has errors of its own.
fn compile(arguments: &Build) -> Result<Option<Compiled>, Problem> {
    let (path, optimizes) = (&arguments.file, !arguments.no_optimize);
    if worlds::is_toml(path) {
        return Err(Problem::about(path, &message!("world-is-no-script")));
    }
    let mut printer = Printer::stderr(&arguments.reporting);
    let Some(world) = &arguments.world else {
        let compiled = files::compile(path, &files::options().optimize(optimizes))?;
        printer.print(&compiled.diagnostics.to_vec(), &compiled.sources)?;
        return Ok(Some(compiled));
    };
    if files::is_stdin(path) {
        return Err(message!("world-needs-a-file").into());
    }
    let loaded = worlds::load(world, optimizes)?;
    printer.print(&loaded.diagnostics.to_vec(), &loaded.sources)?;
    if loaded.diagnostics.error_count() > 0 {
        return Ok(None);
    }
    let script = worlds::choose_script(loaded, path, arguments.processor.as_deref())?;
    printer.print(&script.explain(&script.compiled.diagnostics), &script.compiled.sources)?;
    Ok(Some(script.compiled))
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
