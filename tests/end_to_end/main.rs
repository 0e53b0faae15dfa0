//! Tests of the whole toolchain, most of them through the `msipl` command.

mod building;
mod catalogue;
mod chat;
mod command_line;
mod encodings;
mod explanations;
mod fixes;
mod formatting;
mod game;
mod il;
mod limits;
mod lints;
mod rendering;
mod running;
mod scripts;
#[cfg(unix)]
mod signals;
mod support;
