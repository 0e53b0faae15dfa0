//! Applies each fix as an editor would, from the `json` format.

use std::fs;

use serde_json::Value;

use crate::support::{diagnostics, files_under, text, with_script};

fn check(script: &str) -> Vec<Value> {
    diagnostics(&with_script("check script.msipl --message-format json", script).stdout)
}

fn offset(script: &str, line: &Value, column: &Value) -> usize {
    let before = |number: &Value| number.as_u64().unwrap() as usize - 1;
    let start: usize = script.split_inclusive('\n').take(before(line)).map(str::len).sum();
    start + script[start..].chars().take(before(column)).map(char::len_utf8).sum::<usize>()
}

fn apply(fix: &Value, script: &str) -> String {
    let mut fixed = script.to_owned();
    for edit in fix["edits"].as_array().unwrap().iter().rev() {
        let start = offset(script, &edit["line"], &edit["column"]);
        let end = offset(script, &edit["end_line"], &edit["end_column"]);
        fixed.replace_range(start..end, text(&edit["text"]));
    }
    fixed
}

#[test]
fn every_fix_leaves_its_line_without_a_mistake() {
    let mut tried = 0;
    for path in files_under("tests/end_to_end/mistakes", "msipl") {
        let script = fs::read_to_string(path).unwrap();
        for mistake in check(&script) {
            for fix in mistake["fixes"].as_array().unwrap() {
                let mut left = check(&apply(fix, &script));
                left.retain(|other| other["line"] == mistake["line"]);
                assert!(left.is_empty(), "{fix}\nleaves {left:?}");
                tried += 1;
            }
        }
    }
    assert!(tried >= 50, "only {tried} fixes were offered");
}

#[test]
fn one_fix_mends_all_the_slips_of_a_line() {
    for (wrong, right) in [
        ("Var float x = 1,5", "var float x 1.5"),
        ("console push(“a”, ‘b c’) # note", "console push(\"a\", \"b c\") # note"),
        ("console push(\"a\" + 1 + \"b\")", "console push(\"a\", 1, \"b\")"),
        ("long long n = (int) 2.5", "int n = int(2.5);"),
        ("double f(double a; int[] b) {}", "float f(float a, int b[]) {}"),
    ] {
        assert_eq!(apply(&check(wrong)[0]["fixes"][0], wrong), right);
    }
}

#[test]
fn no_fix_is_offered_that_would_leave_the_line_broken() {
    assert_eq!(check("Var int x 1 +")[0]["fixes"], Value::Array(Vec::new()));
}
