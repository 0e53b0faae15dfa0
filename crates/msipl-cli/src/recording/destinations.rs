//! Keeps a recording from overwriting what it must not.

use std::path::{Path, PathBuf};

use msipl_diagnostics::message;
use msipl_ir::Sources;

use crate::arguments::Run;
use crate::outcome::Problem;
use crate::rewrite::link_target;
use crate::{files, worlds};

/// Each output that was asked for, after its flag.
pub(super) fn given(arguments: &Run) -> impl Iterator<Item = (&'static str, &Path)> {
    let outputs = [("--report", &arguments.report), ("--csv", &arguments.csv)];
    outputs.into_iter().filter_map(|(flag, path)| Some((flag, path.as_deref()?)))
}

pub(super) fn check<'a>(
    arguments: &Run,
    scripts: impl IntoIterator<Item = &'a Sources>,
) -> Result<(), Problem> {
    let files =
        scripts.into_iter().flat_map(|sources| sources.imported().iter().chain([sources.main()]));
    let inputs: Vec<_> = files.map(|file| Path::new(file.name())).collect();
    let outputs: Vec<_> =
        given(arguments).chain(arguments.save.as_deref().map(|path| ("--save", path))).collect();
    for (index, &(flag, path)) in outputs.iter().enumerate() {
        if path.as_os_str() == "-" {
            return Err(message!("recording-to-stdout", flag = flag).into());
        }
        // A save may take the place of the one that was resumed.
        let subject =
            Some(arguments.file()).filter(|_| flag != "--save" || arguments.resume.is_none());
        let mut inputs = inputs.iter().copied().chain(subject);
        // Also another world's files: `--report *.toml` is an easy slip.
        let looks_like_input = path.is_file() && (files::is_script(path) || worlds::is_toml(path));
        if looks_like_input || inputs.any(|input| is_same_file(input, path)) {
            return Err(Problem::about(path, &message!("recording-over-input", flag = flag)));
        }
        if outputs[..index]
            .iter()
            .any(|(_, other)| is_same_file(other, path) || is_same_new_file(other, path))
        {
            return Err(Problem::about(path, &message!("recording-to-one-file")));
        }
    }
    Ok(())
}

/// Whether two paths lead to one plain file, through links of either kind. It opens them, which for a pipe could
/// wait for ever.
fn is_same_file(a: &Path, b: &Path) -> bool {
    a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
}

fn is_same_new_file(a: &Path, b: &Path) -> bool {
    let place = |path: &Path| -> Option<PathBuf> {
        let path = std::path::absolute(link_target(path)).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    !a.exists() && place(a).is_some_and(|a| Some(a) == place(b))
}
