//! Prints a program as IL.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fmt::{self, Write};
use std::ops::Range;

use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Sources, Span};

use super::labels::Labels;
use super::literals::{Literal, Quoted};
use super::names::{COMPONENT, FUNCTION, INLINED, MEMBER, Name, VARIABLE, shortened};
use super::{FIRST_WORD, FORM_MARKS, LAST_WORD, version_of};
use crate::{
    Action, Body, Direction, Expr, ExprKind, Instruction, MemberKind, Operation, Piece, Popped,
    Program, Provider, Query, Role, Stack, Type, Variable, signatures,
};

/// The column at which an instruction's source line is quoted.
const ORIGIN_COLUMN: usize = 44;
/// How many characters of a statement are quoted. The text is there only to be recognised.
const CHARACTERS_QUOTED: usize = 80;

/// The program as IL, with each instruction's source line. `sources` are those that came with the program.
pub fn print(program: &Program, sources: &Sources) -> String {
    print_from(program, Some(sources))
}

/// The program as IL, with no word of the text that it came from.
pub fn print_bare(program: &Program) -> String {
    print_from(program, None)
}

fn print_from(program: &Program, sources: Option<&Sources>) -> String {
    let body = program.body();
    // A host knows a connection by its whole name.
    let variables = body.variables.iter().map(|variable| {
        if variable.role == Role::Connection { &variable.name } else { shortened(&variable.name) }
    });
    let mut printer = Printer {
        body,
        sources,
        variables: Name::unique(VARIABLE, variables),
        functions: Name::unique(FUNCTION, body.functions.iter().map(|it| shortened(&it.name))),
        inlined: Name::unique(INLINED, body.inlined_calls.iter().map(|it| shortened(&it.function))),
        members: Name::unique(MEMBER, body.members.iter().map(|it| &*it.name)),
        labels: Labels::of(body),
        labels_printed: 0,
        file: None,
    };
    let mut out = String::new();
    with_deep_stack(|| printer.program(&mut out)).expect("a string takes any text");
    out
}

struct Printer<'a> {
    body: &'a Body,
    sources: Option<&'a Sources>,
    variables: Vec<String>,
    functions: Vec<String>,
    inlined: Vec<String>,
    members: Vec<String>,
    labels: Labels,
    labels_printed: usize,
    /// The file that the last `source` line named.
    file: Option<&'a str>,
}

impl<'a> Printer<'a> {
    fn program(&mut self, out: &mut String) -> fmt::Result {
        let body = self.body;
        writeln!(out, "{FIRST_WORD} {}", version_of(body))?;
        if let Some(budget) = body.budget {
            writeln!(out, "budget {budget}")?;
        }
        for (function, name) in body.functions.iter().zip(&self.functions) {
            writeln!(out, "function {name} {}", function.result.map_or("void", Type::name))?;
        }
        self.members(out)?;
        self.variables(out)?;
        self.fittings(out)?;
        for variable in &body.watched {
            writeln!(out, "watched {}", self.variables[variable.index()])?;
        }
        if let Some(Stack { cell, first, .. }) = body.stack {
            writeln!(out, "stack {} {first}", self.variables[cell.index()])?;
        }
        self.inlined_calls(out)?;
        for (index, function) in body.functions.iter().enumerate() {
            write!(out, "\nbegin {}", self.functions[index])?;
            for parameter in &function.parameters {
                write!(out, " {}", self.variables[parameter.index()])?;
            }
            writeln!(out)?;
            self.code(function.code.clone(), out)?;
            writeln!(out, "end")?;
        }
        writeln!(out)?;
        self.code(body.main(), out)?;
        self.labels_at(body.instructions.len(), out)?;
        writeln!(out, "{LAST_WORD}")
    }

    fn members(&self, out: &mut String) -> fmt::Result {
        for (member, name) in self.body.members.iter().zip(&self.members) {
            let component = Name::first(COMPONENT, &member.component);
            match &member.kind {
                MemberKind::Property { ty, .. } => {
                    write!(out, "property {name} {component} {}", ty.name())?
                }
                MemberKind::Method { parameters, result } => {
                    write!(out, "method {name} {component} {}", result.map_or("void", Type::name))?;
                    parameters.iter().try_for_each(|ty| write!(out, " {}", ty.name()))?;
                }
            }
            writeln!(out)?;
        }
        Ok(())
    }

    fn fittings(&self, out: &mut String) -> fmt::Result {
        for connection in &self.body.connections {
            let part = &self.variables[connection.variable.index()];
            for fitting in &connection.fittings {
                write!(out, "component {part} {}", Name::first(COMPONENT, &fitting.component))?;
                for (property, value) in &fitting.settings {
                    write!(out, " {} {}", Name::first(MEMBER, property), Literal(*value))?;
                }
                writeln!(out)?;
            }
        }
        Ok(())
    }

    fn variables(&self, out: &mut String) -> fmt::Result {
        let connections = self.body.connections.iter();
        let providers: HashMap<_, _> =
            connections.map(|it| (it.variable.index(), it.provider)).collect();
        let stores = self.body.instructions.iter().filter_map(|it| it.action.stored_variable());
        let stored: HashSet<_> = stores.map(|id| id.index()).collect();
        for (index, (variable, name)) in self.body.variables.iter().zip(&self.variables).enumerate()
        {
            // With no `var` left, the reader could not work the value out.
            let constant = variable.constant.filter(|_| !stored.contains(&index));
            match (variable.role, constant) {
                (Role::Connection, _) => match providers[&index] {
                    Provider::Processor => writeln!(out, "connection {name} processor"),
                    Provider::Cell { size } => writeln!(out, "connection {name} memory {size}"),
                    Provider::Part => writeln!(out, "connection {name} part"),
                    Provider::Host => writeln!(out, "connection {name} host"),
                },
                (Role::LabelIndex, _) if let Some(label) = self.labels.read_as(variable) => {
                    writeln!(out, "label-index {name} {label}")
                }
                (_, Some(value)) => writeln!(out, "constant {name} {}", Literal(value)),
                (Role::Writable, _) => self.typed("variable", name, variable, out),
                (Role::Temporary, _) => self.typed("temporary", name, variable, out),
                (Role::ReadOnly | Role::Constant | Role::LabelIndex, _) => {
                    self.typed("read-only", name, variable, out)
                }
            }?;
        }
        Ok(())
    }

    fn typed(
        &self,
        keyword: &str,
        name: &str,
        variable: &Variable,
        out: &mut String,
    ) -> fmt::Result {
        match (variable.ty, variable.length) {
            (Type::Array(element), Some(length)) => {
                write!(out, "{keyword} {name} {}[{length}]", element.ty().name())
            }
            (ty, _) => write!(out, "{keyword} {name} {}", ty.name()),
        }?;
        if let Some(owner) = variable.owner {
            write!(out, " in {}", self.functions[owner.index()])?;
        }
        writeln!(out)
    }

    fn inlined_calls(&mut self, out: &mut String) -> fmt::Result {
        for (index, call) in self.body.inlined_calls.iter().enumerate() {
            self.source(call.span, out)?;
            let start = out.len();
            write!(out, "inlined {}", self.inlined[index])?;
            if let Some(outer) = call.within {
                write!(out, " in {}", self.inlined[outer as usize])?;
            }
            self.end_line(start, call.span, out)?;
        }
        Ok(())
    }

    fn code(&mut self, code: Range<usize>, out: &mut String) -> fmt::Result {
        for index in code {
            let Instruction { action, span, form, inlined } = &self.body.instructions[index];
            self.source(*span, out)?;
            self.labels_at(index, out)?;
            let start = out.len();
            let mark = FORM_MARKS.iter().find(|(marked, _)| marked == form);
            write!(out, "  {} ", mark.map_or(" ", |(_, mark)| mark))?;
            if let Some(call) = inlined {
                write!(out, "{} ", self.inlined[*call as usize])?;
            }
            self.action(action, out)?;
            self.end_line(start, *span, out)?;
        }
        Ok(())
    }

    fn labels_at(&mut self, index: usize, out: &mut String) -> fmt::Result {
        let waiting = &self.labels.all[self.labels_printed..];
        for (_, name) in waiting.iter().take_while(|(target, _)| *target == index) {
            writeln!(out, "label {name}")?;
            self.labels_printed += 1;
        }
        Ok(())
    }

    fn source(&mut self, span: Span, out: &mut String) -> fmt::Result {
        let Some(sources) = self.sources else { return Ok(()) };
        let file = match &self.body.origins {
            Some(origins) => origins.of(span).map(|origin| &*origin.file),
            None => Some(sources.file(span).name()),
        };
        // Comparing addresses costs the same for a name of any length.
        if let Some(file) = file
            && self.file.replace(file).is_none_or(|last| !std::ptr::eq(last, file))
        {
            writeln!(out, "source {}", Quoted(file))?;
        }
        Ok(())
    }

    fn end_line(&self, start: usize, span: Span, out: &mut String) -> fmt::Result {
        if let Some((line, text)) = self.origin(span) {
            let padding = ORIGIN_COLUMN.saturating_sub(out[start..].chars().count());
            write!(out, "{:padding$} ; {line} {}", "", Quoted(&text))?;
        }
        writeln!(out)
    }

    /// The number and the text of the source line at `span`.
    fn origin(&self, span: Span) -> Option<(usize, Cow<'a, str>)> {
        let sources = self.sources?;
        if let Some(origins) = &self.body.origins {
            return origins.of(span).map(|it| (it.line, Cow::from(&*it.text)));
        }
        let file = sources.file(span);
        let text = sources.slice(span);
        let cut = text.char_indices().nth(CHARACTERS_QUOTED);
        let text = cut.map_or(text.into(), |(end, _)| format!("{}...", &text[..end]).into());
        Some((file.position(span.start()).line, text))
    }

    fn action(&self, action: &Action, out: &mut String) -> fmt::Result {
        out.write_str(self.keyword(action))?;
        if let Some(variable) = action.stored_variable() {
            write!(out, " {}", self.variables[variable.index()])?;
        }
        if let Some(callee) = action.started_function() {
            write!(out, " {}", self.functions[callee.index()])?;
        }
        if let Action::ClearArray(array) = action {
            write!(out, " {}", self.variables[array.index()])?;
        }
        if let Action::Switch { first, .. } = action {
            write!(out, " {first}")?;
        }
        for &target in action.targets() {
            write!(out, " {}", self.labels.at(target))?;
        }
        if let Action::SetProperty { member, .. } | Action::Invoke { member, .. } = action {
            write!(out, " {}", self.members[usize::from(member.0)])?;
        }
        if let Action::Filter(_, names) = action {
            names.iter().try_for_each(|it| write!(out, " {}", Quoted(it)))?;
        }
        if let Action::Push(pieces) | Action::Print(pieces) = action {
            return pieces.iter().try_for_each(|it| self.piece(it, out));
        }
        action.expressions().try_for_each(|expr| self.operand(expr, out))
    }

    fn keyword(&self, action: &Action) -> &'static str {
        match action {
            Action::Initialise { .. } => "var",
            Action::Set { .. } => "set",
            Action::Jump { .. } => "jump",
            Action::Switch { .. } => "switch",
            Action::Stop => "stop",
            Action::Wait(_) => "wait",
            Action::Push(_) => "push",
            Action::Write => "write",
            Action::Read => "read",
            Action::ClearInput => "clear-in",
            Action::ClearOutput => "clear-out",
            Action::Pop { what, variable } => match (what, self.body.variable(*variable).ty) {
                (Popped::Int, Type::Bool) => "pop-bool",
                (Popped::Int, _) => "pop-int",
                (Popped::Float, _) => "pop-float",
                (Popped::Character, _) => "pop-char",
            },
            Action::CellSet(_) => "cell-set",
            Action::CellClear(_) => "cell-clear",
            Action::Yield => "yield",
            Action::SetProperty { .. } => "set-property",
            Action::Invoke { .. } => "invoke",
            Action::Filter(Direction::In, _) => "filter-in",
            Action::Filter(Direction::Out, _) => "filter-out",
            Action::Spawn { .. } => "spawn",
            Action::Await { .. } => "await",
            Action::Cancel(_) => "cancel",
            Action::Print(_) => "print",
            Action::SetElement(_) => "set-element",
            Action::ClearArray(_) => "clear-array",
            Action::Call { .. } => "call",
            Action::TailCall { .. } => "tail-call",
            Action::Return(_) => "return",
        }
    }

    fn piece(&self, piece: &Piece, out: &mut String) -> fmt::Result {
        match piece {
            Piece::Text(text) => write!(out, " {}", Quoted(text)),
            Piece::Value(value) => self.operand(value, out),
            Piece::Either(operands) => self.form("either", &operands[..], out),
            Piece::Character(code) => self.form("char", std::slice::from_ref(code), out),
        }
    }

    /// Prints an operand, with the blank that goes before it.
    fn operand(&self, expr: &Expr, out: &mut String) -> fmt::Result {
        match &expr.kind {
            ExprKind::Literal(value) => write!(out, " {}", Literal(*value)),
            ExprKind::Variable(id) => write!(out, " {}", self.variables[id.index()]),
            ExprKind::Apply(Operation::Query(Query::Property(member, _)), operands) => {
                let member = &self.members[usize::from(member.0)];
                self.form(&format!("{} {member}", signatures::PROPERTY), operands, out)
            }
            ExprKind::Apply(operation, operands) => {
                self.form(signatures::spelling(*operation), operands, out)
            }
        }
    }

    fn form(&self, head: &str, operands: &[Expr], out: &mut String) -> fmt::Result {
        write!(out, " ({head}")?;
        for operand in operands {
            self.operand(operand, out)?;
        }
        out.write_char(')')
    }
}
