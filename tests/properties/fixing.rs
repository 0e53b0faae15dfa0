//! Safe fixes keep what a program of several files does, also when a switch is flipped afterwards.

use std::cell::Cell;
use std::collections::BTreeMap;

use msipl_diagnostics::{Diagnostics, Source};
use msipl_ir::{Code, Compiled, Importer, Options, compile, lints};
use msipl_syntax::parse::parse;
use msipl_syntax::tree::Kind;
use msipl_vm::{Machine, Script, Setup};
use proptest::prelude::*;

use crate::dice::{Dice, dice};
use crate::linting::every_lint;
use crate::runner::check;
use crate::structured::generate::{self, Flavour};
use crate::structured::printer;

const MAIN: &str = "main.msipl";
const FRAMES: u64 = 2_000;

#[derive(Clone, Debug)]
struct Files(BTreeMap<&'static str, String>);

impl Importer for Files {
    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        self.0.get(name).map(|text| text.clone().into()).ok_or_else(|| "no such file".into())
    }
}

impl Files {
    fn compile(&self, name: &str, text: &str) -> Compiled {
        compile(name, text, &Options::lone().importer(self.clone()))
    }

    /// What `msipl lint --fix .` makes of them, and how many fixes that takes.
    fn fixed(&self) -> (Self, usize) {
        let mut files = self.clone();
        let mut count = 0;
        for (&name, text) in &self.0 {
            let compile = |text: &str| files.compile(name, text);
            let fixed = lints::fix(compile(text), &every_lint(), compile);
            count += fixed.made.len();
            files.0.insert(name, fixed.compiled.sources.main().text().into());
        }
        (files, count)
    }

    fn replacing(&self, from: &str, to: &str) -> Self {
        Self(self.0.iter().map(|(&name, text)| (name, text.replace(from, to))).collect())
    }

    /// The messages of one pass, and the error that ends it.
    fn run(&self) -> Result<(Vec<String>, Option<Code>), TestCaseError> {
        let compiled = self.compile(MAIN, &self.0[MAIN]);
        let refused = || TestCaseError::fail(format!("{self:#?}\n{:?}", compiled.diagnostics));
        let script = Script::new(compiled.program.as_ref().ok_or_else(refused)?);
        let mut machine = Machine::new();
        let id =
            machine.add_processor(&script, &Setup::new().budget(10_000).one_pass(true)).unwrap();
        machine.send(id, "3 1 4 1 5 9 2 6").unwrap();
        let mut messages: Vec<String> = Vec::new();
        machine.run(FRAMES, &mut messages);
        Ok((messages, machine.failure(id).map(|failure| failure.diagnostic.code())))
    }
}

#[test]
fn fixes_keep_what_a_generated_program_does_with_its_declarations_in_a_library() {
    let fixes = Cell::new(0);
    check(60, generate::program(Flavour::Anything), |program| {
        let files = with_a_library(&printer::plain(&program));
        let (fixed, count) = files.fixed();
        fixes.set(fixes.get() + count);
        prop_assert_eq!(fixed.run()?, files.run()?, "{:#?}", fixed);
        Ok(())
    });
    assert!(fixes.get() > 0);
}

/// A generated program reads the chat, then declares, and then acts.
fn with_a_library(text: &str) -> Files {
    let source = Source::new("", text, 0);
    let tree = parse(&source, &mut Diagnostics::default());
    let mut statements = tree.root().children().filter(|node| node.kind().is_statement());
    let start = statements.next().unwrap().span().end();
    let declares = |kind| matches!(kind, Kind::Declaration | Kind::VarLine | Kind::Function);
    let end = statements.find(|node| !declares(node.kind())).unwrap().span().start();
    let opening = "bool open() { console.read(); return true; }\nbool is_open = open();";
    Files(BTreeMap::from([
        ("lib.msipl", format!("{opening}{}", &text[start..end])),
        (MAIN, format!("import \"lib.msipl\";\n{}", &text[end..])),
    ]))
}

#[test]
fn fixes_keep_what_importers_and_switches_rely_on() {
    let fixes = Cell::new(0);
    check(200, dice(300), |mut dice| {
        let files = project(&mut dice);
        let (fixed, count) = files.fixed();
        fixes.set(fixes.get() + count);
        for (off, on) in [("", ""), ("debug = false", "debug = true"), ("if (true)", "if (false)")]
        {
            let expected = files.replacing(off, on).run()?;
            prop_assert_eq!(
                fixed.replacing(off, on).run()?,
                expected,
                "{:#?}\n{:#?}",
                files,
                fixed
            );
        }
        Ok(())
    });
    assert!(fixes.get() > 100, "{}", fixes.get());
}

/// A file that only connects a cell, one that only holds variables, a library, and a script.
fn project(dice: &mut Dice) -> Files {
    let state = dice.pick(&["int a = 0, b = 1;", "var int a 0\nvar int b 1"]);
    let imports = "import \"state.msipl\";\nimport \"cell.msipl\";";
    let library = format!(
        "{imports}\nconst bool debug = false;\nint c = 0;\nint f(int x) {{\nint y = 0;\n{}return x;\n}}\n",
        statements(dice, &["x", "y"], 2)
    );
    let main = format!(
        "import \"lib.msipl\";\n{}\nint x = 0;\nint y = 0;\n{}print(f(x));\n{}print(f(2));\nstop;\n",
        if dice.one_in(2) { imports } else { "import \"state.msipl\";" },
        statements(dice, &["x", "y", "a", "b", "c"], 2),
        statements(dice, &["x", "y", "a", "b", "c"], 2),
    );
    Files(BTreeMap::from([
        ("cell.msipl", "#! connect mem memory size=1024\n".into()),
        ("state.msipl", state.into()),
        ("lib.msipl", library),
        (MAIN, main),
    ]))
}

fn statements(dice: &mut Dice, targets: &[&str], depth: usize) -> String {
    let one = |dice: &mut Dice| {
        let target = dice.pick(targets);
        let value = dice.pick(&["0", "1", "7", "x", "y", "a", "b", "c", "int(mem[1000])"]);
        match dice.below(if depth == 0 { 4 } else { 6 }) {
            0 | 1 => format!("{target} = {value};\n"),
            2 => format!("print({value});\n"),
            3 => format!("mem[1000] = {value};\n"),
            _ => {
                let test = dice.pick(&["debug", "!debug", "a > 0", "b == 1", "c", "x", "true"]);
                let yes = statements(dice, targets, depth - 1);
                let no = statements(dice, targets, depth - 1);
                format!("if ({test}) {{\n{yes}}} else {{\n{no}}}\n")
            }
        }
    };
    (0..dice.below(4)).map(|_| one(dice)).collect()
}
