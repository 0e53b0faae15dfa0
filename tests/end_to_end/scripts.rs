//! Runs the scripts and worlds that hold their own expectations, as `docs/testing.md` describes them.

use std::fs;
use std::path::Path;

use crate::support::{Folder, Output, diagnostics, files_under, in_workspace, msipl, text};

/// Gives the results, a line for each test.
fn pass(folder: &str) -> String {
    let output = Output::of(msipl(["test", "--deny-warnings"]).arg(in_workspace(folder)), "");
    assert_eq!(output.code, Some(0), "{}{}", output.stdout, output.stderr);
    output.stdout
}

#[test]
fn scripts_do_what_they_say() {
    let results = pass("tests/scripts");
    for path in files_under("tests/scripts", "msipl") {
        let is_library = path.parent().unwrap().ends_with("lib");
        let name = path.display();
        assert!(is_library || results.contains(&name.to_string()), "{name} expects nothing");
    }
}

#[test]
fn examples_do_what_they_say() {
    pass("examples");
}

/// The messages, the errors' codes and the exit code of a run with the script's chat and frames.
fn behaviour(path: &Path, script: &str) -> (String, Vec<String>, Option<i32>) {
    let mut command = msipl(["run", "--message-format", "json"]);
    command.arg(path);
    for line in script.lines().map(|line| line.trim_start_matches(['#', '/'])) {
        for (key, option) in [(" input: ", "--message"), (" frames: ", "--frames")] {
            command.args(line.strip_prefix(key).into_iter().flat_map(|value| [option, value]));
        }
    }
    let output = Output::of(&mut command, "");
    let found = diagnostics(&output.stderr);
    let errors = found.iter().filter(|it| it["severity"] == "error");
    (output.stdout, errors.map(|it| text(&it["code"]).into()).collect(), output.code)
}

#[test]
fn scripts_do_the_same_through_il() {
    let folder = Folder::new();
    for path in files_under("tests/scripts", "msipl") {
        let script = fs::read_to_string(&path).unwrap();
        let name = path.display();
        // By its path, so that its imports are found.
        let built = Output::of(msipl(["build"]).arg(&path), "");
        let direct = behaviour(&path, &script);
        if built.code != Some(0) {
            assert_eq!((built.code, &*built.stdout), (direct.2, ""), "{name}");
            continue;
        }
        assert_eq!(behaviour(&folder.write("built.mil", &built.stdout), &script), direct, "{name}");
        assert_eq!(folder.run("build built.mil", "").stdout, built.stdout, "{name}");
    }
}
