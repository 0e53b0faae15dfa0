//! The diagnostics that the language server publishes.

use serde_json::{Value, json};

use super::{Editor, MAIN, list};
use crate::support::text;

fn actions(editor: &mut Editor, only: Value) -> Vec<Value> {
    let at = &editor.cursor["position"];
    let context = json!({ "diagnostics": [], "only": only });
    let params = json!({ "range": { "start": at, "end": at }, "context": context });
    list(&editor.ask_with("codeAction", params)).to_vec()
}

#[test]
fn an_error_follows_the_typing_with_its_help_and_its_fix() {
    let mut editor = Editor::new();
    let name = "untitled:Untitled-1";
    editor.open(
        name,
        "# топливо 🚀\r\nvar int fuel 1\r\nconsole push(\"я🚀\", feul‸)\r\nconsole write()\r\nstop",
    );
    let error = &editor.expect(name, &["undefined-name"])[0];
    assert_eq!((editor.covered(name, &error["range"]), &error["severity"]), ("feul", &json!(1)));
    assert!(text(&error["message"]).ends_with("\nDid you mean `fuel`?"));
    let [fix] = &actions(&mut editor, Value::Null)[..] else { panic!("one fix") };
    assert_eq!((text(&fix["title"]), text(&fix["kind"])), ("Write `fuel`", "quickfix"));
    assert!(editor.changed_by(name, &fix["edit"]).contains("🚀\", fuel)"));
    editor.replace(name, "feul", "fuel");
    editor.expect(name, &[]);
    editor.replace(name, "stop", "stop(");
    editor.expect(name, &["syntax"]);
    editor.close(name);
    editor.expect(name, &[]);
}

#[test]
fn all_dead_code_is_greyed_out_but_not_a_function_among_it() {
    let mut editor = Editor::new();
    editor.open(MAIN, "f();\nstop;\nprint(1);\nprint(2);\nvoid f() { print(3); }\nprint(4);\n");
    let found = editor.expect(MAIN, &["unreachable-code", "unreachable-code"]);
    let greyed: Vec<_> = found.iter().map(|it| editor.covered(MAIN, &it["range"])).collect();
    assert_eq!(greyed, ["print(1);\nprint(2);", "print(4);"]);
    assert!(found.iter().all(|it| it["tags"] == json!([1])));
    assert_eq!([&found[0]["severity"], &found[1]["severity"]], [2, 4]);
    let cause = &found[0]["relatedInformation"][0];
    assert_eq!(editor.covered(MAIN, &cause["location"]["range"]), "stop");
}

#[test]
fn fix_all_does_what_lint_does() {
    let script = "\u{FEFF}var int n 1\r\nlabel idle\r\nset n n\r\nconsole push(n)\r\nconsole write()\r\nstop\r\nset n 2\r\n";
    let mut editor = Editor::new();
    editor.save(MAIN, script);
    editor.open(MAIN, script);
    assert!(actions(&mut editor, Value::Null).is_empty());
    let [all] = &actions(&mut editor, json!(["source.fixAll"]))[..] else { panic!("one action") };
    editor.folder.run("lint --fix main.msipl", "");
    let fixed = std::fs::read_to_string(editor.folder.path(MAIN)).unwrap();
    assert_ne!(fixed, script);
    assert_eq!(editor.changed_by(MAIN, &all["edit"]), fixed);
}

#[test]
fn a_fix_ends_its_lines_as_the_file_does() {
    let mut editor = Editor::new();
    editor.open(MAIN, "\u{FEFF}print(le‸rp(0, 1, 0.5));\r\n");
    let fix = &actions(&mut editor, json!(["quickfix"]))[0];
    let fixed = "\u{FEFF}import std.math;\r\nprint(lerp(0, 1, 0.5));\r\n";
    assert_eq!(editor.changed_by(MAIN, &fix["edit"]), fixed);
}

#[test]
fn an_imported_file_has_its_errors_and_its_buffer_wins_over_the_disk() {
    let mut editor = Editor::new();
    let library = "lib/моя.msipl";
    editor.save(library, "/*я*/ int one() { return nothing; }");
    editor.open(MAIN, "import \"lib/моя.msipl\";\nprint(one());");
    let error = &editor.expect(library, &["undefined-name"])[0];
    assert_eq!(editor.covered(library, &error["range"]), "nothing");

    editor.open(library, "int two() { return 2; }");
    editor.expect(library, &[]);
    editor.expect(MAIN, &["unknown-function"]);
    editor.replace(library, "two", "one");
    editor.expect(MAIN, &[]);
    editor.close(library);
    editor.expect(library, &["undefined-name"]);
    editor.close(MAIN);
    editor.expect(library, &[]);
}

#[test]
fn a_file_that_appears_or_changes_on_the_disk_is_noticed() {
    let mut editor = Editor::new();
    editor.open(MAIN, "import \"a.msipl\";\nprint(one());");
    editor.expect(MAIN, &["bad-import"]);
    editor.save("a.msipl", "int one() { return 1; }");
    editor.expect(MAIN, &[]);
    editor.save("a.msipl", "int one(int n) { return n; }");
    editor.client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    let error = &editor.expect(MAIN, &["argument-count"])[0];
    assert_eq!(error["relatedInformation"][0]["location"]["uri"], editor.uri("a.msipl"));
}

#[test]
fn an_unsaved_script_imports_from_the_workspace() {
    let mut editor = Editor::new();
    editor.save("a.msipl", "int one() { return 1; }");
    editor.open("untitled:Untitled-1", "import \"a.msipl\";\nprint(one());");
    editor.expect("untitled:Untitled-1", &[]);
}

#[test]
fn in_a_long_tangle_of_jumps_the_lints_that_follow_values_come_after_a_pause() {
    const GROUPS: usize = 250;
    let group = |n| {
        let next = (n + 2) % GROUPS;
        format!("label l{n}\ntime frames_since_launch() v{n}\njump l{next} v{n}>0\n")
    };
    let declarations: String = (0..GROUPS).map(|n| format!("var int v{n} 0\n")).collect();
    let tangle: String = (0..GROUPS).map(group).collect();
    let tail = "set last 1\ntime delta_time() last\ntime wait(last)\n#! allow dead-store\nset last 2\n\
                time delta_time() last\ntime wait(last)\n";
    let mut editor = Editor::new();
    editor.open(MAIN, &format!("{declarations}var float last 0\n{tangle}{tail}"));
    editor.expect(MAIN, &["dead-store"]);
    assert_eq!(editor.client.published[0]["diagnostics"], json!([]));
}
