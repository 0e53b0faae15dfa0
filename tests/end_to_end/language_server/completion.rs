//! The language server's completion.

use serde_json::{Value, json};

use super::{Editor, MAIN, list};
use crate::support::text;

/// In the order that an editor shows.
fn labels(editor: &mut Editor, script: &str) -> Vec<String> {
    let mut items = list(&editor.open(MAIN, script).ask("completion")).to_vec();
    items.sort_by_key(|item| item["sortText"].as_str().map(str::to_owned));
    items.iter().map(|item| text(&item["label"]).into()).collect()
}

#[test]
fn a_place_that_takes_few_words_is_offered_just_those() {
    let engine = "#! connect eng engine\nint n; const int k = 1; int xs[2]; task t;\n";
    let cases = [
        ("label up\nvar int n 0\njump ‸\nlabel down\nvoid f() { label inner }", "down up"),
        ("label outer\nvoid f() {\n label inner\n jump i‸ true\n}", "inner"),
        (&format!("{engine}set ‸"), "n t"),
        (&format!("{engine}console can_read() ‸"), "n t"),
        (&format!("{engine}invoke ‸"), "eng mem this"),
        (
            &format!("{engine}n = eng.‸"),
            "fuel_rate max_thrust throttle thrust health id mass engine part",
        ),
        (&format!("{engine}if (eng.engine.th‸ > 0) {{"), "fuel_rate max_thrust throttle thrust"),
        (&format!("{engine}prop set(eng.engine.‸"), "throttle"),
        (&format!("{engine}print(xs.‸);"), "length"),
        (&format!("{engine}while (!t.‸"), "done"),
        (&format!("{engine}n.‸"), ""),
        (&format!("{engine}xs[n].‸"), ""),
        ("invoke this.processor.‸", "restart"),
        ("memory mem.‸", "clear get get_type set"),
        ("mem.memory.‸", "clear first_free free_count get get_type set size"),
        ("time ‸", "delta_time frames_since_launch seconds_since_launch wait"),
        ("/* я🚀 */ time.‸\r\nstop;", "delta_time frames_since_launch seconds_since_launch wait"),
        ("var ‸", "bool float int part"),
        ("void f(int a, ‸", "bool const float int part task"),
        ("void f() {}\nint n;\ntask t = spawn ‸", "f"),
        ("#! ‸", "allow allow-file budget connect stack"),
        ("#! connect g gyro ‸", "max_torque turn"),
        ("var int ‸", ""),
        ("float sp‸", ""),
        ("int a = Max(1, 2), b‸", ""),
        ("label ‸", ""),
        ("// a comment.‸", ""),
        ("print(\"text.‸\");", ""),
        ("print(1.‸", ""),
    ];
    let mut editor = Editor::new();
    for (script, expected) in cases {
        assert_eq!(labels(&mut editor, script).join(" "), expected, "{script}");
    }
}

#[test]
fn an_open_place_is_offered_the_names_in_scope() {
    let scopes = "int top;\nint f(int p) {\n  { int ended; }\n  int local;\n  ¤\n  int later;\n}\nvoid g(int q) {}";
    let cases = [
        (scopes.replace('¤', "‸"), "top p local f g while print lerp", "ended later q Sqrt true"),
        (scopes.replace('¤', "int fresh = 1 + (‸"), "top p local Sqrt true", "fresh while print"),
        (scopes.replace('¤', "for (int i = 0; i < ‸; i++) {}"), "i local", "later"),
        (scopes.replace('¤', "for (int i = 0; i < ‸"), "i local", "later"),
        (scopes.replace('¤', "local = 1\n  ‸"), "local while", "Sqrt"),
        (scopes.replace('¤', "if (p > 0) re‸"), "return", "Sqrt"),
        ("void f(int a, {\n int inside;\n print(‸\n}".into(), "a inside", "while"),
        ("var int n 0\nlabel l\njump l ‸\nvar int below 0".into(), "n mem Abs", "l below await"),
        ("int n; int xs[] = {1, ‸};".into(), "n Abs", "while"),
        ("part p;\np.‸".into(), "throttle altitude distance_to get", "length"),
        ("import std.‸".into(), "math pid", "std.math"),
        ("import ‸".into(), "std.math", "math"),
        ("#! allow unused-‸".into(), "unused-label dead-store", "syntax"),
    ];
    let mut editor = Editor::new();
    for (script, present, absent) in cases {
        let labels = labels(&mut editor, &script);
        let is_offered = |label: &&str| labels.iter().any(|it| it == label);
        assert_eq!(present.split(' ').find(|label| !is_offered(label)), None, "{script}");
        assert_eq!(absent.split(' ').find(is_offered), None, "{script}");
    }
}

#[test]
fn a_blank_or_a_slash_opens_the_list_only_where_it_is_short() {
    let mut editor = Editor::new();
    let cases =
        [("label a\njump ‸", " ", true), ("int a = ‸", " ", false), ("int a = 1 /‸", "/", false)];
    for (script, trigger, opens) in cases {
        let context = json!({ "context": { "triggerKind": 2, "triggerCharacter": trigger } });
        let items = editor.open(MAIN, script).ask_with("completion", context);
        assert_eq!(!list(&items).is_empty(), opens, "{script}");
    }
}

fn accept(editor: &mut Editor, script: &str, label: &str) -> String {
    let items = editor.open(MAIN, script).ask("completion");
    let [item] = list(&items).iter().filter(|it| it["label"] == label).collect::<Vec<&Value>>()[..]
    else {
        panic!("`{label}` is not offered once in {script}")
    };
    editor.after(MAIN, list(&item["additionalTextEdits"]).iter().chain([&item["textEdit"]]))
}

#[test]
fn a_function_of_the_catalogue_comes_with_its_import() {
    let cases = [
        ("# я\r\nprint(\"🚀\", le‸", "import std.math;\r\n# я\r\nprint(\"🚀\", lerp"),
        ("# a\nimport std.pid;\nset x le‸", "# a\nimport std.math;\nimport std.pid;\nset x lerp"),
        ("import std.math;\nprint(‸);", "import std.math;\nprint(lerp);"),
        ("\u{FEFF}le‸", "\u{FEFF}import std.math;\nlerp"),
        ("#!/usr/bin/env msipl\nle‸", "#!/usr/bin/env msipl\nimport std.math;\nlerp"),
        ("void lerp() {}\nle‸", "void lerp() {}\nlerp"),
    ];
    let mut editor = Editor::new();
    for (script, expected) in cases {
        assert_eq!(accept(&mut editor, script, "lerp"), expected);
    }
}

#[test]
fn a_call_gets_its_brackets_where_the_editor_has_snippets() {
    let completion = json!({ "completion": { "completionItem": { "snippetSupport": true } } });
    let mut editor = Editor::with(&[], json!({ "capabilities": { "textDocument": completion } }));
    assert_eq!(accept(&mut editor, "console pu‸", "push"), "console push($0)");
    assert_eq!(accept(&mut editor, "console.‸", "write"), "console.write()");
    assert_eq!(accept(&mut editor, "print(Sq‸(2));", "Sqrt"), "print(Sqrt(2));");
}

#[test]
fn an_import_is_offered_the_files() {
    let mut editor = Editor::new();
    for file in [MAIN, "a.msipl", "notes.txt", "lib/my-pid.msipl"] {
        editor.save(file, "");
    }
    assert_eq!(labels(&mut editor, "import \"‸"), ["a.msipl", "lib/"]);
    assert_eq!(accept(&mut editor, "import \"a.m‸sipl\";", "a.msipl"), "import \"a.msipl\";");
    let accepted = accept(&mut editor, "import \"lib/my-p‸\";", "my-pid.msipl");
    assert_eq!(accepted, "import \"lib/my-pid.msipl\";");
}
