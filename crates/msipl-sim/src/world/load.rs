//! Turns a world file's bytes into a world.

use std::collections::HashSet;
use std::sync::Arc;

use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Diagnostic, Diagnostics, Sources, Span, decode, message};
use msipl_ir::{Compiled, Importer};
use toml::de::DeTable;

use super::model::World;
use super::reader::{Reader, bad, fields_of};
use super::scripts::{Scripts, WorldScript};
use super::{document, events, expectations, keys, limits, ships};

/// All that loading a world gave.
#[derive(Debug)]
#[non_exhaustive]
pub struct LoadedWorld {
    /// The world, unless it or one of its scripts has an error.
    pub world: Option<World>,
    /// The diagnostics of the world file itself.
    pub diagnostics: Diagnostics,
    /// What the lints of worlds find, if there is no error.
    pub lints: Vec<Diagnostic>,
    /// The world file's text.
    pub sources: Sources,
    /// The world's scripts, each with diagnostics and text of its own.
    pub scripts: Vec<WorldScript>,
}

/// Decodes a world file and compiles its scripts.
///
/// `name` is what diagnostics call the file. Scripts are relative to it, and `files` reads them and
/// their imports. `optimizes` is as [`Options::optimize`](msipl_ir::Options::optimize).
pub fn load_world(
    name: &str,
    bytes: &[u8],
    files: impl Importer + 'static,
    optimizes: bool,
) -> LoadedWorld {
    let decoded = decode(bytes);
    let sources = Sources::new(name, decoded.text);
    let mut diagnostics = Diagnostics::default();
    decoded.diagnostic.into_iter().for_each(|diagnostic| diagnostics.push(diagnostic));
    let mut scripts = Scripts::new(name, Arc::new(files), optimizes);
    let mut lints = Vec::new();
    let world = with_deep_stack(|| {
        if diagnostics.error_count() > 0 {
            return None;
        }
        let source = sources.main();
        let text = document::normalised(source.text());
        let root = document::parse(&text, source, &mut diagnostics)?;
        let mut reader = Reader { source, diagnostics: &mut diagnostics };
        let world = read(&mut reader, &root, &mut scripts, &sources)?;
        if diagnostics.error_count() == 0 {
            lints = super::lints::check(&world, &root);
        }
        Some(world)
    });
    let scripts = scripts.compiled;
    let is_sound = diagnostics.error_count() == 0
        && scripts.iter().all(|script| script.compiled.program.is_some());
    let world = world.filter(|_| is_sound);
    LoadedWorld { world, diagnostics, lints, sources, scripts }
}

fn read<'a>(
    reader: &mut Reader<'a>,
    root: &'a DeTable<'a>,
    scripts: &mut Scripts,
    file: &Sources,
) -> Option<World> {
    let fields = fields_of(root);
    // The keys of a later format would each be one more error, and none of them the real one.
    if let Some(&field) = fields.iter().find(|field| field.key == "format")
        && let Some(format) = reader.whole(field, 0..=i32::MAX.into())
        && format != limits::FORMAT
    {
        let found = format.to_string();
        let known = limits::FORMAT.to_string();
        let message = message!("world-other-format", found = found, known = known);
        return reader.error(bad(field.span, message));
    }
    let start = Span::default();
    let table = reader.check_keys(fields, start, &keys::WORLD);
    if table.lacks("format") {
        let line = format!("format = {}\n", limits::FORMAT);
        reader.diagnostics.push(bad(start, message!("world-without-format")).with_fix(start, line));
    }
    let frames = table.get("frames").and_then(|field| reader.whole(field, limits::FRAMES));
    let gravity = table.get("gravity").and_then(|field| reader.vector(field, limits::RATE));
    let ground = table.get("ground").and_then(|field| reader.number(field, limits::ANY));
    let mut pending = ships::read(reader, &table);
    scripts.install(reader, &mut pending);
    let events =
        table.get("events").map(|field| events::read(reader, field, &pending.directory, frames));
    let expectations =
        table.get("expect").map(|field| expectations::read(reader, field, &pending.directory));
    Some(World {
        frames: frames.map(|frames| frames as u64),
        gravity: gravity.unwrap_or_default(),
        ground,
        ships: pending.ships,
        events: events.unwrap_or_default(),
        expectations: expectations.unwrap_or_default(),
        file: file.clone(),
    })
}

impl World {
    /// How many frames the file says that a flight lasts.
    pub fn frames(&self) -> Option<u64> {
        self.frames
    }
}

impl LoadedWorld {
    /// The script of the processor in a ship's part.
    pub fn script_of(&self, ship: &str, part: &str) -> Option<&Compiled> {
        let runs_there = |script: &&WorldScript| {
            script.processors.iter().any(|place| place.0 == ship && place.1 == part)
        };
        self.scripts.iter().find(runs_there).map(|script| &script.compiled)
    }

    /// The diagnostics of the world file and then of each script, with the text that they lie in. A diagnostic that
    /// several scripts have, as in a file that they all import, is given once.
    pub fn all_diagnostics(&self) -> Vec<(Vec<Diagnostic>, &Sources)> {
        let scripts = self
            .scripts
            .iter()
            .map(|it| (it.explain(&it.compiled.diagnostics), &it.compiled.sources));
        let mut seen = HashSet::new();
        let lists = [(self.diagnostics.to_vec(), &self.sources)].into_iter().chain(scripts);
        let lists = lists.map(|(mut list, sources)| {
            list.retain(|diagnostic| {
                let file = sources.file(diagnostic.span());
                seen.insert((file.name(), file.range(diagnostic.span()), diagnostic.to_string()))
            });
            (list, sources)
        });
        lists.collect()
    }
}
