//! Reads `[ships.SHIP.parts.NAME]`, and its components other than a processor.

use msipl_code::limits::{ADDRESSES, DEFAULT_CELL_SIZE};
use msipl_diagnostics::{Span, message};

use super::directory::Equipment;
use super::keys::{self, Schema};
use super::limits;
use super::model::{Engine, Facing, Part};
use super::reader::{Field, Reader, bad};

const DEFAULT_MASS: f64 = 1.0;
const FACINGS: [(&str, Facing); 4] =
    [("up", Facing::Up), ("down", Facing::Down), ("left", Facing::Left), ("right", Facing::Right)];

pub(super) struct PendingPart<'a> {
    pub part: Part,
    /// The span of the part's `at`, if it has one.
    pub square: Option<Span>,
    pub equipment: Equipment,
    pub processor: Option<Field<'a>>,
}

pub(super) fn read<'a>(reader: &mut Reader<'a>, field: Field<'a>) -> PendingPart<'a> {
    let table = reader.table(field, &keys::PART);
    let get = |key: &str| table.as_ref()?.get(key);
    let at = get("at").and_then(|at| reader.pair(at, |it, field| it.whole(field, limits::GRID)));
    let mass = get("mass").and_then(|mass| reader.number(mass, limits::MASS));
    let part = Part {
        name: field.key.into(),
        span: field.key_span,
        at: at.unwrap_or_default().map(|coordinate| coordinate as i32),
        mass: mass.unwrap_or(DEFAULT_MASS),
        processor: None,
        engine: get("engine").and_then(|field| engine(reader, field)),
        max_torque: get("gyro").and_then(|field| sole_amount(reader, field, &keys::GYRO)),
        tank_capacity: get("tank").and_then(|field| sole_amount(reader, field, &keys::TANK)),
        memory_size: get("memory").and_then(|field| memory_size(reader, field)),
        has_sensor: get("sensor").and_then(|field| reader.table(field, &keys::SENSOR)).is_some(),
        has_antenna: get("antenna").and_then(|field| reader.table(field, &keys::ANTENNA)).is_some(),
    };
    // A component with a wrong setting is still there, as far as scripts are concerned.
    let components = keys::COMPONENTS.iter().copied().filter(|name| get(name).is_some());
    let is_sure = table.as_ref().is_some_and(|table| !table.has_unknown_keys);
    let equipment = Equipment {
        components: is_sure.then(|| components.collect()),
        memory_size: part.memory_size,
    };
    let square = at.and(get("at")).map(|at| at.span);
    PendingPart { part, square, equipment, processor: get("processor") }
}

fn engine<'a>(reader: &mut Reader<'a>, field: Field<'a>) -> Option<Engine> {
    let table = reader.table(field, &keys::ENGINE)?;
    let max_thrust =
        reader.required(&table, "max_thrust").and_then(|it| reader.number(it, limits::AMOUNT));
    let fuel_rate = table.get("fuel_rate").and_then(|it| reader.number(it, limits::AMOUNT));
    let facing = table.get("facing").and_then(|it| facing(reader, it));
    Some(Engine {
        max_thrust: max_thrust?,
        fuel_rate: fuel_rate.unwrap_or(0.0),
        facing: facing.unwrap_or(Facing::Up),
    })
}

fn facing<'a>(reader: &mut Reader<'a>, field: Field<'a>) -> Option<Facing> {
    let Some(text) = field.value.as_str() else { return reader.wrong_type(field, "text") };
    FACINGS.iter().find(|(name, _)| *name == text).map(|&(_, facing)| facing).or_else(|| {
        let word = reader.word_in(field, 0, text);
        let error = bad(word.span, message!("world-facing", name = text));
        reader.error(word.offer_closest(error, FACINGS.map(|(name, _)| name)))
    })
}

/// Reads a component that has just one key, which is required.
fn sole_amount<'a>(reader: &mut Reader<'a>, field: Field<'a>, schema: &Schema) -> Option<f64> {
    let table = reader.table(field, schema)?;
    let amount = reader.required(&table, schema.keys.first()?)?;
    reader.number(amount, limits::AMOUNT)
}

fn memory_size<'a>(reader: &mut Reader<'a>, field: Field<'a>) -> Option<usize> {
    let table = reader.table(field, &keys::MEMORY)?;
    match table.get("size") {
        Some(size) => reader.whole(size, 1..=ADDRESSES as i64).map(|size| size as usize),
        None => table.lacks("size").then_some(DEFAULT_CELL_SIZE),
    }
}
