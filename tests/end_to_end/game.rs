//! `msipl lint --target game`. A comment after a statement is itself not in the game, so these scripts
//! cannot carry their marks as those in `tests/lints` do.

use serde_json::Value;

use crate::support::{diagnostics, text, with_script};

const VARIABLES: &str = "var int n 7\nvar float e 2.5\nvar bool on true\nvar int 2nd 4\n";

fn reports(script: &str) -> Vec<Value> {
    let output = with_script("lint script.msipl --target game --message-format json", script);
    let mut found = diagnostics(&output.stdout);
    assert!(found.iter().all(|it| it["severity"] != "error"), "{script}: {output:?}");
    found.retain(|it| it["code"] == "not-in-game");
    found
}

pub(crate) fn with_fix(script: &str, report: &Value) -> String {
    let offset = |line: &Value, column: &Value| {
        let above = script.split_inclusive('\n').take(line.as_u64().unwrap() as usize - 1);
        above.map(str::len).sum::<usize>() + column.as_u64().unwrap() as usize - 1
    };
    let mut fixed = script.to_owned();
    for edit in report["fixes"][0]["edits"].as_array().unwrap().iter().rev() {
        let start = offset(&edit["line"], &edit["column"]);
        let end = offset(&edit["end_line"], &edit["end_column"]);
        fixed.replace_range(start..end, text(&edit["text"]));
    }
    fixed
}

#[test]
fn one_report_gives_the_spelling_of_the_game() {
    for (ours, theirs) in [
        ("set n 1 # why", "# why\nset n 1"),
        ("// why", "# why"),
        ("/* two\nlines */", "# two\n# lines"),
        ("set n 1;set n 2;", "set n 1\nset n 2"),
        ("set  n(1)", "set n (1)"),
        ("console push ( n + 1,n)", "console push(n+1, n)"),
        ("console push(on or on)", "console push((on or on))"),
        ("console can_pop([n]) on", "console can_pop(n) on"),
        ("set n -n*-2", "set n (0-n)*(0-2)"),
        ("set on !on", "set on on==false"),
        ("set n ~n", "set n 0-1-n"),
        ("set n on?1:on?2:3", "set n on?1:(on?2:3)"),
        ("set n e+1+2nd", "set n [e]+1+[2nd]"),
        ("set n 0x1F+0b11", "set n 31+3"),
        ("set e sqrt(e)", "set e Sqrt(e)"),
        ("set e Clamp(n, 0, e)", "set e Min(Max(n*1.0, 0), e)"),
        ("set n Div(n, 2)", "set n Truncate(n/2)"),
        ("set e Round(e)", "set e Round(e, 0)"),
        ("set n Abs(-n)*2", "set n Max(0-n, 0-(0-n))*2"),
        ("set n ifs(on, 1, n>1, 2, 3)", "set n if(on, 1, if(n>1, 2, 3))"),
        ("set e Max(1, e)", "set e Max(1.0, e)"),
        ("set n n+on", "set n n+if(on, 1, 0)"),
        ("set n 100000*100000", "set n 10000000000"),
        ("set n 1<<40", "set n 1099511627776"),
        ("jump end on\nlabel end", "jump end on\nlabel end\ntime wait(0)"),
    ] {
        let script = format!("{VARIABLES}{ours}\n");
        let found = reports(&script);
        assert_eq!(found.len(), if ours.contains("Abs") { 2 } else { 1 }, "{ours}: {found:?}");
        let fixed = with_fix(&script, &found[0]);
        assert_eq!(fixed, format!("{VARIABLES}{theirs}\n"));
        assert_eq!(reports(&fixed).len(), 0, "{theirs}");
    }
}

#[test]
fn what_has_no_spelling_is_reported_without_one() {
    let long = format!("set on {}", ["on"; 32].join("||"));
    for (line, words) in [
        ("console can_read() on", "no `can_read`"),
        ("console read()", "`console read()` crashes"),
        ("var int NaN 1", "the name `NaN`"),
        ("label Infinity", "the name `Infinity`"),
        ("set n n&(0-2)", "crash"),
        ("prop get(mem.size) n", "no `prop`"),
        ("var part cell mem", "`var part`"),
        ("memory mem.set(0, this)", "the part `this`"),
        ("memory this.clear(0)", "a connected cell"),
        ("console pop() 'n'", "popping a character"),
        ("time delta_time() n", "does not convert"),
        ("console push(\":)\")", "pair up"),
        ("label here\nset n here", "the label `here`"),
        ("label here\njump here on", "loop of jumps"),
        ("set n n&70000", "bit operators"),
        ("set n 9223372036854775807+1", "wraps round"),
        ("set on 0/0<1", "NaN"),
        ("set n 128512\nconsole push('n')", "65535"),
        ("time wait(5000000000)", "32 bits"),
        (&long, "too long"),
    ] {
        let found = reports(&format!("{VARIABLES}{line}\n"));
        assert_eq!(found.len(), 1, "{line}: {found:?}");
        assert!(text(&found[0]["message"]).contains(words), "{line}: {found:?}");
        assert_eq!(found[0]["fixes"], Value::Array(Vec::new()), "{line}");
    }
    assert!(text(&reports("# nothing\n")[0]["message"]).contains("empty script"));
}

#[test]
fn it_is_off_without_the_target() {
    assert_eq!(with_script("lint script.msipl", "stop;").all(), (Some(0), "", ""));
    assert_eq!(with_script("lint script.msipl --target game", "stop;").code, Some(1));
}

#[test]
fn a_read_is_reported_in_structured_code_too() {
    let found = reports("void listen() {\n    console.read();\n}\nlisten();\n");
    assert!(found.iter().any(|it| it["line"] == 2 && text(&it["message"]).contains("crashes")));
}
