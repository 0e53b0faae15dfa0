//! The code and the message catalogue agree. A mismatch would only show when the message is printed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::support::files_under;

type Names = BTreeSet<String>;

fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Each entry's id, and the variables of its value and attributes.
fn entries() -> BTreeMap<String, Names> {
    let mut entries = Vec::<(String, Names)>::new();
    for path in files_under("crates/msipl-diagnostics/wording/en", "ftl") {
        for line in fs::read_to_string(path).unwrap().lines().filter(|it| !it.starts_with('#')) {
            if line.starts_with(|c: char| c.is_ascii_alphabetic()) {
                entries.push((line.split([' ', '=']).next().unwrap().into(), Names::new()));
            }
            for after in line.split('{').skip(1).filter_map(|it| it.trim().strip_prefix('$')) {
                let variable = after.split(|c| !is_word_character(c)).next().unwrap();
                entries.last_mut().unwrap().1.insert(variable.into());
            }
        }
    }
    entries.into_iter().collect()
}

/// The id and the arguments' names of every `message!` in the crates.
fn uses() -> Vec<(String, Names)> {
    let mut uses = Vec::new();
    for path in files_under("crates", "rs") {
        let source = fs::read_to_string(path).unwrap();
        for (at, opener) in source.match_indices("message!(") {
            let mut arguments = split_arguments(&source[at + opener.len()..]).into_iter();
            let id = arguments.next().unwrap().trim_matches('"');
            let names = arguments.filter_map(|it| Some(it.split_once(" =")?.0.into()));
            uses.push((id.into(), names.collect()));
        }
    }
    uses
}

/// `rest` starts just inside the bracket.
fn split_arguments(rest: &str) -> Vec<&str> {
    let mut arguments = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    let mut in_text = false;
    for (at, c) in rest.char_indices() {
        match c {
            '"' => in_text = !in_text,
            _ if in_text => {}
            ',' | ')' if depth == 0 => {
                arguments.push(rest[start..at].trim());
                start = at + 1;
                if c == ')' {
                    break;
                }
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    arguments
}

#[test]
fn every_message_has_an_entry_and_gives_its_variables() {
    let entries = entries();
    for (id, given) in uses() {
        let needed = entries.get(&id).unwrap_or_else(|| panic!("`{id}` has no entry"));
        assert!(needed.is_subset(&given), "`{id}` needs {needed:?}, and is given {given:?}");
    }
}

#[test]
fn every_entry_is_used() {
    let used: Names = uses().into_iter().map(|(id, _)| id).collect();
    let mut unused = entries();
    // These ids are built from the names of codes, commands and arguments.
    unused.retain(|id, _| {
        !used.contains(id) && !id.starts_with("explain-") && !id.starts_with("help-")
    });
    // `built_ins.rs` holds these to the functions.
    unused.retain(|id, _| !id.starts_with("doc-function-"));
    for path in files_under("crates/msipl-diagnostics/wording/en", "ftl") {
        let wording = fs::read_to_string(path).unwrap();
        unused.retain(|id, _| !wording.contains(&format!("{{ {id} }}")));
    }
    assert!(unused.is_empty(), "{unused:?}");
}
