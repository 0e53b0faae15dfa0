//! Turns a program into classic text that the game runs today.
//!
//! `translate` gives each instruction its lines, with `ranges` to say which checks and warnings can be
//! left out. `finish` then works on those lines alone, until they are a script.

mod finish;
mod line;
mod names;
mod ranges;
mod saved;
mod storage;
mod term;
mod translate;

use msipl_syntax::{Code, Diagnostic, Diagnostics, Severity, Sources, Span, message};

use crate::Program;
use crate::code::{Body, Form, VariableId};
use crate::fold::fold_with;
use crate::limits::with_deep_stack;
use crate::optimise::{Target, optimise};

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub optimise: bool,
    /// Whether indices and the stack are checked as the script runs.
    pub checks: bool,
    /// Whether each source line is shown as a comment.
    pub annotate: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { optimise: true, checks: true, annotate: false }
    }
}

#[derive(Debug)]
pub struct Emitted {
    /// Nothing if there was an error.
    pub script: Option<Script>,
    pub diagnostics: Diagnostics,
}

#[derive(Debug)]
pub struct Script {
    pub text: String,
    pub instruction_count: usize,
}

impl Script {
    pub fn count_note(&self) -> Diagnostic {
        let message = message!("emit-instruction-count", count = self.instruction_count);
        Diagnostic::new(Severity::Note, Code::InstructionCount, Span::default(), message)
    }
}

pub fn emit(program: &Program, sources: &Sources, options: Options) -> Emitted {
    with_deep_stack(|| {
        let mut body = program.body().clone();
        // Classic lines alone are already what their author means to paste.
        if options.optimise && body.instructions.iter().any(|it| it.form != Form::Classic) {
            optimise(&mut body, Target::Game);
        }
        fold_constants(&mut body);
        let (listing, diagnostics) = translate::translate(&body, sources, options);
        let script = (diagnostics.error_count() == 0)
            .then(|| finish::finish(listing, &body, options.annotate.then_some(sources)));
        Emitted { script, diagnostics }
    })
}

/// A constant that has a `var` line keeps its name, so that a player can still tune it in the game.
fn fold_constants(body: &mut Body) {
    let mut constants: Vec<_> = body.variables.iter().map(|variable| variable.constant).collect();
    for stored in body.instructions.iter().filter_map(|it| it.action.stored_variable()) {
        constants[stored.index()] = None;
    }
    for expr in body.instructions.iter_mut().flat_map(|it| it.action.expressions_mut()) {
        *expr = fold_with(expr, &|id: VariableId| constants[id.index()]);
    }
}
