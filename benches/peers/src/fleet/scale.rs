//! How a frame's time follows the size of a fleet, and what it is when nothing runs.

use msipl_peers::Result;
use msipl_vm::{Engine, Status};

use crate::SHIPS;
use crate::autopilots::AUTOPILOTS;
use crate::processors::{Hull, Processors};
use crate::timing::frame_seconds;

const MANY_SHIPS: usize = 10 * SHIPS;
pub(crate) const WAITING: &str = include_str!("../../scripts/waiting.msipl");

pub(crate) fn report_growth() -> Result<()> {
    println!("| Autopilot | Engine | A frame of {SHIPS} | Of {MANY_SHIPS} | Ratio |");
    println!("|---|---|--:|--:|--:|");
    for autopilot in &AUTOPILOTS {
        for (title, engine) in [("interpreter", Engine::Interpreter), ("auto", Engine::Auto)] {
            let fleet = |ships| Processors::new(autopilot.msipl, autopilot.hull, ships, engine);
            let mut small = fleet(SHIPS)?;
            let mut large = fleet(MANY_SHIPS)?;
            let [few, many] = frame_seconds([&mut small, &mut large])?.map(|seconds| seconds * 1e3);
            if autopilot.checked_iterations(&small)? != autopilot.checked_iterations(&large)? {
                return Err("the two fleets did different work".into());
            }
            let name = autopilot.name;
            let ratio = many / few;
            println!("| {name} | `{title}` | {few:.2} ms | {many:.2} ms | {ratio:.1} |");
        }
    }
    Ok(())
}

pub(crate) fn report_idle() -> Result<()> {
    println!("| All {SHIPS} processors | A frame | On two threads |\n|---|--:|--:|");
    for (title, text, status) in
        [("Wait", WAITING, Status::On), ("Have stopped", "stop;", Status::Stopped)]
    {
        let fleet =
            |threads| Processors::new(text, Hull::Bare, SHIPS, Engine::Auto)?.on_threads(threads);
        let mut single = fleet(1)?;
        let mut double = fleet(2)?;
        let [one, two] = frame_seconds([&mut single, &mut double])?.map(|seconds| seconds * 1e6);
        single.expect_all(status)?;
        double.expect_all(status)?;
        println!("| {title} | {one:.2} µs | {two:.2} µs |");
    }
    Ok(())
}
