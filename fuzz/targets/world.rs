//! Any bytes as a world. What is accepted must fly, and fly on from a save.
#![no_main]

use msipl_fuzz::{fly, show};
use msipl_ir::Importer;
use msipl_sim::{Flight, FlightOptions, SavedFlight, load_world};

struct AnyScript;

impl Importer for AnyScript {
    fn read(&self, _name: &str) -> Result<Vec<u8>, String> {
        Ok("print(this.mass); yield;".into())
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let loaded = load_world("world.toml", bytes, AnyScript, true);
    let options = FlightOptions::new();
    loaded.all_diagnostics().iter().for_each(|(diagnostics, sources)| show(diagnostics, sources));
    let Some(world) = &loaded.world else { return };
    let mut flight = Flight::new(world, &options).expect("a world with no errors flies");
    fly(&mut flight);
    let saved = SavedFlight::open(&flight.save()).expect("a flight's own save opens");
    assert_eq!(fly(&mut saved.resume(&options).expect("and resumes")), fly(&mut flight));
});
