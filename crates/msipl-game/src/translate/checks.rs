//! Checks that arrays and the stack have room: when building where possible, and else as the script runs.

use msipl_code::{Action, Expr, Piece};
use msipl_diagnostics::file_names::folder_of;
use msipl_diagnostics::message;

use super::Translator;
use crate::dead_code::{Check, checks_of};
use crate::line::LineKind;
use crate::term::Term;

impl Translator<'_> {
    pub(super) fn check_storage(&mut self) {
        let Some(&first) = self.storage.array_starts.keys().min() else { return };
        let array = self.body.variable(first);
        let needed = self.storage.stack_start;
        match (self.body.stack, self.storage.end) {
            (None, _) => {
                self.refuse(array.span, message!("emit-array-needs-stack", name = &*array.name))
            }
            (Some(stack), Some(size)) if needed > size => {
                let name = &*self.body.variable(stack.cell).name;
                let needed = needed.to_string();
                let size = size.to_string();
                self.refuse(
                    stack.span,
                    message!("emit-stack-too-small", name = name, needed = needed, size = size),
                );
            }
            _ => {}
        }
    }

    pub(super) fn needs_index_check(&self, array: &Expr, index: &Expr) -> bool {
        let range = self.facts.range(index);
        self.options.checks && (range.low < 0 || !self.facts.is_below_length(range, array))
    }

    pub(super) fn check_index(&mut self, array: &Expr, index: &Expr, term: Term) {
        let range = self.facts.range(index);
        let before = (range.low < 0).then(|| term.clone().infix("<", Term::int(0)));
        let past = (!self.facts.is_below_length(range, array))
            .then(|| term.infix(">=", self.length(array)));
        if let Some(is_outside) = before.into_iter().chain(past).reduce(|a, b| a.infix("||", b)) {
            let name = array.variable().map_or("", |id| &self.body.variable(id).name);
            let text =
                format!("Stopped: an index is outside {name}, on {}", self.place_in_source());
            self.fail_if(is_outside, "bad_index", text);
        }
        self.facts.assume_inside(array, index);
    }

    /// Writes only the checks of a dead instruction.
    pub(super) fn check_only(&mut self, action: &Action) {
        if !self.options.checks {
            return;
        }
        let (lines, ()) = self.buffered(|translator| {
            for check in checks_of(action) {
                match check {
                    Check::Index(array, index) if translator.needs_index_check(array, index) => {
                        translator.element_address(array, index);
                    }
                    Check::Index(_, expr) | Check::Lazy(expr) => _ = translator.term(expr),
                }
            }
        });
        if let Action::Initialise { variable, .. } = action
            && !lines.is_empty()
        {
            self.once(*variable, lines);
        } else {
            self.lines.extend(lines);
        }
    }

    /// Writes a check that this many addresses are free above the frames of the calls in progress.
    pub(super) fn check_stack(&mut self, addresses: i64) {
        if let Some(end) = self.storage.end.filter(|_| self.options.checks) {
            let deepest = Term::int(end - self.storage.stack_start - addresses);
            let is_full = self.names.read(self.linkage.depth).infix(">", deepest);
            self.fail_if(is_full, "stack_full", "Stopped: the stack is full".into());
        }
    }

    fn place_in_source(&self) -> String {
        let file = self.sources.file(self.span);
        let line = self.sources.position(self.span).line;
        if std::ptr::eq(file, self.sources.main()) {
            return format!("line {line}");
        }
        let name = &file.name()[folder_of(file.name()).len()..];
        format!("line {line} of {name}")
    }

    /// Writes a jump to lines that say `text` and stop. The text is no message of the catalogue, since a script
    /// must build the same in every language.
    fn fail_if(&mut self, condition: Term, label_name: &str, text: String) {
        let label = self.failures.get(&text).copied().unwrap_or_else(|| {
            let label = self.names.add_label(label_name);
            let (lines, ()) = self.buffered(|translator| {
                translator.place(label);
                translator.device("console clear_out", &[], None);
                translator.push(&[Piece::Text(text.as_str().into())]);
                translator.device("console write", &[], None);
                translator.line(LineKind::Stop);
            });
            self.failure_lines.extend(lines);
            self.failures.insert(text, label);
            label
        });
        self.jump_if(label, condition);
    }
}
