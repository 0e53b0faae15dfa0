//! Follows the tutorials in `docs/`. A `c` block is saved under the name in its first line, and each command
//! of a `console` block must print what is shown under it. One in an `sh` block must only succeed.

use std::fs;

use crate::support::{Folder, in_workspace};

#[test]
fn the_tutorial_shows_what_happens() {
    follow("docs/tutorial.md", "en");
}

#[test]
fn the_russian_tutorial_shows_what_happens() {
    follow("docs/tutorial.ru.md", "ru");
}

fn follow(path: &str, language: &str) {
    let tutorial = fs::read_to_string(in_workspace(path)).unwrap();
    let folder = Folder::new();
    let mut commands = 0;
    let run = |arguments: &str| folder.run(&format!("--lang {language} {arguments}"), "");
    for block in tutorial.replace('\r', "").split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("c", script) => {
                let name = script.lines().next().and_then(|line| line.strip_prefix("// "));
                folder.write(name.unwrap(), script);
            }
            ("console", session) => {
                for step in session.split("$ msipl ").skip(1) {
                    let (arguments, shown) = step.split_once('\n').unwrap();
                    let output = run(arguments);
                    assert_eq!(output.stdout + &output.stderr, shown, "msipl {arguments}");
                    commands += 1;
                }
            }
            ("sh", command) if let Some(arguments) = command.strip_prefix("msipl ") => {
                let output = run(arguments);
                let warns =
                    ["warning", "предупреждение"].iter().any(|it| output.stderr.contains(it));
                assert!(output.code == Some(0) && !warns, "{output:?}");
            }
            _ => {}
        }
    }
    assert!(commands > 0, "the tutorial runs nothing");
}
