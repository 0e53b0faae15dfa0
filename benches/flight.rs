//! Times the simulator on the landing example, and on fleets of growing size and length.
//!
//! `cargo bench --bench flight`

use std::error::Error;
use std::fmt::Write;
use std::time::Instant;

use msipl_ir::Importer;
use msipl_sim::{FRAME_LENGTH, Flight, FlightOptions, World, load_world};

const ROUNDS: usize = 3;
/// The numbers of ships and frames in each run.
const FLEETS: [(usize, u64); 6] =
    [(10, 600), (100, 600), (1000, 600), (100, 1200), (100, 2400), (100, 4800)];

/// The examples' scripts, wherever the benchmark is run from.
struct Scripts;

impl Importer for Scripts {
    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        match name {
            "land.msipl" => Ok(include_bytes!("../examples/landing/land.msipl").into()),
            "hover.msipl" => Ok(include_bytes!("../examples/hover/hover.msipl").into()),
            _ => Err(format!("no script {name}")),
        }
    }
}

/// Ships of 5 × 4 parts in a row on the ground, each running the hover example. They lift off if
/// they have the `thrust`, and otherwise keep five parts in contact.
fn fleet(ships: usize, frames: u64, thrust: f64) -> String {
    let mut text = format!("format = 1\nframes = {frames}\ngravity = [0, -9.81]\nground = 0\n");
    for ship in 0..ships {
        let _ = writeln!(text, "[ships.s{ship}]\nposition = [{}, 0.5]", ship * 10);
        let _ = writeln!(text, "[ships.s{ship}.parts]");
        for part in 0..20 {
            let fitting = match part {
                2 => format!(", engine = {{ max_thrust = {thrust}, fuel_rate = 0.1 }}"),
                6 | 8 => ", tank = { capacity = 5 }".into(),
                17 => r#", sensor = {}, processor = { script = "hover.msipl", connect = { engine = "p2" } }"#
                    .into(),
                _ => String::new(),
            };
            let _ =
                writeln!(text, "p{part} = {{ at = [{}, {}]{fitting} }}", part % 5 - 2, part / 5);
        }
    }
    text
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("| World | Ships | Frames | Time | Real time | A ship's frame |");
    println!("|---|--:|--:|--:|--:|--:|");
    row("Landing", include_str!("../examples/landing/world.toml"), 1, false)?;
    for (ships, frames) in FLEETS {
        row("Hovering", &fleet(ships, frames, 600.0), ships, true)?;
    }
    row("On the ground", &fleet(100, 600, 100.0), 100, false)
}

fn row(name: &str, text: &str, ships: usize, ends_aloft: bool) -> Result<(), Box<dyn Error>> {
    let loaded = load_world("world.toml", text.as_bytes(), Scripts, true);
    let world = loaded.world.ok_or_else(|| format!("{name}: {:?}", loaded.diagnostics))?;
    let frames = world.frames().ok_or("the world has no `frames`")?;
    let mut best = f64::INFINITY;
    for _ in 0..ROUNDS {
        best = best.min(seconds(&world, frames, ends_aloft)?);
    }
    let multiple = frames as f64 * FRAME_LENGTH / best;
    let each = best * 1e6 / frames as f64 / ships as f64;
    let milliseconds = best * 1e3;
    println!(
        "| {name} | {ships} | {frames} | {milliseconds:.1} ms | {multiple:.0}× | {each:.2} µs |"
    );
    Ok(())
}

/// Building the flight is timed too. One that goes wrong would be timing something else.
fn seconds(world: &World, frames: u64, ends_aloft: bool) -> Result<f64, Box<dyn Error>> {
    let start = Instant::now();
    let mut flight = Flight::new(world, &FlightOptions::new())?;
    (0..frames).for_each(|_| flight.step(&mut ()));
    let seconds = start.elapsed().as_secs_f64();
    match flight.ships().find(|ship| !ship.exists || (ship.altitude > 1.0) != ends_aloft) {
        Some(ship) => Err(format!("a ship ended as {ship:?}").into()),
        None => Ok(seconds),
    }
}
