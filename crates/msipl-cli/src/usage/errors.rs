//! Says what is wrong with a command line, from the facts that clap gathered.

use std::error::Error as _;
use std::io::Write;
use std::num::ParseIntError;

use clap::Error;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use msipl_diagnostics::message;
use msipl_ir::Message;

use super::help;
use crate::outcome::Problem;

pub(super) fn exit(error: &Error) -> ! {
    let outcome = Problem::from(mistake(error)).report();
    let mut paragraphs = Vec::from_iter(hint(error).map(|hint| hint.to_string()));
    if let Some(ContextValue::StyledStr(usage)) = error.get(ContextKind::Usage) {
        paragraphs.push(help::usage(usage));
    }
    paragraphs.push(message!("usage-see-help").to_string());
    // With stderr gone there is nobody left to tell.
    let _ = writeln!(anstream::stderr(), "\n{}", paragraphs.join("\n\n"));
    std::process::exit(outcome as i32)
}

fn fact(error: &Error, kind: ContextKind) -> Option<String> {
    error.get(kind).map(ToString::to_string).filter(|text| !text.is_empty())
}

fn mistake(error: &Error) -> Message {
    let command = fact(error, ContextKind::InvalidSubcommand);
    let name = fact(error, ContextKind::InvalidArg).or(command).unwrap_or_default();
    match (error.kind(), fact(error, ContextKind::InvalidValue)) {
        (ErrorKind::UnknownArgument, _) => message!("usage-unknown-argument", name = name),
        (ErrorKind::InvalidSubcommand, _) => message!("usage-unknown-command", name = name),
        (ErrorKind::MissingSubcommand, _) => message!("usage-no-command"),
        (ErrorKind::MissingRequiredArgument, _) => message!("usage-missing", name = name),
        (ErrorKind::InvalidValue | ErrorKind::ValueValidation, None) => {
            message!("usage-no-value", name = name)
        }
        (
            ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues,
            Some(value),
        ) => {
            message!("usage-bad-value", name = name, value = value)
        }
        (ErrorKind::ArgumentConflict, _) => match fact(error, ContextKind::PriorArg) {
            Some(other) if other == name => message!("usage-repeated", name = name),
            Some(other) => message!("usage-conflict", name = name, other = other),
            None => message!("usage-unknown-argument", name = name),
        },
        (ErrorKind::InvalidUtf8, _) => message!("usage-not-text"),
        _ => message!("usage-wrong"),
    }
}

fn hint(error: &Error) -> Option<Message> {
    let suggestions =
        [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand, ContextKind::SuggestedValue];
    if let Some(names) = suggestions.into_iter().find_map(|kind| fact(error, kind)) {
        // The nearest comes last.
        return Some(message!("did-you-mean", name = names.rsplit(", ").next()?));
    }
    if let Some(values) = fact(error, ContextKind::ValidValue) {
        return Some(message!("usage-values", values = values));
    }
    let cause = error.source()?;
    if cause.is::<ParseIntError>() {
        return Some(message!("usage-whole-number"));
    }
    // clap tells a number's range only in words: `0 is not in 1..=9`.
    let cause = cause.to_string();
    let (low, high) = cause.rsplit(' ').next()?.split_once("..")?;
    Some(match high.strip_prefix('=') {
        Some(high) => message!("usage-range", low = low, high = high),
        None => message!("usage-at-least", low = low),
    })
}
