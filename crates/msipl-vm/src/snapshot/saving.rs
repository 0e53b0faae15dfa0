//! From a machine to its records.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use msipl_ir::code::{Gives, Member, MemberKind, Type, Value, VariableId};
use msipl_ir::limits::sparing_own_stack;
use msipl_ir::{Diagnostic, Message, Span, il};

use super::{digest, records};
use crate::debugging::TaskView;
use crate::parts::{Part, Parts};
use crate::processor::Processor;
use crate::registry::{ENABLED, MemberKey};
use crate::ships::Ship;
use crate::tasks::{Hold, MAIN};
use crate::{Machine, Script, Status};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Saving,
    /// Leaves out what two players' machines may differ in: the scripts' text, and how they get chat.
    Comparing,
}

/// The engines are free to differ in a NaN's bits.
fn canonical(ty: Type, bits: u64) -> u64 {
    const NAN: u64 = 0x7FF8 << 48;
    if ty == Type::Float && f64::from_bits(bits).is_nan() { NAN } else { bits }
}

fn simple_type(ty: Type) -> records::Type {
    match ty {
        Type::Float => records::Type::Float,
        Type::Bool => records::Type::Bool,
        Type::Part => records::Type::Part,
        _ => records::Type::Int,
    }
}

fn span_record(span: Span) -> (u32, u32) {
    (span.start() as u32, span.range().len() as u32)
}

impl Machine {
    pub(super) fn record(&self, purpose: Purpose) -> records::Machine {
        let (mut programs, mut places) = (Vec::new(), HashMap::new());
        let mut texts = Texts::default();
        let processor = |processor: &Processor| {
            let program = match purpose {
                Purpose::Comparing => *processor.script.0.fingerprint.get_or_init(|| {
                    sparing_own_stack(|| digest(&il::print_bare(processor.script.program())))
                }),
                Purpose::Saving => {
                    *places.entry(Arc::as_ptr(&processor.script.0)).or_insert_with(|| {
                        programs.push(sparing_own_stack(|| program(&processor.script)));
                        programs.len() as u64 - 1
                    })
                }
            };
            processor.record(program, &self.parts, &mut texts, purpose)
        };
        let processors = self.processors.iter().flatten().map(processor).collect();
        let component = |it: &msipl_ir::Component| records::Component {
            name: it.name().into(),
            members: it.members().iter().map(member).collect(),
        };
        records::Machine {
            frame: self.clock.frame,
            frame_length: self.clock.frame_length().to_bits(),
            length_set: self.clock.length_set.to_record(),
            components: self.parts.registry.0.iter().map(component).collect(),
            ships: self.parts.ships.slots().map(ship).collect(),
            parts: self
                .parts
                .slots
                .iter()
                .map(|slot| slot.as_ref().map(|it| self.parts.record(it)))
                .collect(),
            free_references: self.parts.free.iter().map(|reference| reference.0).collect(),
            last_part_id: self.parts.last_id,
            programs,
            processors,
            processors_made: self.processors_made,
            texts: texts.all,
        }
    }
}

#[derive(Default)]
struct Texts {
    all: Vec<String>,
    places: HashMap<Arc<str>, u64>,
    /// Spares reading a message again for each inbox that shares it.
    by_address: HashMap<*const u8, u64>,
}

impl Texts {
    fn place(&mut self, text: &Arc<str>) -> u64 {
        *self.by_address.entry(Arc::as_ptr(text).cast()).or_insert_with(|| {
            *self.places.entry(text.clone()).or_insert_with(|| {
                self.all.push(text.to_string());
                self.all.len() as u64 - 1
            })
        })
    }
}

fn ship((generation, ship): (u32, Option<&Ship>)) -> (u32, Option<(String, String)>) {
    (generation, ship.map(|it| (it.name.to_string(), it.pilot.to_string())))
}

fn member(Member { name, kind, .. }: &Member) -> (String, records::Member) {
    let kind = match kind {
        MemberKind::Property { range: Some((low, high)), .. } => {
            records::Member::Control { low: low.to_bits(), high: high.to_bits() }
        }
        MemberKind::Property { ty, is_writable: true, .. } => {
            records::Member::Setting(simple_type(*ty))
        }
        MemberKind::Property { ty, .. } => records::Member::Reading(simple_type(*ty)),
        MemberKind::Method { parameters, result } => records::Member::Method {
            parameters: parameters.iter().copied().map(simple_type).collect(),
            result: result.map(simple_type),
        },
    };
    (name.to_string(), kind)
}

fn program(script: &Script) -> records::Program {
    let (program, body) = (script.program(), script.body());
    let (sources, names) = (
        program.sources(),
        body.connections.iter().map(|it| body.variable(it.variable).name.to_string()),
    );
    let files = [sources.main()].into_iter().chain(sources.imported());
    records::Program {
        il: if body.origins.is_some() {
            il::print(program, sources)
        } else {
            il::print_bare(program)
        },
        host_parts: body.is_hosted.then(|| names.collect()),
        variables: body
            .variables
            .iter()
            .map(|it| records::Variable {
                name: it.name.to_string(),
                declared_in: it.declared_in.as_deref().map(Into::into),
                is_constant: it.constant.is_some(),
                has_lost_store: it.has_lost_store,
            })
            .collect(),
        files: files
            .map(|file| (file.name().into(), file.span().start() as u32, file.text().into()))
            .collect(),
        was_il: body.origins.is_some(),
        spans: il::spans(body).into_iter().map(span_record).collect(),
    }
}

impl Parts {
    fn record(&self, part: &Part) -> records::Part {
        let value = |key| match (self.registry.property(key), part.value(key)) {
            (Some((ty, _)), Some(kept)) if key != ENABLED => canonical(ty, kept.get()),
            _ => 0,
        };
        let component = |component| {
            let count = self.registry.members(component).len() as u16;
            (component, (0..count).map(|index| value(MemberKey { component, index })).collect())
        };
        let (view, mut last) = (part.cell.as_ref().map(|cell| cell.view()).unwrap_or_default(), 0);
        let used =
            part.cell.iter().flat_map(|cell| cell.occupancy().addresses()).filter_map(|address| {
                let value: Value = view.get(address.into())??;
                Some((
                    address - std::mem::replace(&mut last, address),
                    simple_type(value.ty()),
                    canonical(value.ty(), value.to_bits()),
                ))
            });
        records::Part {
            reference: part.reference.0,
            id: part.id,
            ship: part.ship.to_bits(),
            components: part.components().map(component).collect(),
            cell_size: view.size() as u32,
            cell: used.collect(),
        }
    }
}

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
        let (body, layout) = (self.script.body(), self.script.layout());
        (first..)
            .zip(bits)
            .map(|(slot, &bits)| self.of(body.variable(layout.variable(slot)).ty, bits))
            .collect()
    }

    /// With no values given, they are zeros.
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
        hold: Option<Hold>,
        answer: Option<u64>,
    ) -> records::Task {
        let (script, layout, stack) = (self.script, self.script.layout(), view.stack);
        let mut slots = view.locals[..layout.local_slots].to_vec();
        let (locals, mut calls) = (self.slots(0, &slots), Vec::new());
        let (mut saved_end, mut arrays_end) = (stack.saved_used, stack.arrays_used);
        for activation in Vec::from_iter(view.activations(script)).into_iter().rev() {
            let mut call = records::Call {
                instruction: activation.instruction as u32,
                saved: Vec::new(),
                elements: Vec::new(),
            };
            if let Some(function) = activation.function.map(|id| layout.function(id)) {
                (saved_end, arrays_end) =
                    (saved_end - function.saved.len(), arrays_end - function.array_values);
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
        let hold = hold.and_then(|hold| match hold {
            Hold::Until(frame) => Some(records::Hold::Until(frame)),
            Hold::Awaiting(handle) => Some(records::Hold::Awaiting(handle)),
            Hold::ForOthers => Some(records::Hold::ForOthers),
            Hold::Ended(_) => None,
        });
        let awaited = view
            .next_instruction
            .checked_sub(1)
            .and_then(|it| script.body().instructions[it].action.stored_variable());
        let answer = answer
            .map(|bits| awaited.map_or(0, |id| canonical(script.body().variable(id).ty, bits)));
        records::Task { handle, hold, answer, locals, calls }
    }
}

impl Processor {
    fn record(
        &self,
        program: u64,
        parts: &Parts,
        texts: &mut Texts,
        purpose: Purpose,
    ) -> records::Processor {
        let (state, fixed, body, layout) =
            (&self.state, &self.state.fixed, self.script.body(), self.script.layout());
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
            .map(|task| (task.id, task.hold, task.answer));
        let all = all.chain(state.tasks.is_none().then_some((MAIN, None, None)));
        let tasks = all
            .filter_map(|(handle, hold, answer)| {
                Some(values.task(handle, self.view(handle)?, hold, answer))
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
        let control = parts.find(fixed.part).and_then(|part| parts.control(part));
        records::Processor {
            id: fixed.id.to_bits(),
            program,
            part: fixed.part.0,
            budget: fixed.budget,
            limits: fixed.limits.to_record(),
            wraps: fixed.wraps,
            fetches_chat: fixed.fetches_chat && purpose == Purpose::Saving,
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
            senders: state.mailbox.senders.to_vec(),
            recipients: state.mailbox.recipients.to_vec(),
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
