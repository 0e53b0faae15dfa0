//! Labels, and where a `jump` may come from.

use msipl_code::{Target, VariableId};
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::{Statement, statements};
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::names::Wanted;
use super::scopes::Meaning;

pub(super) struct LabelPlace {
    pub(super) target: Target,
    /// The variable that stands for the label where it is read as a number.
    pub(super) value: Option<VariableId>,
    block: Span,
    /// The last declaration above the label in its block, and where that one's scope ends.
    declaration: Option<(Span, Span)>,
    /// How many jumps wait for the label. It is `None` once the label is placed.
    open_jumps: Option<usize>,
}

impl<'a> Lowerer<'a, '_> {
    /// Declares the labels of one statement, and of all inside it, since a label is visible above its line.
    pub(super) fn declare_labels(
        &mut self,
        node: Node<'a>,
        block: Span,
        declaration: Option<(Span, Span)>,
    ) {
        match Statement::of(node) {
            Some(Statement::Label { name }) => {
                let label = self.body.labels.len();
                let target = self.builder.target();
                self.notes.unused_labels.insert(label, node.span());
                self.builder.add_label(&mut self.body, name.text(), name.span(), target);
                self.label_places.push(LabelPlace {
                    target,
                    value: None,
                    block,
                    declaration,
                    open_jumps: Some(0),
                });
                self.declare_ahead(name, Meaning::Label(label));
            }
            // Any name that it seems to declare may have been meant as a label.
            Some(Statement::Broken(_)) if !node.text().ends_with([';', '}']) => {
                self.seemingly_declared(node)
                    .for_each(|name| self.declare_ahead(name, Meaning::Unknown));
            }
            Some(Statement::Block) => self.declare_labels_of_block(node),
            Some(
                Statement::If
                | Statement::While(_)
                | Statement::DoWhile(_)
                | Statement::For(_)
                | Statement::Switch(_),
            ) => {
                statements(node).for_each(|(body, _)| self.declare_labels(body, body.span(), None));
            }
            _ => {}
        }
    }

    pub(super) fn declare_labels_of_block(&mut self, block: Node<'a>) {
        let all: Vec<_> = statements(block).map(|(node, _)| node).collect();
        // What a `case` declares ends at the next.
        for section in all.chunk_by(|_, next| next.kind() != Kind::Case) {
            let mut declaration = None;
            let end = section[section.len() - 1].span();
            for &node in section {
                self.declare_labels(node, block.span(), declaration);
                if node.kind() == Kind::Declaration {
                    declaration = Some((node.span(), node.span().after().to(end.after())));
                }
            }
        }
    }

    pub(super) fn place_label(&mut self, name: Node<'a>) {
        let symbol = self.scopes.label(name.text()).filter(|symbol| symbol.span == name.span());
        if let Some(Meaning::Label(label)) = symbol.map(|symbol| symbol.meaning) {
            self.routine.open_jumps -= self.label_places[label].open_jumps.take().unwrap_or(0);
            self.builder.place(self.label_places[label].target);
        }
    }

    pub(super) fn jump_target(&mut self, name: Node<'a>) -> Option<Target> {
        let label = match self.resolve(name, Wanted::Label)? {
            Meaning::Label(label) => label,
            Meaning::Variable(id) => {
                return self.error(self.mismatch_about(
                    id,
                    name.span(),
                    message!("jump-to-variable", name = name.text()),
                ));
            }
            Meaning::DefaultCell | Meaning::Unknown => return None,
        };
        let place = &mut self.label_places[label];
        if let Some(open_jumps) = &mut place.open_jumps {
            *open_jumps += 1;
            self.routine.open_jumps += 1;
        }
        let is_outside = |scope: Span| scope.to(name.span()) != scope;
        let bad = |message| {
            let declared = message!("declared-here", name = name.text());
            Diagnostic::error(Code::BadJump, name.span(), message)
                .with_related(self.body.labels[label].span, declared)
        };
        match place.declaration {
            _ if is_outside(place.block) => self.error(bad(message!("jump-into-block"))),
            Some((declaration, scope)) if is_outside(scope) => self.error(
                bad(message!("jump-past-declaration"))
                    .with_related(declaration, message!("would-be-skipped")),
            ),
            _ => Some(place.target),
        }
    }
}
