//! One error or warning, with its related places and its fixes.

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
    /// The severity's name: `error`, `warning` or `note`.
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
    /// The related place.
    pub span: Span,
    /// What the place has to do with the diagnostic.
    pub message: Message,
}

/// One change to a script's text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The text to remove. An empty span inserts.
    pub span: Span,
    /// The text to put in its place.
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

/// A diagnostic's fields. They are boxed, so that a `Result` that carries a diagnostic stays small.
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

    /// How much the diagnostic matters.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// The words that are wrong. It is empty where something is missing.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The diagnostic's short title.
    pub fn message(&self) -> &Message {
        &self.0.message
    }

    /// What to write under the words that are wrong.
    pub fn label(&self) -> Option<Message> {
        self.0.label.as_deref().cloned().or_else(|| self.0.message.attribute("label"))
    }

    /// Advice on what to do about the mistake.
    pub fn help(&self) -> Option<Message> {
        self.0.help.clone().or_else(|| self.0.message.attribute("help"))
    }

    /// Other places that matter.
    pub fn related(&self) -> &[Related] {
        &self.0.related
    }

    /// Further facts about the mistake.
    pub fn notes(&self) -> &[Message] {
        &self.0.notes
    }

    /// Ways to fix the mistake.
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
    /// A diagnostic that has only a message.
    pub fn new(severity: Severity, code: Code, span: Span, message: Message) -> Self {
        Self(Box::new(Details {
            code,
            severity,
            span,
            message,
            label: None,
            help: None,
            related: Vec::new(),
            notes: Vec::new(),
            fixes: Vec::new(),
            frame: None,
            dead_code: Box::default(),
        }))
    }

    /// An error that has only a message.
    pub fn error(code: Code, span: Span, message: Message) -> Self {
        Self::new(Severity::Error, code, span, message)
    }

    /// A warning that has only a message.
    pub fn warning(code: Code, span: Span, message: Message) -> Self {
        Self::new(Severity::Warning, code, span, message)
    }

    /// Replaces the label that the message has of its own.
    pub fn with_label(mut self, label: Message) -> Self {
        self.0.label = Some(label.into());
        self
    }

    /// Replaces the help that the message has of its own.
    pub fn with_help(mut self, help: Message) -> Self {
        self.0.help = Some(help);
        self
    }

    /// Adds a related place.
    pub fn with_related(mut self, span: Span, message: Message) -> Self {
        self.0.related.push(Related { span, message });
        self
    }

    /// Adds a note.
    pub fn with_note(mut self, note: Message) -> Self {
        self.0.notes.push(note);
        self
    }

    /// Records all the text that never runs, for an editor to grey out. The diagnostic's span is only its start.
    pub fn with_dead_code(mut self, stretches: Vec<Span>) -> Self {
        self.0.dead_code = stretches.into();
        self
    }

    /// The text that never runs.
    pub fn dead_code(&self) -> &[Span] {
        &self.0.dead_code
    }

    /// Shifts the span by `offset`, for a diagnostic that was made before its file had a place among the sources.
    pub fn moved_by(mut self, offset: usize) -> Self {
        self.0.span = Span::new(self.0.span.start() + offset, self.0.span.end() + offset);
        self
    }

    /// Records the frame, for a diagnostic whose message already names it.
    pub fn at_frame(mut self, frame: u64) -> Self {
        self.0.frame = Some(frame);
        self
    }

    /// Records the frame, and adds a note that names it.
    pub fn in_frame(self, frame: u64) -> Self {
        self.at_frame(frame).with_note(crate::message!("in-frame", frame = frame.to_string()))
    }

    /// Adds a fix that is not marked as safe.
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

    /// Removes all the fixes.
    pub fn without_fixes(mut self) -> Self {
        self.0.fixes.clear();
        self
    }

    /// Marks the fix that was added last as safe.
    pub fn fix_is_safe(mut self) -> Self {
        if let Some(fix) = self.0.fixes.last_mut() {
            fix.is_safe = true;
        }
        self
    }

    /// Adds a fix of one edit, with a message that describes the edit.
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
