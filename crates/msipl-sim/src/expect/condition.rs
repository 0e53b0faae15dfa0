//! Compiles an expectation with the language's own compiler, as a script of one statement.

use msipl_code::{Expr, ExprKind, Query, Type, VariableId};
use msipl_diagnostics::{Code, Diagnostic, Diagnostics, Message, Span, message};
use msipl_ir::{Options, compile};

use super::rewriting::{Rewritten, placeholder};
use crate::world::model::PropertyPath;

/// What a path in an expectation reads. One that names just a part has the type `part`, and reads its id.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub path: PropertyPath,
    pub ty: Type,
}

/// A bool expression whose spans lie in the world file, and whose variables number the readings.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub(super) expr: Expr,
    pub(super) readings: Vec<Reading>,
}

impl Condition {
    pub(crate) fn compile(rewritten: Rewritten, diagnostics: &mut Diagnostics) -> Option<Self> {
        let declarations = (rewritten.readings.iter().enumerate()).map(|(index, (reading, _))| {
            format!("{} {};\n", reading.ty.name(), placeholder(index))
        });
        let head = declarations.collect::<String>() + "bool holds = (";
        let script = format!("{head}{});", rewritten.expression.text);
        let compiled = compile("", &script, &Options::lone().optimize(false));
        let origin = Origin { rewritten: &rewritten, start: head.len() };
        for diagnostic in compiled.diagnostics.to_vec() {
            diagnostics.push(origin.restore(&diagnostic));
        }

        let body = compiled.program.as_ref()?.body();
        let refuse = |span| {
            let place = origin.place(span);
            Diagnostic::error(Code::Syntax, place, message!("expect-cannot-use"))
        };
        let mut own = body.instructions.iter().filter(|it| it.span.end() > origin.start);
        let whole = Span::new(origin.start, script.len());
        let expr = match (own.next().and_then(|it| it.action.expressions().next()), own.next()) {
            (Some(expr), None) => {
                let index_of = |id| {
                    let name = &body.variable(id).name;
                    name.strip_prefix("_path")?.strip_suffix('_')?.parse().ok()
                };
                origin.detach(expr, &index_of)
            }
            _ => Err(whole),
        };
        let expr = expr.map_err(|span| diagnostics.push(refuse(span))).ok()?;
        let readings = rewritten.readings.into_iter().map(|(reading, _)| reading).collect();
        Some(Self { expr, readings })
    }
}

/// Maps spans and names in the generated script back to the world file.
struct Origin<'a> {
    rewritten: &'a Rewritten,
    /// The offset of the expression in the script.
    start: usize,
}

impl Origin<'_> {
    fn place(&self, span: Span) -> Span {
        let start = span.start().saturating_sub(self.start);
        let end = span.end().saturating_sub(self.start);
        self.rewritten.expression.place(start..end)
    }

    fn is_inside(&self, span: Span) -> bool {
        Span::new(self.start, self.start + self.rewritten.expression.text.len()).contains(span)
    }

    fn with_paths(&self, text: &str) -> String {
        let paths = self.rewritten.readings.iter().enumerate();
        paths.fold(text.into(), |text, (index, (_, path))| text.replace(&placeholder(index), path))
    }

    fn restore(&self, found: &Diagnostic) -> Diagnostic {
        let words = |message: &Message| message.clone().requoted(|text| self.with_paths(text));
        let place = self.place(found.span());
        let title = words(found.message());
        let mut restored = Diagnostic::new(found.severity(), found.code(), place, title);
        // The expression stopped short, and the parser has met the bracket that is not the author's.
        if found.code() == Code::Syntax && !self.is_inside(found.span()) {
            return Diagnostic::error(Code::Syntax, place, message!("expect-unfinished"));
        }
        if let Some(help) = found.help() {
            restored = restored.with_help(words(&help));
        }
        for label in found.related().iter().filter(|label| self.is_inside(label.span)) {
            restored = restored.with_related(self.place(label.span), words(&label.message));
        }
        for fix in found.fixes() {
            if fix.edits.iter().all(|edit| self.is_inside(edit.span)) {
                let edits = fix.edits.iter();
                let edits = edits.map(|edit| (self.place(edit.span), self.with_paths(&edit.text)));
                restored = restored.with_edits(words(&fix.message), edits);
            }
        }
        found.notes().iter().map(words).fold(restored, Diagnostic::with_note)
    }

    /// A copy of `expr` that does not depend on the script. The error is the span of what only a processor can
    /// evaluate.
    fn detach(
        &self,
        expr: &Expr,
        index_of: &impl Fn(VariableId) -> Option<usize>,
    ) -> Result<Expr, Span> {
        use Query::{DeltaTime, Exists, FrameNumber, PartId, SamePart, Seconds};
        let known = [FrameNumber, Seconds, DeltaTime, PartId, Exists, SamePart];
        if expr.query_kind().is_some_and(|query| !known.contains(&query)) {
            return Err(expr.span);
        }
        let kind = match &expr.kind {
            ExprKind::Literal(value) => ExprKind::Literal(*value),
            ExprKind::Variable(id) => {
                ExprKind::Variable(VariableId::new(index_of(*id).ok_or(expr.span)?))
            }
            ExprKind::Apply(operation, operands) => {
                let operands = operands.iter().map(|operand| self.detach(operand, index_of));
                ExprKind::Apply(*operation, operands.collect::<Result<_, _>>()?)
            }
        };
        Ok(Expr { kind, ty: expr.ty, span: self.place(expr.span) })
    }
}
