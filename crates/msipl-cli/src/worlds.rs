//! Tells worlds from other files, and loads them from the disk.

use std::path::Path;

use msipl_sim::{Glance, LoadedWorld, load_world};

use crate::files::{self, Disk};
use crate::outcome::Problem;
use crate::render::Printer;

/// A `.toml` file that is named on the command line is taken for a world, whatever is in it.
pub(crate) fn is_toml(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

/// For a file that a search has found, which may be some other program's.
pub(crate) fn glance(path: &Path) -> Result<Glance, Problem> {
    Ok(Glance::at(&files::read(path)?))
}

pub(crate) fn load(path: &Path, optimizes: bool) -> Result<LoadedWorld, Problem> {
    Ok(load_world(&files::display_name(path), &files::read(path)?, Disk, optimizes))
}

/// Prints the diagnostics of the world file and of its scripts.
pub(crate) fn report(loaded: &LoadedWorld, printer: &mut Printer) -> Result<(), Problem> {
    let lists = loaded.all_diagnostics();
    lists.iter().try_for_each(|(diagnostics, sources)| printer.print(diagnostics, sources))
}
