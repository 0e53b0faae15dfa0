//! The gaps inside a classic line. The game cuts it at single spaces, and its arguments at `, `.

use msipl_diagnostics::{Span, message};
use msipl_syntax::scan::is_name_character;
use msipl_syntax::tree::{Kind, Node};

use super::reports::{Cause, Reports};

pub(super) fn check(statement: Node, reports: &mut Reports) {
    if let Some(comment) = statement.leaves().find(|leaf| leaf.kind() == Kind::Comment) {
        // The gaps will be others once it has gone.
        return reports.add(Cause::Comment, comment.span(), message!("game-comment"));
    }
    for (left, gap, right) in gaps(statement) {
        let is_one_field = matches!(left.text(), "{" | ".")
            || matches!(right.text(), "}" | ".")
            || right.kind() == Kind::Arguments;
        expect(gap, if is_one_field { "" } else { " " }, reports);
        match right.kind() {
            Kind::Arguments => check_arguments(right, reports),
            _ => check_expression(right, reports),
        }
    }
}

/// Checks a blank. Of all blanks, the game knows only spaces and tabs.
pub(super) fn check_blank(blank: Node, reports: &mut Reports) {
    if !blank.text().is_ascii() {
        let message = message!("game-odd-blank");
        reports.add_with_spelling(Cause::Spacing, blank.span(), message, || Some(" ".into()));
    }
}

fn check_expression(expression: Node, reports: &mut Reports) {
    for node in expression.descendants() {
        match node.kind() {
            Kind::BracketedName => gaps(node).for_each(|(_, gap, _)| expect(gap, "", reports)),
            Kind::Blank => check_blank(node, reports),
            _ => {}
        }
    }
}

fn check_arguments(arguments: Node, reports: &mut Reports) {
    for (left, gap, right) in gaps(arguments) {
        expect(gap, if left.text() == "," { " " } else { "" }, reports);
        if let Some(space) = bare_spaces(right).next() {
            reports.add_with_edits(Cause::Spacing, space, message!("game-argument-space"), || {
                match needs_its_spaces(right) {
                    true => vec![(right.span(), format!("({})", right.text()))],
                    false => bare_spaces(right).map(|space| (space, String::new())).collect(),
                }
            });
        }
        check_expression(right, reports);
    }
}

/// The spaces that no brackets enclose.
fn bare_spaces(argument: Node) -> impl Iterator<Item = Span> {
    let mut depth = 0;
    argument.leaves().filter_map(move |leaf| {
        depth += i32::from(leaf.text() == "(") - i32::from(leaf.text() == ")");
        (depth == 0 && leaf.kind() == Kind::Blank && leaf.text().contains(' ')).then(|| leaf.span())
    })
}

/// Whether an argument would change without its spaces: `a or b` would be a name, and `e + 1` an exponent.
fn needs_its_spaces(argument: Node) -> bool {
    argument.leaves().any(|leaf| match leaf.kind() {
        Kind::Operator => leaf.text().starts_with(is_name_character),
        Kind::Name => matches!(leaf.text().trim_start_matches(char::is_numeric), "e" | "E"),
        _ => false,
    })
}

/// The span between two nodes, and the blanks in it.
type Gap<'a> = (Span, &'a str);

fn gaps(parent: Node<'_>) -> impl Iterator<Item = (Node<'_>, Gap<'_>, Node<'_>)> {
    let children = parent.children().filter(|child| !child.kind().is_trivia());
    children.clone().zip(children.skip(1)).map(move |(left, right)| {
        let span = left.span().after().to(right.span().before());
        let base = parent.span().start();
        (left, (span, &parent.text()[span.start() - base..span.end() - base]), right)
    })
}

fn expect((span, found): Gap, wanted: &str, reports: &mut Reports) {
    if found != wanted {
        let message = match wanted {
            "" => message!("game-no-space"),
            _ => message!("game-one-space"),
        };
        reports.add_with_spelling(Cause::Spacing, span, message, || Some(wanted.into()));
    }
}
