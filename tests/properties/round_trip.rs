//! A program that is printed and parsed is the same program.

use msipl_ir::{Options, compile};
use proptest::prelude::*;

use crate::dice::dice;
use crate::runner::check;
use crate::{generate, printer, reader};

#[test]
fn a_plain_program_reads_back() {
    check(100, generate::program(), |program| {
        prop_assert_eq!(reader::read(&printer::plain(&program.0)), Ok(program.0));
        Ok(())
    });
}

#[test]
fn an_untidy_program_reads_back_and_compiles() {
    check(150, (generate::program(), dice(500)), |(program, layout)| {
        let text = printer::untidy(&program.0, layout);
        prop_assert_eq!(reader::read(&text), Ok(program.0), "{}", text);
        let compiled = compile("untidy.msipl", &text, &Options::lone());
        prop_assert!(compiled.program.is_some(), "{text}\n{:?}", compiled.diagnostics);
        Ok(())
    });
}
