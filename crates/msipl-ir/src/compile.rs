//! The entry points that turn text or IL into a program.

use msipl_code::{Body, Component, Program, il};
use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Diagnostics, Source, Sources, Span, decode};
use msipl_syntax::scan::is_name;
use typed_arena::Arena;

use crate::notes::SourceNotes;
use crate::options::Options;
use crate::{imports, lower};

/// The result of compiling a script.
#[derive(Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// The program, unless there was an error.
    pub program: Option<Program>,
    /// The errors and warnings.
    pub diagnostics: Diagnostics,
    /// The text, in which the spans of these diagnostics and of run-time errors lie.
    pub sources: Sources,
    pub(crate) notes: SourceNotes,
}

/// Compiles a script. `name` is what diagnostics call the file, and imports are relative to it.
pub fn compile(name: &str, text: &str, options: &Options) -> Compiled {
    compile_source(Source::new(name, text, 0), Diagnostics::default(), options)
}

/// Decodes a file's bytes and compiles them.
pub fn compile_bytes(name: &str, bytes: &[u8], options: &Options) -> Compiled {
    let decoded = decode(bytes);
    let mut diagnostics = Diagnostics::default();
    if let Some(diagnostic) = decoded.diagnostic {
        diagnostics.push(diagnostic);
    }
    compile_source(Source::new(name, decoded.text, 0), diagnostics, options)
}

/// Reads [IL](msipl_code::il), for the parts and components that `options` give.
pub fn read_il(name: &str, bytes: &[u8], options: &Options) -> Compiled {
    let environment = il::Environment {
        host_parts: options.host_parts.as_deref(),
        components: options.all_components().collect(),
    };
    let il::Reading { program, diagnostics, sources } = il::read(name, bytes, environment);
    Compiled { program, diagnostics, sources, notes: SourceNotes::default() }
}

/// The first of a component's names that no script could write, or that is a control's with no range.
pub fn component_flaw(component: &Component) -> Option<&str> {
    component.flaw(is_name)
}

fn compile_source(main: Source, mut diagnostics: Diagnostics, options: &Options) -> Compiled {
    let imported = Arena::new();
    let checked = with_deep_stack(|| {
        let (mut body, notes) = check(&main, &imported, &mut diagnostics, options)?;
        crate::optimise::mark_tail_calls(&mut body);
        Some((body, notes))
    });
    let (body, notes) = checked.unzip();
    let sources = Sources::of(main, imported.into_vec());
    let program =
        body.map(|body| Program::new(body, sources.clone()).optimising(!options.skips_optimiser));
    Compiled { program, diagnostics, sources, notes: notes.unwrap_or_default() }
}

/// Loads, checks and lowers a script. Returns `None` if there is an error.
fn check(
    main: &Source,
    imported: &Arena<Source>,
    diagnostics: &mut Diagnostics,
    options: &Options,
) -> Option<(Body, SourceNotes)> {
    if let Err(error) = options.check_size(main.span(), Span::default()) {
        diagnostics.push(error);
    }
    if diagnostics.error_count() > 0 {
        return None;
    }
    // The host's importer may leave another mode behind.
    let files = with_standard_floats(|| imports::load(main, imported, options, diagnostics));
    if files.iter().any(|file| file.tree.is_cut_short()) {
        return None;
    }
    lower::lower(&files, options, diagnostics)
}
