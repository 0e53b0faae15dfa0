//! What a newcomer does by mistake loses nothing, and gets advice that helps.

mod habits;

use std::fs;

use crate::support::Folder;

#[test]
fn build_overwrites_only_what_a_build_could_have_written() {
    let folder = Folder::with_script("import \"lib.msipl\";\nprint(1);");
    let kept = [
        ("lib.msipl", "# Empty."),
        ("mine.msipl", "int n;\nint m\nprint(n);"),
        ("world.toml", "[ships.a]"),
    ];
    for (name, text) in kept {
        folder.write(name, text);
        assert_eq!(
            folder.run(&format!("build script.msipl --emit game -o {name}"), "").code,
            Some(2)
        );
        assert_eq!(fs::read_to_string(folder.path(name)).unwrap(), text);
    }
    for form in ["game --annotate", "game", "il", "dot", "mermaid", "game"] {
        assert_eq!(
            folder.run(&format!("build script.msipl --emit {form} -o out.msipl"), "").code,
            Some(0)
        );
    }
}

#[test]
fn a_script_that_is_run_without_its_world_is_pointed_to_it() {
    let folder = Folder::new();
    folder.run("new ship", "");
    for command in ["run", "check", "lint", "build"] {
        let output = folder.run(&format!("{command} ship/main.msipl"), "");
        assert!((output.stdout + &output.stderr).contains("world.toml connects it"), "{command}");
    }
}

#[test]
fn formatting_breaks_no_test_and_hides_no_warning() {
    let folder = Folder::with_script("print(1,5, \" \"); // expect: 15 \n");
    assert_eq!(folder.run("test script.msipl", "").code, Some(0));
    assert!(folder.run("fmt script.msipl", "").stderr.contains("decimal-comma"));
    assert_eq!(folder.run("test script.msipl", "").code, Some(0));
}

#[test]
fn each_slip_is_named() {
    let folder = Folder::with_script("print(1); // expect: 1");
    folder.write("comma.toml", "format = 1\n[ships.a.parts]\nhull = { mass = 0,5 }");
    folder.write("twice.toml", "format = 1\n[expect]\nsays = \"a\"\n[expect]\nsays = \"b\"");
    folder.write("world.toml.txt", "format = 1");
    folder.write("typo/a.toml", "[ship.a]\n[[expect]]\nalways = \"false\"");
    for (arguments, advice) in [
        ("check comma.toml", "with a dot"),
        ("check twice.toml", "[[expect]]"),
        ("run world.toml.txt", "take off the `.txt`"),
        ("test typo", "`ships`"),
        ("build script.msipl --annotate", "--emit game"),
        ("test script.msipl --junit -", "a file's name"),
        ("lint script.msipl --allow decimal-comma", "is no lint"),
        ("catalog Sqrt", "is built in"),
    ] {
        let output = folder.run(arguments, "");
        let said = output.stdout + &output.stderr;
        assert!(output.code != Some(0) && said.contains(advice), "{arguments}: {said}");
    }
}
