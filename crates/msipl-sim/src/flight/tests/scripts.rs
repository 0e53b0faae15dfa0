//! What scripts see of a flight, and when.

use msipl_ir::{Options, compile};

use super::*;
use crate::world::model::Processor;

/// A part with a script, which knows the first ship's second part as `other`.
fn computer(at: [i32; 2], script: &str) -> Part {
    let options = Options::hosted(["other"]).components(crate::components());
    let program = compile("test.msipl", script, &options).program.unwrap();
    let connections = vec![("other".into(), PartIndex { ship: 0, part: 1 })];
    Part { processor: Some(Processor { program, budget: None, connections }), ..block(at, 1.0) }
}

fn with_script(script: &str) -> World {
    let parts = vec![computer([0, 1], script), engine([-3, 5], 1.0, 0.0)];
    world(vec![ship("a", [10.0, 20.0], [1.0, 2.0], parts)])
}

fn say(frame: u64, text: &str) -> Event {
    Event { frame, action: EventAction::Say { from: "pilot".into(), text: text.into() } }
}

#[test]
fn sensors_read_in_the_first_frame() {
    let mut world = with_script(
        r#"print(this.x, " ", this.y, " ", this.vx, " ", this.vy, " ", this.altitude, " ", this.landed);
        print(this.distance_to(other), " ", Round(this.bearing_to(other), 4));
        stop;"#,
    );
    world.ground = Some(5.0);
    assert_eq!(fly(&world, 1).1, ["1 a.p0: 10 21 1 2 16 0", "1 a.p0: 5 0.6435"]);
}

#[test]
fn events_come_before_processors_and_physics_after() {
    let mut world = with_script(
        "if (console.can_read()) { console.read(); other.throttle = 1; } print(other.thrust); yield;",
    );
    world.events = vec![say(2, "go"), destroy(4, 1)];
    let log = ["1 a.p0: 0", "2 pilot said go", "2 a.p0: 0", "3 a.p0: 1", "a.p1 destroyed"];
    assert_eq!(fly(&world, 6).1, [&log[..], &["4 a.p0 failed"]].concat());
}

#[test]
fn a_full_inbox_is_reported() {
    let mut world = with_script("yield;");
    world.events = (0..=1024).map(|n| say(1, &n.to_string())).collect();
    assert_eq!(fly(&world, 1).1.last().unwrap(), "1 a.p0 refused 1024");
}

#[test]
fn the_options_budget_wins_over_the_worlds() {
    let mut world = with_script("yield;");
    world.ships[0].parts[0].processor.as_mut().unwrap().budget = Some(7);
    let budget = |given| {
        let flight = Flight::new(&world, &FlightOptions::new().budget(given));
        flight.map(|flight| read(&flight, "a.p0.processor.budget")).ok()
    };
    assert_eq!([None, Some(9), Some(0)].map(budget), [Some(7.0), Some(9.0), None]);
}
