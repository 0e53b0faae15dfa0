//! Properties of the structured notation, and the generator, printer and evaluator behind them.

// The properties.
mod damaged;
mod export;
mod running;

// What they are made of.
mod evaluator;
pub(crate) mod generate;
mod model;
pub(crate) mod printer;
mod vm;
