//! Reads and compiles scripts.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use msipl_code::il;
use msipl_diagnostics::{MAX_FILE_BYTES, message};
use msipl_ir::{Compiled, Importer, Options, compile_bytes};

use crate::outcome::{Problem, reason};

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(crate) fn display_name(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".into() } else { path.display().to_string() }
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Problem> {
    // Notepad adds this to a name.
    if display_name(path).to_ascii_lowercase().ends_with(".toml.txt") {
        return Err(Problem::about(path, &message!("world-misnamed")));
    }
    read_bytes(path).map_err(|error| Problem::unreadable(path, &error))
}

/// Reads a file. It stops just past the limit, so that a huge or endless file is refused at once.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let read_from = |source: &mut dyn Read| {
        let mut bytes = Vec::new();
        source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > MAX_FILE_BYTES && il::is_il(&bytes) {
            source.take((il::MAX_FILE_BYTES - MAX_FILE_BYTES) as u64).read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    };
    match is_stdin(path) {
        true => read_from(&mut io::stdin()),
        false => File::open(path).and_then(|mut file| read_from(&mut file)),
    }
}

pub(crate) fn is_il(path: &Path, bytes: &[u8]) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(il::EXTENSION)) || il::is_il(bytes)
}

/// Reads a script and refuses IL, for the commands that work on a script's text.
pub(crate) fn read_script(path: &Path) -> Result<Vec<u8>, Problem> {
    let bytes = read(path)?;
    if is_il(path, &bytes) {
        Err(Problem::about(path, &message!("not-a-script")))
    } else {
        Ok(bytes)
    }
}

/// The options for a script that runs alone.
pub(crate) fn options() -> Options {
    Options::lone().importer(Disk).components(msipl_sim::components())
}

pub(crate) struct Disk;

impl Importer for Disk {
    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        // A pipe or a device under a script's name would never end.
        match Path::new(name).is_file() {
            true => read_bytes(Path::new(name)).map_err(|error| reason(&error).to_string()),
            false => Err(message!("import-not-a-file").to_string()),
        }
    }

    fn identity(&self, name: &str) -> Result<String, String> {
        Path::new(name)
            .canonicalize()
            .map(|path| path.display().to_string())
            .map_err(|error| reason(&error).to_string())
    }
}

/// Compiles a script, or reads its IL.
pub(crate) fn compile(path: &Path, options: &Options) -> Result<Compiled, Problem> {
    let bytes = read(path)?;
    if bytes.starts_with(msipl_vm::snapshot::MARK) {
        return Err(Problem::about(path, &message!("save-is-no-script")));
    }
    let compile = if is_il(path, &bytes) { msipl_ir::read_il } else { compile_bytes };
    Ok(compile(&display_name(path), &bytes, options))
}

/// A path that is the same for every path to one file.
pub(crate) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

pub(crate) fn is_script(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("msipl"))
}

/// A path without the `./` at its start.
pub(crate) fn without_dot(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}
