//! `msipl fmt`. The style itself is tested beside the formatter.

use std::fs::{self, File};
use std::time::SystemTime;

use msipl_diagnostics::Encoding;

use crate::support::{Folder, Output, in_workspace, msipl, places, with_script};

const UNTIDY: &str = "  set x  x + 1\n";
const TIDY: &str = "set x x+1\n";

#[test]
fn folders_are_formatted_whatever_names_are_undefined() {
    let folder = Folder::new();
    let script = folder.write("a/b.msipl", UNTIDY);
    let other = folder.write("a/c.txt", UNTIDY);
    assert_eq!(folder.run("fmt .", "").code, Some(0));
    assert_eq!(fs::read_to_string(&script).unwrap(), TIDY);
    assert_eq!(fs::read_to_string(other).unwrap(), UNTIDY);
    assert_eq!(fs::read_dir(script.parent().unwrap()).unwrap().count(), 2);
}

#[test]
fn each_file_that_changes_is_named_on_stderr() {
    let folder = Folder::new();
    folder.write("tidy.msipl", TIDY);
    folder.write("a.msipl", UNTIDY);
    assert_eq!(
        folder.run("fmt a.msipl tidy.msipl", "").all(),
        (Some(0), "", "a.msipl: formatted\n")
    );
    assert_eq!(folder.run("fmt", "").all(), (Some(0), "", ""));
    folder.write("a.msipl", UNTIDY);
    assert_eq!(places(&folder.run("fmt --message-format json", "").stderr), ["1:1 reformatted"]);
}

#[test]
fn a_decimal_comma_keeps_its_warning() {
    let folder =
        Folder::with_script("print( 1,5 );\nconsole.push(2,5,\"m\");\nconsole push( 3,5)\n");
    folder.run("fmt", "");
    assert_eq!(
        places(&folder.run("check --message-format json", "").stdout),
        ["1:7 decimal-comma", "2:14 decimal-comma", "3:14 decimal-comma"]
    );
}

#[test]
fn stdin_goes_to_stdout_changed_or_not() {
    for script in [UNTIDY, TIDY] {
        assert_eq!(Folder::new().run("fmt -", script).all(), (Some(0), TIDY, ""));
    }
    assert_eq!(Folder::new().run("fmt -", "\u{FEFF} stop\r\n").stdout, "\u{FEFF}stop\r\n");
    assert_eq!(Folder::new().run("fmt --check -", TIDY).all(), (Some(0), "", ""));
}

#[test]
fn check_prints_a_diff_and_changes_nothing() {
    let script = format!("\nlabel a; label b\n{}\n\n # \u{1b}[2J\nstop", TIDY.repeat(7));
    let folder = Folder::new();
    let path = folder.write("a.msipl", &script);
    let output = folder.run("fmt --check a.msipl", "");
    assert_eq!((output.code, output.stderr.as_str()), (Some(1), ""));
    insta::assert_snapshot!(output.stdout);
    assert_eq!(fs::read_to_string(path).unwrap(), script);
}

#[test]
fn check_copes_when_every_line_of_a_long_script_changes() {
    let output = with_script("fmt --check script.msipl", " stop\n".repeat(100_000));
    assert_eq!(output.stdout.lines().nth(2), Some("@@ -1,100000 +1,100000 @@"));
}

#[test]
fn a_script_with_a_syntax_error_is_left_alone_and_the_others_are_not() {
    for wrong in ["  set x (1", "  var int x 99999999999999999999"] {
        let folder = Folder::new();
        let first = folder.write("a.msipl", wrong);
        let second = folder.write("b.msipl", UNTIDY);
        let output = folder.run("fmt . --message-format json", "");
        assert_eq!((output.code, output.stdout.as_str()), (Some(1), ""));
        assert!(
            matches!(&places(&output.stderr)[..], [error, note] if error.ends_with(" syntax") && note == "1:1 reformatted")
        );
        assert_eq!(fs::read_to_string(first).unwrap(), wrong);
        assert_eq!(fs::read_to_string(second).unwrap(), TIDY);

        let output = folder.run("fmt -", wrong);
        assert_eq!((output.code, output.stdout.as_str()), (Some(1), ""));
        assert!(output.stderr.ends_with("<stdin>: not formatted, because of the error above\n"));
    }
}

#[test]
fn encodings_and_line_endings_are_kept() {
    use Encoding::*;
    let folder = Folder::new();
    for encoding in [Utf8, Utf8WithMark, Utf16Le, Utf16Be, Windows1251] {
        for ending in ["\n", "\r\n", "\r"] {
            let bytes = |text: &str| encoding.encode(&text.replace('\n', ending));
            let path = folder.write("a.msipl", bytes(" # тяга\nstop;stop"));
            assert_eq!(folder.run("fmt a.msipl", "").code, Some(0));
            assert_eq!(fs::read(path).unwrap(), bytes("# тяга\nstop\nstop\n"));
        }
    }
}

#[test]
fn text_that_would_be_damaged_is_left_alone() {
    let cut_short: &[u8] = b"\xFF\xFE \0#\0a";
    // Only the no-break space tells that this is Windows-1251 and not UTF-8.
    let nearly_utf_8: &[u8] = b"\xA0# \xD0\xB8\n";
    for (bytes, code) in [(cut_short, 1), (nearly_utf_8, 2)] {
        let folder = Folder::new();
        let path = folder.write("a.msipl", bytes);
        assert_eq!(folder.run("fmt a.msipl", "").code, Some(code));
        assert_eq!(fs::read(path).unwrap(), bytes);
    }
}

#[test]
fn a_formatted_file_is_not_touched() {
    let folder = Folder::new();
    let path = folder.write("a.msipl", TIDY);
    File::options().write(true).open(&path).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    assert_eq!(folder.run("fmt a.msipl", "").code, Some(0));
    assert_eq!(fs::metadata(path).unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = Folder::new();
    let path = folder.write("a.msipl", UNTIDY);
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    let said = "error: a.msipl: it is read-only, so it is left as it is\n";
    assert_eq!(folder.run("fmt a.msipl", "").all(), (Some(2), "", said));
    assert_eq!(fs::read_to_string(path).unwrap(), UNTIDY);
}

#[cfg(unix)]
#[test]
fn a_linked_file_is_replaced_whole_with_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new();
    let target = folder.write("ships/real.msipl", UNTIDY);
    let link = target.with_file_name("link.msipl");
    symlink("real.msipl", &link).unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o751)).unwrap();
    let earlier_reader = File::open(&target).unwrap();

    assert_eq!(folder.run("fmt ships/link.msipl", "").code, Some(0));
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&target).unwrap(), TIDY);
    assert_eq!(fs::metadata(target).unwrap().permissions().mode() & 0o777, 0o751);
    assert_eq!(std::io::read_to_string(earlier_reader).unwrap(), UNTIDY);
}

#[test]
fn the_examples_and_workloads_are_formatted() {
    let mut command = msipl(["fmt", "--check", "examples", "benches/workloads"]);
    assert_eq!(Output::of(command.current_dir(in_workspace("")), "").all(), (Some(0), "", ""));
}

#[test]
fn an_import_that_cannot_be_read_does_not_stop_formatting() {
    let output = Folder::new().run("fmt -", "import \"gone.msipl\";import std.gone;x=f(1);");
    assert_eq!(
        output.all(),
        (Some(0), "import \"gone.msipl\";\nimport std.gone;\nx = f(1);\n", "")
    );
}
