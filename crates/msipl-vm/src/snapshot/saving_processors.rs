//! Turns a processor into its record.

use std::collections::BTreeMap;

use msipl_code::{Gives, Type, VariableId};
use msipl_ir::{Diagnostic, Message};

use super::records;
use super::saving::{Purpose, Texts, canonical, span_record};
use crate::engines::processor::Processor;
use crate::engines::script::Script;
use crate::engines::task_view::TaskView;
use crate::parts::table::Parts;
use crate::state::tasks::{Blocked, MAIN};
use crate::types::status::Status;

/// Turns values into records, and notes what is behind each task's handle among them.
struct Values<'a> {
    script: &'a Script,
    handles: BTreeMap<u64, Gives>,
}

impl Values<'_> {
    fn of(&mut self, ty: Type, bits: u64) -> u64 {
        if let Type::Task(gives) = ty {
            let known = self.handles.entry(bits).or_insert(gives);
            *known = if gives == Gives::Nothing { *known } else { gives };
        }
        canonical(ty, bits)
    }

    fn slots(&mut self, first: usize, bits: &[u64]) -> Vec<u64> {
        let body = self.script.body();
        let layout = self.script.layout();
        (first..)
            .zip(bits)
            .map(|(slot, &bits)| self.of(body.variable(layout.variable(slot)).ty, bits))
            .collect()
    }

    /// Appends an array's elements to `out`. With no values given, they are zeros.
    fn elements(&mut self, array: VariableId, values: Option<&[u64]>, out: &mut Vec<u64>) {
        let variable = self.script.body().variable(array);
        let own = values
            .and_then(|values| values.get(self.script.layout().array_offset(array)..))
            .unwrap_or_default();
        let own =
            own.iter().copied().chain(std::iter::repeat(0)).take(variable.length.unwrap_or(0));
        out.extend(own.map(|bits| self.of(variable.ty.as_element().ty(), bits)));
    }

    fn task(
        &mut self,
        handle: u64,
        view: TaskView,
        blocked: Option<Blocked>,
        answer: Option<u64>,
    ) -> records::Task {
        let script = self.script;
        let layout = self.script.layout();
        let stack = view.stack;
        let mut slots = view.locals[..layout.local_slots].to_vec();
        let locals = self.slots(0, &slots);
        let mut calls = Vec::new();
        let mut saved_end = stack.saved_used;
        let mut arrays_end = stack.arrays_used;
        for activation in Vec::from_iter(view.activations(script)).into_iter().rev() {
            let mut call = records::Call {
                instruction: activation.instruction as u32,
                saved: Vec::new(),
                elements: Vec::new(),
            };
            if let Some(function) = activation.function.map(|id| layout.function(id)) {
                saved_end -= function.saved.len();
                arrays_end -= function.array_values;
                // Until it has been cleared, an array's room holds whatever an earlier call left there.
                for &array in &function.arrays {
                    self.elements(
                        array,
                        stack.arrays.get(arrays_end..).filter(|_| slots[layout.slot(array)] != 0),
                        &mut call.elements,
                    );
                }
                let saved = &stack.saved[saved_end..][..function.saved.len()];
                slots[function.saved.clone()].copy_from_slice(saved);
                call.saved = self.slots(function.saved.start, saved);
            }
            calls.push(call);
        }
        calls.reverse();
        let blocked = blocked.and_then(|blocked| match blocked {
            Blocked::Until(frame) => Some(records::Hold::Until(frame)),
            Blocked::Awaiting(handle) => Some(records::Hold::Awaiting(handle)),
            Blocked::ForOthers => Some(records::Hold::ForOthers),
            Blocked::Ended(_) => None,
        });
        let awaited = view
            .next_instruction
            .checked_sub(1)
            .and_then(|it| script.body().instructions[it].action.stored_variable());
        let answer = answer
            .map(|bits| awaited.map_or(0, |id| canonical(script.body().variable(id).ty, bits)));
        records::Task { handle, hold: blocked, answer, locals, calls }
    }
}

impl Processor {
    pub(super) fn record(
        &self,
        program: u64,
        parts: &Parts,
        texts: &mut Texts,
        purpose: Purpose,
    ) -> records::Processor {
        let state = &self.state;
        let config = &self.state.config;
        let body = self.script.body();
        let layout = self.script.layout();
        let mut values = Values { script: &self.script, handles: BTreeMap::new() };
        let own = values.slots(
            layout.local_slots,
            &self.variables.values()[layout.local_slots..body.variables.len()],
        );
        let ids = (layout.local_slots..body.variables.len()).map(|slot| layout.variable(slot));
        let mut elements = Vec::new();
        ids.clone().for_each(|id| values.elements(id, Some(&state.memory.arrays), &mut elements));
        let all = state
            .tasks
            .iter()
            .flat_map(|tasks| &tasks.all)
            .map(|task| (task.id, task.blocked, task.answer));
        let all = all.chain(state.tasks.is_none().then_some((MAIN, None, None)));
        let tasks = all
            .filter_map(|(handle, blocked, answer)| {
                Some(values.task(handle, self.view(handle)?, blocked, answer))
            })
            .collect();
        let schedule = state.tasks.as_ref().map(|tasks| {
            let results = values.handles.iter().filter_map(|(&handle, gives)| {
                Some((handle, canonical(gives.ty()?, tasks.result(handle))))
            });
            let results = results.filter(|&(_, result)| result != 0).collect();
            records::Schedule {
                running: tasks.running,
                cut_off: tasks.cut_off,
                last_handle: tasks.next_handle,
                results,
            }
        });
        let control = parts.find(config.part).and_then(|part| parts.control(part));
        records::Processor {
            id: config.id.to_bits(),
            program,
            part: config.part.0,
            budget: config.budget,
            limits: config.limits.to_record(),
            wraps: config.wraps,
            fetches_chat: config.fetches_chat && purpose == Purpose::Saving,
            status: self.status_record(purpose),
            is_disabled: control.is_some_and(|it| it.is_disabled()),
            must_restart: control.is_some_and(|it| it.must_restart()),
            launched: state.launched.to_record(),
            wakes: state.wakes,
            used: (state.last_use.0, state.last_use.1, state.total_use),
            debt: state.debt,
            variables: own.into_iter().zip(ids.map(|id| state.initialised[id.index()])).collect(),
            elements,
            tasks,
            schedule,
            input: state.input.text().into(),
            output: state.output.text().into(),
            inbox: state.mailbox.inbox.iter().map(|text| texts.place(text)).collect(),
            senders: state.mailbox.senders.names().to_vec(),
            recipients: state.mailbox.recipients.names().to_vec(),
        }
    }

    fn status_record(&self, purpose: Purpose) -> records::Status {
        match (&self.state.failure, self.state.status) {
            (Some(failure), _) => records::Status::Failed {
                frame: failure.frame,
                code: failure.diagnostic.code().name().into(),
                report: (purpose == Purpose::Saving).then(|| report(&failure.diagnostic).into()),
            },
            (None, Status::Stopped) => records::Status::Stopped,
            (None, Status::Finished) => records::Status::Finished,
            (None, _) => records::Status::On,
        }
    }
}

fn report(diagnostic: &Diagnostic) -> records::Report {
    let related = diagnostic.related().iter();
    records::Report {
        span: span_record(diagnostic.span()),
        message: diagnostic.message().translations(),
        label: diagnostic.label().as_ref().map(Message::translations),
        help: diagnostic.help().as_ref().map(Message::translations),
        related: related.map(|it| (span_record(it.span), it.message.translations())).collect(),
        notes: diagnostic.notes().iter().map(Message::translations).collect(),
    }
}
