//! No text is lost by the parser, and none upsets the compiler, the wording or the VM.

use msipl_diagnostics::{Diagnostics, Sources};
use msipl_ir::{Compiled, Diagnostic, Options, compile, compile_bytes};
use msipl_syntax::parse::parse;
use msipl_vm::{Machine, Script, Setup};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestCaseResult;

use crate::dice::dice;
use crate::runner::check;
use crate::{generate, printer};

#[rustfmt::skip]
const LINE_STARTS: &[&str] = &[
    "", "", "var ", "var int ", "var float {", "var part q ", "set ", "set n ", "set x ", "jump ",
    "jump top ", "label ", "stop ", "console ", "console push(", "console pop() ", "memory ",
    "memory mem.set(", "memory mem.get(0) ", "time ", "time wait(", "prop get(", "invoke ", "#! ",
    "#! connect ", "#! connect c memory ", "#! budget ", "#! stack ", "#! allow ",
];

#[rustfmt::skip]
const TOKENS: &[&str] = &[
    "n", "x", "top", "mem", "this", "nn", "2nd", "с", "nс", "π", "pi", "Var", "var", "set", "int",
    "part", "if", "while", "print", "and", "NOT", "True", "Sin", "Sinn(", "Max(", "ifs(", "in(",
    "memory", "size", "size=", "write", "read()", "can_pop(", "get_type(",
    "0", "1", "3,14", "1.", ".5", "1e", "1e999", "0x", "0xFFFFFFFFFFFFFFFFF", "0b2",
    "9223372036854775808", "+", "-", "*", "**", "/", "%", "=", "==", "+=", "++", "<", "<<", "<>",
    "!", "~", "&&", "|", "?", ":", ",", ".", ";", "(", ")", "(", ")", "[", "]", "{", "}",
    "\"", "\"text\"", "'", "'n'", "'ab", "“", "”", "’", "−", "×", "\\", "@", "#", "//", "/*", "*/",
    " ", " ", "\t", "\u{a0}", "\n", "\r", "\r\n", "\0", "\u{1b}", "\u{feff}", "\u{2028}", "\u{301}", "🚀",
];

#[test]
fn any_unicode_is_kept_and_handled() {
    let texts = vec(any::<char>(), 0..60).prop_map(String::from_iter);
    check(500, texts, |text| is_kept_and_handled(&text));
}

#[test]
fn a_fix_may_leave_a_byte_order_mark_at_the_start() {
    is_kept_and_handled("\u{200b}\u{feff}\"").unwrap();
}

#[test]
fn token_soup_is_kept_and_handled() {
    let token =
        (select(TOKENS), select(&["", " "][..])).prop_map(|(token, gap)| [token, gap].concat());
    let line = (select(LINE_STARTS), vec(token, 0..6))
        .prop_map(|(start, tokens)| format!("{start}{}", tokens.concat()));
    let texts = vec(line, 1..5)
        .prop_map(|lines| format!("var int n 1\nvar float x 2\nlabel top\n{}", lines.join("\n")));
    check(2000, texts, |text| is_kept_and_handled(&text));
}

#[test]
fn a_damaged_program_is_kept_and_handled() {
    let edit = (any::<Index>(), 0..4_usize, prop::option::of(select(TOKENS)));
    let texts = (generate::program(), dice(20), any::<bool>(), vec(edit, 0..4)).prop_map(
        |(program, layout, is_untidy, edits)| {
            let layout = if is_untidy { layout } else { Default::default() };
            let mut text = Vec::from_iter(printer::untidy(&program.0, layout).chars());
            for (place, removed, inserted) in edits {
                let start = place.index(text.len());
                let end = text.len().min(start + removed);
                text.splice(start..end, inserted.unwrap_or_default().chars());
            }
            String::from_iter(text)
        },
    );
    check(200, texts, |text| is_kept_and_handled(&text));
}

#[test]
fn any_bytes_are_handled() {
    let marks: &[&[u8]] = &[b"", b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
    check(300, (select(marks), vec(any::<u8>(), 0..40)), |(mark, bytes)| {
        is_handled(&compile_bytes("any.msipl", &[mark, &bytes].concat(), &Options::lone()))
    });
}

fn is_kept_and_handled(text: &str) -> TestCaseResult {
    let sources = Sources::new("any.msipl", text);
    let tree = parse(sources.main(), &mut Diagnostics::default());
    let printed = String::from_iter(tree.root().leaves().map(|leaf| leaf.text()));
    // A byte order mark belongs to the encoding, not to the text.
    prop_assert_eq!(printed, text.strip_prefix('\u{feff}').unwrap_or(text));
    is_handled(&compile("any.msipl", text, &Options::lone()))
}

fn is_handled(compiled: &Compiled) -> TestCaseResult {
    prop_assert_eq!(compiled.program.is_some(), compiled.diagnostics.error_count() == 0);
    let mut diagnostics = compiled.diagnostics.to_vec();
    if let Some(program) = &compiled.program {
        let mut machine = Machine::new();
        let processor = machine.add_processor(&Script::new(program), &Setup::new())?;
        machine.send(processor, "1 2.5 я")?;
        machine.run(5, &mut Vec::new());
        diagnostics.extend(machine.failure(processor).map(|failure| failure.diagnostic.clone()));
    }
    diagnostics.iter().try_for_each(|diagnostic| can_be_shown(diagnostic, &compiled.sources))
}

fn can_be_shown(diagnostic: &Diagnostic, sources: &Sources) -> TestCaseResult {
    let text = sources.main().text();
    let related = diagnostic.related();
    let fixes = diagnostic.fixes();

    let mut spans = vec![diagnostic.span()];
    spans.extend(related.iter().map(|label| label.span));
    spans.extend(fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span));
    for span in spans {
        prop_assert!(text.get(span.range()).is_some(), "{span:?} of {diagnostic:?}");
        prop_assert!(sources.main().line_span(sources.position(span).line).is_some());
    }

    let mut messages = vec![diagnostic.message().clone()];
    messages.extend(diagnostic.label().into_iter().chain(diagnostic.help()));
    messages.extend_from_slice(diagnostic.notes());
    messages.extend(related.iter().map(|label| label.message.clone()));
    messages.extend(fixes.iter().map(|fix| fix.message.clone()));
    for shown in messages.iter().map(ToString::to_string) {
        // Fluent shows a missing argument as `{$name}`, but a message may also quote the script.
        prop_assert!(!shown.contains("{$") || text.contains("{$"), "{shown}");
        let is_bare_id = shown.contains('-') && shown.chars().all(|c| matches!(c, 'a'..='z' | '-'));
        prop_assert!(!shown.is_empty() && !is_bare_id, "{shown:?} has no wording");
    }
    Ok(())
}
