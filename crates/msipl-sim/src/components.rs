//! The components that the simulator adds to the VM's own.

use msipl_diagnostics::message;
use msipl_ir::{Component, ValueType};
use msipl_vm::{Error, Machine, Value};

use crate::world::model::Part;

/// An empty machine in which the [`components`] are declared.
pub fn machine() -> Result<Machine, Error> {
    let mut machine = Machine::new();
    components().iter().try_for_each(|component| machine.declare(component))?;
    Ok(machine)
}

/// The answer to a call of a component's method, for a script that runs in no world.
pub fn refuse_alone() -> Result<Option<Value>, String> {
    Err(message!("world-needed-for-method").to_string())
}

/// The components `engine`, `gyro`, `tank` and `sensor`, to compile scripts against.
pub fn components() -> Vec<Component> {
    use ValueType::{Bool, Float};
    let with_readings = |component: Component, names: &[&str]| {
        names.iter().fold(component, |component, name| component.reading(name, Float))
    };
    let engine = Component::new("engine").control("throttle", 0.0..=1.0);
    let gyro = Component::new("gyro").control("turn", -1.0..=1.0);
    let sensor = Component::new("sensor");
    vec![
        with_readings(engine, &["max_thrust", "fuel_rate", "thrust"]),
        with_readings(gyro, &["max_torque"]),
        with_readings(Component::new("tank"), &["amount", "capacity"]),
        with_readings(sensor, &["x", "y", "vx", "vy", "angle", "spin", "altitude"])
            .reading("landed", Bool)
            .method("distance_to", &[ValueType::Part], Some(Float))
            .method("bearing_to", &[ValueType::Part], Some(Float)),
    ]
}

impl Part {
    /// The names of the part's components, besides `part` itself.
    pub(crate) fn component_names(&self) -> Vec<&'static str> {
        let all = [
            ("processor", self.processor.is_some()),
            ("memory", self.memory_size.is_some()),
            ("antenna", self.has_antenna),
            ("engine", self.engine.is_some()),
            ("gyro", self.max_torque.is_some()),
            ("tank", self.tank_capacity.is_some()),
            ("sensor", self.has_sensor),
        ];
        all.into_iter().filter(|&(_, is_fitted)| is_fitted).map(|(name, _)| name).collect()
    }
}
