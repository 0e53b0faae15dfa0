//! World files: from TOML to a [`World`], with every mistake reported on the way.

mod allows;
mod casting;
mod directory;
mod document;
mod events;
mod expectations;
mod glance;
mod keys;
mod limits;
mod lints;
mod load;
pub(crate) mod model;
mod parts;
mod reader;
mod readings;
mod scripts;
mod ships;
#[cfg(test)]
mod tests;
mod toml_mistakes;
mod values;

pub use casting::Casting;
pub use glance::Glance;
pub use load::{LoadedWorld, load_world};
pub use model::World;
pub use scripts::WorldScript;
