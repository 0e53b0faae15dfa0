//! Formatting settles in one go, and keeps the comments and the instructions.

use msipl_diagnostics::{Diagnostics, Sources};
use msipl_ir::{Options, compile};
use msipl_syntax::format::format;
use msipl_syntax::parse::parse;
use msipl_syntax::tree::Kind;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::dice::dice;
use crate::runner::check;
use crate::structured::generate::Flavour;
use crate::{generate, printer, structured};

/// Words that would mean something else if they touched their neighbours.
const OPERANDS: &[&str] = &[
    "e", "1e", "3x", "3", "1.", ".5", "0x1e", "(e)", "[or]", "-3", "+3", "!e", "not 1", "1 .e",
    "f(e)",
];
const OPERATORS: &[&str] = &["+", "-", "*", "/", "<", "=", "&", "and", "or", "?1.:", "."];
const GAPS: &[&str] = &["", " ", "\t", " /**/"];
const TRIVIA: &[&str] = &["\n", "\n\n\n", " /**/", " // a\n", "\n# b\n", "\n/*\n*/", ";"];

#[test]
fn an_untidy_program_keeps_its_comments_and_instructions() {
    check(100, (generate::program(), dice(500)), |(program, layout)| {
        let text = printer::untidy(&program.0, layout);
        let tidy = settled(&text)?;
        prop_assert_eq!(instructions(&tidy), instructions(&text), "{}", tidy);
        Ok(())
    });
}

#[test]
fn an_untidy_structured_program_keeps_its_comments_and_instructions() {
    check(
        60,
        (structured::generate::program(Flavour::Anything), dice(2000)),
        |(program, layout)| {
            let text = structured::printer::untidy(&program, layout);
            let tidy = settled(&text)?;
            prop_assert_eq!(instructions(&tidy), instructions(&text), "{}", tidy);
            Ok(())
        },
    );
}

#[test]
fn comments_and_breaks_may_stand_between_any_two_words() {
    let insertions = vec((any::<Index>(), select(TRIVIA), select(TRIVIA)), 30);
    check(
        8,
        (structured::generate::program(Flavour::Anything), insertions),
        |(program, insertions)| {
            let sources = Sources::new("", structured::printer::plain(&program));
            let tree = parse(sources.main(), &mut Diagnostics::default());
            let mut leaves =
                Vec::from_iter(tree.root().leaves().map(|leaf| leaf.text().to_string()));
            for (place, first, second) in insertions {
                let place = place.index(leaves.len());
                let changed = [&leaves[place], first, second].concat();
                let original = std::mem::replace(&mut leaves[place], changed);
                if formatted(&leaves.concat()).is_none() {
                    leaves[place] = original;
                }
            }
            settled(&leaves.concat()).map(drop)
        },
    );
}

#[test]
fn no_words_run_together() {
    let step = (select(GAPS), select(OPERATORS), select(GAPS), select(OPERANDS))
        .prop_map(|(before, operator, after, operand)| [before, operator, after, operand].concat());
    let line = select(&[("set x ", ""), ("time wait(", ")")][..]);
    let texts = (line, select(OPERANDS), vec(step, 1..4))
        .prop_map(|((start, end), first, steps)| [start, first, &steps.concat(), end].concat())
        .prop_filter("it must parse", |text| formatted(text).is_some());
    check(3000, texts, |text| settled(&text).map(drop));
}

fn formatted(text: &str) -> Option<String> {
    format(Sources::new("", text).main()).ok()
}

/// The formatted text, once it is seen to settle and to have the same tree and comments.
fn settled(text: &str) -> Result<String, TestCaseError> {
    let tidy = formatted(text).ok_or_else(|| TestCaseError::fail(format!("refused: {text}")))?;
    prop_assert_eq!(formatted(&tidy), Some(tidy.clone()), "{}", text);
    prop_assert_eq!(outline(&tidy), outline(text), "{}", text);
    Ok(tidy)
}

/// Every node and comment in order, without the layout.
fn outline(text: &str) -> Vec<(Kind, String)> {
    let sources = Sources::new("", text);
    let tree = parse(sources.main(), &mut Diagnostics::default());
    let nodes = tree.root().descendants().filter_map(|node| match node.kind() {
        Kind::Blank | Kind::LineBreak => None,
        _ if !node.is_leaf() => Some((node.kind(), String::new())),
        kind => (node.text() != ";").then(|| (kind, node.text().trim_end().into())),
    });
    nodes.collect()
}

/// The whole compiled program, without the places in the text.
fn instructions(text: &str) -> String {
    let program = compile("", text, &Options::lone()).program.expect(text);
    let shown = format!("{:?}", program.body());
    let mut parts = shown.split("Span {");
    let first = parts.next().into_iter();
    first.chain(parts.map(|part| part.split_once('}').unwrap().1)).collect()
}
