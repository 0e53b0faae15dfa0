//! Finds the tests under the paths that were given.

use crate::files::without_dot;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

use msipl_diagnostics::{Source, decode, message};
use msipl_ir::Severity;
use rayon::prelude::*;

use super::Test;
use super::notes::Notes;
use crate::outcome::Problem;
use crate::{files, search, worlds};

#[derive(Default)]
pub(crate) struct Found {
    pub(crate) tests: Vec<Test>,
    /// Every script, test or not.
    pub(crate) scripts: Vec<PathBuf>,
    /// The scripts with expectations that are not run, because a world names them.
    pub(crate) passengers: Vec<PathBuf>,
}

#[derive(Default)]
struct Look {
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
    let looks: Vec<_> = (candidates.par_iter())
        .map(|path| path.as_ref().map(|path| look_at(path, is_given(path))).unwrap_or_default())
        .collect();
    let named: HashSet<_> = looks.iter().flat_map(|look| &look.names).collect();

    let mut found = Found::default();
    for (path, look) in candidates.into_iter().zip(&looks) {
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
        match (look.is_test, named.contains(&files::identity(&path))) {
            (true, false) => {
                let file = Ok(without_dot(&path).into());
                found.tests.push(Test { name: test_name(&path), file });
            }
            (true, true) => found.passengers.push(path),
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
fn look_at(path: &Path, is_given: bool) -> Look {
    let look =
        if worlds::is_toml(path) { look_at_world(path, is_given) } else { look_at_script(path) };
    look.unwrap_or(Look { is_test: true, names: Vec::new() })
}

fn look_at_world(path: &Path, is_given: bool) -> Result<Look, Problem> {
    let glance = worlds::glance(path)?;
    if !glance.is_world && !is_given {
        return Ok(Look::default());
    }
    let loaded = worlds::load(path, false)?;
    let names = loaded.scripts.iter().map(|script| script.compiled.sources.main().name());
    Ok(Look {
        is_test: glance.has_expectations || loaded.world.is_none(),
        names: names.map(|name| files::identity(name.as_ref())).collect(),
    })
}

fn look_at_script(path: &Path) -> Result<Look, Problem> {
    let decoded = decode(&files::read(path)?);
    let is_garbled = decoded.diagnostic.is_some_and(|it| it.severity() == Severity::Error);
    let is_test = is_garbled || Notes::read(&Source::new("", decoded.text, 0)).is_test();
    Ok(Look { is_test, names: Vec::new() })
}
