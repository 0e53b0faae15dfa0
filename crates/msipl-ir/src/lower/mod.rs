//! Resolves names, checks types and turns statements into instructions.
//!
//! Whatever has an error gives `None`, and whatever gets `None` from a part of itself adds no error of
//! its own. So each mistake is reported once.

mod assignments;
mod builtin_calls;
mod calls;
mod cells;
mod classic;
mod connections;
mod control;
mod declarations;
mod devices;
mod directives;
mod dotted_calls;
mod emit;
mod expressions;
mod functions;
mod labels;
mod literals;
mod members;
mod methods;
mod names;
mod output;
mod recording;
mod scopes;
mod short_circuit;
mod statements;
mod switch;
mod symbols;
mod tasks;
#[cfg(test)]
mod tests;
mod typing;
mod undefined;
mod unused_imports;

use std::collections::{HashMap, HashSet};

use msipl_code::{Body, Builder, Value, VariableId};
use msipl_diagnostics::{Diagnostic, Diagnostics, Span};

pub use self::directives::DIRECTIVES;
pub use self::dotted_calls::dotted_calls;
use self::emit::{RoutineState, StatementState};
use self::labels::LabelPlace;
pub use self::methods::classic_calls;
use self::recording::Recorder;
use self::scopes::Scopes;
use crate::imports::{File, running_order};
use crate::notes::SourceNotes;
use crate::options::Options;

/// Lowers all the files of a script into one body. Returns `None` if there is an error.
pub(crate) fn lower(
    files: &[File],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<(Body, SourceNotes)> {
    let Lowerer { body, builder, notes, .. } = lower_files(files, options, diagnostics, None);
    if diagnostics.error_count() > 0 {
        return None;
    }
    let body = builder.finish(body).map_err(|error| diagnostics.push(error)).ok()?;
    Some((body, notes))
}

/// Lowers only to learn what the names mean, errors or not. The body has its symbols, and no code.
pub(crate) fn with_symbols(
    files: &[File],
    options: &Options,
    diagnostics: &mut Diagnostics,
    cursor: Option<usize>,
) -> Body {
    let recorder = Box::new(Recorder::new(cursor));
    let mut lowerer = lower_files(files, options, diagnostics, Some(recorder));
    let symbols = Some(Box::new(lowerer.take_symbols(files)));
    Body { symbols, ..lowerer.body }
}

fn lower_files<'a, 'd>(
    files: &'a [File<'a>],
    options: &'a Options,
    diagnostics: &'d mut Diagnostics,
    recorder: Option<Box<Recorder>>,
) -> Lowerer<'a, 'd> {
    let mut lowerer = Lowerer {
        options,
        body: Body::default(),
        builder: Builder::default(),
        notes: SourceNotes::default(),
        diagnostics,
        scopes: Scopes::new(files),
        enclosing: None,
        routine: RoutineState::default(),
        current: StatementState::default(),
        label_places: Vec::new(),
        sure_values: HashMap::new(),
        const_variables: HashSet::new(),
        static_values: 0,
        addresses: 0,
        recorder,
    };
    lowerer.connect_given_parts();
    let mut stack = None;
    for (index, file) in files.iter().enumerate() {
        lowerer.scopes.file = index;
        stack = stack.or(lowerer.directives(file.tree.root()));
    }
    for (index, file) in files.iter().enumerate() {
        lowerer.scopes.file = index;
        lowerer.declare_file(file.tree.root());
    }
    lowerer.offer_default_cell();
    let mut is_lowered = vec![false; files.len()];
    let mut postponed = Vec::new();
    for index in running_order(files) {
        lowerer.scopes.file = index;
        is_lowered[index] = true;
        // In a circle of imports, functions wait for the constants of the files that come later.
        let mut imported = files[index].imports.iter().filter_map(|&(_, file)| file);
        let postpones = imported.any(|file| !is_lowered[file]);
        let functions = lowerer.file(files[index].tree.root(), postpones);
        postponed.extend(functions.into_iter().map(|function| (index, function)));
    }
    for (index, function) in postponed {
        lowerer.scopes.file = index;
        lowerer.statement(function);
    }
    lowerer.scopes.file = 0;
    stack.and_then(|request| lowerer.place_stack(request));
    if options.host_parts.is_some() {
        let own =
            lowerer.notes.top_level.iter().filter(|&&id| {
                files[0].tree.root().span().contains(lowerer.body.variable(id).span)
            });
        lowerer.body.watched = own.copied().collect();
        // A new script takes over an array only if its guard says that it has been filled.
        let lasting = lowerer.body.lasting_variables().into_iter();
        let arrays = lasting.filter(|(id, _)| lowerer.body.variable(*id).length.is_some());
        let guards = Vec::from_iter(arrays.filter_map(|(_, guard)| guard));
        lowerer.body.watched.extend(guards);
        lowerer.body.watched.sort_unstable();
    }
    lowerer.notes.unused_imports = lowerer.unused_imports(files);
    lowerer
}

struct Lowerer<'a, 'd> {
    options: &'a Options,
    /// The declarations. The code is with the builder until the end.
    body: Body,
    builder: Builder,
    notes: SourceNotes,
    diagnostics: &'d mut Diagnostics,
    scopes: Scopes<'a>,
    /// The innermost block, loop, `if`, `switch` or function around the current statement.
    enclosing: Option<Span>,
    /// The script's own code, or the function that is being lowered.
    routine: RoutineState,
    current: StatementState<'a>,
    /// The place of each of the body's labels.
    label_places: Vec<LabelPlace>,
    /// Each `{name}` whose `var` is sure to have run where it can be read, and whether that holds inside
    /// functions too.
    sure_values: HashMap<VariableId, (Value, bool)>,
    /// The variables that are `const`, though an instruction gives them their value each time round.
    const_variables: HashSet<VariableId>,
    /// The number of values in the arrays that belong to no function.
    static_values: usize,
    /// The number of addresses in the cells that are made for the script.
    addresses: usize,
    recorder: Option<Box<Recorder>>,
}

impl Lowerer<'_, '_> {
    fn error<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    /// The place of a declaration, if the script has one.
    fn declared_at(span: Span) -> Option<Span> {
        Some(span).filter(|span| !span.range().is_empty())
    }
}
