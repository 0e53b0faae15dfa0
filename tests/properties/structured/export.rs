//! Writes portable programs to a folder, for checks outside these tests:
//!
//! ```text
//! MSIPL_EXPORT_DIR=/tmp/programs PROPTEST_CASES=3000 \
//!     cargo test -p msipl-cli --test properties structured::export -- --ignored
//! ```
//!
//! Each `N.msipl` comes with `N.chat`, to send it, and `N.expected`, what one pass prints. Both hold
//! a message to a line.

use std::cell::Cell;
use std::path::PathBuf;
use std::{env, fs};

use proptest::prelude::*;

use super::evaluator::evaluate;
use super::generate::{self, Flavour};
use super::printer;
use crate::runner::check;

#[test]
#[ignore = "writes to the folder that MSIPL_EXPORT_DIR names"]
fn write_portable_programs() {
    let folder = PathBuf::from(env::var_os("MSIPL_EXPORT_DIR").expect("set MSIPL_EXPORT_DIR"));
    fs::create_dir_all(&folder).unwrap();
    let written = Cell::new(0);
    check(100, generate::program(Flavour::Portable).no_shrink(), |program| {
        let outcome = evaluate(&program, 1).outcome;
        prop_assert_eq!(outcome.failure, None);
        let path = folder.join(format!("{:06}", written.replace(written.get() + 1)));
        fs::write(path.with_extension("msipl"), printer::plain(&program))?;
        fs::write(path.with_extension("chat"), lines(&program.chat))?;
        fs::write(path.with_extension("expected"), lines(&outcome.messages))?;
        Ok(())
    });
}

fn lines(messages: &[impl AsRef<str>]) -> String {
    messages.iter().flat_map(|message| [message.as_ref(), "\n"]).collect()
}
