//! What a script's comments say about its test.

use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Source, message};
use msipl_ir::{Code, Diagnostic, Severity, Span};
use msipl_syntax::scan::{Scanner, TokenKind, is_blank};

/// `# error: CODE` or `# warning: CODE`.
pub(super) struct Mark {
    pub line: usize,
    pub severity: Severity,
    pub code: Code,
    pub span: Span,
}

#[derive(Default)]
pub(super) struct Annotations<'a> {
    /// The expected messages, each with the span of its comment.
    pub messages: Vec<(&'a str, Span)>,
    pub inputs: Vec<&'a str>,
    pub frames: Option<(u64, Span)>,
    pub marks: Vec<Mark>,
    pub mistakes: Vec<Diagnostic>,
}

impl<'a> Annotations<'a> {
    pub(super) fn read(source: &'a Source) -> Self {
        let mut annotations = Self::default();
        for (number, span) in (1..).map_while(|number| Some((number, source.line_span(number)?))) {
            let line = source.slice(span);
            if !line.contains(':') {
                continue;
            }
            let mut tokens = Scanner::new(line, span.start()).structured();
            let comment =
                tokens.find(|it| it.kind == TokenKind::Comment && !it.text.starts_with("/*"));
            if !comment.is_some_and(|comment| annotations.read_setting(comment.text, comment.span))
            {
                annotations.read_marks(line, number, span);
            }
        }
        annotations
    }

    /// Whether the script is a test. `input:` alone makes none, since a comment that documents a function may well
    /// start so.
    pub(super) fn is_test(&self) -> bool {
        let has_slip = self.mistakes.iter().any(|mistake| !mistake.fixes().is_empty());
        has_slip || !self.messages.is_empty() || !self.marks.is_empty() || self.frames.is_some()
    }

    /// Reads a comment as a setting, and gives whether it is one.
    fn read_setting(&mut self, comment: &'a str, span: Span) -> bool {
        let body = comment.strip_prefix("//").or(comment.strip_prefix('#')).unwrap_or_default();
        let Some((key, value)) = body.trim_start().split_once(':') else { return false };
        let value = value.strip_prefix(is_space).unwrap_or(value);
        let mistake = |message| Diagnostic::error(Code::BadDirective, span, message);
        match (key, value.trim().parse(), self.frames) {
            // Editors and `msipl fmt` strip trailing blanks, so they count on neither side.
            ("expect", ..) => self.messages.push((value.trim_end(), span)),
            ("input", ..) => self.inputs.push(value),
            ("frames", Ok(frames), None) => self.frames = Some((frames, span)),
            ("frames", Ok(_), Some((_, first))) => {
                let error = mistake(message!("test-frames-twice"));
                self.mistakes.push(error.with_related(first, message!("test-frames-first")));
            }
            ("frames", Err(_), _) => self.mistakes.push(mistake(message!("test-bad-frames"))),
            _ => return false,
        }
        true
    }

    /// Reads the marks at a line's end. It does without the scanner, since the line may be too broken to have a
    /// comment.
    fn read_marks(&mut self, line: &str, number: usize, span: Span) {
        let mut rest = line.trim_end();
        while let Some((before, name)) = rest.rsplit_once(is_space)
            && let Some((before, key)) = before.rsplit_once(is_space)
            && let Some(severity) = [Severity::Error, Severity::Warning]
                .into_iter()
                .find(|severity| key.strip_suffix(':') == Some(severity.name()))
            && let Some(before) = before.strip_suffix('#').or(before.strip_suffix("//"))
            && name.chars().all(|c| c.is_ascii_lowercase() || c == '-')
        {
            let end = span.start() + rest.len();
            if let Some(code) = Code::from_name(name) {
                let span = Span::new(span.start() + before.len(), end);
                self.marks.push(Mark { line: number, severity, code, span });
            } else {
                let span = Span::new(end - name.len(), end);
                let message = message!("test-unknown-code", name = name);
                let nearest = closest(name, Code::ALL.iter().map(|code| code.name()));
                let error = Diagnostic::error(Code::BadDirective, span, message);
                self.mistakes.push(error.with_suggestion(nearest));
            }
            rest = before.trim_end();
        }
    }
}

/// Whether a character is a space. A no-break space counts, but not a tab, with which a message may start.
fn is_space(c: char) -> bool {
    is_blank(c) && c != '\t'
}
