//! Atomic values that several threads can reach, and that only one of them uses at a time unless all just read.
//!
//! So relaxed loads and stores do, and those are ordinary ones.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU64};

macro_rules! shared {
    ($name:ident, $atomic:ty, $plain:ty) => {
        #[derive(Debug, Default)]
        #[repr(transparent)]
        pub(crate) struct $name($atomic);

        impl $name {
            #[inline]
            pub(crate) fn new(value: $plain) -> Self {
                Self(value.into())
            }

            #[inline]
            pub(crate) fn get(&self) -> $plain {
                self.0.load(Relaxed)
            }

            #[inline]
            pub(crate) fn set(&self, value: $plain) {
                self.0.store(value, Relaxed);
            }
        }

        impl Clone for $name {
            fn clone(&self) -> Self {
                Self::new(self.get())
            }
        }
    };
}

shared!(Flag, AtomicBool, bool);
shared!(Byte, AtomicU8, u8);
shared!(Word, AtomicU64, u64);
