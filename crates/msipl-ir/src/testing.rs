//! What the tests of lowering and of the optimiser share: reading and comparing short IL.
//!
//! The IL in a test has no first and last line, and its indentation and empty lines do not count.

use msipl_code::{Program, il};

use crate::{Compiled, Options, read_il};

/// The program of a script or of IL, which must have no errors.
#[track_caller]
pub(crate) fn program_of(compiled: Compiled) -> Program {
    let Some(program) = compiled.program else {
        panic!("the test's input has errors: {:#?}", compiled.diagnostics.to_vec());
    };
    program
}

/// Reads a test's IL.
#[track_caller]
pub(crate) fn read(text: &str) -> Program {
    let text = format!("msipl-il 1\n{text}\nend-il\n");
    program_of(read_il("test.mil", text.as_bytes(), &Options::lone()))
}

/// Checks that a program prints as `expected`. The connection `this`, which every script has, is left out.
#[track_caller]
pub(crate) fn assert_il(program: &Program, expected: &str) {
    let found = essential_lines(&il::print_bare(program));
    let expected = essential_lines(expected);
    assert!(found == expected, "expected:\n{expected}\n\nfound:\n{found}\n");
}

fn essential_lines(text: &str) -> String {
    let left_out = ["", "msipl-il 1", "msipl-il 2", "end-il", "connection $this processor"];
    let lines = text.lines().map(str::trim).filter(|line| !left_out.contains(line));
    lines.collect::<Vec<_>>().join("\n")
}
