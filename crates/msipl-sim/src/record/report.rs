//! Gathers a flight for its page, in memory that does not grow with the flight's length.

use std::collections::{HashMap, HashSet};
use std::f64::consts::TAU;

use msipl_vm::Value;
use serde_json::json;

use super::channels::{Channel, Channels, Source};
use super::entry::Entry;
use super::event_log::EventLog;
use super::page::{self, clipped, embedded};
use super::track::Track;
use super::words::words;
use crate::world::model::{Facing, Part, PartIndex, World};
use crate::{FRAME_LENGTH, PartName};

/// The most data in a page. With the page's own code, that is under 5 MB.
const MOST_BYTES: usize = 4_700_000;
/// About as many samples as fit in [`MOST_BYTES`].
const MOST_SAMPLES: usize = 450_000;
const LONGEST_NAME: usize = 64;

/// A report's page, while its flight is being recorded.
pub struct Report {
    /// The samples of each channel.
    tracks: Vec<Track>,
    /// The number of frames that thinning has made into one.
    stride: u64,
    thin_at: usize,
    frames: u64,
    event_log: EventLog,
    /// The frame in which a part was destroyed, by ship and part.
    losses: HashMap<(usize, usize), u64>,
}

impl Report {
    /// Makes a report with no frame in it yet.
    pub fn new(channels: &Channels) -> Self {
        Self {
            tracks: channels.0.iter().map(|_| Track::default()).collect(),
            stride: 1,
            thin_at: 2 * MOST_SAMPLES,
            frames: 0,
            event_log: EventLog::new(),
            losses: HashMap::new(),
        }
    }

    /// Puts an entry on the time line.
    pub fn note(&mut self, entry: &Entry) {
        self.event_log.write(entry);
    }

    /// Takes a part out of the replay.
    pub fn lose(&mut self, frame: u64, part: PartName) {
        let PartIndex { ship, part } = part.index;
        self.losses.insert((ship, part), frame);
    }

    /// Takes what [`Channels::read`] gave after `frame`.
    pub fn sample(&mut self, frame: u64, channels: &Channels, values: &[Option<Value>]) {
        self.frames = frame;
        for ((track, channel), value) in self.tracks.iter_mut().zip(&channels.0).zip(values) {
            if let Some(value) = value.and_then(Value::as_float) {
                track.push(frame, for_page(&channel.source, value, track.last()));
            }
        }
        if self.samples() > self.thin_at {
            self.thin();
            self.thin_at = 2 * self.samples().max(MOST_SAMPLES);
        }
    }

    /// Gives the whole HTML file.
    pub fn finish(mut self, title: &str, world: &World, channels: &Channels) -> String {
        let (events, omitted_events) =
            std::mem::replace(&mut self.event_log, EventLog::new()).finish();
        let mut part_series = channels.0.iter().filter(|channel| channel.part.is_some()).count();
        let all_part_series = part_series;
        self.thin();
        loop {
            let data = embedded(&json!({
                "title": title,
                "frames": self.frames,
                "rate": FRAME_LENGTH.recip().round(),
                "ground": world.ground,
                "stride": self.stride,
                "omittedEvents": omitted_events,
                "omittedSeries": all_part_series - part_series,
                "ships": self.ships(world, channels, part_series),
            }));
            let fits = data.len() + events.len() <= MOST_BYTES;
            if !fits && self.stride <= self.frames {
                self.stride *= 2;
                self.thin();
            } else if !fits && part_series > 0 {
                part_series /= 2;
            } else {
                let words = words(
                    self.stride as usize,
                    all_part_series - part_series,
                    omitted_events as usize,
                );
                return page::assemble(title, &data, &events, &words);
            }
        }
    }

    fn samples(&self) -> usize {
        self.tracks.iter().map(Track::len).sum()
    }

    fn thin(&mut self) {
        loop {
            self.tracks.iter_mut().for_each(|track| track.thin(self.stride));
            if self.samples() <= MOST_SAMPLES || self.stride > self.frames {
                return;
            }
            self.stride *= 2;
        }
    }

    /// The ships as JSON, with no more than `part_series` of the series that belong to single parts.
    fn ships(&self, world: &World, channels: &Channels, part_series: usize) -> serde_json::Value {
        let mut series = vec![Vec::new(); world.ships.len()];
        let (of_parts, of_ships): (Vec<_>, Vec<_>) =
            channels.0.iter().zip(&self.tracks).partition(|(channel, _)| channel.part.is_some());
        let mut plotted = HashSet::new();
        for (channel, track) in of_ships.iter().chain(of_parts.iter().take(part_series)) {
            plotted.extend(channel.part.map(|part| (channel.ship, part)));
            series[channel.ship].push(series_json(channel, track));
        }
        let ships = world.ships.iter().zip(series).enumerate().map(|(index, (ship, series))| {
            let parts = ship.parts.iter().enumerate().map(|(at, part)| {
                // Only a plot shows a part's name, and a world may have 100,000 parts.
                let name = if plotted.contains(&(index, at)) { &part.name } else { "" };
                part_json(name, part, self.losses.get(&(index, at)))
            });
            let mut object = json!({ "name": ship.name });
            object["parts"] = parts.collect();
            object["series"] = series.into();
            object
        });
        ships.collect()
    }
}

fn for_page(source: &Source, value: f64, last: Option<f64>) -> f64 {
    let value = match *source {
        Source::Variable(..) => return value,
        // Without the jump at ±π, the replay can turn a ship smoothly between samples.
        Source::Ship("angle", _) => value + TAU * ((last.unwrap_or(value) - value) / TAU).round(),
        Source::Thrust { most, .. } if most > 0.0 => value / most,
        _ => value,
    };
    // Finer digits cannot be seen, and would keep a ship at rest from being steady. Adding zero
    // turns -0 into 0.
    if value.abs() < 1e11 { (value * 1e4).round() / 1e4 + 0.0 } else { value }
}

fn series_json(channel: &Channel, track: &Track) -> serde_json::Value {
    let (quantity, variable) = match &channel.source {
        Source::Ship(name, _) => (*name, None),
        Source::Throttle(_) => ("throttle", None),
        Source::Thrust { .. } => ("power", None),
        Source::Turn(_) => ("turn", None),
        Source::Budget { .. } => ("budget", None),
        Source::Variable(_, name) => ("variable", Some(clipped(name, LONGEST_NAME))),
    };
    let limit = if let Source::Budget { limit, .. } = channel.source { limit } else { None };
    json!([quantity, channel.part, variable, limit, track.gaps(), track.values()])
}

fn part_json(name: &str, part: &Part, lost: Option<&u64>) -> serde_json::Value {
    let initials: String = part.component_names().iter().map(|name| &name[..1]).collect();
    let facing = part.engine.map(|engine| match engine.facing {
        Facing::Up => "up",
        Facing::Down => "down",
        Facing::Left => "left",
        Facing::Right => "right",
    });
    json!([name, part.at[0], part.at[1], initials, facing, lost])
}
