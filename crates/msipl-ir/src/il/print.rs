//! Instructions to text.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fmt::{self, Write};

use msipl_syntax::{Sources, Span};

use super::literals::{Literal, Quoted};
use super::names::{LABEL, Name, VARIABLE};
use super::{FIRST_WORD, LAST_WORD, VERSION, operations};
use crate::Program;
use crate::code::{
    Action, Body, Expr, ExprKind, Instruction, Piece, Popped, Provider, Role, Type, Variable,
};
use crate::limits::with_deep_stack;

const ORIGIN_COLUMN: usize = 44;
/// Of a statement's text, which is there only to be recognised.
const CHARACTERS_QUOTED: usize = 80;

/// `sources` are those that came with the program.
pub fn print(program: &Program, sources: &Sources) -> String {
    let body = program.body();
    let variables = Name::unique(VARIABLE, body.variables.iter().map(|variable| &*variable.name));
    let (labels, mut out) = (Labels::of(body), String::new());
    let printer = Printer { body, sources, variables, labels };
    with_deep_stack(|| printer.program(&mut out)).expect("a string takes any text");
    out
}

/// The script's labels, and one for each other place that is named.
struct Labels {
    /// Targets and spellings, in the order of the targets.
    all: Vec<(usize, String)>,
    /// A jump does not know which label it named. The shortest keeps the text linear in size.
    shortest: HashMap<usize, usize>,
}

impl Labels {
    fn of(body: &Body) -> Self {
        let mut labels: Vec<(usize, Cow<str>)> =
            body.labels.iter().map(|label| (label.target, Cow::from(&*label.name))).collect();
        let mut labelled: HashSet<_> = labels.iter().map(|(target, _)| *target).collect();
        let jumps = body.instructions.iter().filter_map(|instruction| match instruction.action {
            Action::Jump { target, .. } => Some(target),
            _ => None,
        });
        let indices = body.variables.iter().filter(|it| it.role == Role::LabelIndex).map(target_of);
        let unlabelled = jumps.chain(indices).filter(|target| labelled.insert(*target));
        labels.extend(unlabelled.map(|target| (target, target.to_string().into())));
        labels.sort_by_key(|(target, _)| *target);

        let names = Name::unique(LABEL, labels.iter().map(|(_, name)| &**name));
        let all: Vec<_> = labels.iter().map(|(target, _)| *target).zip(names).collect();
        let mut shortest = HashMap::new();
        for (index, (target, name)) in all.iter().enumerate() {
            let best = shortest.entry(*target).or_insert(index);
            if name.len() < all[*best].1.len() {
                *best = index;
            }
        }
        Self { all, shortest }
    }

    fn at(&self, target: usize) -> &str {
        &self.all[self.shortest[&target]].1
    }
}

fn target_of(label_index: &Variable) -> usize {
    label_index.constant.map_or(0, |index| index.to_bits() as usize)
}

struct Printer<'a> {
    body: &'a Body,
    sources: &'a Sources,
    variables: Vec<String>,
    labels: Labels,
}

impl Printer<'_> {
    fn program(&self, out: &mut String) -> fmt::Result {
        writeln!(out, "{FIRST_WORD} {VERSION}")?;
        if let Some(budget) = self.body.budget {
            writeln!(out, "budget {budget}")?;
        }
        self.declarations(out)?;
        writeln!(out)?;
        let mut labels = self.labels.all.iter().peekable();
        let mut current_file = None;
        for index in 0..=self.body.instructions.len() {
            let instruction = self.body.instructions.get(index);
            let origin = instruction.and_then(|instruction| self.origin(instruction.span));
            // Comparing addresses costs the same for a name of any length.
            if let Some((file, ..)) = origin
                && current_file.replace(file).is_none_or(|last| !std::ptr::eq(last, file))
            {
                writeln!(out, "source {}", Quoted(file))?;
            }
            while let Some((_, name)) = labels.next_if(|(target, _)| *target == index) {
                writeln!(out, "label {name}")?;
            }
            let Some(Instruction { action, .. }) = instruction else { break };
            let start = out.len();
            self.action(action, out)?;
            if let Some((_, line, text)) = origin {
                let padding = ORIGIN_COLUMN.saturating_sub(out[start..].chars().count());
                write!(out, "{:padding$} ; {line} {}", "", Quoted(&text))?;
            }
            writeln!(out)?;
        }
        writeln!(out, "{LAST_WORD}")
    }

    fn declarations(&self, out: &mut String) -> fmt::Result {
        let connections = self.body.connections.iter();
        let providers: HashMap<_, _> =
            connections.map(|it| (it.variable.index(), it.provider)).collect();
        for (index, (variable, name)) in self.body.variables.iter().zip(&self.variables).enumerate()
        {
            match variable.role {
                Role::Writable | Role::Temporary | Role::Constant => {
                    writeln!(out, "variable {name} {}", variable.ty.name())
                }
                Role::ReadOnly => writeln!(out, "read-only {name} {}", variable.ty.name()),
                Role::LabelIndex => {
                    writeln!(out, "label-index {name} {}", self.labels.at(target_of(variable)))
                }
                Role::Connection => match providers[&index] {
                    Provider::Processor => writeln!(out, "connection {name} processor"),
                    Provider::Cell { size } => writeln!(out, "connection {name} memory {size}"),
                    Provider::Host => writeln!(out, "connection {name} host"),
                },
            }?;
        }
        Ok(())
    }

    /// The file, the line and its text.
    fn origin(&self, span: Span) -> Option<(&str, usize, Cow<'_, str>)> {
        if let Some(origins) = &self.body.origins {
            return origins.of(span).map(|it| (&*it.file, it.line, Cow::from(&*it.text)));
        }
        let (file, text) = (self.sources.file(span), self.sources.slice(span));
        let cut = text.char_indices().nth(CHARACTERS_QUOTED);
        let text = cut.map_or(text.into(), |(end, _)| format!("{}...", &text[..end]).into());
        Some((file.name(), file.position(span.start()).line, text))
    }

    fn action(&self, action: &Action, out: &mut String) -> fmt::Result {
        write!(out, "    {}", self.keyword(action))?;
        if let Some(variable) = action.stored_variable() {
            write!(out, " {}", self.variables[variable.index()])?;
        }
        match action {
            Action::Jump { target, .. } => write!(out, " {}", self.labels.at(*target))?,
            Action::Push(pieces) => return pieces.iter().try_for_each(|it| self.piece(it, out)),
            _ => {}
        }
        action.expressions().try_for_each(|expr| self.operand(expr, out))
    }

    fn keyword(&self, action: &Action) -> &'static str {
        match action {
            Action::Initialise { .. } => "var",
            Action::Set { .. } => "set",
            Action::Jump { .. } => "jump",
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

    /// With the blank that goes before it.
    fn operand(&self, expr: &Expr, out: &mut String) -> fmt::Result {
        match &expr.kind {
            ExprKind::Literal(value) => write!(out, " {}", Literal(*value)),
            ExprKind::Variable(id) => write!(out, " {}", self.variables[id.index()]),
            ExprKind::Apply(operation, operands) => {
                self.form(operations::spelling(*operation), operands, out)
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
