//! Turns a machine into records.

use std::collections::HashMap;
use std::sync::Arc;

use msipl_code::{Member, MemberKind, Type, Value, il};
use msipl_diagnostics::stack::sparing_own_stack;
use msipl_ir::Span;

use super::envelope::digest;
use super::records;
use crate::engines::processor::Processor;
use crate::engines::script::Script;
use crate::machine::Machine;
use crate::parts::registry::ENABLED;
use crate::parts::ships::Ship;
use crate::parts::table::{Part, Parts};
use crate::types::ids::MemberKey;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Saving,
    /// Leaves out what two players' machines may differ in: the scripts' text, and how they get chat.
    Comparing,
}

/// A value's bits with one NaN for all, since the engines are free to differ in a NaN's bits.
pub(super) fn canonical(ty: Type, bits: u64) -> u64 {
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

pub(super) fn span_record(span: Span) -> (u32, u32) {
    (span.start() as u32, span.range().len() as u32)
}

#[derive(Default)]
pub(super) struct Texts {
    all: Vec<String>,
    places: HashMap<Arc<str>, u64>,
    /// Spares reading a message again for each inbox that shares it.
    by_address: HashMap<*const u8, u64>,
}

impl Texts {
    pub(super) fn place(&mut self, text: &Arc<str>) -> u64 {
        *self.by_address.entry(Arc::as_ptr(text).cast()).or_insert_with(|| {
            *self.places.entry(text.clone()).or_insert_with(|| {
                self.all.push(text.to_string());
                self.all.len() as u64 - 1
            })
        })
    }
}

impl Machine {
    pub(super) fn record(&self, purpose: Purpose) -> records::Machine {
        let mut programs = Vec::new();
        let mut places = HashMap::new();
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
    let program = script.program();
    let body = script.body();
    let sources = program.sources();
    let names = body.connections.iter().map(|it| body.variable(it.variable).name.to_string());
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
                is_constant: it.constant.is_some() || it.is_const_array,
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
        let view = part.cell.as_ref().map(|cell| cell.view()).unwrap_or_default();
        let mut last = 0;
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
