//! What to say of a name that means nothing where it stands.

mod defines;
mod habits;

use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::unquoted;
use msipl_syntax::tree::Node;

pub(super) use self::defines::Define;
pub(super) use self::habits::Habits;
use msipl_code::Body;

use super::Lowerer;
use super::names::Wanted;
use super::scopes::{Callable, Lookup, Scopes};
use crate::builtins::Builtin;

/// A suggestion looks at this many names, so that a huge script's errors still come quickly.
pub(super) const CANDIDATES: usize = 2_000;

impl Lowerer<'_, '_> {
    pub(super) fn habits(&self) -> Habits<'_> {
        Habits { body: &self.body, scopes: &self.scopes }
    }
}

pub(super) fn used_too_early(name: &str, span: Span, declared: Span) -> Diagnostic {
    let message = match declared < span {
        true => message!("used-in-own-var", name = name),
        false => message!("used-above-var", name = name),
    };
    Diagnostic::error(Code::UndefinedName, span, message)
        .with_related(declared, message!("declared-here", name = name))
}

/// The error for `Math.Abs(x)` or `Console.WriteLine(x)`.
pub(super) fn foreign_library(owner: Node, name: Node) -> Option<Diagnostic> {
    let error = |span, message| Diagnostic::error(Code::Syntax, span, message);
    match owner.text() {
        "Math" | "math" | "Mathf" | "MathF" if Builtin::named(name.text()).is_some() => {
            let prefix = owner.span().to(name.span().before());
            Some(error(prefix, message!("math-prefix", name = name.text())).with_fix(prefix, ""))
        }
        "Console" | "Debug" | "System.out"
            if name.text().starts_with(['W', 'L']) || name.text().starts_with("print") =>
        {
            let message =
                message!("foreign-print", name = format!("{}.{}", owner.text(), name.text()));
            let call = owner.span().to(name.span());
            Some(error(call, message).with_help(message!("print-takes-pieces")))
        }
        _ => None,
    }
}

pub(super) fn undefined(node: Node, wanted: Wanted, body: &Body, scopes: &Scopes) -> Diagnostic {
    let name = unquoted(node);
    let span = node.span();
    let error = |message| Diagnostic::error(Code::UndefinedName, span, message);
    if let Some(label) = body.labels.iter().take(CANDIDATES).find(|label| *label.name == *name) {
        return error(message!("label-of-another-function", name = name))
            .with_related(label.span, message!("declared-here", name = name));
    }
    if wanted == Wanted::Label {
        let labels = body.labels.iter().take(CANDIDATES).map(|label| &*label.name);
        return error(message!("undefined-label", name = name))
            .with_suggestion(closest(name, labels));
    }
    if let Some(declared) = scopes.ended(name) {
        return error(message!("out-of-scope", name = name))
            .with_related(declared, message!("declared-here", name = name));
    }
    let above =
        body.variables.iter().rev().filter(|variable| variable.span < span).take(CANDIDATES);
    let above = above.filter(
        |variable| matches!(scopes.lookup(&variable.name), Lookup::Found(symbol) if symbol.visible),
    );
    let given = ["mem"].into_iter().filter(|name| scopes.knows(name));
    let values = ["true", "false"].into_iter().filter(|_| wanted == Wanted::Value);
    let nearest = closest(name, above.map(|variable| &*variable.name).chain(given).chain(values));
    let error = error(message!("undefined-variable", name = name));
    let factor = name.trim_start_matches(|c: char| c.is_ascii_digit());
    match (wanted, nearest) {
        (Wanted::Value, _) if let Some(define) = Define::of(node) => define.explain(error),
        (Wanted::Value, _)
            if let Some(hinted) = (Habits { body, scopes }).constant(&error, name, span) =>
        {
            hinted
        }
        (Wanted::Character, None) => error
            .with_help(message!("quote-text-doubly", name = name))
            .with_fix(span, format!("\"{name}\"")),
        (Wanted::Character, Some(nearest)) => error.with_suggestion(Some(&format!("'{nearest}'"))),
        (Wanted::Part, None) => error.with_help(message!("connect-a-part", name = name)),
        (Wanted::Cell, None) => error.with_help(message!("connect-a-cell", name = name)),
        (Wanted::Value, _) if scopes.function(name) != Callable::None => {
            error.with_help(message!("function-without-brackets", usage = format!("{name}(…)")))
        }
        (Wanted::Value, None) if let Some(builtin) = Builtin::named(name) => {
            error.with_help(message!("function-without-brackets", usage = builtin.usage))
        }
        (Wanted::Value, _) if factor != name && !name.starts_with('0') && scopes.knows(factor) => {
            let digits = &name[..name.len() - factor.len()];
            error
                .with_help(message!("digits-then-letters"))
                .with_fix(span, format!("{digits}*{factor}"))
        }
        (Wanted::Value, None) if factor != name => error.with_help(message!("digits-then-letters")),
        (Wanted::Value, _) if matches!(name, "cout" | "endl") => {
            error.with_help(message!("print-takes-pieces"))
        }
        (Wanted::Value, None) if matches!(name, "null" | "NULL" | "nullptr") => {
            error.with_help(message!("no-null"))
        }
        (Wanted::Value, None) if !name.contains(|c: char| c.is_ascii_lowercase()) => {
            error.with_help(message!("declare-a-constant", name = name))
        }
        _ => error.with_suggestion(nearest),
    }
}
