use std::fmt;

use crate::{Code, Message, Span};

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The script cannot run, or has stopped.
    Error,
    /// The script runs, but may not do what its author meant.
    Warning,
    /// A remark about the other diagnostics.
    Note,
}

impl Severity {
    /// `error`, `warning` or `note`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// A related place, such as the first declaration of a name.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Related {
    /// The place.
    pub span: Span,
    /// What it has to do with the diagnostic.
    pub message: Message,
}

/// One change to a script's text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What to take out. An empty span inserts.
    pub span: Span,
    /// What to put in its place.
    pub text: String,
}

/// A way to mend a mistake.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fix {
    /// What the fix does.
    pub message: Message,
    /// The changes, in order and not overlapping.
    pub edits: Vec<Edit>,
    /// Whether the script is sure to do the same afterwards, so that a tool may apply it unasked.
    pub is_safe: bool,
}

/// A mistake in a script, or a warning about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<Details>);

/// Boxed, so that a `Result` that carries a diagnostic stays small.
#[derive(Clone, Debug, PartialEq)]
struct Details {
    code: Code,
    severity: Severity,
    span: Span,
    message: Message,
    label: Option<Box<Message>>,
    help: Option<Message>,
    related: Vec<Related>,
    notes: Vec<Message>,
    fixes: Vec<Fix>,
    frame: Option<u64>,
    dead_code: Box<[Span]>,
}

impl Diagnostic {
    /// What kind of mistake it is.
    pub fn code(&self) -> Code {
        self.0.code
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// The words that are wrong. It is empty where something is missing.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// A short title.
    pub fn message(&self) -> &Message {
        &self.0.message
    }

    /// What to write under the words that are wrong.
    pub fn label(&self) -> Option<Message> {
        self.0.label.as_deref().cloned().or_else(|| self.0.message.attribute("label"))
    }

    /// What to do about it.
    pub fn help(&self) -> Option<Message> {
        self.0.help.clone().or_else(|| self.0.message.attribute("help"))
    }

    /// Other places that matter.
    pub fn related(&self) -> &[Related] {
        &self.0.related
    }

    /// Further facts.
    pub fn notes(&self) -> &[Message] {
        &self.0.notes
    }

    /// Ways to mend it.
    pub fn fixes(&self) -> &[Fix] {
        &self.0.fixes
    }

    /// The frame of a run-time error, from 1.
    pub fn frame(&self) -> Option<u64> {
        self.0.frame
    }
}

#[doc(hidden)]
impl Diagnostic {
    pub fn new(severity: Severity, code: Code, span: Span, message: Message) -> Self {
        let (label, help, related, notes, fixes, frame, dead_code) = Default::default();
        Self(Box::new(Details {
            code,
            severity,
            span,
            message,
            label,
            help,
            related,
            notes,
            fixes,
            frame,
            dead_code,
        }))
    }

    pub fn error(code: Code, span: Span, message: Message) -> Self {
        Self::new(Severity::Error, code, span, message)
    }

    pub fn warning(code: Code, span: Span, message: Message) -> Self {
        Self::new(Severity::Warning, code, span, message)
    }

    pub fn with_label(mut self, label: Message) -> Self {
        self.0.label = Some(label.into());
        self
    }

    /// Replaces the help that the message has of its own.
    pub fn with_help(mut self, help: Message) -> Self {
        self.0.help = Some(help);
        self
    }

    pub fn with_related(mut self, span: Span, message: Message) -> Self {
        self.0.related.push(Related { span, message });
        self
    }

    pub fn with_note(mut self, note: Message) -> Self {
        self.0.notes.push(note);
        self
    }

    /// All the text that never runs, for an editor to grey out. The span is only its start.
    pub fn with_dead_code(mut self, stretches: Vec<Span>) -> Self {
        self.0.dead_code = stretches.into();
        self
    }

    pub fn dead_code(&self) -> &[Span] {
        &self.0.dead_code
    }

    /// For one about a file alone, once the file has its place among the sources.
    pub fn moved_by(mut self, offset: usize) -> Self {
        self.0.span = Span::new(self.0.span.start() + offset, self.0.span.end() + offset);
        self
    }

    /// For one that names its frame itself.
    pub fn at_frame(mut self, frame: u64) -> Self {
        self.0.frame = Some(frame);
        self
    }

    pub fn in_frame(self, frame: u64) -> Self {
        self.at_frame(frame).with_note(crate::message!("in-frame", frame = frame.to_string()))
    }

    pub fn with_edits(
        mut self,
        message: Message,
        edits: impl IntoIterator<Item = (Span, String)>,
    ) -> Self {
        let edits = edits.into_iter().map(|(span, text)| Edit { span, text }).collect();
        // Most have one fix, and a long script can have hundreds of thousands.
        self.0.fixes.reserve_exact(1);
        self.0.fixes.push(Fix { message, edits, is_safe: false });
        self
    }

    pub fn without_fixes(mut self) -> Self {
        self.0.fixes.clear();
        self
    }

    /// Marks the fix that was added last.
    pub fn fix_is_safe(mut self) -> Self {
        if let Some(fix) = self.0.fixes.last_mut() {
            fix.is_safe = true;
        }
        self
    }

    /// A fix of one edit, which describes itself.
    pub fn with_fix(self, span: Span, text: impl Into<String>) -> Self {
        let text = text.into();
        let message = match (span.range().is_empty(), text.trim()) {
            (_, "") => crate::message!("fix-remove"),
            (true, text) => crate::message!("fix-insert", text = text),
            (false, text) => crate::message!("fix-replace", text = text),
        };
        self.with_edits(message, [(span, text)])
    }

    /// Offers `candidate`, if there is one, in place of the words that are wrong.
    pub fn with_suggestion(self, candidate: Option<&str>) -> Self {
        let span = self.span();
        match candidate {
            Some(name) => {
                self.with_help(crate::message!("did-you-mean", name = name)).with_fix(span, name)
            }
            None => self,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}", self.severity().name(), self.code(), self.message())
    }
}

impl std::error::Error for Diagnostic {}
