//! Finds the scripts and their Lua twins, and makes the commands that run them.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;

/// Ends the name of a workload that does what a classic one does, and shares its Lua files.
const STRUCTURED: &str = "_structured";

pub(crate) struct Script {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
}

pub(crate) fn in_folder(folder: &str) -> Result<Vec<Script>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../benches").join(folder);
    let mut scripts = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".msipl"))
        {
            scripts.push(Script { name: name.into(), path });
        }
    }
    scripts.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(scripts)
}

impl Script {
    /// The name of the classic workload that this one is the structured twin of.
    pub(crate) fn original(&self) -> Option<&str> {
        self.name.strip_suffix(STRUCTURED)
    }

    pub(crate) fn msipl(&self, engine: &str, budget: u32) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_msipl"));
        command.arg("run").arg(&self.path);
        command.args(["--engine", engine, "--budget", &budget.to_string()]);
        command
    }

    pub(crate) fn lua(&self) -> Command {
        lua(&self.companion("lua"))
    }

    /// LuaJIT has a twin of its own where Lua 5.4's needs integer operators.
    pub(crate) fn luajit(&self) -> Command {
        let own = self.companion("luajit.lua");
        let mut command = Command::new(std::env::var_os("LUAJIT").unwrap_or("luajit".into()));
        command.arg(if own.exists() { own } else { self.companion("lua") });
        command
    }

    /// Writes the file that `NAME.input.lua` prints, for a workload that reads chat.
    pub(crate) fn generate_input(&self) -> Result<Option<PathBuf>> {
        let generator = self.companion("input.lua");
        if !generator.exists() {
            return Ok(None);
        }
        let input = Path::new(env!("CARGO_TARGET_TMPDIR")).join(&self.name).with_extension("txt");
        std::fs::write(&input, crate::race::answer(&mut lua(&generator))?)?;
        Ok(Some(input))
    }

    fn companion(&self, extension: &str) -> PathBuf {
        self.path.with_file_name(self.original().unwrap_or(&self.name)).with_extension(extension)
    }
}

fn lua(file: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("LUA").unwrap_or("lua5.4".into()));
    command.arg(file);
    command
}
