//! Cells, the input stream and the clock, which the game reaches only by lines of their own.

use msipl_code::{Action, Body, Expr, Popped, Provider, Query, Role, Type, Unary, VariableId};
use msipl_diagnostics::message;

use super::Translator;
use super::expressions::operand_of;
use crate::line::LineKind;
use crate::term::Term;
use crate::unsupported::POP_CHARACTER;

const FRAME_NUMBER: &str = "time frames_since_launch";

/// Whether this node is a query that the game answers only by a line of its own.
pub(super) fn needs_a_line(expr: &Expr) -> bool {
    expr.query_kind().is_some_and(|query| match query {
        Query::Length | Query::Exists | Query::SamePart => false,
        Query::FrameNumber
        | Query::Seconds
        | Query::DeltaTime
        | Query::CanRead
        | Query::CanPop(_)
        | Query::PartId
        | Query::CellSize
        | Query::CellGet(_)
        | Query::CellType
        | Query::Element(_)
        | Query::Property(..)
        | Query::TaskDone
        | Query::PlainTask => true,
    })
}

/// How many of an action's first operands are written as a part's name, if they are connected parts.
fn operands_written_by_name(action: &Action) -> usize {
    match action {
        Action::CellSet(_) | Action::CellClear(_) => 1,
        Action::SetProperty { .. } | Action::Invoke { .. } => action.expressions().count(),
        Action::Initialise { .. }
        | Action::Set { .. }
        | Action::Jump { .. }
        | Action::Switch { .. }
        | Action::Stop
        | Action::Wait(_)
        | Action::Yield
        | Action::Push(_)
        | Action::Print(_)
        | Action::Write
        | Action::Read
        | Action::ClearInput
        | Action::ClearOutput
        | Action::Pop { .. }
        | Action::SetElement(_)
        | Action::ClearArray(_)
        | Action::Call { .. }
        | Action::TailCall { .. }
        | Action::Return(_)
        | Action::Filter(..)
        | Action::Spawn { .. }
        | Action::Await { .. }
        | Action::Cancel(_) => 0,
    }
}

/// Whether a query's first operand is written as a part's name, if it is a connected part.
fn is_written_with_a_name(query: Query) -> bool {
    match query {
        Query::CellGet(_) | Query::CellType | Query::CellSize | Query::Property(..) => true,
        Query::FrameNumber
        | Query::Seconds
        | Query::DeltaTime
        | Query::CanRead
        | Query::CanPop(_)
        | Query::PartId
        | Query::Exists
        | Query::SamePart
        | Query::Length
        | Query::Element(_)
        | Query::TaskDone
        | Query::PlainTask => false,
    }
}

/// The connected parts that are stored or passed somewhere, and not just named in a line that uses them.
pub(super) fn passed_parts(body: &Body, actions: &[&Action]) -> Vec<(VariableId, Provider)> {
    let mut passes = vec![0isize; body.variables.len()];
    let mut count =
        |expr: &Expr, by| expr.variable().into_iter().for_each(|id| passes[id.index()] += by);
    for &action in actions {
        let named = operands_written_by_name(action);
        action.expressions().take(named).for_each(|part| count(part, -1));
        for node in action.expressions().flat_map(Expr::nodes) {
            count(node, 1);
            if node.query_kind().is_some_and(is_written_with_a_name) {
                count(&node.operands()[0], -1);
            }
        }
    }
    let parts = body.connections.iter().map(|it| (it.variable, it.provider));
    parts.filter(|(part, _)| passes[part.index()] > 0).collect()
}

impl<'a> Translator<'a> {
    /// The number that a part variable holds in the game for a connected part. Zero is the empty part.
    pub(super) fn part_number(connection: VariableId) -> Term {
        Term::int(connection.index() as i64 + 1)
    }

    pub(super) fn query(&mut self, query: Query, expr: &Expr) -> Term {
        match (query, expr.operands()) {
            (Query::Length, [array]) => self.length(array),
            (Query::Exists, [part]) => {
                // Otherwise it asks whether a variable was given a part, which the game text can answer.
                let is_connection = part
                    .variable()
                    .is_some_and(|id| self.body.variable(id).role == Role::Connection);
                if is_connection || self.body.is_hosted {
                    self.warn(expr.span, message!("emit-exists"));
                }
                self.term(part).infix("!=", Term::int(0))
            }
            (Query::SamePart, [left, right]) => {
                let (left, right) = self.pair(left, right);
                left.infix("==", right)
            }
            _ => {
                let answer = self.scratch(expr.ty);
                self.store_query(query, expr, answer);
                self.names.read(answer)
            }
        }
    }

    /// Stores a query's answer straight into `variable`. It returns `false` if `value` is no such query.
    pub(super) fn try_store_query(&mut self, variable: VariableId, value: &Expr) -> bool {
        let frame = operand_of(value, &[Unary::IntToFloat])
            .filter(|it| it.query_kind() == Some(Query::FrameNumber));
        let value = frame.unwrap_or(value);
        let query = value.query_kind().filter(|_| needs_a_line(value));
        query.map(|query| self.store_query(query, value, variable)).is_some()
    }

    /// Writes the lines that store a query's answer.
    fn store_query(&mut self, query: Query, expr: &Expr, answer: VariableId) {
        let operands = expr.operands();
        let into = Some(answer);
        match query {
            Query::FrameNumber => self.device(FRAME_NUMBER, &[], into),
            Query::Seconds => self.device("time seconds_since_launch", &[], into),
            Query::DeltaTime => self.device("time delta_time", &[], into),
            Query::CanRead => {
                self.warn_unsupported(expr.span, "can_read");
                self.device("console can_read", &[], into);
            }
            Query::CanPop(what) => {
                let sample = self.sample_of(what);
                self.device("console can_pop", &[sample], into);
            }
            Query::CellSize => {
                self.warn_unsupported(expr.span, "prop");
                self.with_cell_name(&operands[0], |translator, cell| {
                    translator.device(
                        "prop get",
                        &[Term::atom(format!("{cell}.memory.size"), Type::Int)],
                        into,
                    );
                });
            }
            Query::Property(member, _) => self.get_property(member, expr, answer),
            Query::TaskDone => self.refuse(expr.span, message!("emit-tasks")),
            // What makes the task, or uses it, is refused.
            Query::PlainTask => {}
            Query::PartId => self.refuse(expr.span, message!("emit-part-as-number")),
            Query::CellGet(Type::Part) => self.refuse(expr.span, message!("emit-part-in-cell")),
            Query::CellGet(_) | Query::CellType => {
                let address = self.unconverted(&operands[1]);
                self.memory(
                    &operands[0],
                    if query == Query::CellType { "get_type" } else { "get" },
                    &[address],
                    into,
                );
            }
            Query::Element(_) => {
                let address = self.element_address(&operands[0], &operands[1]);
                self.stack_memory("get", &[address], into);
            }
            Query::Length | Query::Exists | Query::SamePart => {
                let value = self.query(query, expr);
                self.set(answer, value);
            }
        }
    }

    /// The argument of `can_pop`, which learns what to look for from the type of a variable. Any variable will do.
    fn sample_of(&mut self, what: Popped) -> Term {
        let ty = if what == Popped::Float { Type::Float } else { Type::Int };
        let variable = self.last_mentioned.get(&ty).copied().unwrap_or_else(|| self.scratch(ty));
        let text = self.names.variable(variable).name.clone();
        if what == Popped::Character {
            self.quoted(variable)
        } else {
            Term { text, ..self.names.read(variable) }
        }
    }

    pub(super) fn pop(&mut self, what: Popped, variable: VariableId) {
        let ty = self.names.variable(variable).ty;
        let popped = match what {
            Popped::Int if ty != Type::Float => variable,
            Popped::Character if ty == Type::Int => variable,
            Popped::Float if ty == Type::Float => variable,
            Popped::Float => self.scratch(Type::Float),
            Popped::Int | Popped::Character => self.scratch(Type::Int),
        };
        if what == Popped::Character {
            self.warn_unsupported(self.span, POP_CHARACTER);
            let text = format!("console pop() {}", self.quoted(popped).text);
            self.line(LineKind::Device { text, reads: Vec::new(), result: Some(popped) });
        } else {
            self.device("console pop", &[], Some(popped));
        }
        self.set(variable, self.names.read(popped));
    }

    pub(super) fn set_cell(&mut self, [cell, address, value]: &[Expr; 3]) {
        if value.ty == Type::Part {
            return self.refuse(value.span, message!("emit-part-in-cell"));
        }
        let arguments = [self.unconverted(address), self.term(value)];
        self.memory(cell, "set", &arguments, None);
    }

    /// Writes the line `memory cell.method(arguments) result`.
    pub(super) fn memory(
        &mut self,
        cell: &Expr,
        method: &str,
        arguments: &[Term],
        result: Option<VariableId>,
    ) {
        if let Some(stack) = self.body.stack.filter(|stack| cell.variable() == Some(stack.cell))
            && let Some(Ok(address)) = arguments.first().map(|term| term.text.parse::<usize>())
            && (stack.first..self.storage.stack_start as usize).contains(&address)
        {
            let name = &*self.body.variable(stack.cell).name;
            self.warn(
                self.span,
                message!("emit-address-taken", address = address.to_string(), name = name),
            );
        }
        self.with_cell_name(cell, |translator, cell| {
            translator.device(&format!("memory {cell}.{method}"), arguments, result)
        });
    }

    fn with_cell_name(&mut self, cell: &Expr, write: impl Fn(&mut Self, &str)) {
        let may_be_cell = |provider| matches!(provider, Provider::Cell { .. } | Provider::Host);
        if !self.with_part_name(cell, may_be_cell, &write) {
            self.refuse(cell.span, message!("emit-unknown-cell"));
        }
    }

    /// The name of a part, if the expression is a connected one.
    pub(super) fn connected_name(&self, part: &Expr) -> Option<&'a str> {
        let variable = self.body.variable(part.variable()?);
        (variable.role == Role::Connection).then_some(&variable.name)
    }

    /// Calls `write` with the part's name, since the game needs a connected name. A part variable picks among a
    /// line for each part that fits. It returns whether any does.
    pub(super) fn with_part_name(
        &mut self,
        part: &Expr,
        fits: fn(Provider) -> bool,
        write: &dyn Fn(&mut Self, &str),
    ) -> bool {
        let body = self.body;
        if let Some(name) = self.connected_name(part) {
            write(self, name);
            return true;
        }
        let fitting = self.passed_parts.iter().filter(|(_, provider)| fits(*provider));
        let candidates: Vec<_> = fitting.map(|&(candidate, _)| candidate).collect();
        let Some((&last, others)) = candidates.split_last() else { return false };
        let part = self.term(part);
        let done = self.names.add_label("skip");
        let part = self.repeatable(part);
        for &candidate in others {
            let next = self.names.add_label("other_cell");
            self.jump_if(next, part.clone().infix("!=", Self::part_number(candidate)));
            write(self, &body.variable(candidate).name);
            self.jump(done);
            self.place(next);
        }
        write(self, &body.variable(last).name);
        self.place(done);
        true
    }

    pub(super) fn wait(&mut self, frames: &Expr) {
        let range = self.facts.range(frames);
        if range.low > i32::MAX.into() {
            self.warn(frames.span, message!("emit-long-wait"));
        }
        let frames = if range.high <= 0 { Term::int(0) } else { self.unconverted(frames) };
        self.device("time wait", &[frames], None);
    }

    /// Writes a `yield`, as a loop that watches the frame number. The shortest `wait` would skip a whole frame.
    pub(super) fn yield_frame(&mut self) {
        let before = self.scratch(Type::Int);
        let now = self.scratch(Type::Int);
        let again = self.names.add_label("same_frame");
        self.device(FRAME_NUMBER, &[], Some(before));
        self.place(again);
        self.device(FRAME_NUMBER, &[], Some(now));
        self.jump_if(again, self.names.read(now).infix("==", self.names.read(before)));
    }
}
