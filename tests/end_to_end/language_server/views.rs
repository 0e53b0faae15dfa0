//! Hover, signature help, symbols, folding, formatting and semantic tokens.

use serde_json::{Value, json};

use super::{Editor, MAIN, list};
use crate::support::text;

#[test]
fn hover_gives_types_values_and_docs() {
    let cases = [
        ("const float k = 1.5 * 3;\nprint(‸k +", "const float k = 4.5\n"),
        ("var int {top} 2+3\nconsole push(top‸)", "const int top = 5\n"),
        ("const int n = 2; bool xs[n * 2]; x‸s[0] = true;", "bool xs[4]\n"),
        ("var int fuel 1 # в баке\nset f‸uel 2", "int fuel\n```\n\nв баке"),
        (
            "// far\n\n/// Adds\r\n/// up\r\nint f(const int xs[]) {}\nf‸(",
            "int f(const int xs[])\n```\n\nAdds  \nup",
        ),
        ("/**\n * Waits\n */\nvoid f‸() {}", "```\n\nWaits"),
        ("# <b>[a](b)\nvoid f‸() {}", r"\<b\>\[a\]\(b\)"),
        ("import std.pid; pid_‸init(", "Sets a loop's gains"),
        ("import std.p‸id;", "PID control loops"),
        ("print(sq‸rt(2));", "Sqrt(x)\n```\n\nThe square root"),
        ("ju‸mp", "jump name CONDITION"),
        ("console wr‸ite()", "does not clear it"),
        ("print(console.pop_‸char());", "gives its code"),
        ("memory mem.get_t‸ype(0) n", "memory cell.get_type(address) name"),
        ("print(me‸m.size);", "256 addresses"),
        ("part p; print(p.sensor.alti‸tude);", "float sensor.altitude"),
        ("#! connect e eng‸ine", "Pushes the ship"),
        ("#! allow unused-‸variable", "never read"),
        ("print('‸я');", "code 1103"),
    ];
    let mut editor = Editor::new();
    for (script, expected) in cases {
        let hover = editor.open(MAIN, script).ask("hover");
        let shown = hover["contents"]["value"].as_str().unwrap_or_default();
        assert!(shown.contains(expected), "{script}: {hover}");
    }
    for script in ["// fo‸r", "print(\"fo‸r\");", "print(unkn‸own);"] {
        assert_eq!(editor.open(MAIN, script).ask("hover"), Value::Null, "{script}");
    }
    let plain = Editor::with(&[], json!({})).open(MAIN, "# a*b\nint n‸;").ask("hover");
    assert_eq!(plain["contents"], json!({ "kind": "plaintext", "value": "int n\n\na*b" }));
}

#[test]
fn signature_help_marks_the_argument_at_the_cursor() {
    let cases = [
        ("int f(int a, float b) {}\nf(Max(1, 2), ‸", Some("float b")),
        ("int f(int a, float b) {}\nf(1,\n  ‸\n", Some("float b")),
        ("int xs[2]; print(Clamp(\"я, 🚀\", (xs[1‸", Some("low")),
        ("set x if(true, ‸", Some("a")),
        ("print(1, 2, 3, ‸);", Some("…")),
        ("memory mem.set(1, ‸)", Some("value")),
        ("time.wait(‸", Some("frames")),
        ("invoke this.sensor.distance_to(‸", Some("part")),
        ("import std.pid; pid_reset(‸", Some("float pid[]")),
        ("print(1)‸", None),
        ("if (‸", None),
        ("void f(int a‸) {}", None),
        ("console push(1\n‸", None),
    ];
    let mut editor = Editor::new();
    for (script, expected) in cases {
        let help = editor.open(MAIN, script).ask("signatureHelp");
        let active = help["activeParameter"].as_u64().map(|active| active as usize);
        let marked = active.map(|it| text(&help["signatures"][0]["parameters"][it]["label"]));
        assert_eq!(marked, expected, "{script}");
    }
    let offsets = json!({ "parameterInformation": { "labelOffsetSupport": true } });
    let document = json!({ "signatureHelp": { "signatureInformation": offsets } });
    let mut editor = Editor::with(&[], json!({ "capabilities": { "textDocument": document } }));
    let help = editor.open(MAIN, "print(ifs(‸").ask("signatureHelp");
    assert_eq!(help["signatures"][0]["parameters"][3]["label"], json!([25, 34]));
}

const OUTLINED: &str = "#! connect eng engine
// Two lines
import std.math;
import std.pid;
const int a = 1, b = 2;
int f(int p) {
    int local;
    switch (p) {
    case 1:
        return 2;
    }
}
label top
var int n 0
if (n > 0) {
    int hidden;
    print(n +
";

fn names(symbols: &Value) -> Vec<&str> {
    list(symbols).iter().map(|symbol| text(&symbol["name"])).collect()
}

#[test]
fn symbols_are_nested_or_flat_and_are_found_across_the_workspace() {
    let mut editor = Editor::new();
    let symbols = editor.open(MAIN, OUTLINED).ask("documentSymbol");
    assert_eq!(names(&symbols), ["eng", "a", "b", "f", "top", "n"]);
    assert_eq!(
        (names(&symbols[3]["children"]), text(&symbols[3]["detail"])),
        (vec!["local"], "int (int p)")
    );
    assert_eq!(editor.covered(MAIN, &symbols[4]["range"]), "label top");
    editor.save("lib/a.msipl", "void take_Off() {}\nvoid land() {}");
    let found = editor.result("workspace/symbol", json!({ "query": "to" }));
    assert_eq!(names(&found), ["top", "take_Off"]);
    assert_eq!(found[1]["location"]["uri"], editor.uri("lib/a.msipl"));

    let flat = Editor::with(&[], json!({})).open(MAIN, OUTLINED).ask("documentSymbol");
    assert_eq!((text(&flat[4]["name"]), text(&flat[4]["containerName"])), ("local", "f"));
}

#[test]
fn comments_imports_blocks_and_sections_fold() {
    let folds = Editor::new().open(MAIN, &OUTLINED.replace('\n', "\r")).ask("foldingRange");
    let fold = |it: &Value| {
        format!("{}-{} {}", it["startLine"], it["endLine"], it["kind"].as_str().unwrap_or(""))
    };
    let folds: Vec<_> = list(&folds).iter().map(fold).collect();
    assert_eq!(folds, ["0-1 comment", "2-3 imports", "5-10 ", "7-9 ", "8-9 ", "12-16 ", "14-16 "]);
}

#[test]
fn formatting_touches_only_the_lines_that_change() {
    let options = json!({ "options": { "tabSize": 4, "insertSpaces": true } });
    let mut editor = Editor::new();
    let script = "\u{FEFF}int  a=1;\r\nprint(\"я🚀\");\r\nif(a){a++;}";
    editor.save(MAIN, script);
    let edits = editor.open(MAIN, script).ask_with("formatting", options.clone());
    editor.folder.run("fmt main.msipl", "");
    let formatted = std::fs::read_to_string(editor.folder.path(MAIN)).unwrap();
    assert_eq!((list(&edits).len(), editor.after(MAIN, list(&edits))), (2, formatted));
    let edits = editor.open(MAIN, "print( 1,5 );\n").ask_with("formatting", options.clone());
    assert_eq!(editor.after(MAIN, list(&edits)), "print(1,5);\n");
    assert_eq!(editor.open(MAIN, "int  a=(;").ask_with("formatting", options), Value::Null);
}

#[test]
fn semantic_tokens_tell_names_apart_even_in_a_broken_statement() {
    let mut editor = Editor::uninitialized(&[]);
    let greeting = editor.result("initialize", json!({}));
    let legend = &greeting["capabilities"]["semanticTokensProvider"]["legend"];
    let script = "#! budget 5 # я\r\n/* 🚀\r\nб */ const int k = 1;\r\nlabel l\r\nvoid f(part p) { f(p.mass, Abs(k), \"🚀\" }";
    editor.open(MAIN, script);
    let describe = |editor: &Editor, tokens: Value| {
        let numbers: Vec<_> = list(&tokens["data"]).iter().map(|it| it.as_u64().unwrap()).collect();
        let mut line = 0;
        let mut start = 0;
        let described = numbers.chunks(5).map(|token| {
            line += token[0];
            start = token[1] + if token[0] == 0 { start } else { 0 };
            let at = |character| json!({ "line": line, "character": character });
            let word =
                editor.covered(MAIN, &json!({ "start": at(start), "end": at(start + token[2]) }));
            format!("{word}:{}{}", text(&legend["tokenTypes"][token[3] as usize]), token[4])
        });
        described.collect::<Vec<_>>().join("|")
    };
    let all = editor.ask("semanticTokens/full");
    assert_eq!(
        describe(&editor, all),
        "#! budget 5:macro0| # я:comment0|/* 🚀:comment0|б */:comment0|const:keyword0|int:type0|\
         k:variable3|=:operator0|1:number0|label:keyword0|l:label1|void:type0|f:function1|part:type0|\
         p:parameter1|f:function0|p:parameter0|mass:property6|Abs:function4|k:variable2|\"🚀\":string0"
    );
    let range =
        json!({ "start": { "line": 3, "character": 0 }, "end": { "line": 4, "character": 0 } });
    let some = editor.ask_with("semanticTokens/range", json!({ "range": range }));
    assert_eq!(describe(&editor, some), "label:keyword0|l:label1");
}
