//! `--report`, `--csv` and `--watch`.

mod destinations;

use std::fs::File;
use std::path::Path;

use msipl_diagnostics::message;
use msipl_ir::Sources;
use msipl_sim::record::{Channels, Entry, Report, Table};
use msipl_sim::{Flight, PartName, World};

use crate::arguments::Run;
use crate::messages;
use crate::outcome::Problem;
use crate::rewrite::{check_writable, write_atomically};

/// The outputs that a run was asked for.
pub(crate) struct Recording<'a> {
    world: &'a Path,
    channels: Channels,
    report: Option<(&'a Path, Report)>,
    table: Option<(&'a Path, Table<File>)>,
}

pub(crate) fn refuse_for_lone_script(arguments: &Run) -> Result<(), Problem> {
    let watch = arguments.watches.first().map(|_| "--watch");
    match destinations::given(arguments).map(|(flag, _)| flag).chain(watch).next() {
        Some(flag) => Err(message!("recording-needs-world", flag = flag).into()),
        None => Ok(()),
    }
}

/// Finds out before the run whether its outputs could be written.
pub(crate) fn check_outputs<'a>(
    arguments: &Run,
    scripts: impl IntoIterator<Item = &'a Sources>,
) -> Result<(), Problem> {
    destinations::check(arguments, scripts)?;
    if [&arguments.save, &arguments.report, &arguments.csv].iter().any(|it| it.is_some()) {
        messages::outlive_reader();
    }
    arguments.save.iter().chain(&arguments.report).try_for_each(|path| check_writable(path))
}

impl<'a> Recording<'a> {
    /// Starts a recording with the state before the first frame. It finds every mistake before it touches a file.
    pub(crate) fn start(arguments: &'a Run, flight: &Flight) -> Result<Option<Self>, Problem> {
        if destinations::given(arguments).next().is_none() {
            return match arguments.watches.is_empty() {
                true => Ok(None),
                false => Err(message!("watch-needs-output").into()),
            };
        }
        let channels = Channels::new(flight, &arguments.watches)?;
        let report = arguments.report.as_deref().map(|path| {
            let mut report = Report::new(&channels);
            // A flight that is resumed may have lost some already.
            let parts = flight.ship_parts().into_iter().flat_map(|ship| ship.parts);
            parts
                .filter(|&(_, id)| !flight.machine().exists(id))
                .for_each(|(name, _)| report.lose(0, name));
            (path, report)
        });
        let table = arguments.csv.as_deref().map(|path| {
            let table = File::create(path).and_then(|file| Table::new(file, flight, &channels));
            table.map(|table| (path, table)).map_err(|error| Problem::unwritable(path, &error))
        });
        let table = table.transpose()?;
        let mut recording = Self { world: arguments.file(), channels, report, table };
        recording.sample(flight)?;
        Ok(Some(recording))
    }

    pub(crate) fn note(&mut self, entry: &Entry) {
        self.report.iter_mut().for_each(|(_, report)| report.note(entry));
        self.table.iter_mut().for_each(|(_, table)| table.note(entry));
    }

    pub(crate) fn lose(&mut self, frame: u64, part: PartName) {
        self.report.iter_mut().for_each(|(_, report)| report.lose(frame, part));
    }

    /// Records the state after a frame.
    pub(crate) fn sample(&mut self, flight: &Flight) -> Result<(), Problem> {
        let frame = flight.frame();
        let values = self.channels.read(flight);
        if let Some((_, report)) = &mut self.report {
            report.sample(frame, &self.channels, &values);
        }
        let Some((path, table)) = &mut self.table else { return Ok(()) };
        table.row(frame, &values).map_err(|error| Problem::unwritable(path, &error))
    }

    /// Finishes the files. One is written even if the other cannot be.
    pub(crate) fn finish(self, world: &World) -> Result<(), Problem> {
        let table = self.table.map_or(Ok(()), |(path, table)| {
            table.finish().map_err(|error| Problem::unwritable(path, &error))
        });
        if let Some((path, report)) = self.report {
            let page = report.finish(&title(self.world), world, &self.channels);
            write_atomically(path, page.as_bytes())?;
        }
        table
    }
}

/// A report's title: the world file's name, or its folder's for a `world.toml`, however the path was spelt.
fn title(world: &Path) -> String {
    let path = world.canonicalize().unwrap_or_else(|_| world.into());
    let name = path.file_stem().filter(|&stem| stem != "world");
    let name = name.or_else(|| path.parent()?.file_name()).unwrap_or("world".as_ref());
    name.to_string_lossy().into()
}
