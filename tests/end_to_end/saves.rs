//! `--save`, `--resume` and `--hash`.

use std::fs;

use crate::support::{Folder, in_workspace};

const COUNTER: &str = "int n;\nn++;\nprint(n, \" \", Div(12, 6 - n));\nyield;";

fn saved_counter() -> Folder {
    let folder = Folder::with_script(COUNTER);
    assert_eq!(
        folder.run("run script.msipl --frames 2 --save s", "").all(),
        (Some(0), "1 2\n2 3\n", "")
    );
    folder
}

#[test]
fn a_save_needs_no_other_file_and_still_points_into_its_script() {
    let folder = saved_counter();
    fs::remove_file(folder.path("script.msipl")).unwrap();
    assert_eq!(
        folder.run("run --resume s --frames 2 --save s", "").all(),
        (Some(0), "3 4\n4 6\n", "")
    );
    let output = folder.run("run --resume s --frames 9", "");
    assert_eq!((output.code, &*output.stdout), (Some(1), "5 12\n"));
    assert!(
        output.stderr.contains("script.msipl:3:") && output.stderr.contains("Div(12, 6 - n)"),
        "{}",
        output.stderr
    );
}

#[test]
fn messages_that_were_given_and_not_read_are_saved() {
    let folder = Folder::with_script(
        "console read()\nvar int n 0\nconsole pop() n\nconsole push(n)\nconsole write()\nconsole clear_out()\nconsole clear_in()\nyield;",
    );
    assert_eq!(
        folder.run("run script.msipl --frames 1 --message 4 --message 5 --save s", "").stdout,
        "4\n"
    );
    assert_eq!(
        folder.run("run --resume s --frames 2 --message 6", "").all(),
        (Some(0), "5\n6\n", "")
    );
}

#[test]
fn a_world_flies_on_to_the_same_state_and_the_same_table() {
    let folder = Folder::new();
    for name in ["world.toml", "drive.msipl", "follow.msipl", "lead.msipl"] {
        folder.write(
            &format!("convoy/{name}"),
            fs::read(in_workspace("examples/convoy").join(name)).unwrap(),
        );
    }
    let whole = folder.run("run convoy/world.toml --frames 300 --hash --csv whole.csv", "");
    let first = folder.run("run convoy/world.toml --frames 100 --hash --save s", "");
    fs::remove_dir_all(folder.path("convoy")).unwrap();
    let rest =
        folder.run("run --resume s --frames 200 --hash --csv rest.csv --report rest.html", "");
    assert_eq!((rest.code, first.stdout + &rest.stdout), (Some(0), whole.stdout));
    assert!(whole.stderr.starts_with("State hash after frame 300: "));
    assert_eq!(rest.stderr, whole.stderr);
    assert_ne!(first.stderr.split(": ").nth(1), whole.stderr.split(": ").nth(1));
    let whole = fs::read_to_string(folder.path("whole.csv")).unwrap();
    let rest = fs::read_to_string(folder.path("rest.csv")).unwrap();
    assert!(whole.lines().skip(101).eq(rest.lines().skip(1)));
}

#[test]
fn a_damaged_save_is_refused_with_the_reason() {
    let folder = saved_counter();
    let bytes = fs::read(folder.path("s")).unwrap();
    let changed =
        |place: usize| [&bytes[..place], &[bytes[place] ^ 2], &bytes[place + 1..]].concat();
    for (damaged, reason) in [
        (COUNTER.as_bytes().to_vec(), "not a save"),
        (Vec::new(), "cut short"),
        (bytes[..bytes.len() - 1].to_vec(), "cut short"),
        (changed(100), "checksum"),
        ([&bytes[..], b"\n"].concat(), "checksum"),
        (changed(8), "has format 3"),
    ] {
        folder.write("bad", damaged);
        let output = folder.run("run --resume bad --frames 1", "");
        assert!(output.code == Some(2) && output.stderr.contains(reason), "{output:?}");
    }
}

#[test]
fn wrong_usage_loses_nothing() {
    let folder = saved_counter();
    for (arguments, reason) in [
        ("run script.msipl --save script.msipl", "not overwritten"),
        ("run script.msipl --save missing/s", "missing"),
        ("run --resume s", "--frames"),
        ("run --resume s --frames 1 --budget 5", "--budget"),
        ("run s", "--resume"),
    ] {
        let output = folder.run(arguments, "");
        assert!(
            output.code == Some(2) && output.stdout.is_empty() && output.stderr.contains(reason),
            "{arguments}: {output:?}"
        );
    }
    assert_eq!(fs::read_to_string(folder.path("script.msipl")).unwrap(), COUNTER);
}

#[test]
fn resuming_a_script_that_has_made_its_one_pass_says_so() {
    let folder = Folder::with_script("print(1);");
    assert_eq!(folder.run("run script.msipl --save s", "").stdout, "1\n");
    assert!(folder.run("run --resume s --frames 2", "").stderr.contains("`--frames`"));
}

#[test]
fn profiling_does_not_change_the_hash_after_a_failed_call() {
    let folder =
        Folder::with_script("void f(int a, int b) { mem[a] = b; } int z = mem[9]; f(7, 5 % z);");
    let hash = |options: &str| {
        let output = folder.run(&format!("run script.msipl --no-optimize --hash{options}"), "");
        output.stderr.lines().find(|line| line.starts_with("State hash")).unwrap().to_owned()
    };
    assert_eq!(hash(""), hash(" --profile"));
}

#[test]
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code, reason = "the test changes the mode as a game's C code would")]
fn a_flight_goes_on_alike_in_any_floating_point_mode() {
    let set_mode = |mode: u32| unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &raw const mode) };
    let save = fs::read(in_workspace("tests/format-1/world.save")).unwrap();
    let hash = |mode| {
        set_mode(mode);
        let saved = msipl_sim::SavedFlight::open(&save).unwrap();
        let mut flight = saved.resume(&msipl_sim::FlightOptions::new()).unwrap();
        (0..70).for_each(|_| flight.step(&mut ()));
        let hash = flight.state_hash();
        set_mode(0x1F80);
        hash
    };
    // The second flushes to zero and rounds up.
    assert_eq!(hash(0x1F80), hash(0xDFC0));
}
