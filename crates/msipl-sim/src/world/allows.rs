//! `#! allow` and `#! allow-file` in a world file, where TOML takes them for comments.

use std::ops::Range;

use msipl_diagnostics::{Code, Diagnostic, Source, Span, message};

struct Allow<'a> {
    lint: &'a str,
    span: Span,
    /// The offsets that it covers.
    scope: Range<usize>,
}

/// The findings that no allow covers, and one for each allow that covers none. `found` is in the order of the text.
pub(super) fn without_allowed(found: Vec<Diagnostic>, source: &Source) -> Vec<Diagnostic> {
    let mut is_allowed = vec![false; found.len()];
    let mut unused = Vec::new();
    for Allow { lint, span, scope } in allows_in(source) {
        let first_from = |offset| found.partition_point(|it| it.span().start() < offset);
        let inside = first_from(scope.start)..first_from(scope.end);
        let mut is_used = false;
        for index in inside.filter(|&index| found[index].code().name() == lint) {
            is_allowed[index] = true;
            is_used = true;
        }
        if !is_used {
            let message = message!("unused-allow-in-world", lint = lint);
            unused.push(Diagnostic::warning(Code::UnusedAllow, span, message));
        }
    }
    let left = found.into_iter().zip(is_allowed).filter(|(_, is_allowed)| !is_allowed);
    left.map(|(finding, _)| finding).chain(unused).collect()
}

/// Finds the allows in a world file. Each covers the next key's line, or the next header's table.
fn allows_in(source: &Source) -> Vec<Allow<'_>> {
    /// The most allows that count. Each one searches the findings, and no world needs more.
    const MOST: usize = 1_000;
    let lines: Vec<_> = (1..).map_while(|line| source.line_span(line)).collect();
    let mut allows = Vec::new();
    let mut table_end = source.span().end();
    let mut below = 0..0;
    for &span in lines.iter().rev() {
        let text = source.slice(span).trim_start();
        let words = text.split(|c: char| c.is_whitespace() || c == ',');
        let mut words = words.filter(|word| !word.is_empty());
        let scope = match (words.next(), words.next()) {
            (Some("#!"), Some("allow")) => below.clone(),
            (Some("#!"), Some("allow-file")) => source.span().range(),
            _ => {
                if text.starts_with('[') {
                    below = span.start()..std::mem::replace(&mut table_end, span.start());
                } else if !text.is_empty() && !text.starts_with('#') {
                    below = span.range();
                }
                continue;
            }
        };
        let lints = words.take_while(|word| !word.starts_with('#'));
        allows.extend(lints.map(|lint| Allow { lint, span, scope: scope.clone() }));
    }
    allows.truncate(MOST);
    allows
}
