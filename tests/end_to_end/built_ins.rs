//! The wording and the manual list exactly the compiler's built-in functions.
//!
//! The VS Code extension takes the functions that it colours from the manual's table.

use std::collections::BTreeSet;
use std::fs;

use msipl_ir::builtins::BUILTINS;
use msipl_ir::{Code, Language};

use crate::support::in_workspace;

const LANGUAGES: [(Language, &str); 2] = [(Language::English, "en"), (Language::Russian, "ru")];

fn names() -> impl Iterator<Item = &'static str> {
    BUILTINS.iter().map(|builtin| builtin.name())
}

fn read(path: &str) -> String {
    fs::read_to_string(in_workspace(path)).unwrap()
}

/// A line for each name that `place` lacks, or has and should not.
fn differences<'a, 'b>(
    place: &str,
    found: impl Iterator<Item = &'a str>,
    wanted: impl Iterator<Item = &'b str>,
) -> String {
    let found: BTreeSet<_> = found.collect();
    let wanted: BTreeSet<_> = wanted.collect();
    let missing = wanted.difference(&found).map(|name| format!("add `{name}` to {place}\n"));
    let extra = found.difference(&wanted).map(|name| format!("remove `{name}` from {place}\n"));
    missing.chain(extra).collect()
}

#[test]
fn each_function_has_its_hover_text_in_both_languages() {
    let id = |name: &str| format!("doc-function-{}", name.to_ascii_lowercase());
    let wanted: Vec<_> = names().chain(["print", "wait", "char"]).map(id).collect();
    let mut report = String::new();
    for (_, tag) in LANGUAGES {
        let path = format!("crates/msipl-diagnostics/wording/{tag}/editor.ftl");
        let wording = read(&path);
        let ids = wording.lines().filter_map(|line| Some(line.split_once(" =")?.0));
        let found = ids.filter(|id| id.starts_with("doc-function-"));
        report += &differences(&path, found, wanted.iter().map(String::as_str));
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn the_explanation_of_an_unknown_function_lists_them_in_both_languages() {
    let mut report = String::new();
    for (language, tag) in LANGUAGES {
        let explanation = Code::UnknownFunction.explanation().in_language(language);
        let details = explanation.details.unwrap().to_string();
        let (_, list) = details.rsplit_once("\n\n").unwrap();
        let place = format!("`explain-unknown-function` in wording/{tag}");
        report += &differences(&place, list.split_whitespace(), names());
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn the_manual_has_each_function_in_its_table() {
    let manual = read("docs/language.md");
    let rows = manual.lines().skip_while(|line| *line != "| Function | Gives |");
    let first_cells = rows.map_while(|row| row.split('|').nth(1));
    let usages = first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2));
    let found = usages.filter_map(|usage| Some(usage.split_once('(')?.0));
    let report = differences("the table of functions in docs/language.md", found, names());
    assert!(report.is_empty(), "{report}");
}
