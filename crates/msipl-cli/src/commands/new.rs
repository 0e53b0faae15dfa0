//! `msipl new`.

use std::fs::{self, File};
use std::io::{self, Write};

use msipl_diagnostics::message;

use crate::arguments::New;
use crate::escape::for_terminal;
use crate::outcome::{Outcome, Problem};
use crate::worlds::{MAIN_SCRIPT, MAIN_WORLD};

pub(crate) fn new(New { name: folder }: &New) -> Result<Outcome, Problem> {
    let is_taken =
        folder.read_dir().map_or(folder.exists(), |mut entries| entries.next().is_some());
    if is_taken {
        return Err(Problem::about(folder, &message!("new-is-taken")));
    }
    fs::create_dir_all(folder).map_err(|error| Problem::unwritable(folder, &error))?;
    let script = format!(
        "// {}\n{}",
        message!("new-script-comment"),
        include_str!("../../template/main.msipl")
    );
    let world = format!(
        "# {}\n{}",
        message!("new-world-comment"),
        include_str!("../../template/world.toml")
    );
    for (name, text) in [(MAIN_SCRIPT, script), (MAIN_WORLD, world)] {
        let path = folder.join(name);
        let written = File::create_new(&path).and_then(|mut file| file.write_all(text.as_bytes()));
        written.map_err(|error| Problem::unwritable(&path, &error))?;
    }
    writeln!(
        io::stdout(),
        "{}: {}",
        for_terminal(&folder.to_string_lossy()),
        message!("new-next-steps")
    )?;
    Ok(Outcome::Success)
}
