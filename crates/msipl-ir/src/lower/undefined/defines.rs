//! Uses of a name that C's `#define` was meant to give. That line is only a comment.

use msipl_diagnostics::{Diagnostic, Diagnostics, Source, Span, message};
use msipl_syntax::parse::parse;
use msipl_syntax::scan::{Scanner, TokenKind, is_blank, is_boolean, is_name_character};
use msipl_syntax::tree::Node;

pub(in crate::lower) struct Define<'a> {
    name: &'a str,
    line: Span,
    /// All the text that follows the name.
    rest: &'a str,
}

impl<'a> Define<'a> {
    /// Finds the `#define` of this name in its file.
    pub(in crate::lower) fn of(name: Node<'a>) -> Option<Self> {
        let file = name.root();
        let text = file.text();
        text.match_indices("define").find_map(|(at, word)| {
            let start = text[..at].trim_end_matches(is_blank).strip_suffix('#')?.len();
            let after =
                text[at + word.len()..].strip_prefix(is_blank)?.trim_start_matches(is_blank);
            let rest =
                after.strip_prefix(name.text()).filter(|it| !it.starts_with(is_name_character))?;
            let length = rest.find(['\r', '\n']).unwrap_or(rest.len());
            let end = text.len() - rest.len() + length;
            let base = file.span().start();
            Some(Self {
                name: name.text(),
                line: Span::new(base + start, base + end),
                rest: &rest[..length],
            })
        })
    }

    pub(in crate::lower) fn explain(&self, error: Diagnostic) -> Diagnostic {
        let is_above = self.line < error.span();
        let error = error.with_related(self.line, message!("not-a-directive"));
        if self.rest.starts_with('(') {
            return error.with_help(message!("macro-is-a-comment", name = self.name));
        }
        let Some(declaration) = self.as_constant() else {
            return error.with_help(message!("define-is-a-comment", name = self.name));
        };
        let error =
            error.with_help(message!("define-is-const", declaration = declaration.as_str()));
        if is_above { error.with_fix(self.line, declaration) } else { error }
    }

    /// The same definition as a `const`. It works only for a value without names, whose type can be seen.
    fn as_constant(&self) -> Option<String> {
        let is_comment = |kind| matches!(kind, TokenKind::Comment | TokenKind::UnclosedComment);
        let comment = Scanner::new(self.rest, 0).find(|token| is_comment(token.kind));
        let (value, comment) =
            self.rest.split_at(comment.map_or(self.rest.len(), |it| it.span.start()));
        let value = value.trim().trim_start_matches('=').trim_end_matches(';').trim();
        let value = value.strip_suffix(['f', 'F']).filter(|it| it.contains('.')).unwrap_or(value);
        let mut ty = "int";
        for token in Scanner::new(value, 0).structured() {
            let is_float = token.text.contains(['.', 'e', 'E']) && !token.text.starts_with("0x");
            match token.kind {
                TokenKind::Number if is_float => ty = "float",
                TokenKind::Symbol if matches!(token.text, "/" | "**") => ty = "float",
                TokenKind::Word if is_boolean(token.text) => ty = "bool",
                TokenKind::Number | TokenKind::Symbol | TokenKind::Blank | TokenKind::Quoted => {}
                _ => return None,
            }
        }
        let line = format!("const {ty} {} = {value}; {comment}", self.name);
        let mut diagnostics = Diagnostics::default();
        parse(&Source::new("", line.as_str(), 0), &mut diagnostics);
        (diagnostics.error_count() == 0).then(|| line.trim_end().into())
    }
}
