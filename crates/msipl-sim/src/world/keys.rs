//! The keys that each table of a world file may have.

pub(super) struct Place {
    /// The name that selects the words for this table in a message.
    pub name: &'static str,
    pub keys: &'static [&'static str],
}

const fn place(name: &'static str, keys: &'static [&'static str]) -> Place {
    Place { name, keys }
}

pub(super) const WORLD: Place =
    place("world", &["format", "frames", "gravity", "ground", "ships", "events", "expect"]);
pub(super) const SHIP: Place =
    place("ship", &["pilot", "position", "velocity", "angle", "spin", "parts"]);
pub(super) const PART: Place = place(
    "part",
    &["at", "mass", "processor", "memory", "antenna", "engine", "gyro", "tank", "sensor"],
);
pub(super) const COMPONENTS: &[&str] = PART.keys.split_at(2).1;
pub(super) const PROCESSOR: Place = place("processor", &["script", "budget", "connect"]);
pub(super) const MEMORY: Place = place("memory", &["size"]);
pub(super) const ANTENNA: Place = place("antenna", &[]);
pub(super) const ENGINE: Place = place("engine", &["max_thrust", "fuel_rate", "facing"]);
pub(super) const GYRO: Place = place("gyro", &["max_torque"]);
pub(super) const TANK: Place = place("tank", &["capacity"]);
pub(super) const SENSOR: Place = place("sensor", &[]);
pub(super) const EVENT: Place = place("event", &["frame", "destroy", "say", "from", "set", "to"]);
pub(super) const EXPECT: Place = place("expect", &["always", "eventually", "finally", "says"]);

/// The table in which a key would have been right.
pub(super) fn home_of(key: &str) -> Option<&'static str> {
    let all = [WORLD, SHIP, PART, PROCESSOR, MEMORY, ENGINE, GYRO, TANK, EVENT, EXPECT];
    all.iter().find(|place| place.keys.contains(&key)).map(|place| place.name)
}
