//! `msipl run`.

use std::io::{self, Write};

use msipl_ir::{Sources, limits, message};
use msipl_vm::{
    ChatMessage, ChatNeed, Host, Invocation, Machine, ProcessorId, Script, Setup, Status, Trace,
    Value,
};

use crate::arguments::Run;
use crate::chat::Chat;
use crate::messages::{self, MessagePrinter};
use crate::outcome::{Outcome, Problem};
use crate::pace::Pace;
use crate::profile::Profile;
use crate::render::Printer;
use crate::saves::{self, Saved};
use crate::{files, recording, trace, worlds};

pub(crate) fn run(arguments: &Run) -> Result<Outcome, Problem> {
    let mut printer = Printer::stderr(&arguments.reporting);
    let machine = match arguments.resume.as_deref().map(saves::open).transpose()? {
        Some(Saved::Flight(saved)) => return super::fly::resume(arguments, &saved),
        Some(Saved::Script(machine)) => resume(arguments, *machine)?,
        None if worlds::is_toml(arguments.file()) => return super::fly::fly(arguments),
        None => match launch(arguments, &mut printer)? {
            Some(machine) => machine,
            None => return Ok(Outcome::ScriptError),
        },
    };
    run_alone(arguments, machine, printer)
}

/// Nothing if the script has errors.
fn launch(arguments: &Run, printer: &mut Printer) -> Result<Option<Machine>, Problem> {
    recording::refuse_for_lone_script(arguments)?;
    let compiled =
        files::compile(arguments.file(), &files::options().optimize(!arguments.no_optimize))?;
    printer.print(
        &worlds::explain_alone(&compiled.diagnostics, &compiled.sources),
        &compiled.sources,
    )?;
    let Some(program) = &compiled.program else { return Ok(None) };
    let budget = arguments.budget.or(program.requested_budget()).unwrap_or(limits::DEFAULT_BUDGET);
    let setup = Setup::new().budget(budget).one_pass(arguments.frames.is_none()).fetch_chat(true);
    let mut machine = msipl_sim::machine()?;
    machine.add_processor(&Script::new(&program.for_running()), &setup)?;
    Ok(Some(machine))
}

fn resume(arguments: &Run, machine: Machine) -> Result<Machine, Problem> {
    recording::refuse_for_lone_script(arguments)?;
    arguments.frames.map(|_| machine).ok_or_else(|| message!("resume-needs-frames").into())
}

fn run_alone(
    arguments: &Run,
    mut machine: Machine,
    mut printer: Printer,
) -> Result<Outcome, Problem> {
    let only =
        Some(Vec::from_iter(machine.processors())).filter(|all| all.len() == 1).map(|all| all[0]);
    let found = only.and_then(|processor| Some((processor, machine.sources(processor)?.clone())));
    let (processor, sources) = found
        .ok_or_else(|| Problem::about(arguments.file(), &message!("resume-needs-one-processor")))?;
    if machine.status(processor) == Some(Status::Finished) {
        writeln!(io::stderr(), "{}", message!("resume-after-one-pass"))?;
    }
    recording::check_outputs(arguments, [&sources])?;
    machine.set_engine(arguments.engine.into())?;
    machine.observe(arguments.trace, arguments.profile);
    let (first_frame, chat) = (machine.frame(), Chat::new(&arguments.messages));
    let mut terminal = Terminal { chat, messages: MessagePrinter::default(), sources: &sources };
    pass_frames(&mut machine, processor, arguments, &mut terminal);
    messages::flush();

    let failure = machine.failure(processor).map(|failure| failure.diagnostic.clone());
    printer.print(failure.as_slice(), &sources)?;
    if let Some((counts, script)) = machine.profile(processor).zip(machine.script(processor)) {
        let (frames, budget) = (machine.frame() - first_frame, machine.budget(processor));
        let profile = Profile { body: script.body(), sources: &sources, counts, frames, budget };
        io::stderr().write_all(profile.report().as_bytes())?;
    }
    if arguments.save.is_some() || arguments.hash {
        terminal.chat.unread().try_for_each(|text| machine.send(processor, text))?;
    }
    saves::finish(arguments, machine.frame(), || machine.state_hash(), || machine.save())?;
    Ok(if failure.is_some() { Outcome::ScriptError } else { Outcome::Fine })
}

fn pass_frames(
    machine: &mut Machine,
    processor: ProcessorId,
    arguments: &Run,
    host: &mut Terminal,
) {
    let mut pace = Pace::new(machine.frame_length());
    let last_frame = arguments.frames.map(|frames| machine.frame().saturating_add(frames));
    while machine.status(processor) == Some(Status::On) && last_frame != Some(machine.frame()) {
        if !arguments.realtime {
            machine.run(last_frame.map_or(u64::MAX, |last| last - machine.frame()), host);
            continue;
        }
        machine.step(host);
        pace.wait();
    }
}

struct Terminal<'a> {
    chat: Chat,
    messages: MessagePrinter,
    sources: &'a Sources,
}

impl Host for Terminal<'_> {
    fn message(&mut self, message: &ChatMessage) {
        self.messages.print(message.text);
    }

    fn fetch_chat(&mut self, _: ProcessorId, need: ChatNeed) -> Option<String> {
        self.chat.fetch(need)
    }

    fn invoke(&mut self, _: &Invocation) -> Result<Option<Value>, String> {
        msipl_sim::refuse_alone()
    }

    fn trace(&mut self, step: &Trace) {
        trace::print("", step, self.sources);
    }
}
