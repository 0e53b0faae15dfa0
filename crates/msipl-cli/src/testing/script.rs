//! Checks a lone script against what its comments expect.

use std::path::Path;
use std::sync::Arc;

use msipl_diagnostics::message;
use msipl_ir::{Code, Diagnostic, Severity, Sources, compile_bytes};

use super::Record;
use super::annotations::{Annotations, Mark};
use super::script_run::{Mismatch, ScriptRun};
use crate::outcome::Problem;
use crate::{arguments, files};

/// A long message is quoted from this many characters before the first that differs.
const CONTEXT: usize = 60;

pub(super) fn run(path: &Path, options: &arguments::Test) -> Result<Record, Problem> {
    let name = files::display_name(path);
    let bytes = files::read_script(path)?;
    let compile = |optimizes| compile_bytes(&name, &bytes, &files::options().optimize(optimizes));
    let compiled = compile(true);
    let mut record = Record::default();
    let annotations = Annotations::read(compiled.sources.main());
    let mut found = compiled.diagnostics.to_vec();
    let mut failures = annotations.mistakes.clone();

    let program = compiled.program.as_ref().filter(|_| failures.is_empty());
    let run = program.map(|it| ScriptRun::of(it, &annotations, options.max_instructions, false));
    let run = run.transpose()?;
    // A run that was given up says nothing about the errors that would have come.
    let is_cut_short = run.as_ref().is_some_and(|run| run.mismatch.is_some());
    found.extend(run.as_ref().filter(|_| !is_cut_short).and_then(|run| run.error.clone()));
    let (unexpected, missing) =
        compare_diagnostics(found, &annotations, &compiled.sources, options);
    let has_ended_well = failures.is_empty() && !is_cut_short && !unexpected.iter().any(is_error);
    failures.extend(unexpected);
    record.frames = run.as_ref().map_or(0, |run| run.frames);
    let matched = run.as_ref().map_or(0, |run| run.matched);
    if let Some(mismatch) = run.and_then(|run| run.mismatch) {
        record.frames = mismatch.frame;
        failures.push(wrong_message(&mismatch, matched, &annotations));
    } else if has_ended_well {
        failures.extend(
            missing_message(matched, record.frames, &annotations).into_iter().chain(missing),
        );
    }

    if options.coverage && program.is_some() && !failures.iter().any(super::is_limit) {
        let written = compile(false);
        if let Some(program) = &written.program {
            let run = ScriptRun::of(program, &annotations, options.max_instructions, true)?;
            record.coverage.add(&written, &run.spans_run.into_iter().collect());
        }
    }
    let sources = Arc::new(compiled.sources);
    record.failures = failures.into_iter().map(|failure| (failure, sources.clone())).collect();
    Ok(record)
}

fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity() == Severity::Error
}

/// Gives the diagnostics that no mark expects, and a failure for each mark that got none.
fn compare_diagnostics(
    mut found: Vec<Diagnostic>,
    annotations: &Annotations,
    sources: &Sources,
    options: &arguments::Test,
) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
    let mut missing = Vec::new();
    let fits = |mark: &Mark, it: &Diagnostic| {
        (it.severity(), it.code()) == (mark.severity, mark.code)
            && sources.main().span().contains(it.span())
            && sources.position(it.span()).line == mark.line
    };
    for mark in &annotations.marks {
        if let Some(index) = found.iter().position(|it| fits(mark, it)) {
            found.remove(index);
        } else {
            let severity = mark.severity.name();
            let code = mark.code.name();
            let message = message!("test-missing-diagnostic", severity = severity, code = code);
            missing.push(Diagnostic::error(Code::UnmetExpectation, mark.span, message));
        }
    }
    // One mark does for a line that has the same mistake twice.
    found.retain(|it| !annotations.marks.iter().any(|mark| fits(mark, it)));
    (super::failing(found, options).collect(), missing)
}

fn wrong_message(actual: &Mismatch, index: usize, annotations: &Annotations) -> Diagnostic {
    let number = (index + 1).to_string();
    let frame = actual.frame.to_string();
    let error = |span, message| {
        Diagnostic::error(Code::UnmetExpectation, span, message).at_frame(actual.frame)
    };
    let Some(&(expected, span)) = annotations.messages.get(index) else {
        let last = annotations.messages.last().map(|(_, span)| *span);
        let span = last.or(annotations.frames.map(|(_, span)| span));
        let span = span.or(annotations.marks.first().map(|mark| mark.span)).unwrap_or_default();
        let text = actual.text.as_str();
        return error(span, message!("test-extra-message", frame = frame, text = text));
    };
    let same = expected.chars().zip(actual.text.chars()).take_while(|(a, b)| a == b).count();
    let quote = |text: &str| match same.checked_sub(CONTEXT).filter(|&skipped| skipped > 0) {
        Some(skipped) => ['…'].into_iter().chain(text.chars().skip(skipped)).collect(),
        None => text.to_owned(),
    };
    error(span, message!("test-wrong-message", number = number, frame = frame))
        .with_note(message!("test-expected-text", text = quote(expected)))
        .with_note(message!("test-actual-text", text = quote(&actual.text)))
}

fn missing_message(index: usize, frame: u64, annotations: &Annotations) -> Option<Diagnostic> {
    let &(_, span) = annotations.messages.get(index)?;
    let number = (index + 1).to_string();
    let shown = frame.to_string();
    let message = message!("test-missing-message", number = number, frame = shown);
    Some(Diagnostic::error(Code::UnmetExpectation, span, message).at_frame(frame))
}
