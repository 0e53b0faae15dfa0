//! Names must be Latin. A name that is not gets one error where it is declared, and none where it is
//! used.

use std::collections::HashSet;

use msipl_diagnostics::suggest::{latin_twin, latinised};
use msipl_diagnostics::{Code, Diagnostic, Diagnostics, Span, message};

use crate::ast::{Statement, unquoted};
use crate::tree::{Kind, Node};

pub(super) fn check(script: Node, diagnostics: &mut Diagnostics) {
    let declarations =
        script.descendants().filter_map(Statement::of).flat_map(Statement::declared_names);
    let heads =
        script.descendants().filter(|node| matches!(node.kind(), Kind::Function | Kind::Parameter));
    let declarations = declarations.chain(heads.filter_map(|head| head.child(Kind::Name)));
    let foreign: Vec<_> = declarations.filter(|name| !name.text().is_ascii()).collect();
    let declared: HashSet<_> = foreign.iter().map(|name| name.text()).collect();
    let undeclared_uses = script.leaves().filter(|leaf| {
        matches!(leaf.kind(), Kind::Name | Kind::QuotedName)
            && !leaf.text().is_ascii()
            && !declared.contains(unquoted(*leaf))
    });
    for name in foreign.into_iter().filter(|name| name.kind() == Kind::Name).chain(undeclared_uses)
    {
        diagnostics.push_error_with(name.span(), || match name.kind() {
            Kind::QuotedName if !has_latin_letter(name.text()) => {
                super::mistakes::single_quoted_text(name.text(), name.span())
            }
            _ => foreign_word(name.text(), name.span()),
        });
    }
}

fn has_latin_letter(word: &str) -> bool {
    word.contains(|c: char| c.is_ascii_alphabetic())
}

pub(super) fn foreign_word(word: &str, span: Span) -> Diagnostic {
    let letter = word.char_indices().find(|(_, letter)| !letter.is_ascii());
    let twins =
        letter.and_then(|(at, letter)| Some((at, letter, latin_twin(letter)?, latinised(word)?)));
    let Some((at, letter, twin, latin)) = twins else {
        return Diagnostic::error(Code::Syntax, span, message!("foreign-name", name = word));
    };
    let start = span.start() + at;
    let message = message!(
        "cyrillic-twin",
        name = word,
        letter = letter.to_string(),
        twin = twin.to_string()
    );
    Diagnostic::error(Code::Syntax, Span::new(start, start + letter.len_utf8()), message)
        .with_fix(span, latin)
}
