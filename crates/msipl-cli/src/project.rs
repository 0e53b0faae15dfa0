//! What a command works on when it is given a folder, or no path at all.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use msipl_diagnostics::message;
use walkdir::{DirEntry, WalkDir};

use crate::arguments::{Build, Run};
use crate::files::{self, without_dot};
use crate::outcome::Problem;
use crate::search;
use crate::worlds::{self, MAIN_WORLD};

/// How many folders up or down a world is looked for.
const REACH: usize = 3;
const CHOICES_NAMED: usize = 3;

/// Puts a folder's world in the folder's place.
pub(crate) fn locate_flight(arguments: &mut Run) -> Result<(), Problem> {
    let path = arguments.file.as_deref().unwrap_or(".".as_ref());
    if arguments.resume.is_none() && is_folder(path) {
        arguments.file = Some(only_world(path, "run")?);
    }
    Ok(())
}

/// Puts the one script of a folder's world in the folder's place.
pub(crate) fn locate_script(mut arguments: Build) -> Result<Build, Problem> {
    if !is_folder(&arguments.file) {
        return match arguments.processor.is_some() && arguments.world.is_none() {
            true => {
                let name = format!("--world <{}>", message!("help-value-world"));
                Err(message!("usage-missing", name = name).into())
            }
            false => Ok(arguments),
        };
    }
    let world = arguments.world.take().map_or_else(|| only_world(&arguments.file, "build"), Ok)?;
    let loaded = worlds::load(&world, false)?;
    let is_chosen = |(ship, part): &(String, String)| {
        arguments.processor.as_ref().is_some_and(|name| *name == format!("{ship}.{part}"))
    };
    let chosen = loaded.scripts.iter().find(|script| script.processors.iter().any(is_chosen));
    let scripts = chosen.map_or(&loaded.scripts[..], std::slice::from_ref);
    let names = scripts.iter().map(|script| script.compiled.sources.main().name());
    let paths = Vec::from_iter(BTreeSet::from_iter(names.map(PathBuf::from)));
    match &paths[..] {
        // The build reports the world's mistakes, and goes no further.
        _ if loaded.diagnostics.error_count() > 0 => {}
        [] => return Err(Problem::about(&world, &message!("folder-world-has-no-script"))),
        [only] => arguments.file = only.clone(),
        [first, ..] => {
            let message = message!(
                "folder-several-scripts",
                scripts = choices(&paths),
                script = for_shell(first),
                world = for_shell(&world),
            );
            return Err(Problem::about(&world, &message));
        }
    }
    arguments.world = Some(world);
    Ok(arguments)
}

/// Chooses the inputs of `check` and `lint`. No path means the current folder, and the scripts in a subfolder of a
/// ship get the connections of its world.
pub(crate) fn locate_inputs(paths: &mut Vec<PathBuf>, world: &mut Option<PathBuf>) {
    let is_default = paths.is_empty();
    paths.extend(is_default.then(|| ".".into()));
    if world.is_some() || !paths.iter().all(|path| is_folder(path)) {
        return;
    }
    let Some(above) = world_above(&paths[0]) else { return };
    let is_input = |path: &Path| files::is_script(path) || is_world(path);
    let found: Vec<_> = search::find(paths, is_input).into_iter().flatten().collect();
    if is_default && found.is_empty() {
        *paths = vec![above];
    } else if found.iter().all(|path| files::is_script(path))
        && worlds::load(&above, false).is_ok_and(|loaded| worlds::runs_any(&loaded, &found))
    {
        *world = Some(above);
    }
}

/// The `world.toml` of the nearest folder that holds this one.
pub(crate) fn world_above(folder: &Path) -> Option<PathBuf> {
    let parent = |folder: &PathBuf| match folder.components().next_back() {
        Some(Component::Normal(_)) if !folder.is_symlink() => folder.parent().map(Path::to_owned),
        _ => Some(without_dot(folder).join("..")),
    };
    let folders = std::iter::successors(Some(folder.to_owned()), parent).skip(1).take(REACH);
    folders.map(|folder| folder.join(MAIN_WORLD)).find(|path| is_world(path))
}

/// The one world of a folder: its own, or else one in its subfolders, or else that of the ship's folder around it.
fn only_world(folder: &Path, command: &str) -> Result<PathBuf, Problem> {
    folder.read_dir().map_err(|error| Problem::unreadable(folder, &error))?;
    let mut found = worlds_under(folder, 0);
    if found.is_empty() {
        found = worlds_under(folder, REACH);
    }
    if found.is_empty() {
        found.extend(world_above(folder));
    }
    let message = match &found[..] {
        [only] => return Ok(only.clone()),
        [first, ..] => {
            let flag = if command == "build" { "--world " } else { "" };
            let example = format!("msipl {command} {flag}{}", for_shell(first));
            message!("folder-several-worlds", worlds = choices(&found), example = example)
        }
        [] => match files_under(folder, 0).find(|path| files::is_script(path)) {
            Some(script) => {
                let example = format!("msipl {command} {}", for_shell(&script));
                message!("folder-only-scripts", example = example)
            }
            None => message!("folder-without-world"),
        },
    };
    Err(Problem::about(folder, &message))
}

fn worlds_under(folder: &Path, depth: usize) -> Vec<PathBuf> {
    files_under(folder, depth).filter(|path| is_world(path)).collect()
}

/// The files under a folder, down through `depth` subfolders. Hidden ones are passed over.
fn files_under(folder: &Path, depth: usize) -> impl Iterator<Item = PathBuf> {
    let is_shown = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let walk = WalkDir::new(folder).max_depth(depth + 1).sort_by_file_name().into_iter();
    walk.filter_entry(is_shown).flatten().map(|entry| without_dot(entry.path()).to_owned())
}

fn is_folder(path: &Path) -> bool {
    !files::is_stdin(path) && path.is_dir()
}

/// Whether a file is a world. A broken `world.toml` counts, so that its mistake is shown.
fn is_world(path: &Path) -> bool {
    worlds::is_toml(path)
        && path.is_file()
        && (path.ends_with(MAIN_WORLD) || worlds::file_kind(path).is_ok_and(|it| it.is_world))
}

fn choices(paths: &[PathBuf]) -> String {
    let named = paths.iter().take(CHOICES_NAMED).map(|path| files::display_name(path));
    named.chain((paths.len() > CHOICES_NAMED).then(|| "…".into())).collect::<Vec<_>>().join(", ")
}

fn for_shell(path: &Path) -> String {
    let name = files::display_name(path);
    if name.contains(' ') { format!("\"{name}\"") } else { name }
}
