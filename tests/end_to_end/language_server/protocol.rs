//! The language server's protocol: sessions, and messages that are wrong.

use serde_json::{Value, json};

use super::client::frame;
use super::{Editor, MAIN, list};
use crate::support::{Output, msipl, text};

fn code(response: &Value) -> i64 {
    response["error"]["code"].as_i64().unwrap()
}

#[test]
fn a_session_has_the_stages_and_exit_codes_of_the_specification() {
    let mut client = Editor::uninitialized(&["--stdio"]).client;
    assert_eq!(code(&client.request("shutdown", Value::Null)), -32002);
    assert_eq!(code(&client.request("initialize", json!(7))), -32602);
    let greeting = client.request("initialize", json!({ "capabilities": [] }));
    assert_eq!(greeting["result"]["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(code(&client.request("initialize", json!({}))), -32600);
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(code(&client.request("workspace/symbol", json!({ "query": "" }))), -32600);
    assert_eq!(client.exit(), (Some(0), String::new()));

    assert_eq!(Editor::new().client.exit(), (Some(1), String::new()));
    let cut_off = Output::of(&mut msipl(["lsp"]), "Content-Length: 50\r\n\r\n{");
    assert_eq!(cut_off.all(), (Some(1), "", ""));
}

#[test]
fn a_bad_message_gets_an_error_and_the_server_goes_on() {
    let mut editor = Editor::new();
    editor.open(MAIN, "int fuel; print(fu‸el);");
    let cases = [
        (frame("{\"id\": 1, "), json!(null), -32700),
        (frame("[".repeat(100_000)), json!(null), -32700),
        (frame("[1, 2]"), json!(null), -32600),
        (frame(r#"{"id": "a", "method": 3}"#), json!("a"), -32600),
        (frame(r#"{"id": {}, "method": "shutdown"}"#), json!(null), -32600),
        (frame(r#"{"id": "b", "method": "$/unknown"}"#), json!("b"), -32601),
        (frame(r#"{"id": 9, "method": "textDocument/hover", "params": []}"#), json!(9), -32602),
        ("Content-Length: 99999999999999999\r\n\r\n".into(), json!(null), -32700),
        ("noise\r\nContent-Length: 2\r\n\r\n{}left over".into(), json!(null), -32600),
    ];
    for (bytes, id, expected) in cases {
        editor.client.write(&bytes);
        let response = editor.client.response();
        assert_eq!((response.get("id"), code(&response)), (Some(&id), expected), "{bytes:.80}");
        assert!(editor.ask("hover").is_object());
    }
    editor.client.notify("textDocument/didOpen", json!(1));
    editor.client.notify("no/such/notification", json!({}));
    editor.client.write(frame(r#"{"id": 1, "result": null}"#));
    editor.change(MAIN, json!([{ "range": { "start": "here" }, "text": "" }]));
    assert!(editor.ask("hover").is_object());
    editor.close(MAIN);
    assert_eq!(editor.ask("hover"), Value::Null);
}

#[test]
fn edits_past_the_ends_are_cut_to_fit() {
    let mut editor = Editor::new();
    editor.open(MAIN, "print(1)\r\nprint(\"🚀\"");
    let at = |line: i64, character: i64| json!({ "line": line, "character": character });
    let edit = |start, end, text| json!({ "range": { "start": start, "end": end }, "text": text });
    let edits = [
        edit(at(0, 99), at(0, 99), ";"),
        edit(at(7, 0), at(9, 9), ")  ;"),
        edit(at(1, 8), at(1, 8), "я"),
        edit(at(0, 5), at(-1, -1), "wait"),
    ];
    editor.change(MAIN, json!(edits));
    editor.texts.insert(editor.uri(MAIN), "wait(1);\r\nprint(\"я🚀\")  ;".into());
    let edits =
        editor.ask_with("formatting", json!({ "options": { "tabSize": 4, "insertSpaces": true } }));
    assert_eq!(editor.after(MAIN, list(&edits)), "wait(1);\r\nprint(\"я🚀\");\r\n");
}

#[test]
fn half_of_an_emoji_keeps_its_width() {
    let mut editor = Editor::new();
    let item = r#"{"uri": "untitled:1", "languageId": "", "version": 1, "text": "/*\ud83d \\ud83d \ud83d\ude80*/ print(x);"}"#;
    let open =
        format!(r#"{{"method": "textDocument/didOpen", "params": {{"textDocument": {item}}}}}"#);
    editor.client.write(frame(open));
    assert_eq!(
        editor.expect("untitled:1", &["undefined-name"])[0]["range"]["start"]["character"],
        22
    );
}

#[test]
fn columns_are_utf16_unless_the_editor_offers_utf8() {
    for (offered, column) in [("utf-32", 15), ("utf-8", 20)] {
        let general = json!({ "positionEncodings": [offered, "utf-16"] });
        let mut editor = Editor::with(&[], json!({ "capabilities": { "general": general } }));
        editor.open(MAIN, "\u{FEFF}/*я🚀*/ print(ab);\rprint(cd);");
        let found = editor.expect(MAIN, &["undefined-name", "undefined-name"]);
        assert_eq!(found[0]["range"]["start"], json!({ "line": 0, "character": column }));
        assert_eq!(found[1]["range"]["start"], json!({ "line": 1, "character": 6 }));
        editor.change(MAIN, json!([{ "range": found[0]["range"], "text": "1" }]));
        editor.expect(MAIN, &["undefined-name"]);
    }
}

#[test]
fn windows_uris_name_one_file_however_they_are_spelt() {
    let spellings = [
        ("file:///c%3A/My%20Ships/", "file:///C:/my ships/"),
        ("file://nas/ships/", "file://NAS/ships/sub/../"),
    ];
    // Windows would look for the server on the network.
    for (folder, other) in spellings.into_iter().take(if cfg!(windows) { 1 } else { 2 }) {
        let main = format!("{folder}main.msipl");
        let library = format!("{other}lib/a.msipl");
        let mut editor = Editor::new();
        editor.open(&library, "int one() { return 1; }");
        editor.open(&main, "import \"lib\\\\a.msipl\";\nprint(o‸ne());");
        editor.expect(&main, &[]);
        assert_eq!(editor.ask("definition")["uri"], library);
    }
}

#[test]
fn a_burst_of_edits_is_checked_once_and_a_cancelled_request_not_at_all() {
    let mut editor = Editor::new();
    let uri = editor.uri(MAIN);
    // The burst arrives while the server is busy with the long script.
    editor.open(MAIN, &"print(1 + 2 * 3);\n".repeat(3_000));
    let hover = json!({ "id": "first", "method": "textDocument/hover", "params": editor.cursor });
    let mut burst = frame(&hover);
    for version in 2..=200 {
        let params = json!({
            "textDocument": { "uri": uri, "version": version },
            "contentChanges": [{ "text": format!("print(name{version});") }],
        });
        burst += &frame(json!({ "method": "textDocument/didChange", "params": params }));
    }
    burst += &frame(&hover).replace("first", "later");
    burst += &frame(json!({ "method": "$/cancelRequest", "params": { "id": "later" } }));
    editor.client.write(burst);
    assert!(editor.client.response()["result"].is_object());
    assert_eq!(code(&editor.client.response()), -32800);
    let last = editor.client.await_list(&uri, |list| list["version"] == 200);
    assert!(text(&last["diagnostics"][0]["message"]).contains("name200"));
    assert!(editor.client.published.len() < 10, "{}", editor.client.published.len());
}

#[test]
fn the_editors_locale_chooses_the_language_unless_the_command_line_has() {
    let is_russian = |arguments: &[&str], locale: &str| {
        let mut editor = Editor::with(arguments, json!({ "locale": locale }));
        let hover = editor.open(MAIN, "print(Sq‸rt(2));").ask("hover");
        text(&hover["contents"]["value"]).contains("Квадратный корень")
    };
    assert!(is_russian(&[], "ru-RU") && is_russian(&["--lang", "ru"], "en"));
    assert!(!is_russian(&["--lang", "en"], "ru") && !is_russian(&[], "de"));
}
