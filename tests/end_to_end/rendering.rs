//! What diagnostics look like. Review a changed snapshot with `cargo insta review`.

use std::fs;

use insta::assert_snapshot;

use crate::support::{Folder, Output, diagnostics, files_under, places, text, with_script};

const FORMATS: [&str; 4] = ["rich", "rustc", "short", "json"];

/// Tabs, wide and control characters, distant lines, a huge line, and no line break at the end.
fn awkward_script() -> String {
    let sum = "1+".repeat(300);
    let gap = "\n".repeat(9);
    format!(
        "var int a 0{gap}var int a 1\n\tconsole push(\"я漢\u{1B}[2J\",\tb)\nset a\u{200B} 1\n\
         set a {sum}c+{sum}1\nset a 1+"
    )
}

fn check(format: &str, script: &str) -> String {
    with_script(&format!("check script.msipl --message-format {format}"), script).stdout
}

#[test]
fn beginner_mistakes() {
    for path in files_under("tests/end_to_end/mistakes", "msipl") {
        let name = format!("mistakes_{}", path.file_stem().unwrap().display());
        assert_snapshot!(name, check("rustc", &fs::read_to_string(path).unwrap()));
    }
}

#[test]
fn awkward_text_in_every_format() {
    for format in FORMATS {
        assert_snapshot!(format!("awkward_{format}"), check(format, &awkward_script()));
    }
}

#[test]
fn run_time_errors() {
    let scripts = [
        "var int a 9223372036854775807\nvar int b 2\ntime wait(5)\nset a 1+a*b",
        "var int zero 0\nset zero 7%zero",
        "var float v 1e19\nvar int n v",
        "var int n 0/0",
        "var part p this\nmemory mem.set(0, 2)\nmemory mem.get(0) p",
        "var int n 64\nset n 1<<n",
        "var float v Round(1.5, 16)",
        "var int n Sign(0/0)",
        "var int i 255\nmemory mem.set(i+1, 0)",
        "var int c -1\nconsole push('c')",
        "var part p this\nmemory mem.get(0) p\nmemory p.clear(0)",
        "memory this.clear(0)",
        "console read()\nconsole read()",
        "var int n 0\nconsole read()\nconsole pop() n",
        "var int c 0\nconsole pop() 'c'",
        "label again\nconsole push(\"0123456789\")\njump again true",
        "int at(int xs[], int i) { return xs[i]; }\nint ys[2];\nint last() { return at(ys, 2) + 1; }\nlast();",
        "int down(int n) { return down(n + 1) + 1; }\ndown(0);",
        "void f() { int xs[9000000]; f(); xs[0] = 1; }\nf();",
    ];
    let report = |script| with_script("run script.msipl --message hello", script).stderr;
    assert_snapshot!(scripts.map(report).concat());
}

#[test]
fn every_format_gives_the_frame_of_a_run_time_error() {
    for format in FORMATS {
        let arguments = format!("run script.msipl --message-format {format}");
        let report = with_script(&arguments, "time wait(40)\nconsole read()").stderr;
        assert!(report.contains("frame 42"), "{report}");
    }
}

#[test]
fn every_format_gives_the_same_places() {
    let script = awkward_script();
    let json = diagnostics(&check("json", &script));
    let expected: Vec<_> =
        json.iter().map(|it| format!("{}:{}", it["line"], it["column"])).collect();
    for format in ["rich", "rustc", "short"] {
        let report = check(format, &script);
        let after_names = report.split("script.msipl:").skip(1);
        let places = after_names.map(|rest| rest.split([' ', '\n']).next().unwrap());
        let places: Vec<_> = places.map(|place| place.trim_end_matches(':')).collect();
        assert_eq!(places, expected, "{format}");
    }
}

#[test]
fn colour_changes_nothing_else() {
    let script = awkward_script();
    let tidy =
        |report: &str| report.lines().map(|line| line.trim_end().into()).collect::<Vec<String>>();
    for format in ["rich", "rustc", "short"] {
        let coloured = check(&format!("{format} --color always"), &script);
        assert!(coloured.contains('\u{1B}'), "{format}");
        let stripped = anstream::adapter::strip_str(&coloured).to_string();
        assert_eq!(tidy(&stripped), tidy(&check(format, &script)));
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let folder = Folder::with_script("console push(\"\u{1B}[2J\u{9B}\u{7}\u{202E}\" 1)");
    for format in FORMATS {
        let Output { stdout, .. } = folder.run(&format!("check . --message-format {format}"), "");
        assert!(stdout.contains("[2J") || format == "short" || format == "json", "{stdout}");
        assert!(!stdout.contains(['\u{1B}', '\u{9B}', '\u{7}', '\u{202E}']), "{stdout:?}");
    }
}

#[test]
fn the_first_hundred_errors_are_shown_and_the_rest_counted() {
    // The parser finds one kind and the compiler the other, but the order is that of the text.
    let pair = "set nothing 1\nset\n";
    assert_eq!(places(&check("json", &pair.repeat(50))).len(), 100);
    let shown = diagnostics(&check("json", &pair.repeat(75)));
    let (count, errors) = shown.split_last().unwrap();
    assert!(errors.iter().map(|error| error["line"].as_u64().unwrap()).eq(1..=100));
    assert_eq!(text(&count["message"]), "50 more errors are not shown");
}
