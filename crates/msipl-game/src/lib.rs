//! Turns a program into classic text that the game runs today.
//!
//! `translate` gives each instruction its lines, with `ranges` to say which checks and warnings can be
//! left out. `finish` then works on those lines alone, until they are a script.
//!
//! The modules that read instructions and queries have no catch-all arm over them, so a new one stops the build
//! there. A new operator does not: the game lacks whatever `functions` and `translate` do not name.
//!
//! This crate is internal, and its items change freely.

mod finish;
mod functions;
mod lacking;
mod line;
mod names;
mod not_in_game;
mod ranges;
mod saved;
mod storage;
mod term;
#[cfg(test)]
mod tests;
mod translate;
mod unread;

use msipl_code::fold::fold_with;
use msipl_code::{Body, Form, Program, VariableId};
use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Code, Diagnostic, Diagnostics, Severity, Sources, Span, message};
use msipl_ir::lints::Lint;
use msipl_ir::optimise::{Target, optimise};

use self::lacking::Lacking;
use self::unread::Unread;

/// The lint `not-in-game`, for [`Selection::offering`](msipl_ir::lints::Selection::offering).
pub const NOT_IN_GAME: Lint = Lint { code: Code::NotInGame, check: not_in_game::check };

/// How game text is to be made.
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
    lacking: Lacking,
}

impl Script {
    /// That the published game cannot run it, if so, and then how long it is.
    pub fn notes(&self) -> impl Iterator<Item = Diagnostic> {
        let message = message!("emit-instruction-count", count = self.instruction_count);
        let count =
            Diagnostic::new(Severity::Note, Code::InstructionCount, Span::default(), message);
        self.lacking.note().into_iter().chain([count])
    }
}

pub fn emit(program: &Program, sources: &Sources, options: Options) -> Emitted {
    with_deep_stack(|| {
        let mut body = program.body().clone();
        // Classic lines alone are already what their author means to paste.
        let optimises =
            options.optimise && body.instructions.iter().any(|it| it.form != Form::Classic);
        if optimises {
            optimise(&mut body, Target::Game);
        }
        fold_constants(&mut body);
        let unread = if optimises { Unread::of(&body) } else { Unread::default() };
        let (listing, diagnostics, lacking) =
            translate::translate(&body, sources, options, &unread);
        let script = (diagnostics.error_count() == 0).then(|| {
            let (text, instruction_count) =
                finish::finish(listing, &body, options.annotate.then_some(sources));
            Script { text, instruction_count, lacking }
        });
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
