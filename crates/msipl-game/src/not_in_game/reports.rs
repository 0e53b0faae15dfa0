//! Gathers a line's reports, one for each cause.

use msipl_diagnostics::{Message, Span, message};
use msipl_ir::lints::Findings;

/// Why the game cannot run a line. A line gets at most one report for each.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cause {
    Structured,
    Empty,
    Comment,
    Semicolon,
    Spacing,
    Text,
    Device,
    ResultType,
    Part,
    LabelValue,
    Name,
    NumberWord,
    Radix,
    Prefix,
    NestedChoice,
    Length,
    FunctionCase,
    MissingFunction,
    UnreliableFunction,
    RoundPlaces,
    FirstArgumentType,
    BoolAsNumber,
    Wraps,
    Bits,
    NotANumber,
    Character,
    Wait,
    JumpToEnd,
    LoopOfJumps,
}

pub(super) type Edit = (Span, String);

struct Report {
    cause: Cause,
    span: Span,
    message: Message,
    /// The edits that mend every place on the line that has this cause.
    edits: Vec<Edit>,
    /// The offset at which the last of those places ends.
    covered: usize,
}

#[derive(Default)]
pub(super) struct Reports(Vec<Report>);

impl Reports {
    pub(super) fn add(&mut self, cause: Cause, span: Span, message: Message) {
        self.add_with_edits(cause, span, message, Vec::new);
    }

    /// Adds a report whose fix is `spelling`, the text that the game takes in place of `span`.
    pub(super) fn add_with_spelling(
        &mut self,
        cause: Cause,
        span: Span,
        message: Message,
        spelling: impl FnOnce() -> Option<String>,
    ) {
        self.add_with_edits(cause, span, message, || {
            Vec::from_iter(spelling().map(|text| (span, text)))
        });
    }

    /// Adds a report with its fix. A cause's places must come in the order of the text, and one inside the last is
    /// mended with it.
    pub(super) fn add_with_edits(
        &mut self,
        cause: Cause,
        span: Span,
        message: Message,
        edits: impl FnOnce() -> Vec<Edit>,
    ) {
        match self.0.iter_mut().find(|report| report.cause == cause) {
            None => {
                self.0.push(Report { cause, span, message, edits: edits(), covered: span.end() });
            }
            Some(report) if span.start() >= report.covered => {
                report.covered = span.end();
                let edits = edits();
                let ends = report.edits.last().zip(edits.first());
                if ends.is_some_and(|(last, next)| last.0.end() <= next.0.start()) {
                    report.edits.extend(edits);
                }
            }
            Some(_) => {}
        }
    }

    pub(super) fn end_line(&mut self, findings: &mut Findings) {
        for Report { cause, span, message, edits, .. } in self.0.drain(..) {
            let warning = findings.warning(span, message);
            let fix = match (cause, &edits[..]) {
                (_, []) => {
                    findings.add(warning);
                    continue;
                }
                (Cause::Comment, _) => message!("game-fix-comment"),
                (Cause::Semicolon, _) => message!("game-fix-semicolon"),
                (Cause::Spacing, _) => message!("game-fix-spacing"),
                (Cause::JumpToEnd, [(_, text), ..]) => message!("fix-insert", text = text.trim()),
                (_, [(_, text)]) => message!("fix-replace", text = text.trim()),
                (_, [(_, text), ..]) => message!("game-fix-all", text = text.trim()),
            };
            findings.add(warning.with_edits(fix, edits));
        }
    }
}
