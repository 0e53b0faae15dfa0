//! Debugging a world.

use serde_json::json;

use super::client::{Debugger, list, text};
use crate::support::{Output, files_under, in_workspace, msipl};

fn example(name: &str) -> String {
    in_workspace("examples").join(name).canonicalize().unwrap().to_str().unwrap().into()
}

#[test]
fn every_example_says_what_it_does_without_the_debugger() {
    for world in files_under("examples", "toml") {
        let mut debugger = Debugger::launch(&[], json!({ "program": world, "frames": 300 }));
        debugger.ask("setExceptionBreakpoints", json!({ "filters": [] }));
        assert_eq!(debugger.go("configurationDone"), 0);
        let printed = debugger.printed.iter().filter_map(|line| line.strip_prefix("stdout: "));
        let plain = Output::of(msipl(["run", "--frames", "300"]).arg(&world), "");
        assert_eq!(
            Vec::from_iter(printed),
            Vec::from_iter(plain.stdout.lines()),
            "{}",
            world.display()
        );
    }
}

const WORLD: &str = r#"format = 1
frames = 900
gravity = [0, -5]
ground = 0
[ships.lander]
position = [0, 8]
angle = 0.4
parts.cpu = { at = [0, 0], sensor = {}, processor = { script = "ship.msipl" } }
parts.leg = { at = [1, 0] }
"#;
const SCRIPT: &str = "int frames;\nwhile (true) {\n    frames++;\n    if (frames % 100 == 0) print(this.y);\n    yield;\n}";

#[test]
fn the_physics_and_the_chat_go_back_too() {
    let mut debugger =
        Debugger::launch(&[("ship.msipl", SCRIPT), ("world.toml", WORLD)], json!({}));
    assert!(debugger.printed[0].ends_with("world.toml"), "{:?}", debugger.printed);
    debugger.set_breakpoints("ship.msipl", json!([{ "line": 3, "hitCondition": "%110" }]));
    debugger.go("configurationDone");
    let mut sights = vec![debugger.everything()];
    for _ in 0..6 {
        debugger.go("continue");
        sights.push(debugger.everything());
    }
    assert_ne!(sights[0], sights[1]);
    assert!(
        sights[6].contains("chat=7 messages") && sights[6].contains("lander.leg"),
        "{}",
        sights[6]
    );
    for (command, index) in [5, 4, 3, 2, 1, 0]
        .map(|it| ("reverseContinue", it))
        .into_iter()
        .chain((1..7).map(|it| ("continue", it)))
    {
        debugger.go(command);
        assert_eq!(debugger.everything(), sights[index]);
    }
}

#[test]
fn a_script_runs_alone_if_it_is_told_to() {
    let mut debugger = Debugger::start(&[("ship.msipl", SCRIPT), ("world.toml", WORLD)]);
    let launch = |debugger: &mut Debugger, world| {
        debugger.try_to("launch", json!({ "program": debugger.path("ship.msipl"), "world": world }))
    };
    let stranger = json!(example("landing/world.toml"));
    assert!(launch(&mut debugger, stranger).unwrap_err().contains("landing"));
    launch(&mut debugger, json!(false)).unwrap();
    assert_eq!(
        (debugger.go("configurationDone"), text(&debugger.stop["reason"])),
        (4, "exception")
    );
}

#[test]
fn processors_are_threads() {
    let second = r#"[ships.tug]
position = [9, 9]
parts.brain = { at = [0, 0], sensor = {}, processor = { script = "ship.msipl" } }"#;
    let mut debugger = Debugger::launch(
        &[("world.toml", &format!("{WORLD}{second}")), ("ship.msipl", SCRIPT)],
        json!({ "stopOnEntry": true }),
    );
    debugger.go("configurationDone");
    let threads = list(&debugger.ask("threads", json!({}))["threads"]);
    assert_eq!(
        Vec::from_iter(threads.iter().map(|it| text(&it["name"]))),
        ["lander.cpu", "tug.brain"]
    );
    debugger.stop["threadId"] = threads[1]["id"].clone();
    assert_eq!((debugger.go("next"), &debugger.stop["threadId"]), (3, &threads[1]["id"]));
    assert_eq!([debugger.evaluate("this"), debugger.evaluate("this.x")], ["tug.brain", "9"]);
    debugger.go("nextFrame");
    assert_eq!(
        (debugger.evaluate("frames"), &debugger.stop["threadId"]),
        ("1".into(), &threads[1]["id"])
    );
}
