//! Tells how to give a part a component that it lacks.

use msipl_diagnostics::{Code, Diagnostic, Message, Sources, message};
use msipl_syntax::scan::is_name_character;

/// A line of a world file that gives a part this component. It is `None` for a component that a world cannot add.
fn sample_line(component: &str) -> Option<&'static str> {
    Some(match component {
        "sensor" => "sensor = {}",
        "antenna" => "antenna = {}",
        "memory" => "memory = { size = 256 }",
        "engine" => "engine = { max_thrust = 30 }",
        "gyro" => "gyro = { max_torque = 10 }",
        "tank" => "tank = { capacity = 4 }",
        "processor" => "processor = { script = \"main.msipl\" }",
        _ => return None,
    })
}

/// The advice on how to add a component to `ship.part`, in the world file `world`.
pub(crate) fn how_to_add(component: &str, ship: &str, part: &str, world: &str) -> Option<Message> {
    let key = |name: &str| {
        let is_bare = name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-'));
        let quoted = || format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""));
        if is_bare { name.to_owned() } else { quoted() }
    };
    let header = format!("[ships.{}.parts.{}]", key(ship), key(part));
    let line = sample_line(component)?;
    Some(message!("world-add-component", line = line, header = header, world = world))
}

/// Adds advice to a run-time error in a world, if a part lacked a component.
pub fn advise_in_world(error: Diagnostic) -> Diagnostic {
    match lacking_at_run_time(&error).and_then(sample_line) {
        Some(line) => error.with_note(message!("world-add-component-somewhere", line = line)),
        None => error,
    }
}

/// Adds advice to a run-time error of a script that runs alone, if a part lacked a component.
pub fn advise_alone(error: Diagnostic, sources: &Sources) -> Diagnostic {
    let Some(component) = lacking_at_run_time(&error) else { return error };
    let text = sources.file(error.span()).text();
    let is_connected = |name: &&str| !name.is_empty() && text.contains(&format!("connect {name} "));
    let owner = sources.slice(error.span()).split(|c| !is_name_character(c)).next();
    let name = owner.filter(is_connected).unwrap_or("this");
    let advice = message!("alone-add-component", name = name, component = component);
    error.with_help(advice)
}

fn lacking_at_run_time(error: &Diagnostic) -> Option<&str> {
    error.message().quotation("component").filter(|_| error.code() == Code::NoComponent)
}
