//! Any bytes as a save, with the length and the checksum forged to fit.
#![no_main]

use msipl_fuzz::{fly, play};
use msipl_sim::{FlightOptions, SavedFlight};
use msipl_vm::{Engine, Machine};
use xxhash_rust::xxh3::xxh3_64;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Machine::load(bytes);
    let Some((head, body)) =
        bytes.len().checked_sub(8).and_then(|end| bytes.get(..13).zip(bytes.get(21..end)))
    else {
        return;
    };
    let mut forged = [head, &(body.len() as u64).to_le_bytes(), body].concat();
    forged.extend(xxh3_64(&forged).to_le_bytes());

    let load = || Machine::load_within(&forged, &msipl_vm::LoadLimits::new().budget(100)).ok();
    if let Some((mut interpreted, mut compiled)) = load().zip(load()) {
        assert_eq!(play(&mut interpreted, Engine::Interpreter), play(&mut compiled, Engine::Jit));
    }
    if let Ok(saved) = SavedFlight::open(&forged)
        && let Ok(mut flight) = saved.resume(&FlightOptions::new())
    {
        fly(&mut flight);
    }
});
