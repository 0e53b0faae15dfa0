//! `msipl lint`, and the graph that it works on.
//!
//! Each script in `tests/lints` names the lints that it is about after `# judge:`, and has
//! `# lint: CODE` at the end of each line where one of them reports.

use std::collections::BTreeSet;
use std::fs;

use msipl_diagnostics::lint_codes;
use msipl_ir::lints::{self, Selection};
use msipl_ir::{Code, Diagnostic, Options, compile};

use crate::support::{
    Output, diagnostics, files_under, in_workspace, msipl, places, text, with_script,
};

#[test]
fn scripts_get_the_lints_that_they_mark() {
    let mut covered = BTreeSet::new();
    for path in files_under("tests/lints", "msipl") {
        let script = fs::read_to_string(&path).unwrap();
        let judged = script.lines().find_map(|line| line.strip_prefix("# judge: ")).unwrap();
        let judged: Vec<_> = judged.split(' ').collect();
        let marks = (1..)
            .zip(script.lines())
            .filter_map(|(line, text)| Some((line, text.split_once("# lint: ")?.1)));
        let expected: Vec<_> = marks.collect();

        let mut command = msipl(["lint", "--message-format=json", "--warn", &judged.join(",")]);
        let found = diagnostics(&Output::of(command.arg(&path), "").stdout);
        let found = found
            .iter()
            .filter(|it| it["severity"] == "error" || judged.contains(&text(&it["code"])));
        let found: Vec<_> =
            found.map(|it| (it["line"].as_u64().unwrap(), text(&it["code"]))).collect();
        assert_eq!(found, expected, "{}", path.display());
        covered.extend(expected.iter().map(|(_, code)| code.to_string()));
    }
    let lints = lints_of_scripts().map(|code| code.to_string());
    assert_eq!(covered, lints.collect(), "every lint has a script");
}

fn lints_of_scripts() -> impl Iterator<Item = Code> {
    lint_codes::all().map(|(code, _)| code).filter(|code| !lints::OF_WORLDS.contains(code))
}

/// A script with `// trap` marks gets a default lint on one of those lines, and any other is clean.
#[test]
fn the_bugs_that_players_write_are_found_and_their_mended_twins_are_clean() {
    let cases = fs::read_to_string(in_workspace("tests/lints/traps.txt")).unwrap();
    for case in cases.split("=== ").skip(1) {
        let (name, script) = case.split_once('\n').unwrap();
        let found =
            diagnostics(&with_script("lint script.msipl --message-format json", script).stdout);
        let lines = found.iter().map(|it| it["line"].as_u64().unwrap() as usize);
        let marked: Vec<_> =
            lines.map(|line| script.lines().nth(line - 1).unwrap().ends_with("// trap")).collect();
        let expected = Vec::from_iter(script.contains("// trap").then_some(true));
        assert_eq!(marked, expected, "{name}: {found:?}");
    }
}

#[test]
fn every_suggested_fix_compiles_and_ends_its_finding() {
    let mut mended = BTreeSet::new();
    for path in files_under("tests/lints", "msipl") {
        let script = fs::read_to_string(&path).unwrap();
        let found_in = |text: &str| {
            let options = Options::lone().components(msipl_sim::components());
            let compiled = compile("script.msipl", text, &options);
            assert!(compiled.program.is_some(), "{text}");
            lints::lint(&compiled, &Selection::new(&[], &[]))
        };
        let before = found_in(&script);
        for finding in &before {
            let Some(fix) = finding.fixes().first().filter(|fix| !fix.is_safe) else { continue };
            let mut text = script.clone();
            fix.edits
                .iter()
                .rev()
                .for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
            let count =
                |all: &[Diagnostic]| all.iter().filter(|it| it.code() == finding.code()).count();
            // Taking out one unused thing may leave another.
            let removes = fix.edits.iter().all(|edit| edit.text.is_empty());
            let left = count(&found_in(&text));
            assert!(left < count(&before) || removes, "{finding}:\n{text}");
            mended.insert(finding.code());
        }
    }
    assert!(mended.len() >= 17, "{mended:?}");
}

#[test]
fn the_examples_the_catalogue_and_the_workloads_are_clean() {
    let folders =
        ["examples", "crates/msipl-ir/catalogue", "crates/msipl-cli/template", "benches/workloads"];
    let output = Output::of(msipl(["lint"]).args(folders.map(in_workspace)), "");
    assert_eq!(output.all(), (Some(0), "", ""));
}

#[test]
fn each_report_reads_well() {
    let reports = lints_of_scripts().map(|code| {
        let others = lint_codes::all().map(|(other, _)| other).filter(|other| *other != code);
        let allowed = others.map(|other| other.name()).filter(|name| *name != "unused-variable");
        let arguments = format!(
            "lint script.msipl --warn {code} --allow {}",
            allowed.collect::<Vec<_>>().join(",")
        );
        with_script(&arguments, code.explanation().wrong).stdout
    });
    insta::assert_snapshot!(reports.collect::<String>());
}

#[test]
fn flags_choose_the_lints() {
    let script = "var int spare 0\nconsole read()\n";
    let found = |flags| {
        places(
            &with_script(&format!("lint script.msipl --message-format json {flags}"), script)
                .stdout,
        )
    };
    assert_eq!(found(""), ["1:9 unused-variable"]);
    assert_eq!(found("--warn unchecked-input --allow unused-variable"), ["2:1 unchecked-input"]);
    assert_eq!(with_script("lint script.msipl", script).code, Some(1));
    assert_eq!(
        with_script("lint script.msipl --allow unused-variable", script).all(),
        (Some(0), "", "")
    );

    let wrong = with_script("lint script.msipl --allow unused-varible", script);
    assert_eq!(wrong.code, Some(2));
    assert!(wrong.stderr.contains("did you mean `unused-variable`"), "{wrong:?}");
    let unknown = with_script("lint script.msipl --message-format json", "#! allow unused\nstop");
    assert_eq!(places(&unknown.stdout), ["1:10 bad-directive"]);
}

#[test]
fn the_graph_shows_lines_and_marks_what_is_unreachable() {
    let script = "var int i 0\nlabel again\nconsole push(\"<b>\\ \", i)\nset i i+1\njump again i<3\n\
                  jump end true\nconsole write()\nlabel end\n";
    for format in ["dot", "mermaid"] {
        insta::assert_snapshot!(
            format,
            with_script(&format!("build script.msipl --emit {format}"), script).stdout
        );
    }
}

/// With `UPDATE_DOCS` set, this writes the page.
#[test]
fn the_manual_lists_every_lint_as_explain_does() {
    let path = in_workspace("docs/lints.md");
    let page = fs::read_to_string(&path).unwrap();
    let heading = "## Every lint\n";
    let mut expected = format!("{}{heading}", page.split(heading).next().unwrap());
    for (code, is_default) in lint_codes::all() {
        let it = code.explanation();
        let off = if is_default { "" } else { " Off by default." };
        let summary = it.summary.to_string();
        let details = it.details.unwrap();
        expected += &format!(
            "\n### `{code}`\n\n{}{}.{off}\n\n{details}\n",
            summary[..1].to_uppercase(),
            &summary[1..]
        );
        expected +=
            &format!("\nWrong:\n\n```\n{}\n```\n\nRight:\n\n```\n{}\n```\n", it.wrong, it.right);
    }
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &expected).unwrap();
    }
    assert!(fs::read_to_string(&path).unwrap() == expected, "run this test with UPDATE_DOCS=1");
}
