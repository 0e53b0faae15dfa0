//! Lines of game text, with just enough structure left to arrange them.

use msipl_code::VariableId;
use msipl_diagnostics::Span;

use super::namespace::{LabelId, Namespace};
use super::term::Term;

/// A translated program, before its lines are arranged.
pub(super) struct Listing {
    /// The script's own lines. Running past the last is the end of a pass.
    pub(super) main: Vec<Line>,
    /// The lines of the functions and of the failed checks, which only a jump may enter.
    pub(super) routines: Vec<Line>,
    pub(super) names: Namespace,
}

pub(super) struct Line {
    pub(super) kind: LineKind,
    /// The source that the line stands for, if any.
    pub(super) span: Option<Span>,
}

pub(super) enum LineKind {
    Label(LabelId),
    Var(VariableId, Term),
    Set(VariableId, Term),
    Jump(LabelId, Term),
    Stop,
    /// Any other instruction, as its text, with the variables that it reads and the one that it stores into.
    Device {
        text: String,
        reads: Vec<VariableId>,
        result: Option<VariableId>,
    },
}

impl Line {
    /// A line that stands for no source.
    pub(super) fn added(kind: LineKind) -> Self {
        Self { kind, span: None }
    }

    /// An instruction that does nothing and is no jump.
    pub(super) fn no_op() -> Self {
        Self::added(LineKind::Device { text: "time wait(0)".into(), reads: vec![], result: None })
    }

    pub(super) fn is_label(&self) -> bool {
        matches!(self.kind, LineKind::Label(_))
    }

    /// The label that it may jump to.
    pub(super) fn target(&self) -> Option<LabelId> {
        match self.kind {
            LineKind::Jump(label, _) => Some(label),
            _ => None,
        }
    }

    /// Whether the line after it may be the next to run.
    pub(super) fn goes_on(&self) -> bool {
        match &self.kind {
            LineKind::Jump(_, condition) => condition.text != "true",
            LineKind::Stop => false,
            _ => true,
        }
    }

    pub(super) fn reads(&self) -> &[VariableId] {
        match &self.kind {
            LineKind::Var(_, term) | LineKind::Set(_, term) | LineKind::Jump(_, term) => {
                &term.reads
            }
            LineKind::Device { reads, .. } => reads,
            LineKind::Label(_) | LineKind::Stop => &[],
        }
    }

    /// The variable that it stores into.
    pub(super) fn stored(&self) -> Option<VariableId> {
        match self.kind {
            LineKind::Var(variable, _) | LineKind::Set(variable, _) => Some(variable),
            LineKind::Device { result, .. } => result,
            _ => None,
        }
    }
}
