//! The language server with scripts that worlds run.

use serde_json::json;

use super::{Editor, MAIN};
use crate::support::text;

const WORLD: &str = "world.toml";
const SCRIPT: &str = "mo‸tor.throttle = 1;\nyield;";

fn world(script: &str) -> String {
    format!(
        "format = 1 # мир 🚀\n[ships.a.parts.cpu]\nat = [0, 1]\n\
         processor = {{ script = \"{script}\", connect = {{ motor = \"main\" }} }}\n\
         [ships.a.parts.main]\nat = [0, 0]\nengine = {{ max_thrust = 30 }}\n"
    )
}

#[test]
fn a_script_has_the_connections_of_a_world_anywhere_in_the_workspace() {
    let mut editor = Editor::new();
    let world_file = "tests/deep/world.toml";
    editor.save(MAIN, "");
    editor.save("Cargo.toml", "[package]\nname = 3");
    editor.save(world_file, &world("../../main.msipl"));
    editor.open(MAIN, SCRIPT).expect(MAIN, &[]);
    let hover = editor.ask("hover");
    assert!(text(&hover["contents"]["value"]).contains("Components: engine, part."));
    let wire = editor.ask("definition");
    assert_eq!(wire["uri"], editor.uri(world_file));
    assert_eq!(editor.covered(world_file, &wire["range"]), "motor");
    assert!(editor.attempt("prepareRename", json!({}))["error"].is_object());

    let removed = json!([{ "uri": editor.uri(""), "name": "" }]);
    let event = json!({ "event": { "added": [], "removed": removed } });
    editor.client.notify("workspace/didChangeWorkspaceFolders", event);
    editor.expect(MAIN, &["undefined-name"]);
    assert!(editor.client.published.iter().all(|it| !text(&it["uri"]).ends_with(".toml")));
}

#[test]
fn without_a_workspace_a_world_above_the_script_is_found_when_it_appears() {
    let mut editor = Editor::with(&[], json!({ "rootUri": null }));
    let script = "scripts/main.msipl";
    editor.save(script, "");
    editor.open(script, SCRIPT).expect(script, &["undefined-name"]);
    editor.save(WORLD, &world(script));
    editor.expect(script, &[]);
    std::fs::remove_file(editor.folder.path(WORLD)).unwrap();
    editor.client.notify("textDocument/didSave", json!({}));
    editor.expect(script, &["undefined-name"]);
}

#[test]
fn an_open_world_and_its_scripts_follow_each_others_edits() {
    let mut editor = Editor::new();
    editor.save(MAIN, "motor.turn = 1;");
    editor.open(WORLD, &world("new.msipl")).expect(WORLD, &["bad-world"]);
    editor.open("new.msipl", "yield;").expect(WORLD, &[]);
    editor.replace(WORLD, "new.msipl", MAIN);
    editor.expect(MAIN, &["unknown-member"]);
    editor.open(MAIN, SCRIPT).expect(MAIN, &[]);
    editor.replace(WORLD, "motor =", "thruster =");
    let error = &editor.expect(MAIN, &["undefined-name"])[0];
    assert!(text(&error["message"]).contains("a.cpu"), "{error}");
}

#[test]
fn a_worlds_mistake_has_a_fix_and_does_not_flood_its_script() {
    let mut editor = Editor::new();
    let broken = world(MAIN).replace("connect", "conect");
    editor.save(WORLD, &broken);
    editor.save(MAIN, "");
    editor.open(MAIN, "motor.throttle = 1;\nprint(;").expect(MAIN, &["syntax"]);
    let range = editor.expect(WORLD, &["unknown-key"])[0]["range"].clone();
    editor.open(WORLD, &broken);
    let params = json!({ "range": range, "context": { "diagnostics": [] } });
    let fixes = editor.ask_with("codeAction", params);
    assert_eq!(editor.changed_by(WORLD, &fixes[0]["edit"]), world(MAIN));
}

#[test]
fn a_library_has_the_connections_of_the_script_that_imports_it() {
    let mut editor = Editor::new();
    editor.save(WORLD, &world(MAIN));
    editor.save(MAIN, "import \"burn.msipl\";\nburn();");
    editor.open("burn.msipl", "void burn() { motor.throttle = 1; }").expect("burn.msipl", &[]);
}
