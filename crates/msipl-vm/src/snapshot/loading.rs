//! Builds a machine from records. They may be forged, so whatever the VM relies on is checked, and anything wrong
//! gives `None`.

use std::collections::HashSet;
use std::sync::Arc;

use msipl_code::{MemberKind, PartRef, Type, Value, il, limits};
use msipl_ir::{Component, Options, Source, Sources, Span, ValueType};

use super::records;
use crate::engines::script::Script;
use crate::machine::Machine;
use crate::parts::cell::MemoryCell;
use crate::parts::registry::{MEMORY, PART, within_range};
use crate::parts::ships::Ships;
use crate::parts::table::{GENERATION, Parts};
use crate::types::clock::{Clock, Frame, Moment};
use crate::types::ids::{MemberKey, ShipId};
use crate::types::limits::MOST_DECLARED;

/// No run gets this far, and no count overflows from here.
pub(super) const LAST_FRAME: Frame = 1 << 120;
pub(super) const GREATEST_COUNT: u64 = 1 << 62;

pub(super) fn ensure(holds: bool) -> Option<()> {
    holds.then_some(())
}

/// The bits, if they are a value of the type. A bool is 0 or 1, and any bits will do for the rest: a reference is
/// checked wherever it is followed.
pub(super) fn checked(ty: Type, bits: u64) -> Option<u64> {
    Some(bits).filter(|_| ty != Type::Bool || bits <= 1)
}

pub(super) fn span((start, length): (u32, u32)) -> Option<Span> {
    Some(Span::new(start as usize, start.checked_add(length)? as usize))
}

pub(super) fn moment((frame, seconds): records::Moment, now: Frame) -> Option<Moment> {
    Some(Moment { frame, seconds: f64::from_bits(seconds) }).filter(|_| frame <= now)
}

fn value_type(ty: records::Type) -> ValueType {
    match ty {
        records::Type::Int => ValueType::Int,
        records::Type::Float => ValueType::Float,
        records::Type::Bool => ValueType::Bool,
        records::Type::Part => ValueType::Part,
    }
}

impl Machine {
    pub(super) fn from_record(record: records::Machine) -> Option<Self> {
        let length = f64::from_bits(record.frame_length);
        ensure(record.frame < LAST_FRAME && length.is_finite() && length >= 0.0)?;
        ensure(
            record.processors_made < GREATEST_COUNT
                && (0..GREATEST_COUNT as i64).contains(&record.last_part_id),
        )?;
        let clock = Clock {
            frame: record.frame,
            length,
            length_set: moment(record.length_set, record.frame)?,
        };
        let mut machine = Self {
            clock,
            processors_made: record.processors_made,
            parts: parts(&record)?,
            ..Self::default()
        };
        let options =
            |options: Options| options.components(machine.parts.registry.0.iter().cloned());
        let scripts = record
            .programs
            .into_iter()
            .map(|program| script(program, options))
            .collect::<Option<Vec<_>>>()?;
        let texts = Vec::from_iter(record.texts.into_iter().map(Arc::from));
        for processor in record.processors {
            let script = scripts.get(usize::try_from(processor.program).ok()?)?;
            machine.restore_processor(processor, script, &texts)?;
        }
        Some(machine)
    }
}

fn component(record: &records::Component) -> Option<Component> {
    // Declaring a member looks through those before it.
    ensure(record.members.len() <= MOST_DECLARED)?;
    let mut component = Component::new(&record.name);
    for (name, member) in &record.members {
        component = match *member {
            records::Member::Reading(ty) => component.reading(name, value_type(ty)),
            records::Member::Setting(ty) => component.setting(name, value_type(ty)),
            records::Member::Control { low, high } => {
                component.control(name, f64::from_bits(low)..=f64::from_bits(high))
            }
            records::Member::Method { ref parameters, result } => component.method(
                name,
                &Vec::from_iter(parameters.iter().copied().map(value_type)),
                result.map(value_type),
            ),
        };
    }
    Some(component)
}

fn parts(record: &records::Machine) -> Option<Parts> {
    let mut parts = Parts::default();
    parts.ships = Ships::from_slots(record.ships.iter().map(|(generation, names)| {
        (*generation, names.as_ref().map(|(name, pilot)| (name.as_str(), pilot.as_str())))
    }));
    parts.ships.get(ShipId::FIRST)?;
    // A later release may have more built in, so members are matched by their names.
    let mut keys = Vec::new();
    for saved in &record.components {
        if parts.registry.component(&saved.name).is_err() {
            parts.registry.declare(&component(saved)?).ok()?;
        }
        let members: Vec<_> =
            saved.members.iter().map(|(name, _)| parts.registry.find(&saved.name, name)).collect();
        keys.push((parts.registry.component(&saved.name).ok()?, members));
    }
    for (slot, part) in record.parts.iter().enumerate() {
        parts.slots.push(None);
        let Some(part) = part else { continue };
        ensure(part.reference >= GENERATION && part.reference % GENERATION == slot as u64)?;
        ensure((1..=record.last_part_id).contains(&part.id))?;
        restore_part(&mut parts, part, &keys)?;
    }
    let mut seen = HashSet::new();
    for &reference in &record.free_references {
        let slot = (reference % GENERATION) as usize;
        ensure(reference >= GENERATION && parts.slots.get(slot)?.is_none() && seen.insert(slot))?;
        parts.free.push(PartRef(reference));
    }
    parts.last_id = record.last_part_id;
    Some(parts)
}

fn restore_part(
    parts: &mut Parts,
    record: &records::Part,
    keys: &[(u16, Vec<Option<MemberKey>>)],
) -> Option<()> {
    let ship = ShipId::from_bits(record.ship);
    let size = record.cell_size as usize;
    ensure(parts.ships.get(ship).is_some() && size <= limits::ADDRESSES - parts.addresses())?;
    let reference = PartRef(record.reference);
    parts.put(reference, record.id, ship, size);
    for (place, values) in &record.components {
        let (component, members) = keys.get(usize::from(*place))?;
        ensure(values.len() == members.len() && (*component != MEMORY || size > 0))?;
        parts.fit(reference, *component);
        for (key, &bits) in
            members.iter().zip(values).filter_map(|(key, bits)| Some(((*key)?, bits)))
        {
            let member = parts.registry.member(key)?;
            let MemberKind::Property { ty, .. } = member.kind else { continue };
            // Version 1 allows a control that nothing has set to be zero, wherever its range lies.
            let value = within_range(member, bits);
            ensure(bits == 0 || value == bits)?;
            parts.find(reference)?.value(key)?.set(checked(ty, value)?);
        }
    }
    let part = parts.find(reference)?;
    let mut address = 0;
    ensure(part.has(PART))?;
    for &(distance, ty, bits) in &record.cell {
        let ty = Type::from(value_type(ty));
        let cell: &MemoryCell = part.cell.as_ref()?;
        address += i64::from(distance);
        cell.write(address, Some(Value::from_bits(ty, checked(ty, bits)?))).ok()?;
    }
    Some(())
}

fn script(
    record: records::Program,
    with_components: impl Fn(Options) -> Options,
) -> Option<Script> {
    let options = with_components(
        record
            .host_parts
            .map_or_else(Options::lone, |names| Options::hosted(names.iter().map(String::as_str))),
    );
    let program = msipl_ir::read_il("", record.il.as_bytes(), &options).program?;
    let mut files = Vec::new();
    let mut end = 0;
    for (name, start, text) in record.files {
        let start = start as usize;
        ensure(
            (start == 0) == files.is_empty()
                && start >= end
                && start.checked_add(text.len())? <= i32::MAX as usize,
        )?;
        end = start + text.len();
        // The first such mark is dropped, and the text may start with one of its own.
        files.push(Source::new(name, format!("\u{FEFF}{text}"), start));
    }
    ensure(!files.is_empty())?;
    let spans = record.spans.into_iter().map(span).collect::<Option<_>>()?;
    let variable = |records::Variable { name, declared_in, is_constant, has_lost_store }| {
        il::OriginalVariable { name, declared_in, is_constant, has_lost_store }
    };
    let variables = record.variables.into_iter().map(variable).collect();
    let sources = Sources::of(files.remove(0), files);
    Some(Script::new(&il::restore(
        &program,
        il::Original { sources, spans, variables, was_il: record.was_il },
    )?))
}
