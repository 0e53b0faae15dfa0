//! Commands that are given a folder, or no path.

use std::fs;

use crate::support::{Folder, Output};

/// What `msipl new ship` makes, with a library in a subfolder that uses the world's engine.
fn hangar() -> Folder {
    let folder = Folder::new();
    folder.run("new ship", "");
    let main = fs::read_to_string(folder.path("ship/main.msipl")).unwrap();
    folder.write("ship/main.msipl", format!("import \"lib/cut.msipl\";\n\ncut();\n{main}"));
    folder.write("ship/lib/cut.msipl", "void cut() { engine.throttle = 0; }\n");
    folder.write("ship/notes/todo.txt", "");
    folder.write("ship/rustfmt.toml", "edition = '2024'");
    folder
}

fn run_in(folder: &Folder, inner: &str, arguments: &str) -> Output {
    Output::of(folder.command(arguments).current_dir(folder.path(inner)), "")
}

#[test]
fn every_command_works_in_a_new_ship_and_around_it() {
    let folder = hangar();
    let flight = folder.run("run ship/world.toml --frames 120", "").stdout;
    let product = folder.run("build ship/main.msipl --world ship/world.toml --emit dot", "").stdout;
    assert!(flight.starts_with("Height") && product.starts_with("digraph"));
    let places =
        [("ship", ""), ("ship", "."), ("", "ship"), ("", ""), ("ship/lib", ""), ("ship", "lib")];
    for (inner, path) in places {
        let run = |command: &str| {
            let output = run_in(&folder, inner, &format!("{command} {path}"));
            assert_eq!(output.code, Some(0), "{command} {path} in {inner}: {output:?}");
            output.stdout
        };
        assert_eq!(run("run --frames 120"), flight);
        assert_eq!(run("build --emit dot").lines().count(), product.lines().count());
        assert_eq!([run("check"), run("lint"), run("fmt --check")], ["", "", ""]);
    }
    for inner in ["ship", "ship/lib"] {
        assert!(run_in(&folder, inner, "test").stdout.contains("1 passed"), "{inner}");
    }
}

#[test]
fn a_check_with_no_path_finds_mistakes() {
    let folder = hangar();
    folder.write("ship/lib/cut.msipl", "void cut() { engine.throtle = 0; }\n");
    for inner in ["ship", "ship/lib", "ship/notes"] {
        for command in ["check", "lint"] {
            let output = run_in(&folder, inner, command);
            assert!(
                output.code == Some(1) && output.stdout.contains("unknown-member"),
                "{output:?}"
            );
        }
    }
}

#[test]
fn a_script_that_needs_its_world_is_flown_there() {
    let folder = hangar();
    let output = run_in(&folder, "ship", "run main.msipl --frames 120 --csv out.csv");
    assert!(output.code == Some(0) && output.stdout.starts_with("Height"), "{output:?}");
    assert!(
        output.stderr.starts_with("note: the script uses `engine`, and world.toml connects it")
    );

    folder.write("ship/main.msipl", "print(1);");
    assert_eq!(run_in(&folder, "ship", "run main.msipl").all(), (Some(0), "1\n", ""));
}

#[test]
fn a_folder_that_leaves_a_choice_gets_an_error_that_says_what_to_do() {
    let folder = hangar();
    let refusal = |arguments: &str| {
        let output = folder.run(arguments, "");
        assert_eq!((output.code, &*output.stdout), (Some(2), ""), "{arguments}");
        output.stderr
    };
    folder.write("empty/notes.txt", "");
    assert!(refusal("run empty").contains("`msipl new NAME`"));
    folder.write("loose/a b.msipl", "");
    assert!(refusal("run loose").contains("`msipl run \"loose/a b.msipl\"`"));

    let world = fs::read_to_string(folder.path("ship/world.toml")).unwrap();
    folder.write("ship/other.msipl", "stop;");
    let second = "[ships.b.parts.cpu]\nprocessor.script = 'other.msipl'";
    folder.write("ship/world.toml", format!("{world}{second}"));
    assert!(
        refusal("build ship").contains("`msipl build ship/main.msipl --world ship/world.toml`")
    );
    assert_eq!(folder.run("build ship --processor b.cpu", "").code, Some(0));
    assert!(refusal("build ship/other.msipl --processor b.cpu").contains("--world"));

    folder.write("ship/crash.toml", world);
    let told = refusal("run ship");
    assert!(told.contains("(ship/crash.toml, ship/world.toml)"), "{told}");
    assert!(told.contains("`msipl run ship/crash.toml`"), "{told}");
    assert_eq!(folder.run("build --world ship/crash.toml", "").code, Some(0));
}

#[test]
fn a_broken_world_in_a_folder_shows_its_mistake() {
    let folder = Folder::new();
    folder.write("world.toml", "");
    folder.write("main.msipl", "stop;");
    for command in ["run", "build", "check", "lint", "test"] {
        let output = folder.run(command, "");
        assert_eq!(output.code, Some(1), "{command}");
        assert!((output.stdout + &output.stderr).contains("bad-world"), "{command}");
    }
}
