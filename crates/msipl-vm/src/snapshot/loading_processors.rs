//! Builds a processor from its record. Machine code trusts a stack's shape, so that is built here and never read.

use std::sync::Arc;

use msipl_code::{Action, PartRef, VariableId, limits};
use msipl_ir::{Code, Diagnostic, Message};

use super::loading::{GREATEST_COUNT, checked, ensure, moment, span};
use super::records;
use crate::engines::processor::Processor;
use crate::engines::script::Script;
use crate::engines::threaded::registers::result_place;
use crate::host::Failure;
use crate::machine::Machine;
use crate::parts::control::Control;
use crate::parts::registry::PROCESSOR;
use crate::state::Config;
use crate::state::chat::Filter;
use crate::state::memory::{CallFrame, Stack};
use crate::state::tasks::{Blocked, FIRST_HANDLE, MAIN, Task, Tasks};
use crate::types::ids::ProcessorId;
use crate::types::limits::Limits;
use crate::types::status::Status;

impl Machine {
    pub(super) fn restore_processor(
        &mut self,
        record: records::Processor,
        script: &Script,
        texts: &[Arc<str>],
    ) -> Option<()> {
        let id = ProcessorId::from_bits(record.id);
        let part = PartRef(record.part);
        let limits = Limits::from_record(record.limits);
        ensure(record.id < self.processors_made && self.ids.last().is_none_or(|&last| last < id))?;
        ensure((1..=limits::BUDGET).contains(&record.budget) && limits.is_within(Limits::new()))?;
        // Before anything is allocated, the record has to be as large.
        let body = script.body();
        let layout = script.layout();
        ensure(
            record.elements.len() == layout.array_values
                && layout.array_values <= limits.most_values(),
        )?;
        ensure(
            record.variables.len() == body.variables.len() - layout.local_slots
                && record.tasks.first()?.locals.len() == layout.local_slots,
        )?;
        let ship =
            self.parts.find(part).filter(|it| it.processor.is_none() && it.has(PROCESSOR))?.ship;
        let budget = record.budget;
        let wraps = record.wraps;
        let fetches_chat = record.fetches_chat;
        let members = self.bind(script).ok()?;
        let config =
            Config { id, part, ship, budget, limits, wraps, traces: false, fetches_chat, members };
        let mut processor =
            Processor::launch(script, config, &[], moment(record.launched, self.clock.frame)?);

        let control = Control::new(budget);
        control.enable(!record.is_disabled);
        control.set_listening(!record.senders.is_empty());
        processor.restore_status(&record.status)?;
        if processor.state.status != Status::On {
            control.halt(processor.state.status == Status::Failed);
        }
        if record.must_restart {
            control.ask_to_restart();
        }
        processor.restore_variables(&record)?;
        processor.restore_tasks(&record)?;
        processor.restore_the_rest(record, texts)?;
        self.parts.set_processor(part, self.processors.len());
        self.parts.controls.push(control);
        self.ids.push(id);
        self.processors.push(Some(processor));
        Some(())
    }
}

fn diagnostic(code: Code, report: &records::Report) -> Option<Diagnostic> {
    let words = |texts: &records::Words| Message::from_translations(texts);
    let mut diagnostic = Diagnostic::error(code, span(report.span)?, words(&report.message));
    diagnostic = report.label.iter().map(words).fold(diagnostic, Diagnostic::with_label);
    diagnostic = report.help.iter().map(words).fold(diagnostic, Diagnostic::with_help);
    diagnostic = report.notes.iter().map(words).fold(diagnostic, Diagnostic::with_note);
    report.related.iter().try_fold(diagnostic, |diagnostic, (place, text)| {
        Some(diagnostic.with_related(span(*place)?, words(text)))
    })
}

fn slots(script: &Script, first: usize, values: &[u64]) -> Option<Vec<u64>> {
    (first..)
        .zip(values)
        .map(|(slot, &bits)| {
            checked(script.body().variable(script.layout().variable(slot)).ty, bits)
        })
        .collect()
}

/// Checks the elements of arrays. The arrays lie one after another, as their elements do in the record.
fn check_elements(
    script: &Script,
    mut arrays: impl Iterator<Item = VariableId>,
    values: &[u64],
) -> Option<()> {
    arrays.try_for_each(|id| {
        let variable = script.body().variable(id);
        let own =
            values.get(script.layout().array_offset(id)..)?.get(..variable.length.unwrap_or(0))?;
        own.iter().try_for_each(|&bits| checked(variable.ty.as_element().ty(), bits).map(drop))
    })
}

impl Processor {
    fn restore_status(&mut self, status: &records::Status) -> Option<()> {
        self.state.status = match *status {
            records::Status::On => Status::On,
            records::Status::Stopped => Status::Stopped,
            records::Status::Finished => Status::Finished,
            records::Status::Failed { frame, ref code, ref report } => {
                let diagnostic =
                    diagnostic(Code::from_name(code)?, report.as_ref()?)?.at_frame(frame);
                self.state.failure =
                    Some(Box::new(Failure { processor: self.state.config.id, frame, diagnostic }));
                Status::Failed
            }
        };
        Some(())
    }

    fn restore_variables(&mut self, record: &records::Processor) -> Option<()> {
        let body = self.script.body();
        let layout = self.script.layout();
        let ids = (layout.local_slots..body.variables.len()).map(|slot| layout.variable(slot));
        for (id, &(bits, is_initialised)) in ids.clone().zip(&record.variables) {
            let variable = body.variable(id);
            let slot = &mut self.variables.values_mut()[layout.slot(id)];
            // The engines have such a value built in.
            if variable.constant.is_none() && variable.length.is_none() {
                *slot = checked(variable.ty, bits)?;
            }
            self.state.initialised[id.index()] = is_initialised;
        }
        check_elements(&self.script, ids, &record.elements)?;
        self.state.memory.arrays.copy_from_slice(&record.elements);
        Some(())
    }

    fn restore_tasks(&mut self, record: &records::Processor) -> Option<()> {
        let limits = self.state.config.limits;
        ensure(record.tasks.len() <= limits.most_tasks() + 1 && record.tasks[0].handle == MAIN)?;
        ensure(record.tasks.is_sorted_by(|a, b| a.handle < b.handle && b.handle > FIRST_HANDLE))?;
        let mut all =
            record.tasks.iter().map(|task| self.task(task)).collect::<Option<Vec<_>>>()?;
        let values: usize =
            all.iter().map(|task| task.stack.arrays_used + task.stack.saved_used).sum();
        ensure(record.elements.len() + values <= limits.most_values())?;

        let running = record.schedule.as_ref().map_or(MAIN, |schedule| schedule.running);
        let own = all.iter_mut().find(|task| task.id == running)?;
        let memory = &mut self.state.memory;
        memory.stack = std::mem::take(&mut own.stack);
        self.state.next_instruction = own.next_instruction;
        self.variables.values_mut()[..own.locals.len()].copy_from_slice(&own.locals);
        memory.values_elsewhere += all.iter().map(|task| task.stack.size()).sum::<usize>();
        let Some(schedule) = &record.schedule else {
            return ensure(all.len() == 1 && all[0].blocked.is_none() && all[0].answer.is_none());
        };
        ensure(
            (all.last()?.id.max(FIRST_HANDLE)..FIRST_HANDLE + GREATEST_COUNT)
                .contains(&schedule.last_handle),
        )?;
        let mut tasks = Tasks::new(0);
        tasks.all = all;
        tasks.running = running;
        tasks.cut_off = schedule.cut_off;
        tasks.next_handle = schedule.last_handle;
        tasks.results.extend(schedule.results.iter().copied());
        self.state.tasks = Some(Box::new(tasks));
        Some(())
    }

    fn task(&self, record: &records::Task) -> Option<Task> {
        let script = &self.script;
        let body = self.script.body();
        let layout = self.script.layout();
        let (innermost, callers) = record.calls.split_last()?;
        ensure(
            callers.len() <= self.state.config.limits.most_calls()
                && record.locals.len() == layout.local_slots,
        )?;
        let mut stack = Stack::default();
        let mut callee = None;
        for (depth, call) in record.calls.iter().enumerate() {
            let index = call.instruction as usize;
            let function = body.function_at(call.instruction as usize);
            ensure(
                index <= body.instructions.len()
                    && function.is_none() == (depth == 0 && record.handle == MAIN),
            )?;
            // A tail call may have put another function in the callee's place, but one with the same result.
            ensure(callee.is_none_or(|callee| {
                function.map(|id| body.function(id).result) == Some(body.function(callee).result)
            }))?;
            let needs = function.map(|id| layout.function(id).clone()).unwrap_or_default();
            ensure(
                call.saved.len() == needs.saved.len() && call.elements.len() == needs.array_values,
            )?;
            check_elements(script, needs.arrays.iter().copied(), &call.elements)?;
            stack.saved.extend(slots(script, needs.saved.start, &call.saved)?);
            stack.arrays.extend(&call.elements);
            if depth < callers.len() {
                let Action::Call { function, result, .. } = body.instructions.get(index)?.action
                else {
                    return None;
                };
                stack.frames.push(CallFrame {
                    call: call.instruction,
                    result: result_place(result.map(|id| layout.slot(id))),
                });
                callee = Some(function);
            }
        }
        stack.saved_used = stack.saved.len();
        stack.arrays_used = stack.arrays.len();
        stack.depth = stack.frames.len();

        let next_instruction = innermost.instruction as usize;
        let before = next_instruction.checked_sub(1).map(|index| &body.instructions[index].action);
        let blocked = match record.hold {
            None => None,
            Some(records::Hold::Until(frame)) => Some(Blocked::Until(frame)),
            Some(records::Hold::Awaiting(handle)) => Some(Blocked::Awaiting(handle)),
            Some(records::Hold::ForOthers) => Some(Blocked::ForOthers),
        };
        // A deadlock has put its task back on the `await`, and it never goes on from there.
        if self.state.status == Status::On
            && (record.answer.is_some() || matches!(blocked, Some(Blocked::Awaiting(_))))
        {
            let Action::Await { result, .. } = before? else { return None };
            result
                .zip(record.answer)
                .map_or(Some(0), |(id, bits)| checked(body.variable(id).ty, bits))?;
        }
        let locals = slots(script, 0, &record.locals)?.into();
        Some(Task {
            id: record.handle,
            blocked,
            answer: record.answer,
            next_instruction,
            locals,
            stack,
        })
    }

    fn restore_the_rest(&mut self, record: records::Processor, texts: &[Arc<str>]) -> Option<()> {
        let state = &mut self.state;
        ensure(record.debt < GREATEST_COUNT && record.used.1 <= record.budget)?;
        state.wakes = record.wakes;
        state.debt = record.debt;
        state.last_use = (record.used.0, record.used.1);
        state.total_use = record.used.2;
        state.input.append(&record.input).ok()?;
        state.output.push_text(&record.output).ok()?;
        for &place in &record.inbox {
            let text = texts.get(usize::try_from(place).ok()?)?;
            state.mailbox.put(text, state.config.limits.most_characters()).ok()?;
        }
        state.mailbox.senders = Filter::new(Arc::new(record.senders.into()));
        state.mailbox.recipients = Filter::new(Arc::new(record.recipients.into()));
        Some(())
    }
}
