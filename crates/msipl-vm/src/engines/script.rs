//! A program that is ready to run: its analyses, and each engine's code for it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use msipl_code::Body;
use msipl_diagnostics::stack::{sparing_own_stack, with_deep_stack};
use msipl_ir::{Program, Span};

use crate::analysis::footprint::Footprint;
use crate::analysis::guards::Guards;
use crate::analysis::layout::Layout;
use crate::engines::native::NativeCode;
use crate::engines::threaded::ThreadedCode;
use crate::engines::threaded::translate::translate;
use crate::types::error::Error;
use crate::types::limits::Limits;

/// A program made ready to run. Make it once and give it to any number of processors, which then share
/// its machine code too. That is freed with the last of them.
#[derive(Clone)]
pub struct Script(pub(crate) Arc<ScriptData>);

/// What the clones of a [`Script`] share.
pub(crate) struct ScriptData {
    program: Program,
    /// The program before it was optimised.
    written: Program,
    resumable: OnceLock<Script>,
    /// A hash of the program's IL.
    pub(crate) fingerprint: OnceLock<u64>,
    /// The most operations in one instruction, and that instruction's span.
    heaviest: (usize, Span),
    main: Range<usize>,
    layout: Layout,
    guards: Guards,
    code: ThreadedCode,
    native: NativeCode,
    footprint: OnceLock<Footprint>,
}

impl Script {
    /// Optimises and translates the program for the interpreter, in time proportional to its size.
    pub fn new(program: &Program) -> Self {
        sparing_own_stack(|| Self::translate(program))
    }

    fn translate(program: &Program) -> Self {
        let written = program.clone();
        let program = msipl_ir::optimise::for_running(program);
        let layout = Layout::new(program.body());
        let code = with_deep_stack(|| translate(program.body(), &layout));
        let main = program.body().main();

        let weights =
            program.body().instructions.iter().map(|it| (it.action.operations(), it.span));
        Self(Arc::new(ScriptData {
            heaviest: weights.max().unwrap_or_default(),
            guards: Guards::of(program.body()),
            program,
            written,
            resumable: OnceLock::new(),
            fingerprint: OnceLock::new(),
            main,
            layout,
            code,
            native: NativeCode::default(),
            footprint: OnceLock::new(),
        }))
    }

    /// Does now what its first [`replace_script`](crate::Machine::replace_script) would, which takes as long as
    /// [`new`](Self::new). Call it off the frame's thread.
    pub fn prepare_to_replace(&self) {
        self.resumable();
    }

    /// Checks the script against those of the limits that can be known before it runs.
    pub(crate) fn check_limits(&self, limits: Limits) -> Result<(), Error> {
        if self.layout().array_values > limits.most_values() {
            return Err(Error::TooManyValues(limits.most_values()));
        }
        let limit = limits.most_operations();
        let (operations, span) = self.0.heaviest;
        if operations > limit {
            let line = self.program().sources().position(span).line;
            return Err(Error::TooManyOperations { line, limit });
        }
        Ok(())
    }

    pub(crate) fn program(&self) -> &Program {
        &self.0.program
    }

    /// The version of this script that can take another script's place.
    pub(crate) fn resumable(&self) -> &Self {
        self.0.resumable.get_or_init(|| {
            sparing_own_stack(|| Self::translate(&msipl_ir::optimise::resumable(&self.0.written)))
        })
    }

    #[inline]
    pub(crate) fn main(&self) -> Range<usize> {
        self.0.main.clone()
    }

    #[cfg(all(feature = "jit", target_arch = "x86_64"))]
    #[inline]
    pub(crate) fn has_functions(&self) -> bool {
        self.0.main.start > 0
    }

    #[inline]
    pub(crate) fn native(&self) -> &NativeCode {
        &self.0.native
    }

    pub(crate) fn footprint(&self) -> &Footprint {
        self.0.footprint.get_or_init(|| Footprint::of(self.body()))
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.0.layout
    }

    #[inline]
    pub(crate) fn guards(&self) -> &Guards {
        &self.0.guards
    }

    pub(crate) fn threaded_code(&self) -> &ThreadedCode {
        &self.0.code
    }
}

#[doc(hidden)]
impl Script {
    /// The optimised code, which is what runs.
    pub fn body(&self) -> &Body {
        self.0.program.body()
    }

    /// How many of the script's instructions have machine code by now.
    pub fn compiled_instructions(&self) -> usize {
        self.native().compiled_instructions()
    }
}

impl std::fmt::Debug for Script {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Script").field("instructions", &self.body().instructions.len()).finish()
    }
}
