//! What `check` and `lint` go through: worlds, and scripts with the processors that run them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use msipl_diagnostics::message;
use msipl_ir::{Diagnostic, Diagnostics, Sources};
use msipl_sim::{LoadedWorld, ScriptUses, WorldScript};

use crate::files::{self, identity};
use crate::outcome::Problem;
use crate::{search, worlds};

pub(super) enum Input {
    /// A world's diagnostics, the findings of its lints, and its text.
    World(Diagnostics, Vec<Diagnostic>, Sources),
    /// A script, with each way in which a world connects it. A lone script has none.
    Script(PathBuf, Vec<Rc<WorldScript>>),
}

/// Finds the inputs in the order of `paths`, with a world's scripts after it, and each file once.
pub(super) fn gather(
    paths: &[PathBuf],
    given_world: Option<&Path>,
) -> Result<Vec<Result<Input, Problem>>, Problem> {
    let mut script_uses = ScriptUses::default();
    let mut inputs = Vec::new();
    if let Some(world) = given_world {
        if paths.iter().any(|path| files::is_stdin(path)) {
            return Err(message!("world-needs-a-file").into());
        }
        let (input, _) = add(&mut script_uses, worlds::load(world, false)?);
        inputs.push(Ok(input));
    }
    let mut found = Vec::new();
    // A file that cannot be read may be a world, so its problem must show.
    let is_world =
        |path: &Path| worlds::file_kind(path).map_or(true, |file_kind| file_kind.is_world);
    let is_wanted = |path: &Path| files::is_script(path) || worlds::is_toml(path) && is_world(path);
    for path in search::find(paths, is_wanted) {
        match path {
            Ok(path) if worlds::is_toml(&path) => match worlds::load(&path, false) {
                Ok(loaded) => {
                    let (world, scripts) = add(&mut script_uses, loaded);
                    if given_world.is_none_or(|given| identity(given) != identity(&path)) {
                        found.push(Ok(world));
                    }
                    found.extend(scripts.into_iter().map(|it| Ok(Input::Script(it, Vec::new()))));
                }
                Err(problem) => found.push(Err(problem)),
            },
            path => found.push(path.map(|path| Input::Script(path, Vec::new()))),
        }
    }

    // Only now is it known which worlds run a script.
    let named: HashSet<_> = paths.iter().collect();
    let mut seen = HashSet::new();
    for input in found {
        let Ok(Input::Script(path, _)) = input else {
            inputs.push(input);
            continue;
        };
        let file = identity(&path);
        let runs_in = script_uses.runs_in(&file);
        if (runs_in.is_empty() && script_uses.is_in_broken_world(&file)) || !seen.insert(file) {
            continue;
        }
        let is_unused = runs_in.is_empty() && named.contains(&path) && path.exists();
        inputs.push(match given_world.filter(|_| is_unused) {
            Some(world) => Err(worlds::does_not_run(world, &path)),
            None => Ok(Input::Script(path, runs_in)),
        });
    }
    Ok(inputs)
}

/// Adds a world. Gives it as an input, and the paths of its scripts.
fn add(script_uses: &mut ScriptUses<PathBuf>, mut loaded: LoadedWorld) -> (Input, Vec<PathBuf>) {
    let lints = std::mem::take(&mut loaded.lints);
    let (diagnostics, sources, scripts) = script_uses.add(loaded, |name| identity(name.as_ref()));
    let paths = scripts.iter().map(|script| script.compiled.sources.main().name().into());
    (Input::World(diagnostics, lints, sources), paths.collect())
}
