//! What a script keeps of the one that it replaces.

mod support;

use msipl_ir::{Importer, Options};
use msipl_vm::{Machine, Setup};

use self::support::load;

const SHOW: &str = r#"for (int i = 0; i < t.length; i++) console.push(t[i], " "); print(); stop;"#;

/// Runs each script in turn, and gives what the last one prints. A save between any two must change nothing.
fn last_message(scripts: &[(&str, Options)]) -> String {
    let play = |saves: bool, optimizes: bool| {
        let mut machine = Machine::new();
        let processor = machine.add_processor(&load("", &hosted()), &Setup::new()).unwrap();
        let mut messages = Vec::<String>::new();
        for (text, options) in scripts {
            machine
                .replace_script(processor, &load(text, &options.clone().optimize(optimizes)), &[])
                .unwrap();
            if !text.starts_with("/* never runs */") {
                machine.run(9, &mut messages);
            }
            if saves {
                machine = Machine::load(&machine.save()).unwrap();
            }
        }
        messages.pop().unwrap().trim().to_owned()
    };
    let message = play(false, true);
    assert_eq!([play(true, true), play(true, false)], [&*message; 2]);
    message
}

struct Library(&'static str);

impl Importer for Library {
    fn read(&self, _: &str) -> Result<Vec<u8>, String> {
        Ok(self.0.into())
    }
}

fn hosted() -> Options {
    Options::hosted(["this"])
}

fn array_after(declarations: &[&str]) -> String {
    let texts = Vec::from_iter(declarations.iter().map(|it| format!("{it}\n{SHOW}")));
    last_message(&Vec::from_iter(texts.iter().map(|text| (text.as_str(), hosted()))))
}

#[test]
fn an_array_that_is_constant_in_either_script_starts_anew() {
    for (old, new) in [("const ", "const "), ("const ", ""), ("", "const ")] {
        let old = format!("{old}int t[] = {{1, 2}};");
        assert_eq!(array_after(&[&old, &format!("{new}int t[] = {{7, 8, 9}};")]), "7 8 9");
        assert_eq!(array_after(&[&old, &format!("{new}int t[] = {{7, 8}};")]), "7 8");
    }
}

#[test]
fn so_does_any_other_constant() {
    let declarations = |n: u8| {
        [
            format!("const int k = {n};"),
            format!("const int k = this.budget - 100 + {n};"),
            format!("int f() {{ return {n}; }} const int k = f();"),
            format!("var int {{k}} {n}"),
            format!("int k = {n};"),
        ]
        .map(|it| format!("{it}\nprint(k); stop;"))
    };
    for old in declarations(1) {
        for new in declarations(7) {
            let expected =
                if old.starts_with("int k") && new.starts_with("int k") { "1" } else { "7" };
            assert_eq!(
                last_message(&[(&old, hosted()), (&new, hosted())]),
                expected,
                "{old} {new}"
            );
        }
    }
    let in_function = |list| {
        format!("int f(int i) {{ const int t[] = {list}; return t[i]; }} print(f(1)); stop;")
    };
    assert_eq!(
        last_message(&[(&in_function("{1, 2}"), hosted()), (&in_function("{7, 8, 9}"), hosted())]),
        "8"
    );
}

#[test]
fn so_does_an_imported_constant() {
    let text = format!("import \"lib.msipl\"; {SHOW}");
    let scripts = ["const int t[] = {1, 2};", "const int t[] = {7, 8, 9};"];
    assert_eq!(last_message(&scripts.map(|it| (&*text, hosted().importer(Library(it))))), "7 8 9");
}

#[test]
fn an_array_keeps_the_elements_that_fit_and_further_ones_get_their_listed_values() {
    let old = "int t[] = {1, 2}; t[0] = 5;";
    assert_eq!(array_after(&[old, "int t[] = {7};"]), "5");
    assert_eq!(array_after(&[old, "int t[3];"]), "5 2 0");
    assert_eq!(array_after(&[old, "int t[3] = {7, 8};"]), "5 2 0");
    assert_eq!(array_after(&[old, "int t[4] = {7, 8, 9};"]), "5 2 9 0");
    assert_eq!(
        array_after(&[
            old,
            "int f() { return this.budget; } int t[] = {7, f() > 0 && f() > 1, f()};"
        ]),
        "5 2 100"
    );
    assert_eq!(
        array_after(&[old, "/* never runs */ int t[] = {7, 8, 9};", "int t[] = {7, 8, 3, 4};"]),
        "5 2 3 4"
    );
}

#[test]
fn the_repl_keeps_an_imported_constant_until_its_file_changes() {
    let text = format!("import \"lib.msipl\"; {SHOW}");
    let mut machine = Machine::new();
    let processor = machine.add_processor(&load("", &hosted()), &Setup::new()).unwrap();
    let mut messages = Vec::<String>::new();
    let first = "const int t[] = {1, time.frames_since_launch()};";
    for library in [first, first, "const int t[] = {7, 8, 9};"] {
        let script = load(&text, &Options::lone().importer(Library(library)).optimize(false));
        machine.continue_with(processor, &script, &|_| true).unwrap();
        machine.step(&mut messages);
    }
    assert_eq!(messages, ["1 1 ", "1 1 ", "7 8 9 "]);
}
