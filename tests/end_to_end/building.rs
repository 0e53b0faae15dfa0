//! `msipl build`, and the commands that take what it makes.

use std::fs::{self, File};

use crate::support::{Folder, diagnostics, places, with_script};

const GREETING: &str = "console push(\"привет\")\nconsole write()";

#[test]
fn only_the_product_goes_to_stdout() {
    let output = with_script("build script.msipl --emit il --message-format json", "#! hello");
    assert_eq!(output.stdout, "msipl-il 1\nconnection $this processor\n\nend-il\n");
    assert_eq!(places(&output.stderr), ["1:4 unknown-directive"]);
    assert_eq!(output.code, Some(0));
}

#[test]
fn the_output_file_changes_only_when_the_build_works() {
    let folder = Folder::with_script(GREETING);
    let out = folder.write("out.mil", "old");
    assert_eq!(folder.run("build - -o out.mil", "set nothing 1").code, Some(1));
    assert_eq!(fs::read_to_string(&out).unwrap(), "old");
    assert_eq!(folder.run("build script.msipl -o out.mil", "").all(), (Some(0), "", ""));
    assert_eq!(fs::read_to_string(&out).unwrap(), folder.run("build script.msipl -o -", "").stdout);
    assert_eq!(folder.run("build script.msipl -o missing/out.mil", "").code, Some(2));
}

#[test]
fn the_input_is_never_overwritten() {
    let folder = Folder::new();
    let script = folder.write("ship/script.msipl", GREETING);
    assert_eq!(
        folder.run("build ship/script.msipl -o ship/../ship/script.msipl", "").code,
        Some(2)
    );
    if cfg!(target_os = "linux") {
        let mut command = folder.command("build - -o ship/script.msipl");
        let output = command.stdin(File::open(&script).unwrap()).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
    }
    assert_eq!(fs::read_to_string(script).unwrap(), GREETING);
}

#[test]
fn il_is_known_by_its_first_line_however_a_shell_saved_it() {
    let folder = Folder::with_script(GREETING);
    let il = folder.run("build script.msipl", "").stdout;
    let marked = format!("\u{FEFF}{}", il.replace('\n', "\r\n"));
    let utf_16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    for bytes in
        [il.into(), utf_16(u16::to_le_bytes), utf_16(u16::to_be_bytes), marked.into_bytes()]
    {
        assert_eq!(folder.run("run -", &bytes).all(), (Some(0), "привет\n", ""));
        assert_eq!(folder.run("check -", &bytes).all(), (Some(0), "", ""));
    }
}

#[test]
fn il_is_known_by_its_name_when_nothing_of_it_is_left() {
    let folder = Folder::new();
    folder.write("empty.MIL", "");
    assert_eq!(
        places(&folder.run("run empty.MIL --message-format json", "").stderr),
        ["1:1 bad-il"]
    );
}

#[test]
fn il_may_be_larger_than_any_script() {
    let il = format!("msipl-il 1\n#{}\npush 1\nwrite\nend-il", "x".repeat(33 << 20));
    assert_eq!(Folder::new().run("run -", il).all(), (Some(0), "1\n", ""));
}

#[test]
fn a_run_time_error_gives_the_il_line_and_the_source_line() {
    let folder = Folder::with_script("var int n 0\n\nset n 1%n");
    folder.run("build script.msipl -o out.mil", "");
    let output = folder.run("run out.mil --message-format json", "");
    assert_eq!(places(&output.stderr), ["7:12 division-by-zero"]);
    let note = &diagnostics(&output.stderr)[0]["notes"][0];
    assert_eq!(note, "built from line 3 of script.msipl: `set n 1%n`");
}
