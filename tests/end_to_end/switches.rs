//! A dense `switch` is one instruction, and every tool treats it as the script says.

use crate::il::{build, printed, read, refusal};
use crate::support::Folder;

const SCRIPT: &str = "for (int i = -1; i < 14; i++) {
    switch (i) {
        case 0: case 1: print(\"low\"); break;
        case 2: print(\"two\");
        case 3: print(\"three\"); break;
        default: print(i); break;
        case 5: case 6: case 8: case 9: continue;
        case 10: case 12: print(\"high\");
    }
}
stop;
";

#[test]
fn il_has_one_instruction_for_it_and_reads_back() {
    let il = build(SCRIPT);
    assert!(il.starts_with("msipl-il 2\n") && il.matches("~ switch 0 ").count() == 1, "{il}");
    assert_eq!(printed(&read(&il)), il);
    assert!(build(&SCRIPT.replace("case 12", "case 1200")).starts_with("msipl-il 1\n"));
}

#[test]
fn il_refuses_a_table_that_is_empty_or_passes_the_largest_int() {
    for (switch, reason) in [
        ("switch 0 (frame)", "at least one label"),
        ("switch 9223372036854775807 @a @a (frame)", "an int for each"),
        ("switch 0.5 @a (frame)", "a whole number"),
        ("switch 0 @a 0.5", "float"),
    ] {
        let refusal = refusal(&format!("msipl-il 2\nlabel @a\n{switch}\nend-il\n"));
        assert!(refusal.contains(reason), "{refusal}");
    }
}

#[test]
fn its_il_and_its_game_text_print_what_the_script_does() {
    let folder = Folder::new();
    folder.write("a.msipl", SCRIPT);
    let expected = "-1 low low two three three 4 7 high 11 high 13 ".replace(' ', "\n");
    assert_eq!(folder.run("run a.msipl", "").stdout, expected);
    for flag in ["", " --no-optimize"] {
        for (form, file) in [("il", "b.mil"), ("game", "b.msipl")] {
            folder
                .write(file, folder.run(&format!("build a.msipl --emit {form}{flag}"), "").stdout);
            assert_eq!(folder.run(&format!("run {file}"), "").stdout, expected, "{form}{flag}");
        }
    }
}

#[test]
fn the_graph_names_the_cases_on_its_arrows() {
    let folder = Folder::new();
    folder.write("a.msipl", SCRIPT);
    let graph = folder.run("build a.msipl --emit dot --no-optimize", "").stdout;
    for caption in ["0, 1", "10, 12", "default"] {
        assert!(graph.contains(&format!("label=\" {caption}\"")), "{graph}");
    }
}
