//! Reads the command line, and answers `--help` and wrong usage in the reader's language.

mod errors;
mod generated;
mod help;

use std::env;

use clap::error::ErrorKind;
use clap::{Parser, ValueEnum};
use msipl_ir::Language;

pub(crate) use self::generated::{print_completions, print_man_page};
use crate::arguments::{Arguments, Lang};
use crate::locale;

/// Parses the command line. It exits unless there is a command to carry out.
pub(crate) fn parse() -> Arguments {
    // The first try has no words, so that a quiet run never loads the catalogue.
    Arguments::try_parse().unwrap_or_else(|wordless| {
        language_flag().unwrap_or_else(locale::system_language).make_current();
        let error = help::command().try_get_matches().err().unwrap_or(wordless);
        match error.kind() {
            ErrorKind::DisplayHelp
            | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
            | ErrorKind::DisplayVersion => error.exit(),
            _ => errors::exit(&error),
        }
    })
}

/// Finds `--lang` by hand. clap stops at `--help` or at the first mistake, and `--lang` may come after either.
fn language_flag() -> Option<Language> {
    let words = env::args_os().map(|word| word.to_string_lossy().into_owned());
    let words: Vec<_> = words.take_while(|word| word != "--").collect();
    words.windows(2).rev().find_map(|pair| {
        let value = if pair[0] == "--lang" { &pair[1] } else { pair[1].strip_prefix("--lang=")? };
        Lang::from_str(value, false).ok().map(Language::from)
    })
}
