//! `msipl lint --fix` changes nothing that a script, or one that imports it, can tell.

use std::fs;

use crate::support::{Folder, places};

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

/// Fixes a folder that needs no fix, and gives what its `main.msipl` prints afterwards.
fn left_alone(files: &[(&str, &str)]) -> String {
    let folder = Folder::new();
    files.iter().for_each(|(name, text)| _ = folder.write(name, text));
    assert_eq!(folder.run("lint --fix .", "").all(), (Some(0), "", ""), "{files:?}");
    for (name, text) in files {
        assert_eq!(fs::read_to_string(folder.path(name)).unwrap(), *text);
    }
    folder.run("run main.msipl", "").stdout
}

#[test]
fn an_importer_can_change_a_librarys_variables() {
    let library = "bool half = false;\nfloat scale(float x) {\n    float y = 0;\n    y = x / 2;\n    \
                   if (half) return y;\n    return x;\n}\n";
    let main = "import \"lib.msipl\";\nhalf = true;\nprint(scale(8));\n";
    assert_eq!(left_alone(&[("lib.msipl", library), ("main.msipl", main)]), "4\n");

    let (state, rest) = library.split_once('\n').unwrap();
    let library = format!("import \"state.msipl\";\n{rest}");
    let main = format!("import \"state.msipl\";\n{main}");
    let files = [("state.msipl", state), ("lib.msipl", &library), ("main.msipl", &main)];
    assert_eq!(left_alone(&files), "4\n");
}

#[test]
fn a_file_of_var_lines_keeps_them_for_its_importers() {
    let folder = Folder::new();
    let state = folder.write("state.msipl", "var int a 1\nvar int b 2\n");
    folder.run("lint --fix .", "");
    assert_eq!(fs::read_to_string(state).unwrap(), "var int a 1\nvar int b 2\n");
}

#[test]
fn a_librarys_own_dead_store_still_goes() {
    let library = |store: &str| {
        format!("int f(int x) {{\n    int y = 0;\n{store}    y = x;\n    return y;\n}}\n")
    };
    assert_eq!(fixed(library("    y = 5;\n").as_bytes()), (Some(0), library("").into()));
}

#[test]
fn an_import_that_connects_a_part_is_used() {
    let cell = ("cell.msipl", "#! connect mem memory size=1024\n");
    let main = |file| format!("import \"{file}.msipl\";\nmem[1000] = 7;\nprint(mem[1000]);\n");
    assert_eq!(left_alone(&[cell, ("main.msipl", &main("cell"))]), "7\n");
    let between = ("between.msipl", "import \"cell.msipl\";\n");
    assert_eq!(left_alone(&[cell, between, ("main.msipl", &main("between"))]), "7\n");

    let library = ("lib.msipl", "int far() { return mem[1000]; }\n");
    let main = "import \"cell.msipl\";\nimport \"lib.msipl\";\nprint(far());\n";
    assert_eq!(left_alone(&[cell, library, ("main.msipl", main)]), "0\n");
}

#[test]
fn an_import_whose_part_nobody_uses_is_reported_and_stays() {
    let folder = Folder::with_script("import \"cell.msipl\";\nprint(1);\n");
    folder.write("cell.msipl", "#! connect log memory\n");
    let output = folder.run("lint --fix script.msipl", "");
    assert!(output.stdout.contains("unused-import") && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn code_that_is_switched_off_keeps_all_that_it_needs() {
    for script in [
        "const bool debug = false;\nfloat k = 0;\nk = 3.5;\nif (debug) print(k);\nstop;\n",
        "int level = 0;\nfloat k = 0;\nk = 3.5;\nif (level > 1) print(k);\nstop;\n",
        "const bool once = true;\nint k = 0;\nprint(k);\nk = 1;\nif (once) stop;\n",
        "float k = 0;\nk = 3.5;\nif (false) print(k);\nstop;\n",
        "float k = 0;\nk = 3.5;\nif (true) {\n    print(1);\n} else {\n    print(k);\n}\nstop;\n",
        "var int k 0\nset k 3\njump debug false\nstop\nlabel debug\nconsole push(k)\nstop\n",
        "const bool debug = false;\nint skipped = 0;\nif (debug) {\n    skipped = console.pop_int();\n}\nstop;\n",
    ] {
        assert_eq!(fixed(script.as_bytes()), (Some(1), script.into()), "{script}");
    }
}

#[test]
fn an_allow_on_a_librarys_switch_holds_for_its_importers() {
    let library = ("lib.msipl", "#! allow constant-condition\nconst bool debug = false;\n");
    let main = "import \"lib.msipl\";\nif (debug) print(1);\nprint(2);\n";
    assert_eq!(left_alone(&[library, ("main.msipl", main)]), "2\n");
}

#[test]
fn fixing_says_what_it_changed_by_the_lines_that_the_file_had() {
    let folder =
        Folder::with_script("label a\nvar int n 0\njump b true\nlabel b\nconsole push(n)\n");
    let told = "script.msipl:1: fixed[unused-label]: nothing jumps to `a` (remove it)\n\
                script.msipl:3: fixed[needless-jump]: this jump leads to the next instruction (remove the statement)\n\
                script.msipl:4: fixed[unused-label]: nothing jumps to `b` (remove it)\n\
                script.msipl: made 3 fixes\n";
    assert_eq!(folder.run("lint --fix script.msipl", "").all(), (Some(0), "", told));
    assert_eq!(folder.run("lint --fix script.msipl", "").all(), (Some(0), "", ""));
}

#[test]
fn what_takes_time_or_shows_a_mistake_stays() {
    for script in [
        "#! connect e engine\nvar int i 0\nvar int nop 0\nprop set(e.engine.throttle, 1)\nlabel burn\n\
         set nop 0\nset i i+1\njump burn i<1000\nprop set(e.engine.throttle, 0)\nstop\n",
        "int n = 0;\nint junk = 0;\nwhile (!bool(mem[0])) { junk = 1; n++; }\nprint(n);\nstop;\n",
        "float target = 1;\nvoid aim(float target) { target = target; }\naim(2);\nprint(target);\n",
        "#! allow constant-condition\nbool debug = false;\nprint(1);\n",
    ] {
        assert_eq!(fixed(script.as_bytes()), (Some(1), script.into()), "{script}");
    }
}

#[test]
fn in_json_each_fix_is_a_note() {
    let folder = Folder::with_script("stop\nlabel a\n");
    let told = folder.run("lint --fix script.msipl --message-format json", "").stderr;
    assert_eq!(places(&told), ["2:7 unused-label"]);
}
