use std::sync::Arc;

use msipl_ir::Program;
use msipl_ir::code::Body;
use msipl_ir::limits::with_deep_stack;

use crate::layout::Layout;
use crate::threaded::{self, Code};

/// A program made ready to run. Load it once and give it to any number of processors.
#[derive(Clone)]
pub struct Script(Arc<Loaded>);

struct Loaded {
    program: Program,
    layout: Layout,
    code: Code,
}

impl Script {
    /// Optimises and translates the program for the interpreter, in time proportional to its size.
    pub fn load(program: &Program) -> Self {
        let program = program.for_running();
        let layout = Layout::new(program.body());
        let code = with_deep_stack(|| threaded::translate(program.body(), &layout));
        Self(Arc::new(Loaded { program, layout, code }))
    }

    pub(crate) fn body(&self) -> &Body {
        self.0.program.body()
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.0.layout
    }

    pub(crate) fn code(&self) -> &Code {
        &self.0.code
    }
}

impl std::fmt::Debug for Script {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Script").field("instructions", &self.body().instructions.len()).finish()
    }
}
