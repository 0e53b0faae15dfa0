//! Machine code, made by Cranelift.
//!
//! A script is compiled a [region] at a time. Every store goes to the processor's memory at once, and
//! machine registers only spare the loads. So that memory is always just what the interpreter would have
//! left, and code can stop between any two instructions by returning where it is.

mod backend;
mod background;
mod bounds;
mod cache;
mod driver;
mod emit;
mod executable;
mod lookup;
mod patterns;
mod plan;
mod region;
mod services;
mod vm_context;

use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, AtomicUsize};

use msipl_diagnostics::stack::{sparing_own_stack, with_deep_stack};

use self::backend::{Backend, CompiledRegion};
pub use self::background::wait_for_the_compiler;
use self::region::Region;
use self::vm_context::VmContext;
use crate::engines::script::Script;
use crate::engines::turn::Turn;
use crate::types::engine::Engine;

/// Instructions that all of a script's processors interpret before `Auto` compiles more of it.
const HOT: u64 = 200_000;
/// What an instruction that runs from its tree counts for.
const TREE_WALK: u64 = 16;
/// Bounds the memory and the compiler's time that one script can take. The rest of it is interpreted.
const MOST_REGIONS: usize = 128;

pub(crate) fn is_available() -> bool {
    Backend::get().is_some()
}

/// What a thread needs to run machine code.
#[derive(Debug, Default)]
pub(crate) struct NativeWorker {
    vm_context: Box<VmContext>,
    /// The weight of the regions that this thread has compiled in this frame.
    compiled: usize,
}

impl NativeWorker {
    pub(crate) fn start_frame(&mut self) {
        self.compiled = 0;
    }
}

/// A script's machine code.
#[derive(Default)]
pub(crate) struct NativeCode {
    tables: OnceLock<Tables>,
    heat: AtomicU64,
    /// Whoever sets this flag has claimed the script, and may compile one region. It stays set once there can be no
    /// more.
    is_busy: AtomicBool,
}

struct Tables {
    /// An [`Entry`] for each instruction and the end.
    entries: Box<[AtomicU32]>,
    regions: Box<[OnceLock<Box<CompiledRegion>>]>,
    region_count: AtomicUsize,
}

/// The way into machine code at one instruction. Zero is none.
#[derive(Clone, Copy)]
struct Entry(u32);

impl Entry {
    fn new(region: usize, place: usize, is_fast: bool) -> Self {
        Self((region as u32 + 1) << 16 | (place as u32) << 1 | u32::from(is_fast))
    }

    fn region(self) -> usize {
        ((self.0 >> 16) as usize).wrapping_sub(1)
    }

    /// The instruction's index among those of its region.
    fn place(self) -> u32 {
        (self.0 & 0xFFFF) >> 1
    }

    fn is_fast(self) -> bool {
        self.0 & 1 != 0
    }
}

impl NativeCode {
    pub(crate) fn compiled_instructions(&self) -> usize {
        let entries = self.tables.get().into_iter().flat_map(|tables| &tables.entries);
        entries.filter(|entry| entry.load(Relaxed) != 0).count()
    }

    #[inline]
    fn entry(&self, instruction: usize) -> Option<(Entry, &CompiledRegion)> {
        let tables = self.tables.get()?;
        let entry = Entry(tables.entries.get(instruction)?.load(Acquire));
        Some((entry, tables.regions.get(entry.region())?.get()?))
    }

    /// Claims the right to compile a region. It reads first, so that threads do not fight over the flag of a script
    /// that is at its limit.
    fn try_to_claim(&self) -> bool {
        !self.is_busy.load(Relaxed) && !self.is_busy.swap(true, Acquire)
    }
}

/// Compiles the code that follows an instruction, and returns its weight. The caller must have claimed the script.
fn compile(script: &Script, instruction: usize) -> Option<usize> {
    let native = script.native();
    let region = Region::around(script.body(), script.layout(), instruction);
    let compiled = sparing_own_stack(|| {
        with_deep_stack(|| Backend::get()?.compile(script.body(), script.layout(), &region))
    })?;
    let tables = native.tables.get_or_init(|| Tables {
        entries: (0..=script.body().instructions.len()).map(|_| AtomicU32::new(0)).collect(),
        regions: (0..MOST_REGIONS).map(|_| OnceLock::new()).collect(),
        region_count: AtomicUsize::new(0),
    });
    let number = tables.region_count.fetch_add(1, Relaxed);
    let compiled = tables.regions[number].get_or_init(|| Box::new(compiled));
    for (place, member) in region.members.iter().enumerate().filter(|(_, it)| it.is_core) {
        let entry = Entry::new(number, place, compiled.has_fast_entry(place));
        tables.entries[member.index].store(entry.0, Release);
    }
    native.heat.store(0, Relaxed);
    native.is_busy.store(number + 1 == MOST_REGIONS, Release);
    Some(region.weight)
}

impl Turn<'_> {
    /// Under `Jit`, compiles the next instruction if this frame still has time.
    #[cold]
    fn compile_now(&mut self) {
        if self.native.compiled < region::HEAVIEST && self.script.native().try_to_claim() {
            // Even the smallest region has a fixed cost.
            let weight = compile(self.script, self.state.next_instruction).unwrap_or(0);
            self.native.compiled += weight.max(region::HEAVIEST / 16);
        }
    }

    /// Counts interpreted instructions, and queues hot code to be compiled. Where the interpreter stands is a
    /// sample of what is hot. If that has code, or is the end, then where it `started` has none.
    #[inline]
    pub(crate) fn note_interpreting(&mut self, started: usize, instructions: u64) {
        let native = self.script.native();
        if native.is_busy.load(Relaxed) {
            return;
        }
        // Threads may lose each other's counts, which only delays compiling.
        let heat = native.heat.load(Relaxed) + instructions + TREE_WALK;
        native.heat.store(heat, Relaxed);
        if heat >= HOT || self.context.engine == Engine::Jit {
            let lacks_code =
                |&index: &usize| index < self.script.main().end && native.entry(index).is_none();
            let seed = [self.state.next_instruction, started].into_iter().find(lacks_code);
            seed.filter(|_| native.try_to_claim())
                .into_iter()
                .for_each(|seed| background::enqueue(self.script, seed));
        }
    }
}
