//! The bytes that an idle processor takes: the growth of resident memory, as Linux reports it, so
//! the allocator's own overhead counts too.

use msipl_peers::Result;
use msipl_vm::{Engine, Status};

use crate::processors::{Hull, Processors};
use crate::scale::WAITING;
use crate::timing::Fleet;

/// So many processors that what they share does not show.
const PROCESSORS: usize = 100_000;

pub(crate) fn report() -> Result<()> {
    let before = resident_bytes()?;
    let mut fleet = Processors::new(WAITING, Hull::Bare, PROCESSORS, Engine::Auto)?;
    fleet.step()?;
    let each = (resident_bytes()? - before) / PROCESSORS;
    fleet.expect_all(Status::On)?;
    println!("| Memory | Bytes |\n|---|--:|");
    println!("| A waiting processor, with its part and its ship | {each} |");
    Ok(())
}

pub(crate) fn resident_bytes() -> Result<usize> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.strip_suffix("kB"));
    Ok(line.ok_or("the kernel reports no resident size")?.trim().parse::<usize>()? * 1024)
}
