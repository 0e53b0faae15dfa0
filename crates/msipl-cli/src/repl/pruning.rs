//! Drops the declarations that a change on the disk has broken, since each would fail every later entry.

use msipl_diagnostics::message;
use msipl_ir::{Code, Compiled, Message, Severity, compile};

use super::declarations::Declarations;
use crate::files;

impl Declarations {
    /// Drops the broken declarations, and gives a note on each.
    pub(super) fn forget_broken(&mut self) -> Vec<Message> {
        let mut notes = Vec::new();
        if compiled(&self.before_and_after().concat()).program.is_some() {
            return notes;
        }
        self.headings.retain(|heading| {
            let errors = compiled(heading).diagnostics.to_vec();
            let lost = errors.iter().find(|error| error.code() == Code::BadImport);
            let reason = lost.map(|error| error.message().clone());
            notes.extend(reason.map(|reason| message!("repl-import-forgotten", reason = reason)));
            lost.is_none()
        });
        // A function that is dropped breaks those that call it.
        loop {
            let broken = self.broken_functions();
            if broken.is_empty() {
                return notes;
            }
            for (name, reason) in broken {
                self.functions.remove(&name);
                notes.push(message!("repl-function-forgotten", name = name, reason = reason));
            }
        }
    }

    /// The functions that have errors, each with its first. There are none while an imported file has a mistake,
    /// since mending that may mend them.
    fn broken_functions(&self) -> Vec<(String, Message)> {
        let [before, after] = self.before_and_after();
        let Compiled { diagnostics, sources, .. } = compiled(&format!("{before}{after}"));
        let mut errors = diagnostics.to_vec();
        errors.retain(|error| error.severity() == Severity::Error);
        if !errors.iter().all(|error| sources.main().span().contains(error.span())) {
            return Vec::new();
        }
        let mut end = before.len();
        let broken = self.functions.iter().filter_map(|(name, text)| {
            let start = end;
            end += text.len() + 1;
            let error = errors.iter().find(|it| (start..end).contains(&it.span().start()))?;
            Some((name.clone(), error.message().clone()))
        });
        broken.collect()
    }
}

fn compiled(text: &str) -> Compiled {
    compile(super::session::NAME, text, &files::options().optimize(false))
}
