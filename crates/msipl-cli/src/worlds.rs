//! Tells worlds from other files, and loads them from the disk.

use std::cell::LazyCell;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

use msipl_diagnostics::message;
use msipl_ir::{Code, Compiled, Diagnostic, Diagnostics, Sources};
use msipl_sim::{FileKind, LoadedWorld, WorldScript, load_world};

use crate::files::{self, Disk};
use crate::outcome::Problem;
use crate::render::Printer;

/// The files that `msipl new` makes.
pub(crate) const MAIN_WORLD: &str = "world.toml";
pub(crate) const MAIN_SCRIPT: &str = "main.msipl";

/// How many folders up from a script its world is looked for.
const FOLDERS_SEARCHED: usize = 3;

/// Whether a path ends in `.toml`. Such a file on the command line is taken for a world, whatever is in it.
pub(crate) fn is_toml(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

/// The kind of a file that a search has found, which may be some other program's.
pub(crate) fn file_kind(path: &Path) -> Result<FileKind, Problem> {
    let mut file_kind = FileKind::of(&files::read(path)?);
    // A ship's own world counts even if it is too broken to look like one.
    file_kind.is_world |= path.ends_with(MAIN_WORLD) && path.with_file_name(MAIN_SCRIPT).is_file();
    Ok(file_kind)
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
    let world = loaded.sources.main().name();
    let file = files::identity(path);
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

pub(crate) fn runs(world: &LoadedWorld, script: &Path) -> bool {
    world.scripts.iter().any(|it| includes(it, script))
}

pub(crate) fn runs_any(world: &LoadedWorld, scripts: &[PathBuf]) -> bool {
    let wanted: HashSet<_> = scripts.iter().map(|path| files::identity(path)).collect();
    let sources = world.scripts.iter().map(|script| &script.compiled.sources);
    let used = sources.flat_map(|it| it.imported().iter().chain([it.main()]));
    let mut names = used.map(|file| file.name().to_owned()).chain(world.hidden_scripts());
    names.any(|name| wanted.contains(&files::identity(name.as_ref())))
}

fn includes(WorldScript { compiled, .. }: &WorldScript, script: &Path) -> bool {
    let mut files = compiled.sources.imported().iter().chain([compiled.sources.main()]);
    files.any(|file| files::identity(file.name().as_ref()) == files::identity(script))
}

/// The nearest world that runs a script, and of equals the first by name. Failing that, a world whose mistake hides
/// the script.
pub(crate) fn nearby(script: &Path, optimizes: bool) -> Option<LoadedWorld> {
    let worlds_in = |folder: &Path| {
        let entries = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        let mut paths: Vec<PathBuf> =
            entries.filter(|path| is_toml(path) && path.is_file()).collect();
        paths.sort();
        paths
    };
    let paths = script.ancestors().skip(1).take(FOLDERS_SEARCHED).flat_map(worlds_in);
    let candidates = paths.filter(|path| file_kind(path).is_ok_and(|file_kind| file_kind.is_world));
    let is_it = |name: String| files::identity(name.as_ref()) == files::identity(script);
    let mut broken = None;
    for world in candidates.filter_map(|path| load(&path, optimizes).ok()) {
        if runs(&world, script) {
            return Some(world);
        }
        if broken.is_none() && world.hidden_scripts().any(is_it) {
            broken = Some(world);
        }
    }
    broken
}

/// A lone script's diagnostics. A diagnostic about a part that a world nearby connects says so.
pub(crate) fn explain_alone(diagnostics: &Diagnostics, sources: &Sources) -> Vec<Diagnostic> {
    let world = LazyCell::new(|| nearby_source(sources));
    let explain = |diagnostic: Diagnostic| {
        let Some(name) = undefined_name(&diagnostic, sources) else { return diagnostic };
        let Some(world) = world.as_ref().filter(|world| connects(world, sources, name)) else {
            return diagnostic;
        };
        let world = files::display_name(&short_path(world));
        diagnostic.with_help(message!("world-connects-it", world = world))
    };
    diagnostics.to_vec().into_iter().map(explain).collect()
}

/// The world nearby that runs a script, and a name that the script lacks without it.
pub(crate) fn needed_by(script: &Compiled) -> Option<(PathBuf, &str)> {
    let sources = &script.sources;
    let errors = script.diagnostics.to_vec();
    let mut names = errors.iter().filter_map(|error| undefined_name(error, sources)).peekable();
    let world = names.peek().and_then(|_| nearby_source(sources))?;
    let name = names.find(|name| connects(&world, sources, name))?;
    let file = files::identity(sources.main().name().as_ref());
    let mut mains = world.scripts.iter().map(|it| it.compiled.sources.main().name());
    mains.any(|main| files::identity(main.as_ref()) == file).then(|| (short_path(&world), name))
}

fn nearby_source(sources: &Sources) -> Option<LoadedWorld> {
    nearby(&std::path::absolute(sources.main().name()).ok()?, false)
}

fn undefined_name<'a>(diagnostic: &Diagnostic, sources: &'a Sources) -> Option<&'a str> {
    (diagnostic.code() == Code::UndefinedName).then(|| sources.slice(diagnostic.span()))
}

fn connects(world: &LoadedWorld, script: &Sources, name: &str) -> bool {
    let mut own = world.scripts.iter().filter(|it| includes(it, script.main().name().as_ref()));
    own.any(|it| it.connection_span(name).is_some())
}

/// A world's path from the current folder, if the world is under it.
fn short_path(world: &LoadedWorld) -> PathBuf {
    let path = Path::new(world.sources.main().name());
    let here = std::env::current_dir().ok();
    here.and_then(|here| path.strip_prefix(here).ok()).unwrap_or(path).into()
}
