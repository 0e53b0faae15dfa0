//! What the tests of the engines share.
#![allow(dead_code, reason = "each test file uses its own part")]

use msipl_ir::{Code, Options, compile};
use msipl_vm::{ChatMessage, Engine, Failure, Host, Machine, Script, Setup};

pub(crate) fn load(text: &str, options: &Options) -> Script {
    let compiled = compile("ship.msipl", text, options);
    Script::new(&compiled.program.unwrap_or_else(|| panic!("{text}\n{:?}", compiled.diagnostics)))
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Way {
    /// Tracing runs every instruction from its tree.
    TreeWalk,
    With(Engine),
}

impl Way {
    pub(crate) const FAST: [Self; 2] = [Self::With(Engine::Interpreter), Self::With(Engine::Jit)];

    /// A machine with this engine. Where nothing can be compiled, it interprets.
    pub(crate) fn machine(self) -> Machine {
        let mut machine = Machine::new();
        if let Self::With(engine) = self {
            let _ = machine.set_engine(engine);
        }
        machine
    }

    pub(crate) fn setup(self, setup: Setup) -> Setup {
        setup.trace(matches!(self, Self::TreeWalk))
    }

    /// Runs a lone processor.
    pub(crate) fn play(self, script: &Script, setup: &Setup, frames: u64) -> Events {
        let mut machine = self.machine();
        let mut events = Events::default();
        machine.add_processor(script, &self.setup(setup.clone())).unwrap();
        machine.run(frames, &mut events);
        events
    }
}

/// Each message and failure, with its frame.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Events(pub(crate) Vec<(u64, Result<String, Code>)>);

impl Host for Events {
    fn message(&mut self, message: &ChatMessage) {
        self.0.push((message.frame, Ok(message.text.into())));
    }

    fn failure(&mut self, failure: &Failure) {
        self.0.push((failure.frame, Err(failure.diagnostic.code())));
    }
}
