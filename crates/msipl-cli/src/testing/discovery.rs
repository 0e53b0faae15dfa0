//! Finds the tests under the paths that were given.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use msipl_diagnostics::{Source, decode, message};
use msipl_ir::Severity;
use rayon::prelude::*;

use super::Test;
use super::annotations::Annotations;
use crate::files::{self, without_dot};
use crate::outcome::Problem;
use crate::{search, worlds};

#[derive(Default)]
pub(crate) struct Found {
    pub(crate) tests: Vec<Test>,
    /// Every script, test or not.
    pub(crate) scripts: Vec<PathBuf>,
    /// The scripts with expectations that are not run, because a world names them.
    pub(crate) world_scripts: Vec<PathBuf>,
}

#[derive(Default)]
struct Inspection {
    is_test: bool,
    /// The identities of a world's scripts.
    names: Vec<PathBuf>,
}

pub(crate) fn find(paths: &[PathBuf]) -> Result<Found, Problem> {
    for path in paths {
        if files::is_stdin(path) {
            return Err(message!("test-from-stdin").into());
        }
        path.metadata().map_err(|error| Problem::unreadable(path, &error))?;
    }
    let given: HashSet<_> = paths.iter().map(|path| files::identity(path)).collect();
    let is_given = |path: &Path| given.contains(&files::identity(path));
    let candidates = candidates(paths);
    let inspections: Vec<_> = (candidates.par_iter())
        .map(|path| path.as_ref().map(|path| inspect(path, is_given(path))).unwrap_or_default())
        .collect();
    let named: HashSet<_> = inspections.iter().flat_map(|inspection| &inspection.names).collect();

    let mut found = Found::default();
    for (path, inspection) in candidates.into_iter().zip(&inspections) {
        let path = match path {
            Ok(path) => path,
            Err(problem) => {
                let reason = problem.into_text();
                let name = reason.split(": ").next().unwrap_or_default().into();
                found.tests.push(Test { name, file: Err(reason) });
                continue;
            }
        };
        if !worlds::is_toml(&path) {
            found.scripts.push(path.clone());
        }
        match (inspection.is_test, named.contains(&files::identity(&path))) {
            (true, false) => {
                let file = Ok(without_dot(&path).into());
                found.tests.push(Test { name: test_name(&path), file });
            }
            (true, true) => found.world_scripts.push(path),
            // A shell's `*` gives libraries along with the tests, so only a lone path is refused.
            (false, false) if paths == [path.clone()] => {
                return Err(Problem::about(&path, &message!("test-not-a-test")));
            }
            (false, _) => {}
        }
    }
    Ok(found)
}

/// The files that may be tests, each once and in order.
fn candidates(paths: &[PathBuf]) -> Vec<Result<PathBuf, Problem>> {
    let mut found = Vec::new();
    let mut seen = HashSet::new();
    for path in paths {
        match path.is_dir() {
            true => found.extend(search::files_under(path, |it| {
                files::is_script(it) || worlds::is_toml(it)
            })),
            false => found.push(Ok(path.clone())),
        }
    }
    found.retain(|path| path.as_ref().map_or(true, |path| seen.insert(files::identity(path))));
    found
}

pub(super) fn test_name(path: &Path) -> String {
    without_dot(path).display().to_string()
}

/// Finds out whether a file is a test. A file too broken to tell counts as a test, and so fails.
fn inspect(path: &Path, is_given: bool) -> Inspection {
    let inspection =
        if worlds::is_toml(path) { inspect_world(path, is_given) } else { inspect_script(path) };
    inspection.unwrap_or(Inspection { is_test: true, names: Vec::new() })
}

fn inspect_world(path: &Path, is_given: bool) -> Result<Inspection, Problem> {
    let file_kind = worlds::file_kind(path)?;
    if !file_kind.is_world && !is_given {
        return Ok(Inspection::default());
    }
    let loaded = worlds::load(path, false)?;
    let names = loaded.scripts.iter().map(|script| script.compiled.sources.main().name());
    Ok(Inspection {
        is_test: file_kind.has_expectations || loaded.world.is_none(),
        names: names.map(|name| files::identity(name.as_ref())).collect(),
    })
}

fn inspect_script(path: &Path) -> Result<Inspection, Problem> {
    let decoded = decode(&files::read(path)?);
    let is_garbled = decoded.diagnostic.is_some_and(|it| it.severity() == Severity::Error);
    let is_test = is_garbled || Annotations::read(&Source::new("", decoded.text, 0)).is_test();
    Ok(Inspection { is_test, names: Vec::new() })
}
