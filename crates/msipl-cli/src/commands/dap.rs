//! `msipl dap`: gives the debug adapter its streams and the disk.

use std::io::{self, BufReader};
use std::path::Path;

use msipl_editor::dap::{self, LaunchTarget, Launcher, WorldChoice};
use msipl_ir::{Diagnostic, Sources, compile, compile_bytes};

use crate::files::{self, Disk};
use crate::outcome::{Outcome, Problem};
use crate::{render, worlds};

pub(crate) fn dap(is_language_chosen: bool) -> Result<Outcome, Problem> {
    let served =
        dap::serve(BufReader::new(io::stdin()), io::stdout().lock(), &Disk, !is_language_chosen);
    match served {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Problem::unreadable(Path::new("<stdin>"), &error))
        }
        _ => Ok(Outcome::Success),
    }
}

impl Launcher for Disk {
    fn load(
        &self,
        program: &str,
        text: Option<&str>,
        world: WorldChoice,
        optimizes: bool,
    ) -> Result<LaunchTarget, String> {
        let options = files::options().optimize(optimizes);
        if let Some(text) = text {
            return Ok(LaunchTarget::Script(compile(program, text, &options)));
        }
        let target = || {
            // `-` would be the protocol's own stream.
            let path = &std::path::absolute(program)
                .map_err(|error| Problem::unreadable(program.as_ref(), &error))?;
            if worlds::is_toml(path) {
                return worlds::load(path, optimizes).map(LaunchTarget::World);
            }
            let bytes = files::read_script(path)?;
            let world = match world {
                WorldChoice::Named(world) => {
                    let loaded =
                        worlds::load(&files::identity(&Path::new(".").join(world)), optimizes)?;
                    let is_fit = loaded.world.is_none() || worlds::runs(&loaded, path);
                    Some(
                        is_fit
                            .then_some(loaded)
                            .ok_or_else(|| worlds::does_not_run(world.as_ref(), path))?,
                    )
                }
                WorldChoice::Nearby => worlds::nearby(path, optimizes),
                WorldChoice::None => None,
            };
            Ok(world.map_or_else(
                || {
                    LaunchTarget::Script(compile_bytes(
                        &files::display_name(path),
                        &bytes,
                        &options,
                    ))
                },
                LaunchTarget::World,
            ))
        };
        target().map_err(Problem::into_text)
    }

    fn identity(&self, path: &str) -> String {
        let identity = files::display_name(&files::identity(path.as_ref()));
        // No editor knows the long form that Windows gives.
        identity
            .strip_prefix(r"\\?\")
            .filter(|rest| !rest.starts_with("UNC"))
            .unwrap_or(&identity)
            .into()
    }

    fn render(&self, diagnostic: &Diagnostic, sources: &Sources) -> String {
        render::plain(diagnostic, sources).unwrap_or_else(|_| diagnostic.to_string())
    }
}
