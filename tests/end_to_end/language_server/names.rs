//! Definitions, references and renaming.

use serde_json::{Value, json};

use super::{Editor, MAIN, list};
use crate::support::text;

fn rename(editor: &mut Editor, name: &str) -> Value {
    editor.attempt("rename", json!({ "newName": name }))
}

#[test]
fn a_rename_changes_every_mention_and_no_namesake() {
    let cases = [
        (
            "var int c‸ 1 # c\r\nconsole push(\"я🚀c\", 'c', [c])\r\nconsole pop() 'c'\r\nset c (c)",
            "var int N 1 # c\r\nconsole push(\"я🚀c\", 'N', [N])\r\nconsole pop() 'N'\r\nset N (N)",
        ),
        (
            "int x;\nint x(int y) { int x = ‸x + y; return x; }\nx = x(x);",
            "int N;\nint x(int y) { int x = N + y; return x; }\nN = x(N);",
        ),
        (
            "int f; int f() { return f; }\ntask t = spawn ‸f(); f(1, f); f(f",
            "int f; int N() { return f; }\ntask t = spawn N(); N(1, f); N(f",
        ),
        (
            "jump ‸a true\nlabel a\nvoid f() { label a\n jump a true }\njump a",
            "jump N true\nlabel N\nvoid f() { label a\n jump a true }\njump N",
        ),
        (
            "#! connect e engine\n#! connect e tank\n‸e.throttle = e.nothing(e); prop set(e.",
            "#! connect N engine\n#! connect N tank\nN.throttle = N.nothing(N); prop set(N.",
        ),
        (
            "int size‸;\nsize = mem.size +;\nwhile (size <) size++;\nfor (int size;;) size +",
            "int N;\nN = mem.size +;\nwhile (N <) N++;\nfor (int size;;) size +",
        ),
        (
            "void f(task t‸) {\n t = ;\n await t\n pri\n t = spawn f(t);\n}",
            "void f(task N) {\n N = ;\n await N\n pri\n N = spawn f(N);\n}",
        ),
        ("void f(int a‸, {\n  a++;\n}\nint a;", "void f(int N, {\n  N++;\n}\nint a;"),
    ];
    let mut editor = Editor::new();
    for (script, expected) in cases {
        let response = rename(editor.open(MAIN, script), "N");
        assert_eq!(editor.changed_by(MAIN, &response["result"]), expected, "{response}");
    }
}

#[test]
fn a_rename_that_would_break_or_change_the_script_is_refused() {
    let cases = [
        ("int a‸;", "топливо", "is no name"),
        ("int a‸;", "12", "is no name"),
        ("int a‸;", "", "is no name"),
        ("int a‸;", "while", "a word of the language"),
        ("int a‸;", "NOT", "a word of the language"),
        ("int a‸, b;", "b", "would clash"),
        ("int a‸;\nlabel b", "b", "would clash"),
        ("int a‸; { int b; print(a); }", "b", "would clash"),
        ("int a; { int b‸; print(a); }", "a", "would clash"),
        ("float f‸(float x) { return x; } print(Sqrt(4));", "Sqrt", "would clash"),
        ("int a‸; mem[0] = 1;", "mem", "would clash"),
        ("import std.math; print(le‸rp(0, 1, 2));", "mix", "the catalogue"),
        ("m‸em[0] = 1;", "cell", "is given"),
        ("pri‸nt(1);", "say", "Only a variable"),
    ];
    let mut editor = Editor::new();
    for (script, name, reason) in cases {
        let response = rename(editor.open(MAIN, script), name);
        assert!(response["error"]["message"].to_string().contains(reason), "{script}: {response}");
    }
    let range = editor.open(MAIN, "/*🚀*/ int fu‸el;").ask("prepareRename");
    assert_eq!(editor.covered(MAIN, &range), "fuel");
}

#[test]
fn references_and_renaming_reach_files_that_are_not_open() {
    let mut editor = Editor::new();
    let library = "lib/a.msipl";
    let other = "deep/other.msipl";
    editor.save(library, "\u{FEFF}/*я*/ int one() { return 1; }");
    editor.texts.insert(editor.uri(library), "/*я*/ int one() { return 1; }".into());
    editor.save(other, "import \"../lib/a.msipl\";\nint two() { return one() + one(); }");
    editor.save("stranger.msipl", "int one() { return 1; }\nprint(one());");
    editor.open(MAIN, "import \"lib/a.msipl\";\nprint(‸one());");

    let definition = editor.ask("definition");
    assert_eq!(definition["uri"], editor.uri(library));
    assert_eq!(editor.covered(library, &definition["range"]), "one");
    for (with_declaration, count) in [(true, 4), (false, 3)] {
        let context = json!({ "context": { "includeDeclaration": with_declaration } });
        let found = editor.ask_with("references", context);
        assert_eq!(
            (list(&found).len(), list(&found).contains(&definition)),
            (count, with_declaration)
        );
    }
    assert_eq!(list(&editor.ask("documentHighlight")).len(), 1);

    let edit = &rename(&mut editor, "unit")["result"];
    assert_eq!(edit["changes"].as_object().unwrap().len(), 3);
    assert!(editor.changed_by(other, edit).ends_with("unit() + unit(); }"));
    assert_eq!(editor.changed_by(library, edit), "/*я*/ int unit() { return 1; }");
    assert!(text(&rename(&mut editor, "two")["error"]["message"]).contains("other.msipl"));

    let imported = editor.open(MAIN, "import \"lib/a‸.msipl\";").ask("definition");
    assert_eq!(imported["uri"], editor.uri(library));
}

#[test]
fn a_rename_reaches_a_file_whose_import_lacks_its_semicolon() {
    for rest in ["\nprint(one());", " // Soon.\nint n = one();", " print(one());", "\r\none();"] {
        let mut editor = Editor::new();
        let user = format!("import \"lib.msipl\"{rest}");
        editor.save("user.msipl", &user);
        let edit = rename(editor.open("lib.msipl", "int o‸ne() { return 1; }"), "unit");
        assert_eq!(editor.changed_by("user.msipl", &edit["result"]), user.replace("one", "unit"));
    }
}

#[test]
fn a_definition_in_the_catalogue_is_a_read_only_file() {
    let mut editor = Editor::new();
    let definition =
        editor.open(MAIN, "import std.math;\nprint(le‸rp(0, 1, 2));").ask("definition");
    let name = concat!(".cache/msipl/catalogue-", env!("CARGO_PKG_VERSION"), "/std.math.msipl");
    assert_eq!(definition["uri"], editor.uri(name));
    let path = editor.folder.path(name);
    assert!(path.metadata().unwrap().permissions().readonly());

    editor.open(name, &std::fs::read_to_string(path).unwrap()).expect(name, &[]);
    assert_eq!(editor.covered(name, &definition["range"]), "lerp");
    editor.cursor["position"] = definition["range"]["start"].clone();
    let uses = editor.ask_with("references", json!({ "context": { "includeDeclaration": false } }));
    assert!(list(&uses).iter().any(|location| location["uri"] == editor.uri(MAIN)));
    assert!(text(&rename(&mut editor, "mix")["error"]["message"]).contains("the catalogue"));
}

#[test]
fn a_part_is_renamed_in_every_script_that_shares_it() {
    let mut editor = Editor::new();
    let user = "import \"lib.msipl\";\n#! connect c memory\nf(); print(c.size);";
    editor.save("one.msipl", user);
    editor.save("apart.msipl", "#! connect c memory\nprint(c.size);");
    let library = "#! connect c memory\nvoid f() { c‸[0] = 42; }";
    let edit = rename(editor.open("lib.msipl", library), "ram")["result"].take();
    let changed = Vec::from_iter(edit["changes"].as_object().unwrap().keys().cloned());
    assert!(changed.len() == 2 && changed.contains(&editor.uri("one.msipl")), "{changed:?}");
}

#[test]
fn a_rename_is_held_to_every_world_even_a_broken_one() {
    let world = |wires: &str, end: &str| {
        format!(
            "format = 1\n[ships.s.parts]\nbank = {{ at = [0, 1], memory = {{ size = 8 }} }}\n\
             cpu = {{ processor = {{ script = \"{MAIN}\", connect = {{ {wires} }} }} }}\n{end}"
        )
    };
    for (worlds, script, reason) in [
        (
            [world("c = \"bank\"", ""), world("c = \"bank\", k = \"bank\"", "")],
            "int n‸; print(n, c.size);",
            "would clash",
        ),
        (
            [world("c = \"bank\"", "x = "), String::new()],
            "#! connect c memory size=8\nprint(c‸.size);",
            "is given",
        ),
    ] {
        let mut editor = Editor::new();
        editor.save(MAIN, &script.replace('‸', ""));
        editor.save("a.toml", &worlds[0]);
        editor.save("b.toml", &worlds[1]);
        let response = rename(editor.open(MAIN, script), "k");
        assert!(response["error"]["message"].to_string().contains(reason), "{response}");
    }
}
