//! Runs scripts that hold their own expectations, in comments.
//!
//! On a line of its own, `# expect: TEXT` is the next message, `# input: TEXT` a chat message, and
//! `# frames: N` the `--frames` option. At a line's end, `# error: CODE` or `# warning: CODE` is a
//! diagnostic on that line. Any other message or diagnostic fails the script. `//` does as well as `#`.

use std::fs;
use std::path::Path;

use crate::support::{Folder, Output, diagnostics, files_under, msipl, text};

#[derive(Debug, PartialEq)]
struct Behaviour {
    messages: Vec<String>,
    /// Such as `3 error: syntax`.
    diagnostics: Vec<String>,
    exit_code: Option<i32>,
}

fn settings<'a>(script: &'a str, key: &'a str) -> impl Iterator<Item = &'a str> {
    let values = script.lines().filter_map(move |line| {
        line.strip_prefix("# ").or(line.strip_prefix("// "))?.strip_prefix(key)
    });
    values.map(|value| value.strip_prefix(' ').unwrap_or(value))
}

fn expected(script: &str) -> Behaviour {
    let mut diagnostics = Vec::new();
    for (number, line) in (1..).zip(script.lines()) {
        let comments = line.split("# ").flat_map(|it| it.split("// ")).skip(1);
        let marks = comments.filter(|it| it.starts_with("error: ") || it.starts_with("warning: "));
        diagnostics.extend(marks.map(|mark| format!("{number} {}", mark.trim())));
    }
    diagnostics.sort();
    let fails = diagnostics.iter().any(|diagnostic| diagnostic.contains("error: "));
    let messages = settings(script, "expect:").map(String::from).collect();
    Behaviour { messages, diagnostics, exit_code: Some(fails.into()) }
}

fn actual(path: &Path, script: &str) -> Behaviour {
    let mut command = msipl(["run", "--message-format", "json"]);
    command.arg(path);
    command.args(settings(script, "input:").flat_map(|message| ["--message", message]));
    command.args(settings(script, "frames:").flat_map(|frames| ["--frames", frames]));
    let output = Output::of(&mut command, "");
    let mut diagnostics: Vec<_> = diagnostics(&output.stderr)
        .iter()
        .map(|it| format!("{} {}: {}", it["line"], text(&it["severity"]), text(&it["code"])))
        .collect();
    diagnostics.sort();
    let messages = output.stdout.lines().map(String::from).collect();
    Behaviour { messages, diagnostics, exit_code: output.code }
}

fn check_folder(folder: &str) {
    let mut paths = files_under(folder, "msipl");
    // A world's scripts need its ships, and the world holds the expectations.
    paths.retain(|path| !path.with_file_name("world.toml").exists());
    assert!(!paths.is_empty(), "{folder} has no scripts");
    let mut failures = Vec::new();
    for path in paths {
        let script = fs::read_to_string(&path).unwrap();
        let (expected, actual) = (expected(&script), actual(&path, &script));
        if expected != actual {
            failures
                .push(format!("{}\nexpected {expected:?}\n     got {actual:?}", path.display()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn scripts_do_what_they_say() {
    check_folder("tests/scripts");
}

#[test]
fn examples_do_what_they_say() {
    check_folder("examples");
}

#[test]
fn scripts_do_the_same_through_il() {
    let folder = Folder::new();
    let codes = |behaviour: &Behaviour| -> Vec<String> {
        let errors = behaviour.diagnostics.iter().filter_map(|it| it.split_once("error: "));
        errors.map(|(_, code)| code.into()).collect()
    };
    for path in files_under("tests/scripts", "msipl") {
        let (script, name) = (fs::read_to_string(&path).unwrap(), path.display());
        // By its path, so that its imports are found.
        let (expected, built) = (expected(&script), Output::of(msipl(["build"]).arg(&path), ""));
        if built.code != Some(0) {
            assert_eq!((built.code, &*built.stdout), (expected.exit_code, ""), "{name}");
            continue;
        }
        let actual = actual(&folder.write("built.mil", &built.stdout), &script);
        assert_eq!(actual.messages, expected.messages, "{name}");
        assert_eq!(codes(&actual), codes(&expected), "{name}");
        assert_eq!(folder.run("build built.mil", "").stdout, built.stdout, "{name}");
    }
}
