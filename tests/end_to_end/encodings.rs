//! A script means the same however an editor saved it, and wherever.

use crate::support::{Folder, Output, msipl, places};

fn utf_16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes_of).collect()
}

fn windows_1251(text: &str) -> Vec<u8> {
    let byte = |c: char| if c.is_ascii() { c as u8 } else { (c as u32 - 'А' as u32) as u8 + 0xC0 };
    text.chars().map(byte).collect()
}

#[track_caller]
fn check(script: &str, messages: &str, errors: &[&str]) {
    let folder = Folder::new();
    for ending in ["\n", "\r\n", "\r"] {
        let text = script.replace('\n', ending);
        for (encoding, bytes) in [
            ("UTF-8", text.clone().into_bytes()),
            ("UTF-8 with a mark", format!("\u{FEFF}{text}").into_bytes()),
            ("UTF-16 LE", utf_16(&text, u16::to_le_bytes)),
            ("UTF-16 BE", utf_16(&text, u16::to_be_bytes)),
            ("Windows-1251", windows_1251(&text)),
        ] {
            let path = folder.write("мой скрипт.txt", bytes);
            let output = Output::of(msipl(["run", "--message-format", "json"]).arg(path), "");
            let (warnings, found): (Vec<_>, Vec<_>) =
                places(&output.stderr).into_iter().partition(|it| it.ends_with("legacy-encoding"));
            assert_eq!(output.stdout, messages, "{encoding} {ending:?}");
            assert_eq!(found, errors, "{encoding} {ending:?}");
            assert_eq!(warnings.len(), usize::from(encoding == "Windows-1251"));
        }
    }
}

#[test]
fn messages_and_run_time_errors_are_the_same() {
    let script =
        "# Привет\nconsole push(\"Полет \", 1)\n\nconsole write()\n\tconsole push(\"ой\", 1%0)\n";
    check(script, "Полет 1\n", &["5:21 division-by-zero"]);
}

#[test]
fn compile_errors_are_the_same() {
    let script = "set a 1\n/* два\nслова */ set b 1\nconsole push(\"я\", c)\nvar int n 1+\n";
    check(
        script,
        "",
        &["1:5 undefined-name", "3:14 undefined-name", "4:19 undefined-name", "5:13 syntax"],
    );
}

#[test]
fn a_file_that_cannot_be_decoded_gets_one_error() {
    let folder = Folder::new();
    for (bytes, place) in [
        (&b"s\0t\0o\0p\0\n\0"[..], "1:1 encoding"),
        (b"\xFF\xFE\0\0s\0\0\0", "1:1 encoding"),
        (b"\xEF\xBB\xBFstop\n# \xFF", "2:3 encoding"),
    ] {
        assert_eq!(places(&folder.run("check - --message-format json", bytes).stdout), [place]);
    }
}

#[test]
fn the_comments_of_a_test_take_no_break_spaces() {
    let script = "// input: 7\nconsole.read(); print(console.pop_int()); // expect: 7\n\
                  console.read(); // error: no-message\n";
    let output = Folder::with_script(script.replace(' ', "\u{A0}")).run("test", "");
    assert!(output.stdout.contains("1 passed"), "{output:?}");
}
