//! Where a script's chat comes from.

use std::io::Write;

use crate::support::{Folder, Process};

/// Prints each message back, until there is no more.
const ECHO: &str = "\
var int c 0
var bool more true
label message
console can_read() more
jump end !more
console read()
label character
console can_pop('c') more
jump send !more
console pop() 'c'
console push('c')
jump character true
label send
console write()
console clear_out()
jump message true
label end";

#[test]
fn given_messages_come_in_order_and_stdin_is_left_alone() {
    let output = Folder::with_script(ECHO).run("run script.msipl --message -1 --message два", "3");
    assert_eq!(output.all(), (Some(0), "-1\nдва\n", ""));
}

#[test]
fn each_line_of_a_pipe_is_a_message_with_no_prompt() {
    let output = Folder::with_script(ECHO).run("run script.msipl", "один\r\n\nthree");
    assert_eq!(output.all(), (Some(0), "один\n\nthree\n", ""));
}

#[test]
fn piped_chat_is_decoded_as_scripts_are() {
    let folder = Folder::with_script(ECHO);
    for bytes in [&b"\xEF\xBB\xBF\xD0\xAF\n"[..], b"\xFF\xFE\x2F\x04\r\0\n\0", b"\xDF\r\n"] {
        assert_eq!(folder.run("run script.msipl", bytes).stdout, "Я\n");
    }
}

#[test]
fn the_end_of_input_is_no_message() {
    let output =
        Folder::with_script("console read()\nconsole read()").run("run script.msipl", "1\n");
    assert!(output.stderr.starts_with("error[no-message]") && output.stderr.contains(":2:1"));
}

#[test]
fn can_read_waits_for_a_pipe_and_each_answer_comes_before_the_next_question() {
    let folder = Folder::with_script(ECHO);
    let mut process = Process::start(&mut folder.command("run script.msipl"));
    let mut questions = process.stdin();
    let mut answers = process.lines();
    // Enough of them for the output to become buffered.
    for number in 0..300 {
        writeln!(questions, "{number}").unwrap();
        assert_eq!(answers.next(), Some(number.to_string()));
    }
    drop(questions);
    assert_eq!(process.finish().all(), (Some(0), "", ""));
}
