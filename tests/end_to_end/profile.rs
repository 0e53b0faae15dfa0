//! `msipl run --profile`.

use crate::support::with_script;

#[test]
fn it_counts_by_function_and_by_line_though_calls_are_inlined() {
    let script =
        "void greet(int n) {\n    print(n);\n}\nfor (int i = 0; i < 3; i++)\n    greet(i);\n";
    let report = "\
10 instructions in 3 frames, at a budget of 4

Instructions   Share  Function
           7   70.0%  (top level)
           3   30.0%  greet

Instructions   Share  Line
           7   70.0%  script.msipl:4  for (int i = 0; i < 3; i++)
           3   30.0%  script.msipl:2  print(n);
";
    let output = with_script("run --profile --budget 4 script.msipl", script);
    assert_eq!(output.all(), (Some(0), "0\n1\n2\n", report));
}

#[test]
fn it_follows_an_error() {
    let output = with_script("run --profile script.msipl", "var int n 0\nset n 1%n\n");
    let (error, profile) = output.stderr.split_once("2 instructions in 1 frame,").unwrap();
    assert!(error.contains("division-by-zero") && profile.contains("set n 1%n"), "{output:?}");
    assert_eq!(output.code, Some(1));
}

#[test]
fn quiet_lines_share_a_row() {
    let output = with_script("run --profile script.msipl", "console clear_out()\n".repeat(40));
    assert!(output.stderr.ends_with("10   25.0%  (10 other lines)\n"), "{output:?}");
}

#[test]
fn the_optimiser_can_be_turned_off() {
    let script = "int twice(int n) { return 2 * n; }\nprint(twice(4));\n";
    let summary = |flag| {
        let output = with_script(&format!("run --profile {flag} script.msipl"), script);
        output.stderr.split(" in ").next().map(String::from)
    };
    assert_eq!(summary("").unwrap(), "1 instruction");
    assert_eq!(summary("--no-optimize").unwrap(), "3 instructions");
}
