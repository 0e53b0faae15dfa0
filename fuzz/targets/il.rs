//! Any bytes as IL. What is accepted must be sound to run.
#![no_main]

use msipl_ir::Options;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let read = msipl_ir::read_il("ship.mil", bytes, &Options::lone());
    msipl_fuzz::show(&read.diagnostics.to_vec(), &read.sources);
    if let Some(program) = &read.program {
        msipl_fuzz::race(program, 20);
    }
});
