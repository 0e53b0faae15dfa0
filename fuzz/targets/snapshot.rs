//! Any bytes as a save, with the length and the checksum forged to fit.
#![no_main]

use msipl_fuzz::{fly, play};
use msipl_sim::{FlightOptions, SavedFlight};
use msipl_vm::{Engine, Machine};
use xxhash_rust::xxh3::xxh3_64;

/// With the length and the checksum made to fit.
fn forge(bytes: &[u8]) -> Option<Vec<u8>> {
    let (head, body) = bytes.get(..13).zip(bytes.get(21..bytes.len().checked_sub(8)?))?;
    let mut forged = [head, &(body.len() as u64).to_le_bytes(), body].concat();
    forged.extend(xxh3_64(&forged).to_le_bytes());
    Some(forged)
}

/// A flight has a machine's save inside it, with a checksum of its own.
fn forge_inner(bytes: &mut [u8]) -> Option<()> {
    let start = 1 + bytes.get(1..)?.windows(8).position(|it| it == b"MSIPLSAV")?;
    let length = u64::from_le_bytes(*bytes.get(start + 13..)?.first_chunk()?);
    let inner = bytes[start..].get_mut(..usize::try_from(length).ok()?.checked_add(29)?)?;
    let forged = forge(inner)?;
    inner.copy_from_slice(&forged);
    Some(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Machine::load(bytes);
    let mut bytes = bytes.to_vec();
    forge_inner(&mut bytes);
    let Some(forged) = forge(&bytes) else { return };

    let load = || Machine::load_within(&forged, &msipl_vm::LoadLimits::new().budget(100)).ok();
    if let Some((mut interpreted, mut compiled)) = load().zip(load()) {
        assert_eq!(play(&mut interpreted, Engine::Interpreter), play(&mut compiled, Engine::Jit));
        Machine::load(&interpreted.save()).expect("what has opened can be saved again");
    }
    if let Ok(saved) = SavedFlight::open(&forged)
        && let Ok(mut flight) = saved.resume(&FlightOptions::new())
    {
        fly(&mut flight);
    }
});
