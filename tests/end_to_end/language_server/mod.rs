//! `msipl lsp`, driven as an editor drives it. In a script, `‸` is the cursor.

#[path = "../../editor/client.rs"]
mod client;
#[path = "../../editor/positions.rs"]
mod positions;

mod completion;
mod diagnostics;
mod names;
mod protocol;
mod views;
mod worlds;

use std::collections::HashMap;

use serde_json::{Value, json};

use self::client::Client;
use self::positions::{edited, position, span};
use crate::support::{Folder, text};

const MAIN: &str = "main.msipl";

/// A name with a colon is a URI, and any other is a file of the workspace.
struct Editor {
    client: Client,
    folder: Folder,
    /// By URI, whether open or only saved.
    texts: HashMap<String, String>,
    version: i64,
    cursor: Value,
}

impl Editor {
    fn new() -> Self {
        let markdown = json!({ "documentationFormat": ["markdown"] });
        let document = json!({
            "hover": { "contentFormat": ["markdown"] },
            "completion": { "completionItem": markdown },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        });
        Self::with(&[], json!({ "capabilities": { "textDocument": document } }))
    }

    fn with(arguments: &[&str], mut params: Value) -> Self {
        let mut editor = Self::uninitialized(arguments);
        if params.get("rootUri").is_none() {
            params["rootUri"] = json!(editor.uri(""));
        }
        editor.result("initialize", params);
        editor.client.notify("initialized", json!({}));
        editor
    }

    fn uninitialized(arguments: &[&str]) -> Self {
        let folder = Folder::new();
        let client = Client::start(arguments, &folder.path(".cache"));
        Self { client, folder, texts: HashMap::new(), version: 0, cursor: Value::Null }
    }

    fn uri(&self, name: &str) -> String {
        if name.contains(':') { name.into() } else { client::uri(&self.folder.path(name)) }
    }

    fn save(&mut self, name: &str, text: &str) {
        self.folder.write(name, text);
        self.texts.insert(self.uri(name), text.into());
    }

    /// Opening a file again replaces its text.
    fn open(&mut self, name: &str, marked: &str) -> &mut Self {
        let uri = self.uri(name);
        let text = marked.replace('‸', "");
        let position = position(&text, marked.find('‸').unwrap_or(0));
        self.cursor = json!({ "textDocument": { "uri": uri }, "position": position });
        self.version += 1;
        let item =
            json!({ "uri": uri, "languageId": "msipl", "version": self.version, "text": text });
        self.client.notify("textDocument/didOpen", json!({ "textDocument": item }));
        self.texts.insert(uri, text);
        self
    }

    fn replace(&mut self, name: &str, old: &str, new: &str) {
        let uri = self.uri(name);
        let text = self.texts.get_mut(&uri).unwrap();
        let start = text.find(old).unwrap();
        let range =
            json!({ "start": position(text, start), "end": position(text, start + old.len()) });
        *text = text.replacen(old, new, 1);
        self.change(name, json!([{ "range": range, "text": new }]));
    }

    fn change(&mut self, name: &str, changes: Value) {
        self.version += 1;
        let document = json!({ "uri": self.uri(name), "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.client.notify("textDocument/didChange", params);
    }

    fn close(&mut self, name: &str) {
        let params = json!({ "textDocument": { "uri": self.uri(name) } });
        self.client.notify("textDocument/didClose", params);
    }

    fn result(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.client.request(method, params);
        assert_eq!(response.get("error"), None);
        response["result"].take()
    }

    /// The whole response to a request at the cursor, with further parameters.
    fn attempt(&mut self, method: &str, mut params: Value) -> Value {
        params.as_object_mut().unwrap().extend(self.cursor.as_object().unwrap().clone());
        self.client.request(&format!("textDocument/{method}"), params)
    }

    fn ask_with(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.attempt(method, params);
        assert_eq!(response.get("error"), None);
        response["result"].take()
    }

    fn ask(&mut self, method: &str) -> Value {
        self.ask_with(method, json!({}))
    }

    /// Waits until a file's diagnostics have these codes, and gives them.
    fn expect(&mut self, name: &str, codes: &[&str]) -> Vec<Value> {
        let is_wanted = |published: &Value| {
            list(&published["diagnostics"]).iter().map(|it| text(&it["code"])).eq(codes.to_vec())
        };
        list(&self.client.await_list(&self.uri(name), is_wanted)["diagnostics"]).to_vec()
    }

    fn covered(&self, name: &str, range: &Value) -> &str {
        let text = &self.texts[&self.uri(name)];
        &text[span(text, range)]
    }

    fn after<'a>(&self, name: &str, edits: impl IntoIterator<Item = &'a Value>) -> String {
        edited(&self.texts[&self.uri(name)], edits)
    }

    /// A file's text after a workspace edit.
    fn changed_by(&self, name: &str, edit: &Value) -> String {
        self.after(name, list(&edit["changes"][self.uri(name)]))
    }
}

/// Null is empty.
fn list(value: &Value) -> &[Value] {
    if value.is_null() { &[] } else { value.as_array().unwrap() }
}
