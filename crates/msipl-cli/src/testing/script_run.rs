//! Runs a lone script as `msipl run` would, but only so far, and compares its messages as they come.

use msipl_code::limits;
use msipl_diagnostics::message;
use msipl_ir::{Code, Diagnostic, Program, Span};
use msipl_vm::{
    ChatMessage, ChatNeed, Failure, Host, Invocation, Machine, ProcessorId, Script, Setup, Status,
    Value,
};

use super::annotations::Annotations;
use crate::escape::for_terminal;
use crate::outcome::Problem;

/// About how many instructions run between two checks of the test's progress.
const BATCH: u64 = 1 << 16;

/// The first message that was not the expected one.
pub(super) struct Mismatch {
    pub text: String,
    pub frame: u64,
}

pub(super) struct ScriptRun<'a> {
    annotations: &'a Annotations<'a>,
    inputs_read: usize,
    /// How many messages came as expected.
    pub matched: usize,
    pub mismatch: Option<Mismatch>,
    /// A run-time error, or the limit.
    pub error: Option<Diagnostic>,
    pub frames: u64,
    /// The instructions that ran, if that was asked for.
    pub spans_run: Vec<Span>,
}

impl<'a> ScriptRun<'a> {
    /// Runs a script. A run for coverage goes on past a wrong message.
    pub(super) fn of(
        program: &Program,
        annotations: &'a Annotations,
        limit: u64,
        is_for_coverage: bool,
    ) -> Result<Self, Problem> {
        let budget = program.requested_budget().unwrap_or(limits::DEFAULT_BUDGET);
        let setup =
            Setup::new().fetch_chat(true).budget(budget).one_pass(annotations.frames.is_none());
        let mut machine = msipl_sim::machine()?;
        let processor =
            machine.add_processor(&Script::new(program), &setup.profile(is_for_coverage))?;

        let mut run = Self {
            annotations,
            inputs_read: 0,
            matched: 0,
            mismatch: None,
            error: None,
            frames: 0,
            spans_run: Vec::new(),
        };
        while machine.status(processor) == Some(Status::On)
            && (is_for_coverage || run.mismatch.is_none())
        {
            let left = annotations.frames.map_or(u64::MAX, |(frames, _)| frames - machine.frame());
            let Some(allowed) = limit.checked_sub(machine.instructions_run(processor)) else {
                run.error = Some(never_ends(&machine, processor, limit));
                break;
            };
            if left == 0 {
                break;
            }
            let busy = (allowed.min(BATCH) / u64::from(budget)).max(1);
            machine.run(machine.idle_frames(processor).saturating_add(busy).min(left), &mut run);
        }
        run.frames = machine.frame();
        let advised =
            |it: &Failure| msipl_sim::advise_alone(it.diagnostic.clone(), program.sources());
        run.error = run.error.or(machine.failure(processor).map(advised));
        let counts = machine.profile(processor).unwrap_or_default();
        let counted = program.body().instructions.iter().zip(counts);
        run.spans_run = counted.filter(|(_, count)| **count > 0).map(|(it, _)| it.span).collect();
        Ok(run)
    }
}

fn never_ends(machine: &Machine, processor: ProcessorId, limit: u64) -> Diagnostic {
    let span = machine.next_span(processor).unwrap_or_default();
    let frame = machine.frame();
    Diagnostic::error(Code::Limit, span, message!("test-never-ends", limit = limit.to_string()))
        .at_frame(frame)
        .with_note(message!("test-failed-in", frame = frame.to_string()))
}

impl Host for ScriptRun<'_> {
    /// Compares a message as `msipl run` prints it: escaped, and a line at a time.
    fn message(&mut self, message: &ChatMessage) {
        if self.mismatch.is_some() {
            return;
        }
        for line in for_terminal(message.text).split('\n').map(str::trim_end) {
            if self.annotations.messages.get(self.matched).is_none_or(|(wanted, _)| *wanted != line)
            {
                self.mismatch = Some(Mismatch { text: line.into(), frame: message.frame });
                return;
            }
            self.matched += 1;
        }
    }

    fn invoke(&mut self, _: &Invocation) -> Result<Option<Value>, String> {
        msipl_sim::refuse_alone()
    }

    fn fetch_chat(&mut self, _: ProcessorId, _: ChatNeed) -> Option<String> {
        let input = self.annotations.inputs.get(self.inputs_read)?;
        self.inputs_read += 1;
        Some((*input).into())
    }
}
