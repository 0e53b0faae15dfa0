//! Tells worlds from other files, and loads them from the disk.

use std::path::Path;

use msipl_ir::message;
use msipl_sim::{Glance, LoadedWorld, WorldScript, load_world};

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

pub(crate) fn does_not_run(world: &Path, script: &Path) -> Problem {
    Problem::about(script, &message!("world-does-not-name", world = files::display_name(world)))
}

/// A script as the world compiles it, for the processor `ship.part` if several connect it differently.
pub(crate) fn choose_script(
    loaded: LoadedWorld,
    path: &Path,
    processor: Option<&str>,
) -> Result<WorldScript, Problem> {
    let (world, file) = (loaded.sources.main().name(), files::identity(path));
    let mut scripts = loaded.scripts;
    scripts.retain(|it| files::identity(it.compiled.sources.main().name().as_ref()) == file);
    let full_name = |(ship, part): &(String, String)| format!("{ship}.{part}");
    let Some(example) = scripts.iter().flat_map(|it| &it.processors).next().map(full_name) else {
        files::read(path)?;
        return Err(does_not_run(world.as_ref(), path));
    };
    let refusal = match processor {
        Some(name) => {
            scripts.retain(|script| script.processors.iter().any(|it| full_name(it) == name));
            message!("world-has-no-processor", world = world, name = name, example = example)
        }
        None => message!("world-connects-differently", world = world, example = example),
    };
    let only = <[_; 1]>::try_from(scripts).map(|[script]| script);
    only.map_err(|_| Problem::about(path, &refusal))
}
