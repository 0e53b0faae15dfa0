//! Where instructions go, and the temporaries and jump targets between them.

use std::collections::{HashMap, HashSet};

use msipl_code::{
    Action, Expr, Form, Instruction, Role, Target, Type, Unary, Value, Variable, VariableId,
};
use msipl_diagnostics::Span;
use msipl_syntax::ast::Expression;
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::scopes::Callable;

#[derive(Default)]
pub(super) struct RoutineState {
    pub(super) breaks: Vec<Target>,
    pub(super) continues: Vec<Target>,
    /// How many `jump` lines go to labels that are still to come.
    pub(super) open_jumps: usize,
    pub(super) has_called: bool,
    pub(super) array_values: usize,
}

/// The state of the statement, or the head, that is being lowered.
pub(super) struct StatementState<'a> {
    pub(super) span: Span,
    pub(super) form: Form,
    has_effects: bool,
    /// The temporaries that can be used again. One is freed when its statement ends, so that a call has few variables
    /// to save.
    free_temporaries: HashMap<Type, Vec<VariableId>>,
    used_temporaries: Vec<VariableId>,
    /// The number of operators in the expression being lowered, with those that `in` and `ifs` stand for.
    pub(super) operators: usize,
    pub(super) depth: usize,
    /// The undefined names that have been reported, so that each is reported once in a statement.
    pub(super) reported: HashSet<&'a str>,
}

impl Default for StatementState<'_> {
    fn default() -> Self {
        Self {
            span: Span::default(),
            form: Form::Structured,
            has_effects: false,
            free_temporaries: HashMap::new(),
            used_temporaries: Vec::new(),
            operators: 0,
            depth: 0,
            reported: HashSet::new(),
        }
    }
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn start(&mut self, node: Node<'a>) {
        for id in self.current.used_temporaries.drain(..) {
            self.current.free_temporaries.entry(self.body.variable(id).ty).or_default().push(id);
        }
        if !self.current.reported.is_empty() {
            self.current.reported = HashSet::new();
        }
        self.current.span = node.span();
        self.current.form =
            if node.kind().is_classic_line() { Form::Classic } else { Form::Structured };
        self.current.has_effects = self.finds_effects(node);
    }

    /// Whether working out this part of the current statement takes instructions of its own.
    pub(super) fn has_effects(&self, node: Node) -> bool {
        self.current.has_effects && self.finds_effects(node)
    }

    fn finds_effects(&self, node: Node) -> bool {
        node.descendants().any(|node| match node.kind() {
            Kind::Operator => matches!(node.text(), "spawn" | "await"),
            Kind::Call => match Expression::of(node) {
                Some(Expression::Call { name, .. }) => {
                    self.scopes.function(name.text()) != Callable::None
                }
                Some(Expression::MethodCall { owner, name, .. }) => !self.only_asks(owner, name),
                _ => false,
            },
            _ => false,
        })
    }

    /// Emits a call or the like, which is only glue if it leaves a value for the rest of its statement.
    pub(super) fn emit_giving(&mut self, action: Action, span: Span) {
        let form = if action.stored_variable().is_some() { Form::Glue } else { self.current.form };
        self.builder.push(Instruction::new(action, span, form));
    }

    pub(super) fn emit(&mut self, action: Action) -> Option<()> {
        self.builder.push(Instruction::new(action, self.current.span, self.current.form));
        Some(())
    }

    pub(super) fn glue(&mut self, action: Action, span: Span) {
        self.current.form = Form::Structured;
        self.builder.push(Instruction::new(action, span, Form::Glue));
    }

    pub(super) fn go_to(&mut self, target: Target, span: Span) {
        self.glue(jump(target, Expr::literal_at(Value::Bool(true), span), true), span);
    }

    pub(super) fn temporary(&mut self, ty: Type, span: Span) -> Expr {
        let id = self
            .current
            .free_temporaries
            .get_mut(&ty)
            .and_then(Vec::pop)
            .unwrap_or_else(|| self.add_local("temp", ty, Role::Temporary, Span::default()));
        self.current.used_temporaries.push(id);
        Expr::read(id, ty, span)
    }

    pub(super) fn add_local(&mut self, name: &str, ty: Type, role: Role, span: Span) -> VariableId {
        let id = self.body.add_variable(name, ty, role, span);
        self.body.variables[id.index()].owner = self.builder.function();
        id
    }

    pub(super) fn set_temporary(&mut self, temporary: &Expr, value: Expr) -> Option<()> {
        let span = value.span;
        self.glue(Action::Set { variable: temporary.variable()?, value }, span);
        Some(())
    }

    /// Stores a value in a temporary, unless no call could change it or tell the difference.
    pub(super) fn spill(&mut self, value: Expr) -> Expr {
        let is_steady = value.variable().map(|id| self.body.variable(id)).map_or(
            value.literal().is_some(),
            |variable| {
                variable.owner.is_some()
                    || variable.ty.is_array()
                    || !matches!(variable.role, Role::Writable | Role::ReadOnly)
            },
        );
        if is_steady {
            return value;
        }
        let temporary = self.temporary(value.ty, value.span);
        self.set_temporary(&temporary, value);
        temporary
    }

    /// Spills `value` if `later` calls anything, since operands are evaluated from left to right.
    pub(super) fn before(&mut self, value: Option<Expr>, later: Node) -> Option<Expr> {
        if self.has_effects(later) { Some(self.spill(value?)) } else { value }
    }

    /// Lowers each of `nodes` to something that holds expressions, keeping their order.
    pub(super) fn in_order<T>(
        &mut self,
        nodes: impl Iterator<Item = Node<'a>>,
        mut lower: impl FnMut(&mut Self, usize, Node<'a>) -> Option<T>,
        expressions: fn(&mut T) -> &mut [Expr],
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        let mut spilled = 0;
        let mut is_whole = true;
        for (index, node) in nodes.enumerate() {
            if self.has_effects(node) {
                for value in items[spilled..].iter_mut().flat_map(expressions) {
                    let original =
                        std::mem::replace(value, Expr::literal_at(Value::Int(0), value.span));
                    *value = self.spill(original);
                }
                spilled = items.len();
            }
            let item = lower(self, index, node);
            is_whole &= item.is_some();
            items.extend(item);
        }
        is_whole.then_some(items)
    }

    /// Stores a value. A call or a pop that has just left it in a temporary stores it directly instead.
    pub(super) fn store(&mut self, variable: VariableId, value: Expr) -> Option<()> {
        if let Some(last) =
            self.builder.code_mut().last_mut().filter(|last| last.span == value.span)
            && let Action::Call { result: Some(into), .. }
            | Action::Invoke { result: Some(into), .. }
            | Action::Await { result: Some(into), .. }
            | Action::Spawn { result: Some(into), .. }
            | Action::Pop { variable: into, .. } = &mut last.action
            && Some(*into) == value.variable()
        {
            *into = variable;
            last.form = self.current.form;
            return Some(());
        }
        self.emit(Action::Set { variable, value })
    }

    /// Makes the declaration of `name` that `fill` emits run only the first time it is reached.
    pub(super) fn once(
        &mut self,
        name: Span,
        fill: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        let span = self.current.span;
        let end = self.builder.target();
        let variable = self.body.add_variable(Variable::GUARD, Type::Bool, Role::Temporary, name);
        self.glue(jump(end, Expr::read(variable, Type::Bool, span), true), span);
        let set = Action::Set { variable, value: Expr::literal_at(Value::Bool(true), span) };
        // A function may be entered again meanwhile. Elsewhere the flag says that the declaration is whole.
        let filled = if self.builder.function().is_some() {
            self.glue(set, span);
            fill(self)
        } else {
            let filled = fill(self);
            self.glue(set, span);
            filled
        };
        self.builder.place(end);
        filled
    }
}

/// A jump that is taken if `condition` is `when`. The `!` that this may add has no text, so lints can see through it.
pub(super) fn jump(target: Target, condition: Expr, when: bool) -> Action {
    let span = condition.span;
    Action::Jump {
        target: target.number(),
        condition: if when { condition } else { Expr::unary(Unary::Not, condition, span) },
    }
}
