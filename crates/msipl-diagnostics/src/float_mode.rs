//! The processor's floating-point mode: how it rounds, whether it flushes tiny numbers to zero, and what traps.
//!
//! Each thread has its own mode, a new thread inherits it, and game engines and audio libraries change it. Rust
//! assumes the standard one, so every way into the libraries that computes with floats sets that first.
#![allow(unsafe_code, reason = "only assembly can reach the control register")]

use std::cell::Cell;
use std::hint::black_box;

/// Runs `work` in the standard mode, and then puts the caller's mode back, even after a panic.
#[inline]
pub fn with_standard_floats<T>(work: impl FnOnce() -> T) -> T {
    with_callbacks(|_| work())
}

/// As [`with_standard_floats`], for work that calls its caller back.
#[inline]
pub fn with_callbacks<T>(work: impl FnOnce(&CallerMode) -> T) -> T {
    let caller = CallerMode(Cell::new(switch_to(register::STANDARD)));
    // The compiler does not know that arithmetic depends on the mode, and could move it past a switch.
    black_box(black_box(work)(&caller))
}

/// The mode that the thread had, and gets back when this is dropped.
pub struct CallerMode(Cell<register::Bits>);

impl CallerMode {
    /// Runs a callback in the caller's mode. A mode that the callback sets is the caller's from then on.
    #[inline]
    pub fn call<T>(&self, callback: impl FnOnce() -> T) -> T {
        switch_to(self.0.get());
        let result = black_box(black_box(callback)());
        self.0.set(switch_to(register::STANDARD));
        result
    }
}

impl Drop for CallerMode {
    #[inline]
    fn drop(&mut self) {
        switch_to(self.0.get());
    }
}

/// Sets the mode, and returns the previous one. Writing the register is slow, and is nearly always needless.
#[inline]
fn switch_to(mode: register::Bits) -> register::Bits {
    let before = register::read();
    if (before ^ mode) & register::CONTROL != 0 {
        // SAFETY: the mode is the standard one, or was read from this thread's register.
        unsafe { register::write(mode) };
    }
    before
}

std::cfg_select! {
    any(target_arch = "x86_64", all(target_arch = "x86", target_feature = "sse2")) => {
        /// The MXCSR register.
        mod register {
            use std::arch::asm;

            pub(super) type Bits = u32;
            pub(super) const STANDARD: Bits = 0x1F80;
            /// The bits that control the mode. The low six bits only record what has happened.
            pub(super) const CONTROL: Bits = !0x3F;

            #[inline]
            pub(super) fn read() -> Bits {
                let mut bits = 0;
                // SAFETY: it writes four bytes, to `bits`.
                unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut bits, options(nostack, preserves_flags)) };
                bits
            }

            /// Sets the register. No reserved bit may be set.
            #[inline]
            pub(super) unsafe fn write(bits: Bits) {
                unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const bits, options(nostack)) };
            }
        }
    }
    target_arch = "aarch64" => {
        /// The FPCR register.
        mod register {
            use std::arch::asm;

            pub(super) type Bits = u64;
            pub(super) const STANDARD: Bits = 0;
            pub(super) const CONTROL: Bits = !0;

            #[inline]
            pub(super) fn read() -> Bits {
                let bits;
                // SAFETY: any program may read this register.
                unsafe { asm!("mrs {}, fpcr", out(reg) bits, options(nostack, preserves_flags)) };
                bits
            }

            /// Sets the register. No reserved bit may be set.
            #[inline]
            pub(super) unsafe fn write(bits: Bits) {
                unsafe { asm!("msr fpcr, {}", in(reg) bits, options(nostack, preserves_flags)) };
            }
        }
    }
    _ => {
        /// WebAssembly has only the standard mode. On any other processor the host has to keep to it.
        mod register {
            pub(super) type Bits = u32;
            pub(super) const STANDARD: Bits = 0;
            pub(super) const CONTROL: Bits = !0;

            pub(super) fn read() -> Bits {
                STANDARD
            }

            pub(super) unsafe fn write(_: Bits) {}
        }
    }
}
