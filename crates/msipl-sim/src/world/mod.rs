//! World files: from TOML to a [`World`], with every mistake reported on the way.

mod allows;
mod directory;
mod document;
mod events;
mod expectations;
mod file_kind;
mod keys;
mod limits;
mod lints;
mod load;
pub(crate) mod model;
mod parts;
mod paths;
mod reader;
mod script_uses;
mod scripts;
mod ships;
#[cfg(test)]
mod tests;
mod toml_mistakes;
mod values;

pub use file_kind::FileKind;
pub use load::{LoadedWorld, load_world};
pub use model::World;
pub use script_uses::ScriptUses;
pub use scripts::WorldScript;
