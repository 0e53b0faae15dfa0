//! Exit codes, paths, colour and closed pipes.

use crate::support::{Folder, Output, Process, diagnostics, places, text, with_script};

const WRONG: &str = "set nothing 1";

#[test]
fn exit_codes() {
    let folder = Folder::with_script("stop");
    folder.write("wrong.msipl", WRONG);
    folder.write("fails.msipl", "console read()");
    folder.write("warns.msipl", "#! hello");
    folder.write("no-scripts/notes.txt", "");
    for (arguments, code) in [
        ("run script.msipl --engine interpreter", 0),
        ("run script.msipl --engine auto", 0),
        ("run script.msipl --engine jit", if cfg!(target_arch = "x86_64") { 0 } else { 2 }),
        ("run warns.msipl", 0),
        ("check script.msipl fails.msipl warns.msipl", 0),
        ("explain syntax", 0),
        ("--help", 0),
        ("run wrong.msipl", 1),
        ("run fails.msipl", 1),
        ("check wrong.msipl script.msipl", 1),
        ("", 2),
        ("run", 2),
        ("run missing.msipl", 2),
        ("run no-scripts", 2),
        ("run script.msipl --budget 0", 2),
        ("run script.msipl --budget 1000000001", 2),
        ("run script.msipl --message-format xml", 2),
        ("check missing.msipl wrong.msipl", 2),
        ("check no-scripts", 2),
        ("explain no-such-code", 2),
    ] {
        assert_eq!(folder.run(arguments, "").code, Some(code), "msipl {arguments}");
    }
}

#[test]
fn check_reports_on_stdout_and_run_on_stderr() {
    let check = with_script("check .", WRONG);
    let run = with_script("run ./script.msipl", WRONG);
    assert!(check.stdout.starts_with("error[undefined-name]"));
    assert_eq!((&*check.stderr, &*run.stdout), ("", ""));
    assert_eq!(check.stdout.replace('\\', "/"), run.stderr);
}

#[test]
fn check_takes_the_scripts_of_a_folder_and_any_named_file_once_each() {
    let folder = Folder::new();
    for name in ["ship/b.msipl", "ship/a/deep.MSIPL", "ship/notes.txt", "named.txt"] {
        folder.write(name, WRONG);
    }
    let output = folder.run("check ship named.txt ship/b.msipl --message-format json", "");
    let files: Vec<_> =
        diagnostics(&output.stdout).iter().map(|it| text(&it["file"]).replace('\\', "/")).collect();
    assert_eq!(files, ["ship/a/deep.MSIPL", "ship/b.msipl", "named.txt"]);
}

#[test]
fn check_goes_on_after_an_unreadable_file() {
    let output = with_script("check missing.msipl script.msipl --message-format json", WRONG);
    assert_eq!(output.stderr, "error: missing.msipl: cannot be read: there is no such file\n");
    assert_eq!(places(&output.stdout), ["1:5 undefined-name"]);
}

#[test]
fn a_dash_is_stdin() {
    let folder = Folder::new();
    assert!(folder.run("check - --message-format short", WRONG).stdout.starts_with("<stdin>:1:5"));
    assert_eq!(folder.run("run -", "console push(1)\nconsole write()").stdout, "1\n");
}

#[test]
fn colour_follows_the_option_and_then_the_environment() {
    let folder = Folder::with_script(WRONG);
    let is_coloured = |option: &str, variables: &[&str]| {
        let mut command = folder.command(&format!("check script.msipl {option}"));
        command.envs(variables.iter().map(|name| (name, "1")));
        Output::of(&mut command, "").stdout.contains('\u{1B}')
    };
    assert!(!is_coloured("", &[]));
    assert!(is_coloured("", &["CLICOLOR_FORCE"]));
    assert!(!is_coloured("", &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(is_coloured("--color always", &["NO_COLOR"]));
    assert!(!is_coloured("--color never", &["CLICOLOR_FORCE"]));
    assert!(!is_coloured("--color always --message-format json", &[]));
}

fn into_a_closed_pipe(arguments: &str, script: &str) -> Output {
    let folder = Folder::with_script(script);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    Process::start(folder.command(arguments).stdout(writer)).finish()
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let endless = "label again\nconsole write()\njump again true";
    assert_eq!(into_a_closed_pipe("run script.msipl", endless).all(), (Some(0), "", ""));
    assert_eq!(into_a_closed_pipe("check script.msipl", WRONG).all(), (Some(1), "", ""));
    assert_eq!(into_a_closed_pipe("explain", "").all(), (Some(0), "", ""));
}
