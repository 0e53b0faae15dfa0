//! Turns a program into classic text that the game runs today.
//!
//! `translate` gives each instruction its lines, with `ranges` to say which checks and warnings can be
//! left out. `finish` then works on those lines alone, until they are a script.
//!
//! The modules that read instructions and queries have no catch-all arm over them, so a new one stops the build
//! there. A new operator does not: the game lacks whatever `functions` and `translate` do not name.
//!
//! This crate is internal, and its items change freely.

mod dead_code;
mod finish;
mod functions;
mod line;
mod liveness;
mod namespace;
mod not_in_game;
mod ranges;
mod storage;
mod term;
#[cfg(test)]
mod tests;
mod translate;
mod unsupported;

use msipl_code::fold::fold_with;
use msipl_code::{Body, Form, Program, VariableId};
use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Code, Diagnostic, Diagnostics, Severity, Sources, Span, message};
use msipl_ir::lints::Lint;
use msipl_ir::optimise::{Target, expand_switches, optimise};

use self::dead_code::DeadCode;
use self::unsupported::Unsupported;

/// The lint `not-in-game`, for [`Selection::offering`](msipl_ir::lints::Selection::offering).
pub const NOT_IN_GAME: Lint = Lint { code: Code::NotInGame, check: not_in_game::check };

/// How game text is to be made.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether structured code is optimised first. A script of classic lines alone never is.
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

/// All that [`emit`] gave.
#[derive(Debug)]
pub struct Emitted {
    /// The game text, or `None` if there was an error.
    pub script: Option<Script>,
    /// The `not-expressible` errors and the `may-differ` warnings.
    pub diagnostics: Diagnostics,
}

/// A script in game text.
#[derive(Debug)]
pub struct Script {
    /// The lines to paste into the game.
    pub text: String,
    /// The number of lines that are no labels, comments or directives.
    pub instruction_count: usize,
    unsupported: Unsupported,
}

impl Script {
    /// The note that the published game cannot run the script, if so, and then the note on its length.
    pub fn notes(&self) -> impl Iterator<Item = Diagnostic> {
        let message = message!("emit-instruction-count", count = self.instruction_count);
        let count =
            Diagnostic::new(Severity::Note, Code::InstructionCount, Span::default(), message);
        self.unsupported.note().into_iter().chain([count])
    }
}

/// Makes game text of a program. `sources` are those that came with the program.
pub fn emit(program: &Program, sources: &Sources, options: Options) -> Emitted {
    with_deep_stack(|| {
        let mut body = program.body().clone();
        expand_switches(&mut body);
        // Classic lines alone are already what their author means to paste.
        let optimises =
            options.optimise && body.instructions.iter().any(|it| it.form != Form::Classic);
        if optimises {
            optimise(&mut body, Target::Game);
        }
        fold_constants(&mut body);
        let dead_code = if optimises { DeadCode::of(&body) } else { DeadCode::default() };
        let (listing, diagnostics, unsupported) =
            translate::translate(&body, sources, options, &dead_code);
        let script = (diagnostics.error_count() == 0).then(|| {
            let (text, instruction_count) =
                finish::finish(listing, &body, options.annotate.then_some(sources));
            Script { text, instruction_count, unsupported }
        });
        Emitted { script, diagnostics }
    })
}

/// Folds the constants into the expressions. One that has a `var` line keeps its name, so that a player can still
/// tune it in the game.
fn fold_constants(body: &mut Body) {
    let mut constants: Vec<_> = body.variables.iter().map(|variable| variable.constant).collect();
    for stored in body.instructions.iter().filter_map(|it| it.action.stored_variable()) {
        constants[stored.index()] = None;
    }
    for expr in body.instructions.iter_mut().flat_map(|it| it.action.expressions_mut()) {
        *expr = fold_with(expr, &|id: VariableId| constants[id.index()]);
    }
}
