//! No damage to structured text loses any of it, or upsets the compiler or the VM.

use msipl_diagnostics::{Diagnostics, Sources};
use msipl_ir::{Options, compile};
use msipl_syntax::parse::parse;
use msipl_vm::{Machine, Script, Setup};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::generate::{self, Flavour};
use super::printer;
use crate::dice::dice;
use crate::runner::check;

#[rustfmt::skip]
const INSERTIONS: &[&str] = &[
    "", "", "", "{", "}", "(", ")", "[", "]", ";", ",", ":", ".", "=", "++", "?", "\"", "'", "/*",
    "\n", " if ", " else ", " do ", " while ", " for ", " switch ", " case ", " default ", " break;",
    " continue;", " return ", " const ", " int ", " void ", " import ", " ns ", " mem ", "(int)",
    ".length", "\nlabel n\n", "\njump ", "🚀",
];

#[test]
fn a_damaged_program_is_kept_and_handled() {
    let edits = vec((any::<Index>(), 0..8_usize, select(INSERTIONS)), 1..4);
    let texts = (generate::program(Flavour::Anything), dice(3), edits).prop_map(
        |(program, layout, edits)| {
            let mut text = Vec::from_iter(printer::untidy(&program, layout).chars());
            for (place, removed, inserted) in edits {
                let start = place.index(text.len());
                text.splice(start..text.len().min(start + removed), inserted.chars());
            }
            String::from_iter(text)
        },
    );
    check(80, texts, |text| {
        let sources = Sources::new("damaged.msipl", &text);
        let tree = parse(sources.main(), &mut Diagnostics::default());
        prop_assert_eq!(&String::from_iter(tree.root().leaves().map(|leaf| leaf.text())), &text);

        let compiled = compile("damaged.msipl", &text, &Options::lone());
        prop_assert_eq!(compiled.program.is_some(), compiled.diagnostics.error_count() == 0);
        for diagnostic in compiled.diagnostics.to_vec() {
            prop_assert!(text.get(diagnostic.span().range()).is_some(), "{diagnostic:?}");
            prop_assert!(!diagnostic.message().to_string().contains("{$"), "{diagnostic:?}");
        }
        if let Some(program) = &compiled.program {
            let mut machine = Machine::new();
            let processor = machine.add_processor(&Script::new(program), &Setup::new())?;
            machine.send(processor, "1 2.5")?;
            machine.run(20, &mut Vec::new());
        }
        Ok(())
    });
}
