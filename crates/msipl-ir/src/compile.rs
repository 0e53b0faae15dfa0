use msipl_syntax::parse::parse;
use msipl_syntax::{Diagnostics, Sources, decode};

use crate::limits::with_deep_stack;
use crate::notes::SourceNotes;
use crate::{Program, constants, lower};

/// Says where a script will run, and so which parts it may name.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) host_parts: Option<Vec<String>>,
}

impl Options {
    /// For a script that runs by itself. It gets the cells that its `#! connect` lines ask for, and a
    /// cell `mem`.
    pub fn lone() -> Self {
        Self::default()
    }

    /// For a script in a game, which connects parts under these names. A `#! connect` line that names
    /// any other is an error.
    pub fn hosted(parts: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { host_parts: Some(parts.into_iter().map(Into::into).collect()) }
    }
}

/// All that compiling gave.
#[derive(Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// The program, unless there was an error.
    pub program: Option<Program>,
    /// Errors and warnings.
    pub diagnostics: Diagnostics,
    /// The text, in which the spans of these diagnostics and of run-time errors lie.
    pub sources: Sources,
    pub(crate) notes: SourceNotes,
}

/// Compiles a script. `name` is what diagnostics call the file.
pub fn compile(name: &str, text: &str, options: &Options) -> Compiled {
    compile_sources(Sources::new(name, text), Diagnostics::default(), options)
}

/// Decodes a file's bytes and compiles them.
pub fn compile_bytes(name: &str, bytes: &[u8], options: &Options) -> Compiled {
    let decoded = decode(bytes);
    let mut diagnostics = Diagnostics::default();
    if let Some(diagnostic) = decoded.diagnostic {
        diagnostics.push(diagnostic);
    }
    compile_sources(Sources::new(name, decoded.text), diagnostics, options)
}

fn compile_sources(sources: Sources, mut diagnostics: Diagnostics, options: &Options) -> Compiled {
    if diagnostics.error_count() > 0 {
        return Compiled { program: None, diagnostics, sources, notes: SourceNotes::default() };
    }
    let (program, notes) = with_deep_stack(|| {
        let tree = parse(sources.main(), &mut diagnostics);
        let (mut body, notes) = lower::lower(tree.root(), options, &mut diagnostics);
        let program = (diagnostics.error_count() == 0).then(|| {
            constants::resolve(&mut body);
            Program::new(body)
        });
        (program, notes)
    });
    Compiled { program, diagnostics, sources, notes }
}
