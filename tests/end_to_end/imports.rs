//! Scripts of several files.

use crate::support::{Folder, diagnostics, text};

/// `file:line code` for each diagnostic of a run.
fn reports(folder: &Folder) -> Vec<String> {
    let printed = folder.run("run script.msipl --message-format json", "").stderr;
    let report = |it: &serde_json::Value| {
        format!("{}:{} {}", text(&it["file"]), it["line"], text(&it["code"]))
    };
    diagnostics(&printed).iter().map(report).collect()
}

#[test]
fn a_cycle_back_to_the_script_runs_it_once() {
    let folder =
        Folder::with_script("import \"lib/a.msipl\";\nint one() { return 1; }\nprint(two());");
    folder.write("lib/a.msipl", "import \"../script.msipl\";\nint two() { return one() + 1; }");
    assert_eq!(folder.run("run script.msipl", "").all(), (Some(0), "2\n", ""));
}

#[cfg(unix)]
#[test]
fn a_link_names_the_same_file() {
    let folder = Folder::with_script("import \"a.msipl\";\nimport \"link.msipl\";\nprint(n);");
    let file = folder.write("a.msipl", "int n = 1;");
    std::os::unix::fs::symlink(&file, file.with_file_name("link.msipl")).unwrap();
    assert_eq!(folder.run("run script.msipl", "").all(), (Some(0), "1\n", ""));
}

#[test]
fn each_file_has_its_own_encoding() {
    let folder =
        Folder::with_script("import \"wide.msipl\";\nimport \"old.msipl\";\nwide(); old();");
    let wide = "\u{FEFF}void wide() { print(\"да\"); }".encode_utf16().flat_map(u16::to_le_bytes);
    folder.write("wide.msipl", wide.collect::<Vec<_>>());
    folder
        .write("old.msipl", encoding_rs::WINDOWS_1251.encode("\nvoid old() { print(\"нет\"); }").0);
    assert_eq!(folder.run("run script.msipl", "").stdout, "да\nнет\n");
    assert_eq!(reports(&folder), ["old.msipl:2 legacy-encoding"]);
}

#[test]
fn errors_are_shown_in_their_own_file() {
    let folder = Folder::with_script("import \"lib/a.msipl\";\nprint(f(0));");
    for (library, report) in [
        ("\nint f(int n) { return n }", "lib/a.msipl:2 syntax"),
        ("int f(int n) { return n; }\nprint(1);", "lib/a.msipl:2 bad-import"),
        ("int f(int n) { return n; }\nimport \"b.msipl\";", "lib/a.msipl:2 bad-import"),
        ("\n\nint f(int n) { return 1 % n; }", "lib/a.msipl:3 division-by-zero"),
    ] {
        folder.write("lib/a.msipl", library);
        assert_eq!(reports(&folder), [report]);
    }
}

#[test]
fn an_imported_file_shares_its_connections_but_not_its_budget() {
    let folder = Folder::with_script(
        "import \"a.msipl\";\nbank[0] = 1;\nbank[1] = 2;\nprint(time.frames_since_launch());",
    );
    folder.write("a.msipl", "#! connect bank memory\n#! budget 1");
    assert_eq!(folder.run("run script.msipl", "").all(), (Some(0), "1\n", ""));
}

#[test]
fn a_long_chain_runs_from_its_far_end() {
    let folder = Folder::with_script("import \"0.msipl\";\nprint(n0);");
    for (index, next) in (0..2_000).zip(1..) {
        folder.write(
            &format!("{index}.msipl"),
            format!("import \"{next}.msipl\";\nint n{index} = n{next} + 1;"),
        );
    }
    folder.write("2000.msipl", "int n2000;");
    assert_eq!(folder.run("run script.msipl", "").all(), (Some(0), "2000\n", ""));
}

#[test]
fn a_constant_is_one_all_round_a_cycle() {
    let folder = Folder::with_script("import \"a.msipl\";\nprint(outer());");
    folder.write(
        "a.msipl",
        "import \"b.msipl\";\nconst int size = 2;\nint outer() { return inner(); }",
    );
    folder.write("b.msipl", "import \"a.msipl\";\nint inner() { int xs[size]; return xs.length; }");
    assert_eq!(folder.run("run script.msipl", "").all(), (Some(0), "2\n", ""));
}
