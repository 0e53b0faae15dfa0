//! `msipl run`: finds out what it was given, and starts it.

use std::io::{self, Write};

use msipl_code::limits;
use msipl_diagnostics::message;
use msipl_ir::{Compiled, optimise};
use msipl_vm::{Machine, Script, Setup};

use super::alone::run_alone;
use super::fly;
use crate::arguments::{MessageFormat, Run};
use crate::escape::for_terminal;
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;
use crate::saves::{self, Saved};
use crate::{files, interrupt, project, recording, worlds};

pub(crate) fn run(mut arguments: Run) -> Result<Outcome, Problem> {
    project::locate_flight(&mut arguments)?;
    let ended = match arguments.resume.as_deref().map(saves::open).transpose()? {
        Some(Saved::Flight(saved)) => fly::resume(&arguments, &saved),
        Some(Saved::Script(machine)) => resume(&arguments, *machine),
        None if worlds::is_toml(arguments.file()) => fly::fly(&arguments),
        None => launch(arguments),
    };
    let outcome = ended.unwrap_or_else(|problem| problem.report());
    Ok(if interrupt::is_requested() { Outcome::Interrupted } else { outcome })
}

fn launch(mut arguments: Run) -> Result<Outcome, Problem> {
    let compiled =
        files::compile(arguments.file(), &files::options().optimize(!arguments.no_optimize))?;
    if move_to_its_world(&mut arguments, &compiled)? {
        return fly::fly(&arguments);
    }
    recording::refuse_for_lone_script(&arguments)?;
    Printer::stderr(&arguments.reporting).print(
        &worlds::explain_alone(&compiled.diagnostics, &compiled.sources),
        &compiled.sources,
    )?;
    let Some(program) = &compiled.program else { return Ok(Outcome::ScriptError) };
    let budget = arguments.budget.or(program.requested_budget()).unwrap_or(limits::DEFAULT_BUDGET);
    let setup = Setup::new().budget(budget).one_pass(arguments.frames.is_none()).fetch_chat(true);
    let mut machine = msipl_sim::machine()?;
    machine.add_processor(&Script::new(&optimise::for_running(program)), &setup)?;
    run_alone(&arguments, machine)
}

/// Switches to a nearby world if the script cannot run without the parts that it connects. Gives whether it did.
fn move_to_its_world(arguments: &mut Run, compiled: &Compiled) -> Result<bool, Problem> {
    let is_meant_alone = compiled.program.is_some() || !arguments.messages.is_empty();
    let needed = (!is_meant_alone).then(|| worlds::needed_by(compiled)).flatten();
    let Some((world, name)) = needed else { return Ok(false) };
    if arguments.reporting.message_format != MessageFormat::Json {
        let note =
            message!("world-flown-instead", name = name, world = files::display_name(&world));
        writeln!(io::stderr(), "{}", for_terminal(&note.to_string()))?;
    }
    arguments.file = Some(world);
    Ok(true)
}

fn resume(arguments: &Run, machine: Machine) -> Result<Outcome, Problem> {
    recording::refuse_for_lone_script(arguments)?;
    arguments.frames.ok_or(message!("resume-needs-frames"))?;
    run_alone(arguments, machine)
}
