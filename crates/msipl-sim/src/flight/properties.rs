//! The properties that a flight reads and writes in every frame, found once.

use msipl_vm::{Error, Machine, PartId, PropertyId, Value};

#[derive(Clone)]
pub(super) struct Properties {
    pub health: PropertyId,
    pub throttle: PropertyId,
    pub thrust: PropertyId,
    pub turn: PropertyId,
    pub amount: PropertyId,
    pub x: PropertyId,
    pub y: PropertyId,
    pub vx: PropertyId,
    pub vy: PropertyId,
    pub angle: PropertyId,
    pub spin: PropertyId,
    pub altitude: PropertyId,
    pub landed: PropertyId,
}

impl Properties {
    pub(super) fn find(machine: &Machine) -> Result<Self, Error> {
        let find = |component, name| find(machine, component, name);
        Ok(Self {
            health: find("part", "health")?,
            throttle: find("engine", "throttle")?,
            thrust: find("engine", "thrust")?,
            turn: find("gyro", "turn")?,
            amount: find("tank", "amount")?,
            x: find("sensor", "x")?,
            y: find("sensor", "y")?,
            vx: find("sensor", "vx")?,
            vy: find("sensor", "vy")?,
            angle: find("sensor", "angle")?,
            spin: find("sensor", "spin")?,
            altitude: find("sensor", "altitude")?,
            landed: find("sensor", "landed")?,
        })
    }
}

pub(super) fn find(machine: &Machine, component: &str, name: &str) -> Result<PropertyId, Error> {
    machine.property(component, name).ok_or_else(|| Error::Undeclared(name.into()))
}

/// Reads a float property. It is zero for a part that has been destroyed.
pub(super) fn read(machine: &Machine, part: PartId, property: PropertyId) -> f64 {
    machine.get(part, property).ok().and_then(Value::as_float).unwrap_or(0.0)
}

/// Writes a float property, unless the part has been destroyed.
pub(super) fn write(machine: &mut Machine, part: PartId, property: PropertyId, value: f64) {
    // Adding zero turns -0 into 0, which a script would otherwise print with its sign.
    let _ = machine.set(part, property, Value::Float(value + 0.0));
}
