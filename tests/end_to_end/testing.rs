//! `msipl test`.

use std::fs;

use insta::assert_snapshot;
use quick_xml::events::Event;

use crate::support::{Folder, diagnostics, places, with_script};

const PASSES: &str = "print(1);\n// expect: 1\n";
const FAILS: &str = "print(2);\n// expect: 1\n";

const LANDER: &str = r#"format = 1
frames = 60
gravity = [0, -10]
events = [{ frame = 30, destroy = "lander.left-foot" }]
[ships.lander.parts]
cpu = { processor = { script = "fly.msipl", connect = { eng = "main" } }, sensor = {} }
main = { engine = { max_thrust = 0, fuel_rate = 0 }, tank = { capacity = 4 } }
left-foot = {}
"#;
const FLY: &str = "print(\"Lift off\");\nwait(9);\neng.throttle = 0.5;\nprint(\"Half\");\nstop;\n";

fn lander(script: &str, expectations: &[&str]) -> Folder {
    let folder = Folder::new();
    let tables: String = expectations.iter().map(|it| format!("[[expect]]\n{it}\n")).collect();
    folder.write("world.toml", format!("{LANDER}{tables}"));
    folder.write("fly.msipl", script);
    folder
}

fn folder_of(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    files.iter().for_each(|(name, text)| _ = folder.write(name, text));
    folder
}

#[track_caller]
fn results(folder: &Folder, options: &str, code: i32) -> String {
    let output = folder.run(&format!("test --message-format rustc {options}"), "");
    assert_eq!((output.code, &*output.stderr), (Some(code), ""), "{}", output.stdout);
    output.stdout
}

#[test]
fn conditions_are_expressions_of_the_language() {
    let folder = lander(
        FLY,
        &[
            "always = 'lander.cpu.sensor.vy < 0 and not lander.cpu.landed'",
            "always = 'Exists(lander.left-foot) == (time.frames_since_launch() < 30)'",
            "always = '!Exists(lander.left-foot) || lander.left-foot.part.health == 1'",
            "always = 'in(lander.cpu.id, 77, lander.cpu) && lander.cpu != lander.main'",
            "eventually = 'lander.main.engine.throttle == 0.5 // after the wait'",
            "finally = '''\n7 / 2 == 3.5 &&\nAbs(lander.cpu.vy + 10 * time.seconds_since_launch()) < 1e-6'''",
            "finally = 'lander.main.amount > 1 ? true : Div(1, 0)'",
            "says = 'Half'",
        ],
    );
    assert_eq!(
        results(&folder, "", 0),
        "ok   world.toml (60 frames)\n\n1 test: 1 passed, 0 failed.\n"
    );
}

#[test]
fn a_failed_flight_shows_frames_and_values() {
    let folder = lander(
        FLY,
        &[
            "always = 'lander.main.throttle < 0.25 || lander.main.amount * 2 > 9 && true'",
            "eventually = 'lander.main.engine.throttle > 0.75'",
            "finally = 'Exists(lander.left-foot)'",
            "always = 'lander.left-foot.health > 0'",
            "always = 'Div(1, 5 - time.frames_since_launch()) >= 0'",
            "says = 'Lift of'",
        ],
    );
    assert_snapshot!(results(&folder, "", 1));
    let found = diagnostics(&folder.run("test --message-format json", "").stdout);
    let frames: Vec<_> = found.iter().map(|it| it["frame"].as_u64().unwrap()).collect();
    assert_eq!(frames, [11, 60, 60, 30, 5, 60]);
}

#[test]
fn a_processors_error_fails_unless_it_is_what_is_tested() {
    let script = "int zero = 0;\nprint(Div(1, zero));\n";
    assert_snapshot!(results(&lander(script, &["always = 'true'"]), "", 1));
    results(&lander(script, &["finally = 'lander.cpu.processor.failed'"]), "", 0);
}

#[test]
fn check_shows_the_mistakes_in_conditions() {
    let mistakes = [
        "landr.cpu.sensor.vy > 1",
        r"lander.cpu.sensr.vy > \u0031 + lander.cpu.sensor.altitud",
        "cpu.sensor.vy > 1",
        "vy > 1",
        "lander.cpu.vy >",
        "lander.cpu.vy = 1",
        "Abz(lander.cpu.vy) > 1",
        "lander.cpu.vy lander.cpu.vx",
        "lander.cpu.sensor",
        "lander.cpu.distance_to(lander.main) > 1",
        "1); stop; (1",
        "",
    ];
    let tables = mistakes.map(|it| format!("always = \"{it}\""));
    let folder = lander(FLY, &tables.each_ref().map(String::as_str));
    let checked = folder.run("check world.toml --message-format rustc", "");
    assert_snapshot!(checked.stdout);
    assert!(results(&folder, "", 1).contains(&checked.stdout));
}

#[test]
fn the_largest_conditions_run_and_larger_ones_are_refused() {
    let table = |text: String| format!("always = '{text}'");
    let deep = table(format!("{}lander.cpu.id", "1+".repeat(990)));
    results(&lander(FLY, &[&deep]), "", 0);
    for text in ["1+".repeat(1_500) + "1", "(".repeat(900) + &")".repeat(900), "1".repeat(5_000)] {
        assert!(results(&lander(FLY, &[&table(text)]), "", 1).contains("error["));
    }
}

#[test]
fn a_failed_script_shows_the_frame_and_both_lines() {
    let folder = folder_of(&[
        ("broken.msipl", "print(speed);\n// expect: 1\n"),
        ("endless.msipl", "while (true) wait(1000000);\n// expect: 1\n"),
        ("extra.msipl", "print(1); // expect: 1\nwhile (true) print(\"more\");\n"),
        ("mark.msipl", "int x; // error: overflow\n"),
        ("misspelt.msipl", "int x; // error: overfow\n"),
        ("short.msipl", "print(1);\n// expect: 1\n// expect: 2\n"),
        ("wrong.msipl", "wait(4);\nprint(7 / 2);\n// expect: 3\n"),
    ]);
    assert_snapshot!(results(&folder, "--max-instructions 1000", 1));
}

#[test]
fn comments_give_chat_frames_and_errors() {
    let script = "# input: a 21\n# frames: 2\nvar int n 0\nconsole read() # error: no-message\n\
        console pop() n\nconsole push(n*2)\nconsole write()\n# expect: 42\n";
    assert_eq!(with_script("test", script).code, Some(0));
    assert_eq!(with_script("test", "print(a, b); // error: undefined-name\n").code, Some(0));
    let warns = format!("#! colour red\n{PASSES}");
    assert_eq!(with_script("test", &warns).code, Some(0));
    assert_eq!(with_script("test --deny-warnings", &warns).code, Some(1));
}

#[test]
fn the_limit_holds_for_a_worlds_processors() {
    let folder = lander("while (true) {}\n", &["always = 'true'"]);
    let output = folder.run("test --max-instructions 250 --message-format json", "");
    assert_eq!((output.code, places(&output.stdout).len()), (Some(1), 1));
    assert!(output.stderr.starts_with("FAIL world.toml (3 frames)"), "{}", output.stderr);
}

#[test]
fn a_search_finds_tests_and_broken_worlds_in_order() {
    let folder = lander(&format!("{FLY}// expect: never\n"), &["says = 'Half'"]);
    folder.write("a.msipl", format!("for (int i = 0; i < 200000; i++) {{}}\n{PASSES}"));
    folder.write("b.msipl", PASSES);
    folder.write("broken.toml", "format = 1\n[ships.a\n[ships.b]\n");
    folder.write("Cargo.toml", "[package]\n");
    folder.write("library.msipl", "// input: a speed\nint one() { return 1; }\n");
    let printed = results(&folder, "", 1);
    let lines =
        printed.lines().filter(|it| ["ok", "FAIL", "note"].iter().any(|w| it.starts_with(w)));
    let heads: Vec<_> = lines.map(|it| it.split_whitespace().take(2).collect::<String>()).collect();
    assert_eq!(
        heads,
        ["note:fly.msipl:", "oka.msipl", "okb.msipl", "FAILbroken.toml", "okworld.toml"]
    );
    let filtered = results(&folder, "--filter WORLD -f b.ms", 0);
    assert!(filtered.ends_with("2 tests: 2 passed, 0 failed; 2 left out by the filter.\n"));
}

#[test]
fn running_nothing_is_wrong_usage() {
    assert_eq!(Folder::new().run("test", "").code, Some(2));
    let folder = folder_of(&[("a.msipl", PASSES), ("plain.msipl", "print(1);")]);
    for options in ["-f zzz", "plain.msipl", "a.msipl gone.msipl", "-", "--junit plain.msipl"] {
        let output = folder.run(&format!("test {options}"), "");
        assert_eq!((output.code, &*output.stdout), (Some(2), ""), "{options}");
    }
}

#[test]
fn coverage_sees_through_the_optimiser_and_into_imports() {
    let library = "int half(int x) {\n    if (x < 0) {\n        return 0;\n    }\n    return Div(x, 2);\n}\n\
        void unused() {\n    print(\"never\");\n}\n";
    let script = "import \"library.msipl\";\nimport std.math;\nint dead = 5;\nif (false) {\n    dead = 6;\n}\n\
        print(half(2));\n// expect: 1\n";
    let flies = "import \"library.msipl\";\neng.throttle = half(-1);\nstop;\nprint(1);\n";
    let folder = lander(flies, &["always = 'true'"]);
    folder.write("library.msipl", library);
    folder.write("half.msipl", script);
    folder.write("idle.msipl", "print(1);\n");
    assert_snapshot!(results(&folder, "--coverage", 0));
}

#[test]
fn any_text_stays_text_in_a_terminal_and_in_xml() {
    let says = "console push(\"<&]]>\u{1b}[2J\u{1}\u{ffff}\")\nconsole write()\n# expect: x\n";
    let folder = folder_of(&[("a&'b.msipl", says), ("fails.msipl", FAILS), ("ok.msipl", PASSES)]);
    let path = folder.write("out.xml", "");
    assert!(!results(&folder, "--junit out.xml", 1).contains(['\u{1b}', '\u{1}']));
    let xml = fs::read_to_string(path).unwrap();
    assert!(!xml.contains(['\u{1b}', '\u{1}', '\u{ffff}']) && !xml.contains("]]>"), "{xml}");
    assert!(xml.contains(r#"tests="3" failures="2" errors="0""#), "{xml}");
    let mut reader = quick_xml::Reader::from_str(&xml);
    let mut elements = 0;
    loop {
        match reader.read_event().unwrap() {
            Event::Start(_) | Event::Empty(_) => elements += 1,
            Event::Eof => break,
            _ => {}
        }
    }
    assert_eq!(elements, 2 + 3 + 2);
}
