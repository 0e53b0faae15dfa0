//! `msipl run`.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use msipl_ir::{Sources, limits, message};
use msipl_vm::{ChatNeed, Host, Machine, Message, ProcessorId, Script, Setup, Status, Step};

use crate::arguments::Run;
use crate::chat::Chat;
use crate::escape::for_quoting;
use crate::files;
use crate::messages::{self, MessagePrinter};
use crate::outcome::{Outcome, Problem};
use crate::profile::Profile;
use crate::render::Printer;

pub(crate) fn run(arguments: &Run) -> Result<Outcome, Problem> {
    let compiled = files::compile(&arguments.file, !arguments.no_optimize)?;
    let mut printer = Printer::stderr(&arguments.reporting);
    printer.print(&compiled.diagnostics.to_vec(), &compiled.sources)?;
    let Some(program) = &compiled.program else { return Ok(Outcome::ScriptError) };
    let program = &program.for_running();

    let budget = arguments.budget.or(program.requested_budget()).unwrap_or(limits::DEFAULT_BUDGET);
    let setup = Setup::new()
        .budget(budget)
        .one_pass(arguments.frames.is_none())
        .trace(arguments.trace)
        .profile(arguments.profile);
    let mut machine = Machine::new();
    let processor = machine.add_processor(&Script::load(program), &setup)?;
    let chat = Chat::new(&arguments.messages);
    let mut terminal =
        Terminal { chat, messages: MessagePrinter::default(), sources: &compiled.sources };
    pass_frames(&mut machine, processor, arguments, &mut terminal);
    messages::flush();

    let failure = machine.failure(processor);
    if let Some(failure) = failure {
        printer.print(std::slice::from_ref(&failure.diagnostic), &compiled.sources)?;
    }
    if let Some(counts) = machine.profile(processor) {
        let (body, sources, frames) = (program.body(), &compiled.sources, machine.frame());
        let profile = Profile { body, sources, counts, frames, budget };
        io::stderr().write_all(profile.report().as_bytes())?;
    }
    Ok(if failure.is_some() { Outcome::ScriptError } else { Outcome::Fine })
}

fn pass_frames(
    machine: &mut Machine,
    processor: ProcessorId,
    arguments: &Run,
    host: &mut Terminal,
) {
    let frame_length = Duration::from_secs_f64(machine.frame_length());
    let mut next_frame = Instant::now();
    while machine.status(processor) == Some(Status::On) && arguments.frames != Some(machine.frame())
    {
        if !arguments.realtime {
            machine.run(arguments.frames.map_or(u64::MAX, |frames| frames - machine.frame()), host);
            continue;
        }
        machine.step(host);
        // Time lost at a prompt is not made up for with a burst of frames.
        next_frame = Instant::now().max(next_frame + frame_length);
        std::thread::sleep(next_frame.saturating_duration_since(Instant::now()));
    }
}

struct Terminal<'a> {
    chat: Chat,
    messages: MessagePrinter,
    sources: &'a Sources,
}

impl Host for Terminal<'_> {
    fn message(&mut self, message: &Message) {
        self.messages.print(message.text);
    }

    fn fetch_chat(&mut self, _: ProcessorId, need: ChatNeed) -> Option<String> {
        self.chat.fetch(need)
    }

    fn trace(&mut self, step: &Step) {
        let line = self.sources.position(step.span).line;
        let place = message!("trace-place", frame = step.frame.to_string(), line = line);
        let text = self.sources.slice(step.span);
        let stored = step.stored.as_ref().map_or_else(String::new, |stored| match stored.address {
            Some(address) => format!("  -> {}[{address}] = {}", stored.name, stored.value),
            None => format!("  -> {} = {}", stored.name, stored.value),
        });
        messages::flush();
        if let Err(error) =
            io::stderr().write_all(format!("{place} {}{stored}\n", for_quoting(text)).as_bytes())
        {
            Problem::from(error).exit();
        }
    }
}
