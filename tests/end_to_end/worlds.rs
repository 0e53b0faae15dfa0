//! World files, through `run`, `check`, `lint`, `build` and `fmt`.

use std::fs;

use insta::assert_snapshot;

use crate::support::{Folder, diagnostics, files_under, in_workspace, places, text, with_script};

fn folder(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    files.iter().for_each(|(name, text)| _ = folder.write(name, text));
    folder
}

/// `file:line code` for each diagnostic on stdout, after the exit code.
fn findings(folder: &Folder, arguments: &str) -> (i32, Vec<String>) {
    let output = folder.run(&format!("{arguments} --message-format json"), "");
    let found = diagnostics(&output.stdout).into_iter().map(|it| {
        format!("{}:{} {}", text(&it["file"]).replace('\\', "/"), it["line"], text(&it["code"]))
    });
    (output.code.unwrap(), found.collect())
}

const ONE_PROCESSOR: &str = "format = 1\nframes = 3\n\
    [ships.probe.parts.cpu]\nprocessor.script = 'script.msipl'\n";

/// One script, on parts with different components.
const TWO_SHIPS: &str = "format = 1\nframes = 3\n\
    [ships.first.parts]\nmain.engine.max_thrust = 1\n\
    cpu.processor = { script = 'script.msipl', connect.main = 'main' }\n\
    [ships.second.parts]\nmain = { engine.max_thrust = 2, sensor = {} }\n\
    cpu.processor = { script = 'script.msipl', connect.main = 'main' }\n";

#[test]
fn mistakes_in_worlds() {
    let script = "#! connect bank memory size=64\n#! connect gyro gyro\n#! connect tank tank\n\
                  engine.throttle = 1;\n";
    for path in files_under("tests/end_to_end/worlds", "toml") {
        let world = fs::read_to_string(&path).unwrap();
        let output = folder(&[("world.toml", &world), ("script.msipl", script)])
            .run("check world.toml --message-format rustc", "");
        assert_eq!(output.code, Some(1));
        assert_snapshot!(path.file_stem().unwrap().display().to_string(), output.stdout);
    }
}

#[test]
fn the_world_in_the_docs_flies() {
    let page = fs::read_to_string(in_workspace("docs/worlds.md")).unwrap();
    let block = |tag| page.split(tag).nth(1).unwrap().split("```").next().unwrap();
    let folder = folder(&[("world.toml", block("```toml")), ("hop.msipl", block("```msipl"))]);
    let output = folder.run("run world.toml", "");
    assert!(output.code == Some(0) && output.stderr.ends_with("1 of 2 parts lost\n"), "{output:?}");
    assert!(output.stdout.starts_with("Lost the engine at "), "{output:?}");
}

#[test]
fn one_processor_speaks_bare_text_and_events_stay_silent() {
    let world = format!("{ONE_PROCESSOR}[[events]]\nframe = 2\nsay = \"\\u001B\"");
    let script = "while (!console.can_read()) yield;\nprint(\"heard\u{1B}\");\nstop;";
    let output =
        folder(&[("world.toml", &world), ("script.msipl", script)]).run("run world.toml", "");
    let summary = "world.toml: the flight ended after frame 3 (0.1 s): all parts intact\n";
    assert_eq!(output.all(), (Some(0), "heard\\u{1b}\n", summary));
}

#[test]
fn an_error_is_reported_and_the_others_fly_on() {
    let script = "int thrust = main.max_thrust;\nprint(6 % (thrust - 1));\nyield;";
    let folder = folder(&[("world.toml", TWO_SHIPS), ("script.msipl", script)]);
    let output = folder.run("run world.toml --frames 1 --message-format rustc", "");
    assert_eq!((output.code, &*output.stdout), (Some(1), "second: 0\n"));
    assert_snapshot!(output.stderr);
}

#[test]
fn the_command_line_wins_over_the_world_and_that_over_the_script() {
    let script = "#! budget 30\nprint(this.budget);\nstop;";
    let with_budget = format!("{ONE_PROCESSOR}processor.budget = 20.0");
    let folder =
        folder(&[("a.toml", ONE_PROCESSOR), ("b.toml", &with_budget), ("script.msipl", script)]);
    for (arguments, printed) in [
        ("a.toml", "30\n"),
        ("b.toml", "20\n"),
        ("b.toml --budget 10", "10\n"),
        ("b.toml --frames 0", ""),
    ] {
        let output = folder.run(&format!("run {arguments}"), "");
        assert_eq!((output.code, &*output.stdout), (Some(0), printed));
    }
}

#[test]
fn traces_and_profiles_name_their_processors() {
    let folder =
        folder(&[("world.toml", TWO_SHIPS), ("script.msipl", "main.throttle = 1;\nstop;")]);
    assert_snapshot!(folder.run("run world.toml --trace --profile", "").stderr);
}

#[test]
fn wrong_usage_is_explained() {
    let folder = folder(&[
        ("world.toml", TWO_SHIPS),
        ("endless.toml", "format = 1\n[ships.a.parts.b]"),
        ("script.msipl", "stop;"),
        ("other.msipl", "stop;"),
    ]);
    let transcript = [
        "run endless.toml",
        "run world.toml --message hello",
        "run missing.toml",
        "check other.msipl --world world.toml",
        "check - --world world.toml",
        "build world.toml",
        "build other.msipl --world world.toml",
        "build script.msipl --world world.toml",
        "build script.msipl --world world.toml --processor first.main",
        "build script.msipl --world world.toml -o world.toml",
        "fmt world.toml",
    ]
    .map(|arguments| {
        let output = folder.run(arguments, "");
        assert_eq!((output.code, &*output.stdout), (Some(2), ""), "{arguments}");
        format!("$ msipl {arguments}\n{}", output.stderr)
    });
    assert_snapshot!(transcript.concat());
}

#[test]
fn a_shared_script_is_checked_for_each_processor_and_shows_each_mistake_once() {
    let script = "print(main.sensor.x);\nprint(nothing);";
    let folder = folder(&[("world.toml", TWO_SHIPS), ("script.msipl", script)]);
    for arguments in [
        "check world.toml",
        "check script.msipl world.toml",
        "lint script.msipl --world world.toml",
    ] {
        let (code, found) = findings(&folder, arguments);
        assert_eq!(code, 1);
        assert_eq!(found, ["script.msipl:1 unknown-member", "script.msipl:2 undefined-name"]);
    }
    let output = folder.run("run world.toml --message-format short", "");
    assert_eq!((output.code, output.stderr.lines().count()), (Some(1), 2));
}

#[test]
fn under_a_folder_a_script_is_checked_with_its_world() {
    let folder = folder(&[
        ("ships/Cargo.toml", "[package]\nname = 'ships'"),
        ("ships/alone.msipl", "main.throttle = 1;\n"),
        ("ships/burn.msipl", "void burn() { main.throttle = 1; }\n"),
        ("ships/script.msipl", "import \"burn.msipl\";\nburn();\n"),
        ("ships/world.toml", TWO_SHIPS),
    ]);
    let expected = (1, vec!["ships/alone.msipl:1 undefined-name".to_owned()]);
    assert_eq!(findings(&folder, "check ships"), expected);
    assert_eq!(findings(&folder, "check ships --world ships/world.toml"), expected);
    assert_eq!(folder.run("fmt --check ships", "").all(), (Some(0), "", ""));
}

#[test]
fn a_broken_world_adds_no_errors_to_its_scripts() {
    for (right, wrong, finding) in [
        ("frames = 3", "frames 3", "ships/world.toml:2 bad-world"),
        ("connect.main", "conect.main", "ships/world.toml:5 unknown-key"),
        ("main.engine", "main.engin", "ships/world.toml:4 unknown-key"),
    ] {
        let world = TWO_SHIPS.replacen(right, wrong, 1);
        let folder =
            folder(&[("ships/world.toml", &world), ("ships/script.msipl", "main.throttle = 1;")]);
        assert_eq!(findings(&folder, "check ships"), (1, vec![finding.to_owned()]));
    }
}

#[test]
fn lint_fixes_a_script_of_a_world() {
    let folder = folder(&[("world.toml", TWO_SHIPS)]);
    let script = folder.write("script.msipl", "import std.pid;\nmain.throttle = 1;\n");
    let expected = (1, vec!["script.msipl:1 unused-import".to_owned()]);
    assert_eq!(findings(&folder, "lint world.toml"), expected);
    assert_eq!(findings(&folder, "lint world.toml --fix"), (0, Vec::new()));
    assert_eq!(fs::read_to_string(script).unwrap(), "main.throttle = 1;\n");
}

#[test]
fn build_takes_the_connections_of_one_processor() {
    let folder = folder(&[("world.toml", TWO_SHIPS), ("script.msipl", "print(main.x);")]);
    let build = |processor| {
        folder.run(&format!("build script.msipl --world world.toml --processor {processor}"), "")
    };
    assert_eq!(build("first.cpu").code, Some(1));
    assert!(build("second.cpu").stdout.contains("connection $main host"));
}

#[test]
fn a_lone_script_knows_the_components_of_the_simulator() {
    let script = "#! connect main engine max_thrust=30\nmain.throttle = 2;\n\
                  print(main.throttle * main.max_thrust);";
    assert_eq!(
        Folder::with_script(script).run("run script.msipl", "").all(),
        (Some(0), "30\n", "")
    );
}

#[test]
fn an_event_after_the_last_frame_gets_a_warning() {
    let linted = |frame| {
        let world = format!("{ONE_PROCESSOR}[[events]]\nframe = {frame}\nsay = 'go'\n");
        findings(&folder(&[("world.toml", &world), ("script.msipl", "stop")]), "lint world.toml")
    };
    assert_eq!(linted(3), (0, vec![]));
    assert_eq!(linted(4), (1, vec!["world.toml:6 late-event".into()]));
}

#[test]
fn a_part_that_lacks_a_component_is_told_how_to_get_it() {
    let advice = "write `sensor = {}` under `[ships.probe.parts.cpu]` in world.toml.";
    let told = |world_end: &str, script: &str| {
        let world = format!("{ONE_PROCESSOR}{world_end}");
        folder(&[("world.toml", &world), ("script.msipl", script)]).run("run", "").stderr
    };
    let direct = told("", "print(this.altitude);");
    assert!(direct.contains(&format!("are processor, part. To add it, {advice}")), "{direct}");
    for (world_end, script) in [
        ("", "#! connect this sensor"),
        ("processor.connect.eye = 'cpu'", "print(eye.sensor.vy);"),
        ("[[expect]]\nalways = 'probe.cpu.sensor.y > 0'", ""),
        ("[[expect]]\nalways = 'probe.cpu.altitude > 0'", ""),
    ] {
        assert!(told(world_end, script).contains(advice), "{world_end} {script}");
    }
    let event = "[[events]]\nframe = 1\nset = 'probe.cpu.throttle'\nto = 1";
    assert!(told(event, "").contains("`engine = { max_thrust = 30 }`"));
    assert!(told("", "part p = this; print(p.altitude);").contains("`sensor = {}`"));

    for (script, line) in [
        ("print(this.altitude);", "#! connect this sensor"),
        ("#! connect main engine\nprint(main.amount);", "#! connect main tank"),
    ] {
        assert!(with_script("run script.msipl", script).stderr.contains(line), "{script}");
        let mended = with_script("run script.msipl", format!("{line}\n{script}"));
        assert_eq!(mended.all(), (Some(0), "0\n", ""));
    }
}

#[test]
fn a_no_break_space_is_a_blank_outside_strings() {
    let world = "format = 1 \n frames = 3 # it's short\ngravity = [ 0, -1 ]\n[ ships.probe.parts.cpu ]\n\
        processor = { script = \"script.msipl\" }\nsensor = { }\n\
        [[expect]]\nfinally = ' probe.cpu.vy < 0 and Exists( probe.cpu ) '\n[[expect]]\nsays = \"a b\"\n";
    for blank in ["\u{A0}", "\u{202F}", "\u{3000}"] {
        let world = world.replace(' ', blank);
        let script = format!("print(\"a{blank}b\");");
        let tested = folder(&[("moon.toml", &world), ("script.msipl", &script)]).run("test", "");
        assert!(tested.stdout.contains("1 passed"), "{tested:?}");

        for (right, wrong, place) in [
            ("-1", "true", "3:16 bad-world"),
            ("-1", "-1 0", "3:16 bad-world"),
            ("cpu.vy", "cpu.vz", "8:23 unknown-member"),
        ] {
            let world = world.replace(right, &wrong.replace(' ', blank));
            let folder = folder(&[("moon.toml", &world), ("script.msipl", &script)]);
            assert_eq!(places(&folder.run("check --message-format json", "").stdout), [place]);
        }
    }
}
