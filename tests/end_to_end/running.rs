//! The options of `msipl run`, and how it prints messages.

use crate::support::with_script;

const PRINT_FRAME: &str = "var int f 0\ntime frames_since_launch() f\nconsole push(f)\nconsole write()\nconsole clear_out()";

fn messages(options: &str, script: &str) -> String {
    let output = with_script(&format!("run script.msipl {options}"), script);
    assert_eq!((output.code, &*output.stderr), (Some(0), ""));
    output.stdout
}

#[test]
fn frames_wrap_and_the_default_is_one_pass() {
    assert_eq!(messages("--budget 5", PRINT_FRAME), "1\n");
    assert_eq!(messages("--budget 5 --frames 3", PRINT_FRAME), "1\n2\n3\n");
    assert_eq!(messages("--frames 0", PRINT_FRAME), "");
}

#[test]
fn the_budget_option_wins_over_the_directive() {
    let script = format!("#! budget 1\n{PRINT_FRAME}");
    assert_eq!(messages("", &script), "2\n");
    assert_eq!(messages("--budget 100", &script), "1\n");
}

#[test]
fn a_wait_of_centuries_costs_nothing() {
    let script = format!("time wait(1000000000000)\n{PRINT_FRAME}");
    assert_eq!(messages("", &script), "1000000000002\n");
    assert_eq!(messages("--frames 1000000000001", &script), "");
}

#[test]
fn real_time_gives_the_same_messages() {
    let script = format!("time wait(2)\n{PRINT_FRAME}");
    assert_eq!(messages("--realtime", &script), "4\n");
    assert_eq!(messages("--realtime --frames 3", &script), "");
}

#[test]
fn control_characters_are_escaped_but_tabs_and_line_feeds_pass() {
    let script = "var int esc 27\nvar int lf 10\nvar int cr 13\nvar int csi 155\n\
                  console push('esc', \"[2J\t\", 'lf', 'cr', 'csi')\nconsole write()";
    assert_eq!(messages("", script), "\\u{1b}[2J\t\n\\u{d}\\u{9b}\n");
}

#[test]
fn trace_shows_each_line_with_its_frame_and_what_it_stored() {
    let script = "var int n 1\nlabel again\nset n n*2\njump again n<4\nmemory mem.set(3, n/8)\nconsole write()";
    let output = with_script("run script.msipl --trace --budget 3", script);
    assert_eq!(output.stdout, "\n");
    insta::assert_snapshot!(output.stderr);
}
