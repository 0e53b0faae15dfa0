//! The keys that each table of a world file may have.

pub(super) struct Schema {
    /// The name that selects the words for this table in a message.
    pub name: &'static str,
    pub keys: &'static [&'static str],
}

const fn schema(name: &'static str, keys: &'static [&'static str]) -> Schema {
    Schema { name, keys }
}

pub(super) const WORLD: Schema =
    schema("world", &["format", "frames", "gravity", "ground", "ships", "events", "expect"]);
pub(super) const SHIP: Schema =
    schema("ship", &["pilot", "position", "velocity", "angle", "spin", "parts"]);
pub(super) const PART: Schema = schema(
    "part",
    &["at", "mass", "processor", "memory", "antenna", "engine", "gyro", "tank", "sensor"],
);
pub(super) const COMPONENTS: &[&str] = PART.keys.split_at(2).1;
pub(super) const PROCESSOR: Schema = schema("processor", &["script", "budget", "connect"]);
pub(super) const MEMORY: Schema = schema("memory", &["size"]);
pub(super) const ANTENNA: Schema = schema("antenna", &[]);
pub(super) const ENGINE: Schema = schema("engine", &["max_thrust", "fuel_rate", "facing"]);
pub(super) const GYRO: Schema = schema("gyro", &["max_torque"]);
pub(super) const TANK: Schema = schema("tank", &["capacity"]);
pub(super) const SENSOR: Schema = schema("sensor", &[]);
pub(super) const EVENT: Schema = schema("event", &["frame", "destroy", "say", "from", "set", "to"]);
pub(super) const EXPECT: Schema = schema("expect", &["always", "eventually", "finally", "says"]);

/// The table in which a key would have been right.
pub(super) fn home_of(key: &str) -> Option<&'static str> {
    let all = [WORLD, SHIP, PART, PROCESSOR, MEMORY, ENGINE, GYRO, TANK, EVENT, EXPECT];
    all.iter().find(|schema| schema.keys.contains(&key)).map(|schema| schema.name)
}
