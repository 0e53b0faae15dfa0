//! Files, blocks, and which kind of statement each is.

use msipl_code::{Action, Gives, Role, Type};
use msipl_diagnostics::{Code, Diagnostic, message};
use msipl_syntax::ast::{Statement, statements};
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::scopes::Meaning;

/// Whether a statement may stand at the top level of a file that is imported.
fn only_declares(statement: Statement) -> bool {
    use Statement::{Broken, Declaration, Function, Import, Var};
    matches!(statement, Var { .. } | Declaration(_) | Function(_) | Import(_) | Broken(_))
}

fn holds_statements(kind: Kind) -> bool {
    use Kind::{Block, DoWhile, For, Function, If, Switch, While};
    matches!(kind, Block | If | While | DoWhile | For | Switch | Function)
}

fn is_worth_importing(statement: Statement) -> bool {
    !matches!(statement, Statement::Var { read_only: false, .. })
}

impl<'a> Lowerer<'a, '_> {
    /// Declares all that is visible before its line, or from another file.
    pub(super) fn declare_file(&mut self, root: Node<'a>) {
        for (node, statement) in statements(root) {
            match statement {
                Statement::Var { type_name, name, read_only, .. } => {
                    let role = if read_only { Role::ReadOnly } else { Role::Writable };
                    let id = self.body.add_variable(
                        name.text(),
                        type_named(type_name),
                        role,
                        name.span(),
                    );
                    self.declare_ahead(name, Meaning::Variable(id));
                }
                Statement::Declaration(declaration) => {
                    for declarator in declaration.declarators() {
                        let id = self.add_declared(declaration, declarator);
                        self.declare_ahead(declarator.name, Meaning::Variable(id));
                    }
                }
                Statement::Function(function) => self.declare_function(function),
                Statement::Broken(_) if node.text().starts_with("import ") => {
                    self.scopes.own_mut().has_failed_import = true;
                }
                Statement::Broken(_) => self.seemingly_declared(node).for_each(|name| {
                    self.declare_ahead(name, Meaning::Unknown);
                    self.declare_broken_function(name);
                }),
                _ => self.declare_labels(node, root.span(), None),
            }
        }
    }

    /// Lowers a file, and returns the functions that it has left for later.
    pub(super) fn file(&mut self, root: Node<'a>, postpones_functions: bool) -> Vec<Node<'a>> {
        let mut postponed = Vec::new();
        if self.scopes.file == 0 {
            self.notes.is_importable =
                statements(root).all(|(_, statement)| only_declares(statement));
            self.notes.is_library = self.notes.is_importable
                && statements(root).any(|(_, statement)| is_worth_importing(statement));
            self.statement_list(root);
            return postponed;
        }
        for (node, statement) in statements(root) {
            if postpones_functions && matches!(statement, Statement::Function(_)) {
                postponed.push(node);
            } else if only_declares(statement) {
                self.statement(node);
            } else {
                self.diagnostics.push(Diagnostic::error(
                    Code::BadImport,
                    node.span(),
                    message!("statement-in-import"),
                ));
            }
        }
        postponed
    }

    pub(super) fn statement_list(&mut self, parent: Node<'a>) {
        for (node, _) in statements(parent) {
            self.listed_statement(node);
        }
    }

    /// Lowers a statement of a list, which a fix can remove without changing what governs the next.
    pub(super) fn listed_statement(&mut self, node: Node<'a>) {
        let before = self.builder.code().len();
        self.statement(node);
        if let [only] = &self.builder.code()[before..]
            && only.span == node.span()
            && !node.kind().is_classic_line()
        {
            self.notes.removable.insert(node.span());
        }
    }

    /// Lowers the statement that a head governs.
    pub(super) fn governed(&mut self, body: Option<Node<'a>>) {
        let Some(node) = body else { return };
        self.notes.governed.insert(node.span());
        self.scoped(|lowerer| lowerer.statement(node));
    }

    pub(super) fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.open_block();
        let lowered = lower(self);
        self.scopes.close_block();
        lowered
    }

    pub(super) fn statement(&mut self, node: Node<'a>) -> Option<()> {
        let statement = Statement::of(node)?;
        let outer = self.enclosing;
        if holds_statements(node.kind()) {
            self.enclosing = Some(node.span());
        }
        let lowered = self.lower_statement(node, statement);
        self.enclosing = outer;
        self.record_statement(node, statement);
        lowered
    }

    fn lower_statement(&mut self, node: Node<'a>, statement: Statement<'a>) -> Option<()> {
        let misplaced = |message| {
            Diagnostic::error(Code::Syntax, node.leaves().next().unwrap_or(node).span(), message)
        };
        match statement {
            Statement::Empty => {}
            Statement::Block => self.scoped(|lowerer| lowerer.statement_list(node)),
            Statement::If => self.if_chain(node),
            Statement::While(branch) => self.while_loop(branch)?,
            Statement::DoWhile(branch) => self.do_while_loop(branch)?,
            Statement::For(parts) => self.scoped(|lowerer| {
                lowerer.for_loop(parts);
                lowerer.record_heads(node);
            }),
            Statement::Switch(branch) => self.switch(branch)?,
            Statement::Case(_) => return self.error(misplaced(message!("case-outside-switch"))),
            Statement::Function(function) if self.scopes.is_at_top_level() => {
                self.function(function)?
            }
            Statement::Function(function) => {
                self.declare_broken_function(function.name);
                return self.error(misplaced(message!("function-in-block")));
            }
            Statement::Import(_) if self.scopes.is_at_top_level() => {}
            Statement::Import(_) => {
                self.scopes.own_mut().has_failed_import = true;
                return self.error(misplaced(message!("import-in-block")));
            }
            Statement::Broken(_) if self.scopes.is_at_top_level() => {}
            Statement::Broken(_) => self
                .seemingly_declared(node)
                .for_each(|name| self.declare_local(name, Meaning::Unknown)),
            simple => {
                self.start(node);
                return self.simple_statement(simple);
            }
        }
        Some(())
    }

    fn simple_statement(&mut self, statement: Statement<'a>) -> Option<()> {
        match statement {
            Statement::Declaration(declaration) => self.declaration(declaration),
            Statement::Effect(effect) => self.effect(effect),
            Statement::Break => {
                self.leave(self.routine.breaks.last().copied(), message!("break-outside-loop"))
            }
            Statement::Continue => self
                .leave(self.routine.continues.last().copied(), message!("continue-outside-loop")),
            Statement::Return(value) => self.return_statement(value),
            Statement::Cancel(task) => self.cancel(task),
            Statement::Yield => self.emit(Action::Yield),
            line => self.classic_line(line),
        }
    }
}

pub(super) fn type_named(name: Node) -> Type {
    if name.is_leaf() {
        return Type::from_name(name.text()).unwrap_or(Type::Int);
    }
    Type::Task(
        name.child(Kind::TypeName).map(type_named).and_then(Gives::of).unwrap_or(Gives::Nothing),
    )
}
