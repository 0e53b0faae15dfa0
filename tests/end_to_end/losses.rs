//! What a flight says on stderr: its losses, and its summary.

use crate::support::{Folder, Output, diagnostics, places};

const CRASH: &str = "format = 1\nframes = 60\nground = 0\n\
    [ships.probe]\nposition = [0, 2]\nvelocity = [0, -60]\n\
    parts.leg.at = [0, 0]\nparts.cpu = { at = [0, 1], processor.script = 'script.msipl' }\n";

fn fly(world: &str, script: &str, options: &str) -> Output {
    let folder = Folder::with_script(script);
    folder.write("world.toml", world);
    folder.run(&format!("run world.toml {options}"), "")
}

#[test]
fn a_crash_is_told_with_its_cause_and_leaves_stdout_and_the_exit_code() {
    let output = fly(CRASH, "print(1); stop;", "");
    assert_eq!((output.code, &*output.stdout), (Some(0), "1\n"));
    let expected = "world.toml: in frame 2, `probe` hit the ground at 60.0 m/s and lost `leg`, `cpu`; the ship is destroyed\n\
        world.toml: the flight ended after frame 60 (1.0 s): 2 of 2 parts lost, 1 ship destroyed\n";
    assert_eq!(output.stderr, expected);
    assert!(fly(CRASH, "stop;", "--lang ru").stderr.contains("корабль уничтожен"));
}

#[test]
fn events_collisions_and_failures_are_told_and_counted() {
    let world = "format = 1\nframes = 30\n\
        [ships.a]\nvelocity = [20, 0]\nparts.nose = {}\n\
        [ships.b]\nposition = [3, 0]\nparts.hull = {}\nparts.aerial.at = [0, 50]\n\
        parts.cpu = { at = [0, 40], processor.script = 'script.msipl' }\n\
        [[events]]\nframe = 1\ndestroy = 'b.aerial'\n";
    let output = fly(world, "console.read();", "");
    assert_eq!(output.code, Some(1));
    let told =
        Vec::from_iter(output.stderr.lines().filter_map(|it| it.strip_prefix("world.toml: ")));
    assert_eq!(told[0], "in frame 1, `b` met a `destroy` event and lost `aerial`");
    assert!(output.stderr.starts_with("world.toml: in frame 1"), "the event precedes the error");
    assert!(told[1].ends_with("`a` hit `b` at 20.0 m/s and lost `nose`; the ship is destroyed"));
    assert!(
        told[3].ends_with("3 of 4 parts lost, 1 ship destroyed, 1 processor failed"),
        "{told:?}"
    );
}

#[test]
fn json_has_them_as_notes() {
    let output = fly(CRASH, "stop;", "--message-format json");
    assert_eq!(places(&output.stderr), ["7:7 part-lost", "1:1 flight-summary"]);
    let notes = diagnostics(&output.stderr);
    assert!(notes.iter().all(|note| note["severity"] == "note"));
    assert_eq!([&notes[0]["frame"], &notes[1]["frame"]], [2, 60]);
}

#[test]
fn many_losses_take_few_lines() {
    let repeated = |line: &dyn Fn(usize) -> String| String::from_iter((1..=200).map(line));
    let head = "format = 1\nframes = 200\nground = 0\n";
    let parts = repeated(&|n| format!("ships.big.parts.p{n} = {{}}\n"));
    let falling =
        format!("{head}ships.big.position = [0, 1]\nships.big.velocity = [0, -60]\n{parts}");
    let told = fly(&falling, "", "--frames 2").stderr;
    assert!(told.contains("`p1`, `p2`, `p3` and 197 more parts;") && told.lines().count() == 2);

    let events = repeated(&|n| format!("[[events]]\nframe = {n}\ndestroy = 'big.p{n}'\n"));
    let told = fly(&format!("format = 1\nframes = 200\n{parts}{events}"), "", "").stderr;
    let lines = Vec::from_iter(told.lines());
    assert_eq!(lines.len(), 13, "{told}");
    assert!(lines[10].contains("not every loss") && lines[11].ends_with("the ship is destroyed"));

    let fleet = repeated(&|n| {
        format!("ships.s{n} = {{ position = [{n}0, 1], velocity = [0, -60], parts.p = {{}} }}\n")
    });
    let told = fly(&format!("{head}{fleet}"), "", "--frames 2").stderr;
    assert!(told.lines().count() == 32 && told.ends_with("200 ships destroyed\n"), "{told}");
}

#[test]
fn a_resumed_flight_counts_from_the_launch() {
    let folder = Folder::with_script("stop;");
    folder.write("world.toml", CRASH);
    folder.run("run --frames 30 --save half.save", "");
    assert_eq!(
        folder.run("run --resume half.save", "").stderr,
        "world.toml: the flight ended after frame 60 (1.0 s): 2 of 2 parts lost, 1 ship destroyed\n"
    );
}
