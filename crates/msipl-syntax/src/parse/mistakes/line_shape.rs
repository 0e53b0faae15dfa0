//! Habits that show in the first words of a classic line.

use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Diagnostic, Span, message};

use super::first_word::DECLARING_HABITS;
use super::syntax;
use crate::ast::{Infix, Prefix};
use crate::parse::piece::Piece;
use crate::parse::words::{DEVICES, TYPES};
use crate::scan::{Token, TokenKind, is_boolean};

pub(super) fn explain(piece: &Piece) -> Option<Diagnostic> {
    match piece.word(0) {
        "var" => var_type(piece).or_else(|| value(piece)),
        "set" => value(piece),
        "stop" if piece.text_from(1) == "()" => {
            let brackets = piece.tokens[1].span.to(piece.span.after());
            Some(syntax(brackets, message!("stop-with-brackets")).with_fix(brackets, ""))
        }
        "jump" => jump(piece),
        "label" => label(piece),
        keyword if DEVICES.contains(&keyword) => device(piece),
        _ => None,
    }
}

/// The type that another language calls `word`, or that `word` misspells.
pub(super) fn intended_type(word: &str) -> Option<&'static str> {
    match word.to_ascii_lowercase().as_str() {
        "double" | "real" | "decimal" | "number" => Some("float"),
        "integer" | "long" | "short" | "byte" | "char" => Some("int"),
        "boolean" => Some("bool"),
        _ => closest(word, TYPES),
    }
}

/// Whether the word after `var` was meant as a type, and not as the variable's name.
pub(super) fn names_a_type(tokens: &[Token]) -> bool {
    let [_, first, second, rest @ ..] = tokens else { return false };
    let value_follows =
        rest.first().is_some_and(|next| next.kind != TokenKind::Symbol || next.text == "=");
    let is_name = second.kind == TokenKind::Word && !is_boolean(second.text);
    second.text == "{" || (is_name && (value_follows || intended_type(first.text).is_some()))
}

/// The type in `var x int 1` and `var x: int = 1`.
pub(super) fn type_after_name<'a>(tokens: &[Token<'a>]) -> Option<Token<'a>> {
    let [_, name, rest @ ..] = tokens else { return None };
    let is_name = name.kind == TokenKind::Word
        && !DECLARING_HABITS.contains(&name.text)
        && !TYPES.contains(&name.text);
    let ty = rest.iter().take(2).find(|token| token.text != ":")?;
    Some(*ty).filter(|ty| is_name && TYPES.contains(&ty.text))
}

fn var_type(piece: &Piece) -> Option<Diagnostic> {
    let word = piece.tokens.get(1).filter(|word| !TYPES.contains(&word.text))?;
    if let Some(ty) = type_after_name(&piece.tokens) {
        let span = word.span.to(ty.span);
        let error = syntax(span, message!("type-after-name"));
        return Some(error.with_fix(span, format!("{} {}", ty.text, word.text)));
    }
    if word.kind == TokenKind::Word && names_a_type(&piece.tokens) {
        let error = syntax(word.span, message!("unknown-type", found = word.text));
        return Some(match word.text.to_ascii_lowercase().as_str() {
            "string" | "str" | "text" => error.with_help(message!("no-text-variables")),
            _ => error.with_suggestion(intended_type(word.text)),
        });
    }
    let error = syntax(word.span, message!("missing-type"));
    let value = piece.tokens[2..].iter().skip_while(|token| matches!(token.text, "=" | "-"));
    let guess = match value.copied().collect::<Vec<_>>()[..] {
        [Token { kind: TokenKind::Number, text, .. }] if text.contains('.') => "float ",
        [Token { kind: TokenKind::Number, .. }] => "int ",
        [Token { text, .. }] if is_boolean(text) => "bool ",
        _ => return Some(error),
    };
    Some(error.with_fix(word.span.before(), guess))
}

fn value(piece: &Piece) -> Option<Diagnostic> {
    let start = piece.value_start()?;
    let keyword = piece.word(0);
    let name = piece.tokens.get(start - 1 - usize::from(start == 5))?;
    if name.kind != TokenKind::Word || is_boolean(name.text) || (start == 5 && piece.word(4) != "}")
    {
        return None;
    }
    let name = name.text;
    let rest = &piece.tokens[start..];
    let texts: Vec<_> = rest.iter().take(4).map(|token| token.text).collect();
    let replace_rest = |error: Diagnostic, value: String| {
        let span = piece.tokens[start - 1].span.after().to(piece.span.after());
        error.with_fix(span, format!(" {value}"))
    };
    Some(match (keyword, texts.as_slice()) {
        ("var", []) => {
            let error = syntax(piece.span.after(), message!("var-without-value", name = name));
            let zero = match piece.word(1) {
                "bool" => " false",
                "part" => " this",
                _ => " 0",
            };
            error.with_fix(piece.span.after(), zero)
        }
        (_, []) => syntax(piece.span.after(), message!("set-without-value", name = name)),
        ("var", [",", ..]) => syntax(rest[0].span, message!("one-variable-a-line")),
        (_, ["[", _, "]", ..]) if piece.tokens[start - 1].touches(&rest[0]) => {
            syntax(rest[0].span.to(rest[2].span), message!("index-in-classic-line"))
        }
        (_, ["=" | "==", ..] | [":", "=", ..]) => {
            let sign = rest[0].span.to(rest[usize::from(texts[0] == ":")].span);
            let error = syntax(sign, message!("equals-before-value", keyword = keyword));
            let next = rest.iter().find(|token| token.span.start() >= sign.end())?;
            let gap = Span::new(piece.tokens[start - 1].span.end(), next.span.start());
            error.with_edits(message!("fix-remove"), [(gap, " ".into())])
        }
        ("set", [sign @ ("+" | "-"), again] | [_, sign @ ("+" | "-"), again]) if sign == again => {
            let signs = rest[rest.len() - 2].span.to(piece.span.after());
            let step = format!("{}{sign}1", if texts.len() == 3 { texts[0] } else { name });
            replace_rest(
                syntax(signs, message!("step-in-set", name = name, value = step.as_str())),
                step,
            )
        }
        ("set", [compound, _, more @ ..]) => {
            let operator = compound.strip_suffix('=').filter(|_| Infix::of(compound).is_none())?;
            let value = match (piece.text_from(start + 1), more.is_empty()) {
                (operand, true) => format!("{name}{operator}{operand}"),
                (operand, false) => format!("{name}{operator}({operand})"),
            };
            replace_rest(
                syntax(rest[0].span, message!("step-in-set", name = name, value = value.as_str())),
                value,
            )
        }
        _ => return None,
    })
}

fn jump(piece: &Piece) -> Option<Diagnostic> {
    match piece.tokens[1..] {
        [label] if label.kind == TokenKind::Word => {
            let error =
                syntax(label.span.after(), message!("jump-without-condition", label = label.text));
            Some(error.with_fix(label.span.after(), " true"))
        }
        [first, operator, .., last]
            if Infix::of(operator.text).is_some()
                && Prefix::of(operator.text).is_none()
                && last.kind == TokenKind::Word =>
        {
            let span = first.span.to(piece.tokens[piece.tokens.len() - 2].span);
            let condition = &piece.text_from(1)[..span.range().len()];
            let error = syntax(span, message!("condition-before-label"));
            Some(error.with_fix(first.span.to(last.span), format!("{} {condition}", last.text)))
        }
        [_, word, next, ..]
            if matches!(word.text, "if" | "when") && next.kind != TokenKind::Symbol =>
        {
            let error = syntax(word.span, message!("jump-with-if", word = word.text));
            Some(error.with_fix(word.span.to(next.span.before()), ""))
        }
        _ => None,
    }
}

fn label(piece: &Piece) -> Option<Diagnostic> {
    match piece.tokens[1..] {
        [_, colon] if colon.text == ":" => {
            Some(syntax(colon.span, message!("label-with-colon")).with_fix(colon.span, ""))
        }
        _ => None,
    }
}

fn device(piece: &Piece) -> Option<Diagnostic> {
    let keyword = piece.word(0);
    if piece.tokens.len() == 1 {
        return Some(syntax(piece.span.after(), message!("call-missing", keyword = keyword)));
    }
    let method_index = (1..).step_by(2).find(|index| piece.word(index + 1) != ".")?;
    let method = piece.tokens.get(method_index).filter(|method| method.kind == TokenKind::Word)?;
    let rest = &piece.tokens[method_index + 1..];
    if piece.word(method_index + 1) == "(" {
        return None;
    }
    if keyword == "memory" && method_index == 1 {
        return Some(syntax(method.span, message!("memory-without-cell")));
    }
    let error = syntax(method.span, message!("call-without-brackets", name = method.text));
    let takes_arguments =
        keyword != "console" && keyword != "time" || matches!(method.text, "push" | "wait");
    Some(match rest {
        [] | [_] if !takes_arguments && method.text != "can_pop" => {
            error.with_fix(method.span.after(), "()")
        }
        [_, ..] if matches!(method.text, "push" | "wait") => {
            let call = format!("{}({})", method.text, piece.text_from(method_index + 1));
            error.with_fix(method.span.to(piece.span.after()), call)
        }
        _ => error,
    })
}
