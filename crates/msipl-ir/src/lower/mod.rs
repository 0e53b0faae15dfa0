//! Resolves names, checks types and turns statements into instructions.
//!
//! Whatever has an error gives `None`, and whatever gets `None` from a part of itself adds no error of
//! its own. So each mistake is reported once.

mod calls;
mod classic;
mod devices;
mod directives;
mod expressions;
mod literals;
mod methods;
mod names;
mod typing;

use msipl_syntax::ast::statements;
use msipl_syntax::tree::Node;
use msipl_syntax::{Diagnostic, Diagnostics, Span};

use self::names::Names;
use crate::Options;
use crate::code::{Action, Body, Instruction, Value};
use crate::notes::SourceNotes;

/// The body is whole only if no error was added.
pub(crate) fn lower(
    script: Node,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> (Body, SourceNotes) {
    let (body, names, notes) = Default::default();
    let mut lowerer = Lowerer { body, names, notes, diagnostics, operators: 0 };
    lowerer.connect_given_parts(options);
    lowerer.directives(script, options);
    for (node, statement) in statements(script) {
        for name in statement.declared_names() {
            lowerer.declare(node, statement, name);
        }
    }
    lowerer.offer_default_cell(options);
    for (node, statement) in statements(script) {
        lowerer.names.start_statement();
        if let Some(action) = lowerer.classic_line(statement) {
            lowerer.body.instructions.push(Instruction::new(
                action,
                node.span(),
                crate::code::Form::Classic,
            ));
        }
    }
    lowerer.finish()
}

struct Lowerer<'a, 'd> {
    body: Body,
    names: Names<'a>,
    notes: SourceNotes,
    diagnostics: &'d mut Diagnostics,
    /// In the expression being lowered, with those that `in` and `ifs` stand for.
    operators: usize,
}

impl Lowerer<'_, '_> {
    fn error<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    /// The place of a declaration, if the script has one.
    fn declared_at(span: Span) -> Option<Span> {
        Some(span).filter(|span| !span.range().is_empty())
    }

    /// Until now a jump has held its label's number in place of a target.
    fn finish(mut self) -> (Body, SourceNotes) {
        for instruction in &mut self.body.instructions {
            if let Action::Jump { target, .. } = &mut instruction.action {
                *target = self.body.labels[*target].target;
            }
        }
        for (label, variable) in self.names.labels_read() {
            let index = self.body.labels[label].target as i64;
            self.body.variables[variable.index()].constant = Some(Value::Int(index));
        }
        self.body.instructions.shrink_to_fit();
        (self.body, self.notes)
    }
}
