//! `msipl build`.

use std::io::{self, Write};
use std::path::Path;

use msipl_code::il;
use msipl_diagnostics::{decode, message};
use msipl_ir::{Compiled, Diagnostics, Program, Source, Sources, drawing, optimise};
use msipl_sim::FileKind;
use msipl_syntax::parse::parse;

use crate::arguments::{Build, Emit};
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;
use crate::rewrite::write_atomically;
use crate::{files, worlds};

pub(crate) fn build(arguments: &Build) -> Result<Outcome, Problem> {
    let output = arguments.output.as_deref().filter(|path| path.as_os_str() != "-");
    let for_game = [("--annotate", arguments.annotate), ("--unchecked", arguments.unchecked)];
    if let Some((flag, _)) =
        for_game.iter().find(|(_, is_on)| *is_on && arguments.emit != Emit::Game)
    {
        return Err(message!("flag-needs-game-text", flag = *flag).into());
    }
    let given = arguments.world.iter().chain([&arguments.file]).map(|path| path.as_path());
    if let Some(output) = output {
        refuse_input(output, given)?;
        refuse_authored(output)?;
    }
    let Some(compiled) = compile(arguments)? else { return Ok(Outcome::ScriptError) };
    let imported = compiled.sources.imported().iter().map(|file| Path::new(file.name()));
    if let Some(output) = output {
        refuse_input(output, imported)?;
    }
    let Some(program) = &compiled.program else { return Ok(Outcome::ScriptError) };

    let product = match arguments.emit {
        Emit::Dot => drawing::dot(program, &compiled.sources),
        Emit::Mermaid => drawing::mermaid(program, &compiled.sources),
        Emit::Il => il::print(&optimise::for_running(program), &compiled.sources),
        Emit::Game => match game_text(program, &compiled.sources, arguments)? {
            Some(text) => text,
            None => return Ok(Outcome::ScriptError),
        },
    };
    match output {
        Some(path) => write_atomically(path, product.as_bytes())?,
        None => io::stdout().write_all(product.as_bytes())?,
    }
    Ok(Outcome::Success)
}

/// Compiles the script and prints the diagnostics. Gives `None` if the world has errors of its own.
fn compile(arguments: &Build) -> Result<Option<Compiled>, Problem> {
    let path = &arguments.file;
    let optimizes = !arguments.no_optimize;
    if worlds::is_toml(path) {
        return Err(Problem::about(path, &message!("world-is-no-script")));
    }
    let mut printer = Printer::stderr(&arguments.reporting);
    let Some(world) = &arguments.world else {
        let compiled = files::compile(path, &files::options().optimize(optimizes))?;
        printer.print(
            &worlds::explain_alone(&compiled.diagnostics, &compiled.sources),
            &compiled.sources,
        )?;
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
    let options = msipl_game::Options {
        optimise: !arguments.no_optimize,
        checks: !arguments.unchecked,
        annotate: arguments.annotate,
    };
    let emitted = msipl_game::emit(program, sources, options);
    let mut diagnostics = emitted.diagnostics.to_vec();
    diagnostics.extend(emitted.script.iter().flat_map(msipl_game::Script::notes));
    Printer::stderr(&arguments.reporting).print(&diagnostics, sources)?;
    Ok(emitted.script.map(|script| script.text))
}

/// Refuses an output that is one of the inputs.
fn refuse_input<'a>(
    output: &Path,
    mut inputs: impl Iterator<Item = &'a Path>,
) -> Result<(), Problem> {
    if inputs.any(|input| is_same_file(input, output)) {
        return Err(Problem::about(output, &message!("output-is-input")));
    }
    Ok(())
}

/// Refuses an output that holds a script or a world which no build could have written.
fn refuse_authored(output: &Path) -> Result<(), Problem> {
    let is_authored = |bytes: Vec<u8>| {
        let source = Source::new("", decode(&bytes).text, 0);
        let is_graph = ["digraph ", "flowchart "].iter().any(|it| source.text().starts_with(it));
        match worlds::is_toml(output) {
            true => FileKind::of(&bytes).is_world,
            false if is_graph || il::is_il(&bytes) => false,
            false => parse(&source, &mut Diagnostics::default()).root().has_structured_statement(),
        }
    };
    let may_be = output.is_file() && (files::is_script(output) || worlds::is_toml(output));
    match may_be && files::read(output).is_ok_and(is_authored) {
        true => Err(Problem::about(output, &message!("recording-over-input", flag = "-o"))),
        false => Ok(()),
    }
}

fn is_same_file(input: &Path, output: &Path) -> bool {
    // Where the system has this link, it leads to the file that stdin was redirected from.
    let input = if files::is_stdin(input) { Path::new("/dev/stdin") } else { input };
    input.canonicalize().is_ok_and(|input| output.canonicalize().is_ok_and(|it| it == input))
}
