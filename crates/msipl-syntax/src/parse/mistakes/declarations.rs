//! The names that a broken statement was meant to declare. Their uses are then not errors too.

use msipl_diagnostics::suggest::closest;

use super::c_declarations::is_function_without_type;
use super::first_word::{DECLARING_HABITS, is_var_glued_to_type};
use super::line_shape::{intended_type, names_a_type, type_after_name};
use crate::parse::piece::Piece;
use crate::parse::words::{CLASSIC_KEYWORDS, TYPES};
use crate::scan::{Token, TokenKind};

/// The names that a broken statement seems to declare, in the order of the text.
pub(in crate::parse) fn declared_names<'a>(piece: &Piece<'a>) -> Vec<Token<'a>> {
    let tokens = &piece.tokens[..];
    let first = match piece.is_structured {
        true if piece.word(0) == "enum" => {
            let members = tokens.windows(2).filter(|pair| matches!(pair[0].text, "{" | ","));
            return members.map(|pair| pair[1]).filter(is_word).collect();
        }
        true if is_function_without_type(piece) => return vec![tokens[0]],
        true => first_structured_name(tokens),
        false => first_name(tokens),
    };
    let Some(first) = first else { return Vec::new() };
    let mut names = vec![first];
    let mut depth = 0;
    // The others of `var int a, b`, and of `int a int b`.
    for pair in tokens.windows(2).filter(|pair| pair[0].span > first.span) {
        depth += i32::from(matches!(pair[0].text, "(" | "{"))
            - i32::from(matches!(pair[0].text, ")" | "}"));
        if depth == 0 && (pair[0].text == "," || TYPES.contains(&pair[0].text)) && is_word(&pair[1])
        {
            names.push(pair[1]);
        }
    }
    names
}

fn is_word(token: &Token) -> bool {
    token.kind == TokenKind::Word
}

/// The last of the words that a statement starts with, as in `const double x`.
fn first_structured_name<'a>(tokens: &[Token<'a>]) -> Option<Token<'a>> {
    let tokens = match tokens {
        [label, colon] if colon.text == ":" => return Some(*label).filter(is_word),
        [keyword, open, rest @ ..]
            if open.text == "("
                && (keyword.text == "foreach" || keyword.text.eq_ignore_ascii_case("for")) =>
        {
            rest
        }
        [keyword, rest @ ..] if keyword.text == "for" => rest,
        [keyword, ..]
            if matches!(keyword.text, "if" | "while" | "switch" | "return" | "case" | "import") =>
        {
            return None;
        }
        [task, open, _, _, name, ..] if task.text == "task" && open.text == "<" => {
            return Some(*name).filter(is_word);
        }
        all => all,
    };
    let is_type = |token: &Token| token.text == "void" || TYPES.contains(&token.text);
    match tokens {
        // These declare in other languages.
        [name, sign, ..] if is_word(name) && matches!(sign.text, "=" | ":" | "in") => Some(name),
        [ty, rest @ ..] | [Token { text: "const", .. }, ty, rest @ ..] if is_type(ty) => {
            let is_decoration = |token: &&Token| {
                token.kind == TokenKind::Number
                    || matches!(token.text, "[" | "]" | "*" | "**" | "&")
            };
            rest.iter().find(|token| !is_decoration(token)).filter(|token| is_word(token))
        }
        _ => tokens.iter().take_while(|token| is_word(token)).skip(1).last(),
    }
    .copied()
}

fn first_name<'a>(tokens: &[Token<'a>]) -> Option<Token<'a>> {
    let [first, second, ..] = tokens else { return None };
    let mut words = tokens.iter().take(6).take_while(|token| token.text != "=").copied();
    // `start:`, and `x = 1`, which declares in many languages.
    if (second.text == ":" && tokens.len() == 2) || second.text == "=" {
        return Some(*first).filter(is_word);
    }
    let keyword = match CLASSIC_KEYWORDS.contains(&first.text) {
        true => first.text,
        false if DECLARING_HABITS.contains(&first.text) => "var",
        false if is_var_glued_to_type(first.text) => return words.skip(1).find(is_word),
        false if TYPES.contains(&first.text) || TYPES.contains(&second.text) => "var",
        false => closest(first.text, CLASSIC_KEYWORDS).unwrap_or(first.text),
    };
    match keyword {
        "label" => words.skip(1).find(is_word),
        "var" if type_after_name(tokens).is_some() => Some(*second),
        "var" => {
            let mut after_type = words.clone();
            let has_type = after_type.any(|token| TYPES.contains(&token.text));
            if let Some(name) = after_type.find(is_word).filter(|_| has_type) {
                return Some(name);
            }
            words.nth(usize::from(names_a_type(tokens)))?;
            words.find(is_word)
        }
        _ if first.text.eq_ignore_ascii_case("string") => Some(*second).filter(is_word),
        _ => intended_type(first.text).and(Some(*second).filter(is_word)),
    }
}
