//! Cranelift's set-up, and the way from its functions to executable memory.

use std::sync::OnceLock;

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use msipl_code::Body;

use super::emit::{self, Unit};
use super::executable::Executable;
use super::plan::{Metering, Plan};
use super::region::Region;
use super::services::Service;
use super::vm_context::Exit;
use crate::analysis::layout::Layout;
use crate::engines::turn::Turn;

/// A cache line, which is also more than any constant in the code needs.
const ALIGNMENT: usize = 64;

pub(super) struct Backend {
    isa: OwnedTargetIsa,
    /// Calls a service and keeps every register, so that a rare call costs the code around it nothing.
    trampoline: Executable,
}

/// A region's machine code.
pub(super) struct CompiledRegion {
    code: Executable,
    careful_offset: usize,
    /// Whether the fast code can be entered at each instruction of the region.
    fast_entries: Box<[bool]>,
    handed_back: Box<[bool]>,
    /// The services that the code calls and the tables that it reads. It holds their addresses.
    _referents: (Vec<Service>, Vec<Box<[u64]>>),
}

impl Backend {
    /// The one backend, or `None` where the processor is too old or the system refuses executable memory.
    pub(super) fn get() -> Option<&'static Self> {
        static BACKEND: OnceLock<Option<Backend>> = OnceLock::new();
        BACKEND.get_or_init(|| msipl_diagnostics::stack::sparing_own_stack(Self::new)).as_ref()
    }

    fn new() -> Option<Self> {
        // Without it, rounding would be a call that needs a linker.
        if !std::arch::is_x86_feature_detected!("sse4.1") {
            return None;
        }
        let mut flags = settings::builder();
        // The optimiser moves the budget's arithmetic and constants to where they cost more.
        flags.set("opt_level", "none").ok()?;
        flags.set("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }).ok()?;
        flags.set("unwind_info", "false").ok()?;
        flags.set("enable_probestack", "true").ok()?;
        flags.set("probestack_strategy", "inline").ok()?;
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        let mut bytes = Vec::new();
        append(&isa, emit::trampoline(&*isa), &mut bytes)?;
        Some(Self { trampoline: Executable::new(&bytes)?, isa })
    }

    pub(super) fn compile(
        &self,
        body: &Body,
        layout: &Layout,
        region: &Region,
    ) -> Option<CompiledRegion> {
        let mut unit = Unit::new(&*self.isa, self.trampoline.address(), body, layout, region);
        let fast = Plan::fast(body, layout, region);
        let mut bytes = Vec::new();
        append(&self.isa, unit.emit(&fast), &mut bytes)?;
        let careful_offset = append(&self.isa, unit.emit(&Plan::careful(&fast)), &mut bytes)?;
        Some(CompiledRegion {
            code: Executable::new(&bytes)?,
            careful_offset,
            fast_entries: fast.points.iter().map(|point| point.is_entry).collect(),
            handed_back: region.members.iter().map(|member| !member.is_native).collect(),
            _referents: unit.into_referents(),
        })
    }
}

/// Compiles a function onto the end of `bytes`, and returns where it starts.
fn append(isa: &OwnedTargetIsa, function: Function, bytes: &mut Vec<u8>) -> Option<usize> {
    let mut context = Context::for_function(function);
    let compiled = context.compile(&**isa, &mut ControlPlane::default());
    debug_assert!(compiled.is_ok(), "{compiled:?}");
    let compiled = compiled.ok().filter(|compiled| compiled.buffer.relocs().is_empty())?;
    let start = bytes.len().next_multiple_of(ALIGNMENT);
    bytes.resize(start, 0);
    bytes.extend_from_slice(compiled.code_buffer());
    Some(start)
}

impl CompiledRegion {
    pub(super) fn has_fast_entry(&self, place: usize) -> bool {
        self.fast_entries[place]
    }

    #[inline]
    pub(super) fn hands_back(&self, place: u32) -> bool {
        self.handed_back[place as usize]
    }

    #[inline]
    pub(super) fn run(&self, metering: Metering, place: u32, turn: &mut Turn) -> Exit {
        self.code.enter(
            if metering == Metering::Fast { 0 } else { self.careful_offset },
            place,
            turn,
        )
    }
}
