//! Times `msipl lsp` from an edit of a 5,000-line script to its diagnostics, and fails past the bar.
//!
//! `cargo bench --bench editor`

#[path = "../tests/editor/client.rs"]
mod client;

use std::fmt::Write;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use self::client::{Client, uri};

const LINES: usize = 5_000;
const EDITS: usize = 40;
/// The time within which 95 edits in 100 must get their diagnostics.
const BAR: Duration = Duration::from_millis(50);
/// One group of lines in so many has something for a lint to find.
const LINT_EVERY: usize = 25;
/// The pause between keys, so that each edit finds the server idle.
const PAUSE: Duration = Duration::from_millis(100);

/// A script to edit. The first line is the one that is edited. Declarations among the jumps give hundreds of lints.
fn classic(declares_first: bool) -> String {
    let mut text = String::from("var int seed 1\n");
    let groups = LINES / 4;
    let declaration = |n| format!("var int value{n} seed+{n} # значение 🚀\n");
    text.extend((0..groups).filter(|_| declares_first).map(declaration));
    for n in 0..groups {
        let half = n / 2;
        let target = (n + 2) % groups;
        text.extend((!declares_first).then(|| declaration(n)));
        let _ = writeln!(text, "label place{n}");
        let _ = match n % LINT_EVERY {
            0 => writeln!(text, "set value{n} value{n}"),
            _ => writeln!(text, "set value{n} (value{half}*3+{n})%1000+Max(value{n}, 7)"),
        };
        let _ = writeln!(text, "jump place{target} value{n}>500 && value{half}<900");
    }
    text
}

fn structured() -> String {
    let mut text = String::from("int total = 1;\nint step0(int n) { return n; }\n");
    for n in 1..=LINES / 10 {
        let half = n / 2;
        let unused = if n % LINT_EVERY == 0 { ", spare" } else { "" };
        let _ = writeln!(
            text,
            "// Шаг 🚀\nint step{n}(int n) {{\n    int sum = step{half}(n){unused};"
        );
        let _ = writeln!(text, "    for (int i = 0; i < n; i++) {{\n        sum += i * {n};");
        let _ = writeln!(text, "        if (sum > 1000) sum %= 7;\n    }}\n    return sum;\n}}");
        let _ = writeln!(text, "total += step{n}(total);");
    }
    text + "print(total);\n"
}

const WORLD: &str =
    "format = 1\n[ships.a.parts.cpu]\nat = [0, 0]\nprocessor = { script = \"long.msipl\" }\n";

/// For each edit, the time to its diagnostics and those of the requests that follow it.
fn measure(script: &str, is_in_world: bool) -> (usize, [Vec<Duration>; 3]) {
    let folder = tempfile::tempdir().unwrap();
    let file = uri(&folder.path().join("long.msipl"));
    if is_in_world {
        std::fs::write(folder.path().join("world.toml"), WORLD).unwrap();
    }
    let mut client = Client::start(&[], folder.path());
    client.request("initialize", json!({ "rootUri": uri(folder.path()) }));
    let item = json!({ "uri": file, "languageId": "msipl", "version": 0, "text": script });
    client.notify("textDocument/didOpen", json!({ "textDocument": item }));
    client.await_list(&file, |_| true);

    let digit = json!({ "line": 0, "character": script.find('1').unwrap() });
    let after = json!({ "line": 0, "character": script.find('1').unwrap() + 1 });
    let mut lints = 0;
    let mut times = [const { Vec::new() }; 3];
    for version in 1..=EDITS {
        std::thread::sleep(PAUSE);
        let change = json!({ "range": { "start": digit, "end": after }, "text": (1 + version % 9).to_string() });
        let document = json!({ "uri": file, "version": version });
        let start = Instant::now();
        client.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
        let list = client.await_list(&file, |list| list["version"] == version);
        times[0].push(start.elapsed());
        let found = list["diagnostics"].as_array().unwrap();
        // An error would spare the server the lints, which are most of the work.
        assert!(!found.is_empty() && found.iter().all(|it| it["severity"] != 1), "{list}");
        lints = found.len();
        client.published.clear();
        for (method, times) in ["completion", "semanticTokens/full"].iter().zip(&mut times[1..]) {
            let position = json!({ "line": LINES / 2 + 1, "character": 0 });
            let params = json!({ "textDocument": document, "position": position });
            let start = Instant::now();
            let response = client.request(&format!("textDocument/{method}"), params);
            times.push(start.elapsed());
            assert!(!response["result"].is_null(), "{response}");
        }
    }
    client.request("shutdown", Value::Null);
    assert_eq!(client.exit(), (Some(0), String::new()));
    times.iter_mut().for_each(|times| times.sort());
    (lints, times)
}

fn main() -> ExitCode {
    println!(
        "| Script | Lints | Diagnostics, median | 95th percentile | Completion | Semantic tokens |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    let mut is_met = true;
    let scripts = [
        ("Classic", classic(true)),
        ("Structured", structured()),
        ("Full of lints", classic(false)),
    ];
    for (notation, script) in scripts {
        for (place, is_in_world) in [("alone", false), ("in a world", true)] {
            let (lints, [diagnostics, completion, tokens]) = measure(&script, is_in_world);
            let slow = diagnostics[EDITS * 95 / 100 - 1];
            let shown = [diagnostics[EDITS / 2], slow, completion[EDITS / 2], tokens[EDITS / 2]]
                .map(|time| format!("{:.1} ms", time.as_secs_f64() * 1e3));
            println!("| {notation}, {place} | {lints} | {} |", shown.join(" | "));
            is_met &= slow <= BAR;
        }
    }
    if is_met {
        return ExitCode::SUCCESS;
    }
    eprintln!("Diagnostics must follow an edit within {BAR:?}");
    ExitCode::FAILURE
}
