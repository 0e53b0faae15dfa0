//! `msipl lint`, and the graph that it works on.
//!
//! Each script in `tests/lints` names the lints that it is about after `# judge:`, and has
//! `# lint: CODE` at the end of each line where one of them reports.

use std::collections::BTreeSet;
use std::fs;

use crate::support::{
    Folder, Output, diagnostics, files_under, in_workspace, msipl, places, text, with_script,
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
    let lints = msipl_ir::lints::all().map(|(code, _)| code.to_string());
    assert_eq!(covered, lints.collect(), "every lint has a script");
}

#[test]
fn the_examples_are_clean() {
    let output = Output::of(msipl(["lint"]).arg(in_workspace("examples")), "");
    assert_eq!(output.all(), (Some(0), "", ""));
}

#[test]
fn each_report_reads_well() {
    let reports = msipl_ir::lints::all().map(|(code, _)| {
        let others = msipl_ir::lints::all().map(|(other, _)| other).filter(|other| *other != code);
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

fn fixed(script: &[u8]) -> (Option<i32>, Vec<u8>) {
    let folder = Folder::new();
    let path = folder.write("script.msipl", script);
    (folder.run("lint --fix script.msipl", "").code, fs::read(path).unwrap())
}

#[test]
fn fixes_go_on_until_none_is_left() {
    let script = "var int a 1\nvar int b a # why\nvar int c b; var int n 0\nlabel spare\nset n 1; set n 2\nset n n\n\
                  jump on true\nset n 3\nlabel on\nconsole push(n)\nstop\nconsole write()";
    let expected = "# why\nvar int n 0\nset n 2\nconsole push(n)\nstop\n";
    assert_eq!(fixed(script.as_bytes()), (Some(0), expected.into()));
}

#[test]
fn a_long_chain_of_unused_variables_goes_in_one_run() {
    let chain: String = (0..5_000).map(|n| format!("var int v{} v{n}\n", n + 1)).collect();
    assert_eq!(
        fixed(format!("var int v0 0\n{chain}stop\n").as_bytes()),
        (Some(0), "stop\n".into())
    );
}

#[test]
fn what_feeds_an_unused_variable_stays_if_it_is_wanted() {
    let kept = "#! allow unused-variable\nvar int a 1\nvar int _b 2\nvar int c 3\nvar bool d false\n\
                console can_pop(c) d\nconsole push(d)\n";
    assert_eq!(fixed(format!("{kept}var int sum a+_b+c\n").as_bytes()), (Some(0), kept.into()));
}

#[test]
fn fixes_keep_the_encoding_and_the_line_ends() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let script = utf16("\u{FEFF}# тяга\r\nvar int spare 0\r\nstop\r\n");
    assert_eq!(fixed(&script), (Some(0), utf16("\u{FEFF}# тяга\r\nstop\r\n")));
}

#[test]
fn a_fix_that_could_show_is_only_suggested() {
    for script in [
        "var int unused 0\n",
        "var int unused 0\nconsole read()\nconsole pop() unused\n",
        "var int unused 0\nmemory mem.get(1) unused\n",
        "var int unused 0\nvar int f 0\ntime frames_since_launch() f\nconsole push(f)\n",
        "var int unused 0\nlabel here\nconsole push(here)\n",
        "var bool {debug} false\njump end !debug\nconsole write()\nlabel end\nstop\n",
        "var int n 0\nset n n+1\njump last n>1\nstop\nlabel last\nset n n\n",
    ] {
        assert_eq!(fixed(script.as_bytes()), (Some(1), script.into()), "{script}");
    }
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
    for (code, is_default) in msipl_ir::lints::all() {
        let it = code.explanation();
        let off = if is_default { "" } else { " Off by default." };
        let (summary, details) = (it.summary.to_string(), it.details.unwrap());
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
