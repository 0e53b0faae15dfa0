//! Numbers that are written with commas.

use msipl_diagnostics::{Code, Diagnostic, message};

use super::syntax;
use crate::parse::piece::Piece;
use crate::scan::{Scanner, Token, TokenKind};

/// Explains a number that is written with a comma. `stop` is the index of the token that the grammar refused.
pub(super) fn explain(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    semicolons_in_list(piece, stop).or_else(|| {
        // A declaration takes the comma, and stops after it.
        let comma = [stop, stop.checked_sub(1)?].into_iter().find(|&at| is_in_number(piece, at))?;
        Some(comma_in_number(piece, comma))
    })
}

/// The warning for `float g = 9,81f;`, which parses: it declares `g` and `81f`.
pub(in crate::parse) fn fraction_as_name(piece: &Piece) -> Option<Diagnostic> {
    let is_declaration = matches!(piece.word(0), "float" | "const");
    let comma = (0..piece.tokens.len())
        .take_while(|_| is_declaration)
        .find(|&at| is_in_number(piece, at) && piece.tokens[at + 1].kind == TokenKind::Word)?;
    let span = piece.tokens[comma - 1].span.to(piece.tokens[comma + 1].span);
    let number = format!("{}.{}", piece.word(comma - 1), fraction(&piece.tokens[comma + 1])?);
    let message = message!("decimal-comma", number = number.as_str());
    Some(Diagnostic::warning(Code::DecimalComma, span, message).with_fix(span, number))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// What follows the comma, without C's suffix for a float.
fn fraction<'a>(token: &Token<'a>) -> Option<&'a str> {
    let text = token.text.strip_suffix(['f', 'F']).unwrap_or(token.text);
    let digits = text.split(['e', 'E']).next().unwrap_or(text);
    let is_number = Scanner::new(text, 0).map(|it| it.kind).eq([TokenKind::Number]);
    (is_digits(digits) && is_number).then_some(text)
}

fn is_in_number(piece: &Piece, at: usize) -> bool {
    let Some([whole, comma, after]) = at.checked_sub(1).and_then(|at| piece.tokens.get(at..at + 3))
    else {
        return false;
    };
    comma.text == ","
        && is_digits(whole.text)
        && fraction(after).is_some()
        && whole.touches(comma)
        && comma.touches(after)
}

fn comma_in_number(piece: &Piece, comma: usize) -> Diagnostic {
    let commas = (comma..).step_by(2).take_while(|&at| is_in_number(piece, at)).count();
    let tokens = &piece.tokens[comma - 1..comma + 2 * commas];
    let span = tokens[0].span.to(tokens[2 * commas].span);
    let are_thousands = tokens.iter().skip(2).step_by(2).all(|it| it.text.len() == 3)
        && tokens[0].text != "0"
        && (commas > 1 || piece.tokens.iter().take(2).any(|it| it.text == "int"));
    if are_thousands {
        let number: String = tokens.iter().step_by(2).map(|group| group.text).collect();
        return syntax(span, message!("malformed-number")).with_fix(span, number);
    }
    if commas > 1 {
        return syntax(span, message!("malformed-number"));
    }
    let number = format!("{}.{}", tokens[0].text, fraction(&tokens[2]).unwrap_or_default());
    syntax(span, message!("decimal-comma", number = number.as_str())).with_fix(span, number)
}

/// Explains `{1,5; 2,5}`, as a list is written where the comma is the decimal sign.
fn semicolons_in_list(piece: &Piece, stop: usize) -> Option<Diagnostic> {
    let found = piece.tokens.get(stop).filter(|token| token.text == ";")?;
    let open = piece.tokens[..stop].iter().rposition(|token| token.text == "{")?;
    let close = open + piece.tokens[open..].iter().position(|token| token.text == "}")?;
    let edits = (open..close).filter_map(|at| match piece.tokens[at] {
        Token { text: ";", span, .. } => Some((span, ",".into())),
        Token { span, .. } if is_in_number(piece, at) => Some((span, ".".into())),
        _ => None,
    });
    let error = syntax(found.span, message!("semicolon-in-list"));
    (close > stop).then(|| error.with_edits(message!("fix-list"), edits))
}
