//! A host's choice of engine.

/// What runs a machine's scripts. The choice changes their speed, and nothing else.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Interprets, and compiles what runs a great deal on a thread of its own. Where no code can be
    /// compiled, it only interprets.
    #[default]
    Auto,
    /// Never compiles.
    Interpreter,
    /// Compiles code when it is first reached. A frame compiles a bounded amount itself, and leaves the
    /// rest to the other thread.
    Jit,
}
