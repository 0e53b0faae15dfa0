//! Whatever is typed and asked, `msipl lsp` answers, gives only places that exist, and ends up with
//! the diagnostics that the same text gets when it is opened afresh.

#[path = "../editor/client.rs"]
mod client;
#[path = "../editor/positions.rs"]
mod positions;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

use self::client::{Client, frame, uri};
use self::positions::{edited, position, span};
use crate::runner::check;

const FILES: [(&str, &str); 3] = [
    (
        "main.msipl",
        "\u{FEFF}#! connect eng engine\r\nimport \"lib.msipl\";\r\nimport std.timer;\r\n\
         var int n 3 # я🚀\r\nlabel top\r\nconsole push(\"ж\", 'n', twice(n))\r\n\
         prop set(eng.engine.throttle, 0.5)\r\njump top n>0\r\ntask<int> t = spawn twice(k);\r\n\
         for (int i = 0; i < xs.length; i++) { mem[i] = await t; }\r\nstop\r\nset n 1\r\n",
    ),
    (
        "lib.msipl",
        "const int k = 2;\nfloat xs[] = {1, 2};\n/// Вдвое 🚀\nint twice(int x) {\n    \
         switch (x) { case 0: return 0; default: do x--; while (x > 9); }\n    \
         if (x > 1) return Max(x, k) * 2; else return '\\n';\n}\n",
    ),
    (
        "world.toml",
        "format = 1\n[ships.a.parts.cpu]\nat = [0, 1]\n\
         processor = { script = \"main.msipl\", connect = { eng = \"e\" } }\n[ships.a.parts.e]\n\
         at = [0, 0]\nengine = { max_thrust = 3 }\n[[expect]]\nalways = \"a.cpu.n > 0\"\n",
    ),
];

const PIECES: &[&str] = &[
    "",
    "",
    " ",
    "\n",
    "\r\n",
    "\r",
    ".",
    ",",
    ";",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "\"",
    "'",
    "/*",
    "*/",
    "#",
    "#! ",
    "\\",
    "=",
    "<",
    "я",
    "🚀",
    "\u{FEFF}",
    "\0",
    "«",
    "1.",
    "n",
    "k",
    "eng.",
    "twice(",
    "jump ",
    "var ",
    "label ",
    "console ",
    "memory ",
    "invoke ",
    "int ",
    "void f(",
    "if (",
    "else ",
    "for (",
    "case ",
    "import ",
    "import \"",
    "import \"main.msipl\";",
    "std.",
    "task<",
    "return ",
];

const METHODS: &[&str] = &[
    "completion",
    "hover",
    "signatureHelp",
    "definition",
    "references",
    "documentHighlight",
    "prepareRename",
    "rename",
    "documentSymbol",
    "foldingRange",
    "codeAction",
    "formatting",
    "semanticTokens/full",
    "semanticTokens/range",
];

#[derive(Clone, Debug)]
enum Step {
    /// Replaces up to so many characters, and then asks just after the new text.
    Type(Index, usize, &'static str, &'static str),
    Ask(Index, &'static str),
    AskOutOfRange(u32, u32, &'static str),
    Reopen,
    Garbage(String),
}

fn step() -> impl Strategy<Value = (usize, Step)> {
    let step = prop_oneof![
        8 => (any::<Index>(), 0..6usize, select(PIECES), select(METHODS))
            .prop_map(|(at, length, piece, method)| Step::Type(at, length, piece, method)),
        6 => (any::<Index>(), select(METHODS)).prop_map(|(at, method)| Step::Ask(at, method)),
        1 => (0..20u32, prop_oneof![0..60u32, Just(u32::MAX)], select(METHODS))
            .prop_map(|(line, character, method)| Step::AskOutOfRange(line, character, method)),
        1 => Just(Step::Reopen),
        1 => "[\\[\\]\",:a1я]{0,12}".prop_map(Step::Garbage),
    ];
    (select(&[0, 0, 0, 1, 1, 2][..]), step)
}

struct Session {
    client: Client,
    /// The URI and the text of each file.
    files: Vec<(String, String)>,
    version: i64,
}

impl Session {
    fn start(folder: &std::path::Path, texts: impl IntoIterator<Item = String>) -> Self {
        let mut client = Client::start(&[], &folder.join(".cache"));
        client.request("initialize", json!({ "rootUri": uri(folder) }));
        let files = FILES.iter().map(|(name, _)| uri(&folder.join(name))).zip(texts).collect();
        let mut session = Self { client, files, version: 0 };
        (0..FILES.len()).for_each(|file| session.open(file));
        session
    }

    fn open(&mut self, file: usize) {
        let (uri, text) = &self.files[file];
        let item = json!({ "uri": uri, "languageId": "", "version": 0, "text": text });
        self.client.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    fn take(&mut self, file: usize, step: Step) {
        let (uri, text) = self.files[file].clone();
        let is_place = |&at: &usize| {
            text.is_char_boundary(at)
                && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
        };
        let places: Vec<_> = (0..=text.len()).filter(is_place).collect();
        match step {
            Step::Type(at, length, piece, method) => {
                let first = at.index(places.len());
                let start = places[first];
                let end = places[(first + length).min(places.len() - 1)];
                let range = json!({ "start": position(&text, start), "end": position(&text, end) });
                self.version += 1;
                let params = json!({
                    "textDocument": { "uri": uri, "version": self.version },
                    "contentChanges": [{ "range": range, "text": piece }],
                });
                self.client.notify("textDocument/didChange", params);
                self.files[file].1.replace_range(start..end, piece);
                self.ask(file, method, position(&self.files[file].1, start + piece.len()));
            }
            Step::Ask(at, method) => self.ask(file, method, position(&text, *at.get(&places))),
            Step::AskOutOfRange(line, character, method) => {
                self.ask(file, method, json!({ "line": line, "character": character }));
            }
            Step::Reopen => {
                self.client
                    .notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
                self.open(file);
            }
            Step::Garbage(body) => {
                self.client.write(frame(body));
                assert!(self.client.response()["error"].is_object());
            }
        }
    }

    fn ask(&mut self, file: usize, method: &str, at: Value) {
        let params = json!({
            "textDocument": { "uri": self.files[file].0 },
            "position": at,
            "range": { "start": at, "end": { "line": 5, "character": 2 } },
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
            "options": { "tabSize": 4, "insertSpaces": true },
            "newName": "x",
        });
        let response = self.client.request(&format!("textDocument/{method}"), params);
        // A panic that the server catches is an internal error, which has another code.
        let is_refused = method.ends_with("ename") && response["error"]["code"] == -32803;
        assert!(response.get("result").is_some() || is_refused, "{method}: {response}");
        self.check_places(&response["result"], Some(&self.files[file].1));
    }

    fn text_of(&self, uri: &str) -> Option<&str> {
        self.files.iter().find(|(known, _)| known == uri).map(|(_, text)| text.as_str())
    }

    /// Every range lies in its file, and no edits overlap. The catalogue's text is not at hand.
    fn check_places(&self, value: &Value, text: Option<&str>) {
        let text = value["uri"].as_str().map_or(text, |uri| self.text_of(uri));
        match (value, text) {
            (Value::Array(edits), Some(text)) if value[0]["newText"].is_string() => {
                edited(text, edits);
            }
            (Value::Array(items), _) => items.iter().for_each(|item| self.check_places(item, text)),
            (_, Some(text)) if value["start"].is_object() => _ = &text[span(text, value)],
            (Value::Object(fields), _) => fields
                .iter()
                .for_each(|(key, field)| self.check_places(field, self.text_of(key).or(text))),
            _ => {}
        }
    }

    /// The diagnostics that each file is left with.
    fn finish(mut self) -> Vec<Value> {
        // Code actions are given only when every check has been made.
        self.ask(0, "codeAction", position("", 0));
        let lists = self.files.clone().into_iter().map(|(uri, _)| {
            // A TOML file that is no world gets no list at all.
            self.client.published.insert(0, json!({ "uri": uri, "diagnostics": [] }));
            let list = self.client.await_list(&uri, |_| true);
            self.check_places(&list, None);
            list["diagnostics"].clone()
        });
        let lists = lists.collect();
        self.client.request("shutdown", Value::Null);
        assert_eq!(self.client.exit(), (Some(0), String::new()));
        lists
    }
}

#[test]
fn random_edits_and_requests_never_crash_the_server() {
    let temporary = tempfile::tempdir().unwrap();
    // So deep that no other test's files are found above it.
    let folder = temporary.path().join("a/b/c/d");
    std::fs::create_dir_all(&folder).unwrap();
    check(16, prop::collection::vec(step(), 1..80), |steps| {
        let mut session = Session::start(&folder, FILES.map(|(_, text)| text.to_owned()));
        steps.into_iter().for_each(|(file, step)| session.take(file, step));
        let afresh = Session::start(&folder, session.files.iter().map(|(_, text)| text.clone()));
        for (kept, fresh) in session.finish().into_iter().zip(afresh.finish()) {
            prop_assert_eq!(kept.to_string(), fresh.to_string());
        }
        Ok(())
    });
}
