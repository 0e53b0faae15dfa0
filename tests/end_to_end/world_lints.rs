//! The lints of world files.

use crate::support::{Folder, places};

const THIRSTY: &str = "[ships.a.parts.main]\nengine = { max_thrust = 1, fuel_rate = 1 }\n";

fn lint(options: &str, world: &str, script: &str) -> Vec<String> {
    let folder = Folder::with_script(script);
    folder.write("world.toml", format!("format = 1\n{world}"));
    let output = folder.run(&format!("lint world.toml --message-format json {options}"), "");
    let found = places(&output.stdout);
    assert_eq!(output.code, Some(i32::from(!found.is_empty())), "{output:?}");
    assert_eq!(folder.run("check world.toml", "").all(), (Some(0), "", ""));
    found
}

#[test]
fn an_engine_that_burns_fuel_needs_some_on_its_own_ship() {
    for (more, expected) in [
        ("", &["3:28 no-fuel"][..]),
        ("tank = { capacity = 0 }", &["3:28 no-fuel"]),
        ("[ships.b.parts.fuel]\ntank = { capacity = 5 }", &["3:28 no-fuel"]),
        ("[ships.a.parts.fuel]\ntank = { capacity = 5 }", &[]),
    ] {
        assert_eq!(lint("", &format!("{THIRSTY}{more}"), ""), expected, "{more}");
    }
    assert_eq!(lint("", &THIRSTY.replace("rate = 1", "rate = 0"), ""), [""; 0]);
}

#[test]
fn a_lint_of_a_world_can_be_allowed() {
    assert_eq!(lint("--allow no-fuel", THIRSTY, ""), [""; 0]);
    assert_eq!(lint("", &format!("{THIRSTY}#! allow-file no-fuel"), ""), [""; 0]);
    assert_eq!(lint("", &THIRSTY.replace("engine", "#! allow no-fuel\nengine"), ""), [""; 0]);
    assert_eq!(lint("", &format!("#! allow no-fuel\n{THIRSTY}"), ""), [""; 0]);
    let elsewhere = format!("#! allow no-fuel\n[ships.a.parts.hull]\n{THIRSTY}");
    assert_eq!(lint("", &elsewhere, ""), ["2:1 unused-allow", "5:28 no-fuel"]);
}

fn two_ships(own: &str, other: &str) -> String {
    format!(
        "[ships.a.parts.cpu]\nprocessor.script = 'script.msipl'\nprocessor.connect.far = 'b.port'\n\
         sensor = {{}}\n{own}\n[ships.b.parts.port]\nsensor = {{}}\nmemory = {{}}\n{other}\n"
    )
}

#[test]
fn the_members_of_another_ships_part_need_two_antennas() {
    let antenna = "antenna = {}";
    for script in [
        "print(far.x);",
        "far[0] = 1;",
        "print(far.distance_to(this));",
        "float x(part p) { return p.x; }\npart copy = far;\nprint(x(copy));",
    ] {
        for (own, other) in [("", ""), (antenna, ""), ("", antenna)] {
            assert_eq!(lint("", &two_ships(own, other), script), ["4:19 no-antenna"], "{script}");
        }
        assert_eq!(lint("", &two_ships(antenna, antenna), script), [""; 0], "{script}");
    }
}

#[test]
fn aiming_at_another_ship_needs_no_antenna() {
    let script = "if (Exists(far)) print(this.distance_to(far), this.bearing_to(far), this.x);\n\
                  part p = far;\nprint(this.distance_to(p));\np = this;\nprint(p.x);";
    assert_eq!(lint("", &two_ships("", ""), script), [""; 0]);
}
