//! `msipl run` with a lone script.

use std::io::{self, Write};

use msipl_diagnostics::message;
use msipl_ir::Sources;
use msipl_vm::{
    ChatMessage, ChatNeed, Host, Invocation, Machine, ProcessorId, Status, Trace, Value,
};

use crate::arguments::Run;
use crate::chat::Chat;
use crate::checkpoint::Checkpoint;
use crate::interrupt::{self, Grace};
use crate::messages::{self, MessagePrinter};
use crate::outcome::{Outcome, Problem};
use crate::pace::Pace;
use crate::profile::Profile;
use crate::render::Printer;
use crate::{polling, recording, saves, trace};

pub(super) fn run_alone(arguments: &Run, mut machine: Machine) -> Result<Outcome, Problem> {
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

    let grace = polling::grace(arguments);
    // A run that has only messages to give needs no thread to watch it, and so starts sooner.
    let is_supervised = arguments.trace || arguments.profile || grace == Grace::WholeFrame;
    let chat = Chat::new(&arguments.messages, is_supervised);
    let may_rewind = grace == Grace::WholeFrame && chat.is_stdin();
    let host = LoneHost {
        chat,
        messages: MessagePrinter::default(),
        sources: &sources,
        checkpoint: may_rewind.then(|| Checkpoint::new(&machine, processor)),
        is_cut_off: false,
    };
    let run = LoneRun { arguments, machine, processor, host, is_supervised };
    if is_supervised {
        interrupt::supervise(grace, || {}, || run.complete())
    } else {
        run.complete()
    }
}

struct LoneRun<'a> {
    arguments: &'a Run,
    machine: Machine,
    processor: ProcessorId,
    host: LoneHost<'a>,
    is_supervised: bool,
}

impl LoneRun<'_> {
    fn complete(mut self) -> Result<Outcome, Problem> {
        let first_frame = self.machine.frame();
        self.pass_frames();
        messages::flush();

        let Self { arguments, mut machine, processor, host, .. } = self;
        let sources = host.sources;
        let failure = machine.failure(processor).filter(|_| !host.is_cut_off);
        let failure = failure.map(|it| msipl_sim::advise_alone(it.diagnostic.clone(), sources));
        Printer::stderr(&arguments.reporting).print(failure.as_slice(), sources)?;
        if let Some((counts, script)) = machine.profile(processor).zip(machine.script(processor)) {
            let frames = machine.frame() - first_frame;
            let budget = machine.budget(processor);
            let profile = Profile { body: script.body(), sources, counts, frames, budget };
            messages::or_exit(io::stderr().write_all(profile.report().as_bytes()));
        }
        if let Some(checkpoint) = host.checkpoint.filter(|_| host.is_cut_off) {
            machine = checkpoint.rewind()?;
        }
        if arguments.save.is_some() || arguments.hash {
            host.chat.unread().try_for_each(|text| machine.send(processor, text))?;
        }
        saves::finish(arguments, machine.frame(), || machine.state_hash(), || machine.save())?;
        Ok(if failure.is_some() { Outcome::ScriptError } else { Outcome::Success })
    }

    fn pass_frames(&mut self) {
        let mut pace = self.arguments.realtime.then(|| Pace::new(self.machine.frame_length()));
        let last_frame = self.arguments.frames.map(|it| self.machine.frame().saturating_add(it));
        while self.machine.status(self.processor) == Some(Status::On)
            && last_frame != Some(self.machine.frame())
            && !interrupt::is_requested()
        {
            self.host.checkpoint.iter_mut().for_each(|it| it.keep_up_with(&self.machine));
            let left = last_frame.map_or(u64::MAX, |last| last - self.machine.frame());
            self.advance(if pace.is_some() { 1 } else { left });
            pace.iter_mut().for_each(Pace::wait);
        }
    }

    /// Passes at least one frame, and at most `frames`.
    fn advance(&mut self, frames: u64) {
        let Self { arguments, machine, host, .. } = self;
        let budget = machine.budget(self.processor);
        let idle_frames = machine.idle_frames(self.processor);
        let batch = polling::instructions(arguments);
        let allowed = match idle_frames {
            _ if !self.is_supervised => u64::MAX,
            0 if polling::splits_frames(arguments, budget) => {
                return run_by_instructions(machine, host);
            }
            // A wait for chat that is cut off ends the run with its frame, so the profile counts no more.
            0 if arguments.profile => 1,
            0 => (batch / budget.max(1)).max(1).into(),
            idle_frames => idle_frames,
        };
        machine.run(frames.min(allowed), host);
    }
}

/// Runs one frame, which a signal leaves unfinished.
fn run_by_instructions(machine: &mut Machine, host: &mut LoneHost) {
    machine.begin_frame(host);
    while machine.next_thread().is_some() {
        if interrupt::is_requested() {
            return;
        }
        machine.run_instruction(host);
    }
    machine.end_frame(host);
}

struct LoneHost<'a> {
    chat: Chat,
    messages: MessagePrinter,
    sources: &'a Sources,
    checkpoint: Option<Checkpoint>,
    /// Whether a signal has ended a wait for chat. The script takes that for the end of its input, so what it does
    /// from then on does not count.
    is_cut_off: bool,
}

impl Host for LoneHost<'_> {
    fn message(&mut self, message: &ChatMessage) {
        if !self.is_cut_off {
            self.messages.print(message.text);
        }
    }

    fn fetch_chat(&mut self, _: ProcessorId, need: ChatNeed) -> Option<String> {
        let answer = (!self.is_cut_off).then(|| self.chat.fetch(need)).flatten();
        self.is_cut_off |= answer.is_none() && self.chat.is_stdin() && interrupt::is_requested();
        if let Some(checkpoint) = self.checkpoint.as_mut().filter(|_| !self.is_cut_off) {
            checkpoint.note(answer.clone());
        }
        answer
    }

    fn invoke(&mut self, _: &Invocation) -> Result<Option<Value>, String> {
        msipl_sim::refuse_alone()
    }

    fn trace(&mut self, step: &Trace) {
        if !self.is_cut_off {
            trace::print("", step, self.sources);
        }
    }
}
