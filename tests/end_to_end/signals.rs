//! Scripts that never end: their messages show at once, and Ctrl-C loses neither those nor a run's results.

use std::fs;
use std::io::Write;
use std::process::Command;
use std::sync::Once;

use crate::support::{Folder, Output, Process};

/// A background job ignores Ctrl-C, and so would its children, unless it has a handler.
fn heed_ctrl_c() {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| ctrlc::set_handler(|| std::process::exit(130)).unwrap());
}

/// Prints 1 to `last`, and then spins in silence.
fn count_to(last: u64) -> Folder {
    Folder::with_script(format!(
        "var int n 0\nlabel next\nset n n+1\nconsole clear_out()\nconsole push(n)\nconsole write()\n\
         jump next n<{last}\nlabel spin\njump spin true"
    ))
}

#[test]
fn messages_show_while_the_script_runs_on() {
    // A few messages are written one by one, and many through a buffer.
    for last in [3, 1_000] {
        let folder = count_to(last);
        let mut process = Process::start(&mut folder.command("run script.msipl"));
        assert_eq!(process.lines().nth(last as usize - 1), Some(last.to_string()));
    }
}

#[test]
fn ctrl_c_leaves_whole_messages_with_none_missing() {
    heed_ctrl_c();
    let folder = count_to(10_000_000);
    let mut process = Process::start(&mut folder.command("run script.msipl"));
    let mut lines = process.lines();
    let mut seen: Vec<_> = lines.by_ref().take(1_000).collect();
    process.press_ctrl_c();
    seen.extend(lines);
    assert!(seen.iter().zip(1..).all(|(line, number)| *line == number.to_string()));
    assert_eq!(process.finish().all(), (Some(130), "", ""));
}

#[test]
fn a_job_that_ignores_ctrl_c_still_loses_no_message() {
    let folder = count_to(10_000_000);
    let mut shell = Command::new("sh");
    shell.args(["-c", "trap '' INT; exec \"$0\" run \"$1\"", env!("CARGO_BIN_EXE_msipl")]);
    shell.arg(folder.path("script.msipl"));
    let mut process = Process::start(shell.stdout(std::process::Stdio::piped()));
    let mut lines = process.lines();
    let mut seen: Vec<_> = lines.by_ref().take(1_000).collect();
    process.press_ctrl_c();
    seen.extend(lines.by_ref().take(100_000));
    Command::new("sh").args(["-c", &format!("kill {}", process.0.id())]).status().unwrap();
    seen.extend(lines);
    assert!(
        seen.len() > 100_000
            && seen.iter().zip(1..).all(|(line, number)| *line == number.to_string())
    );
    assert_eq!(process.finish().code, Some(130));
}

const ENDLESS_WORLD: &str = "format = 1\nframes = 1000000000\ngravity = [0, -1]\n\
    [ships.probe.parts.cpu]\nprocessor.script = 'script.msipl'\n";
/// It speaks after 30 frames.
const IDLER: &str = "wait(30); print(\"up\"); while (true) yield;";
/// Under a huge budget, its frame 3 takes many minutes.
const SPINNER: &str = "yield; yield; print(\"up\"); float x = 0.1;\n\
    while (true) { console.push(x); console.clear_out(); x *= 1.0000001; }";

fn hangar(script: &str) -> Folder {
    let folder = Folder::with_script(script);
    folder.write("world.toml", ENDLESS_WORLD);
    folder
}

/// Sends a signal once the command has printed a line, while stdin stays open.
fn interrupted(folder: &Folder, arguments: &str, stdin: &str, signal: &str) -> Output {
    heed_ctrl_c();
    let mut process = Process::start(&mut folder.command(arguments));
    let mut input = process.stdin();
    input.write_all(stdin.as_bytes()).unwrap();
    let mut lines = process.lines();
    let first = lines.next().unwrap();
    send(&process, signal);
    let output = process.finish();
    assert_eq!(output.code, Some(130), "{arguments}: {output:?}");
    Output { stdout: [first].into_iter().chain(lines).map(|line| line + "\n").collect(), ..output }
}

fn send(process: &Process, signal: &str) {
    Command::new("sh")
        .args(["-c", &format!("kill -{signal} {}", process.0.id())])
        .status()
        .unwrap();
}

/// The last frame, which the table and the report must agree on.
fn recorded_frames(folder: &Folder) -> usize {
    let table = fs::read_to_string(folder.path("out.csv")).unwrap();
    let rows = csv::Reader::from_reader(table.as_bytes()).into_records().map(Result::unwrap);
    let last = rows.count() - 1;
    let page = fs::read_to_string(folder.path("out.html")).unwrap();
    assert!(table.ends_with('\n') && page.contains(&format!("\"frames\":{last},")));
    last
}

#[test]
fn a_signal_finishes_all_that_a_flight_writes() {
    for (signal, pace) in [("INT", ""), ("TERM", ""), ("INT", "--realtime")] {
        let folder = hangar(IDLER);
        let outputs = "--csv out.csv --report out.html --profile --hash --save out.save";
        let told = interrupted(&folder, &format!("run {outputs} {pace}"), "", signal).stderr;
        let frames = recorded_frames(&folder);
        assert!(frames > 30 && told.contains("script.msipl:1"), "{told}");
        let [.., hash, summary] = Vec::from_iter(told.lines())[..] else { panic!("{told}") };
        assert!(summary.contains(&format!("interrupted after frame {frames} (")), "{told}");
        let resumed = folder.run("run --resume out.save --frames 0 --hash", "").stderr;
        assert_eq!(resumed.lines().next(), Some(hash));
    }
}

#[test]
fn a_frame_that_takes_too_long_is_left_out() {
    for profile in ["", "--profile"] {
        let folder = hangar(SPINNER);
        let arguments =
            format!("run --budget 1000000000 --csv out.csv --report out.html {profile}");
        let told = interrupted(&folder, &arguments, "", "INT").stderr;
        assert_eq!(recorded_frames(&folder), 2);
        assert!(told.contains("interrupted after frame 2"), "{told}");
        assert_eq!(told.contains("script.msipl:1"), !profile.is_empty(), "{told}");
    }
}

#[test]
fn a_second_signal_gives_up_the_save_and_not_the_recording() {
    heed_ctrl_c();
    let folder = hangar(SPINNER);
    let arguments = "run --budget 1000000000 --csv out.csv --report out.html --save out.save";
    let mut process = Process::start(&mut folder.command(arguments));
    let mut lines = process.lines();
    lines.next();
    while !folder.path("out.html").exists() && process.0.try_wait().unwrap().is_none() {
        send(&process, "INT");
        std::thread::sleep(std::time::Duration::from_millis(600));
    }
    let output = process.finish();
    assert!(output.code == Some(130) && output.stderr.contains("no save"), "{output:?}");
    assert_eq!((recorded_frames(&folder), folder.path("out.save").exists()), (2, false));
}

#[test]
fn a_lone_script_keeps_its_profile_and_its_hash() {
    for options in ["", "--realtime", "--budget 1000000000"] {
        let arguments = format!("run script.msipl --profile {options}");
        let told = interrupted(&hangar(SPINNER), &arguments, "", "INT").stderr;
        assert!(told.contains("script.msipl:1"), "{options}: {told}");
    }
    let folder = hangar("print(1); int n; while (true) n++;");
    let told = interrupted(&folder, "run script.msipl --hash --save out.save", "", "TERM").stderr;
    assert_eq!(folder.run("run --resume out.save --frames 0 --hash", "").stderr, told);
}

#[test]
fn a_trace_ends_with_a_whole_line() {
    let folder = hangar("print(1); while (true) yield;");
    let told = interrupted(&folder, "run script.msipl --trace --realtime", "", "INT").stderr;
    assert!(told.ends_with('\n') && told.lines().all(|line| line.starts_with("frame ")), "{told}");
}

#[test]
fn a_script_that_waits_for_chat_is_saved_as_waiting() {
    let reads = "console.read(); int a = console.pop_int(); wait(5);\n\
        console.read(); int b = console.pop_int(); print(a + b);\n";
    for wait in ["", "if (!console.can_read()) print(\"nobody\");"] {
        let folder =
            hangar(&format!("{reads}{wait} console.read(); print(a, b, console.pop_int());"));
        // The last line never ends, so it is no message.
        let output =
            interrupted(&folder, "run script.msipl --profile --save a.save", "1\n2\n9", "INT");
        assert_eq!(output.stdout, "3\n");
        assert!(output.stderr.contains("script.msipl:2") && !output.stderr.contains("error"));
        let resumed = folder.run("run --resume a.save --frames 9", "4\n");
        assert_eq!(resumed.all(), (Some(0), "3\n124\n", ""));
    }
}

#[test]
fn interrupted_tests_are_in_the_summary_and_in_junit() {
    let folder = hangar("stop;");
    folder.write("a.msipl", "print(1); // expect: 1");
    folder.write("world.toml", format!("{ENDLESS_WORLD}[[expect]]\nalways = 'true'"));
    let output = interrupted(&folder, "test --junit out.xml", "", "INT");
    assert!(output.stdout.ends_with("2 tests: 1 passed, 0 failed, 1 interrupted.\n"), "{output:?}");
    let junit = fs::read_to_string(folder.path("out.xml")).unwrap();
    assert!(junit.contains(r#"tests="2" failures="0" errors="1""#), "{junit}");
}
