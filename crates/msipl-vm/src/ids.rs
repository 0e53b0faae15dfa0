//! Ids as numbers, for a host to keep in its own saves or to pass to another language.

use msipl_code::PartRef;

use crate::registry::MemberKey;
use crate::{PartId, ProcessorId, PropertyId, ShipId};

macro_rules! bits {
    ($id:ty, |$own:ident| $to:expr, |$bits:ident| $from:expr) => {
        impl $id {
            /// A number that means the same in this machine, and in any that is loaded from its saves.
            pub fn to_bits(self) -> u64 {
                let $own = self;
                $to
            }

            /// The other way round. A machine refuses an id that it never gave.
            pub fn from_bits($bits: u64) -> Self {
                $from
            }
        }
    };
}

bits!(PartId, |id| id.0.0, |bits| Self(PartRef(bits)));
bits!(ProcessorId, |id| id.0, |bits| Self(bits));
bits!(ShipId, |id| u64::from(id.generation) << 32 | u64::from(id.slot), |bits| Self {
    slot: bits as u32,
    generation: (bits >> 32) as u32
});

/// These are not kept across a save, since a later release may have more properties built in.
#[doc(hidden)]
impl PropertyId {
    pub fn to_bits(self) -> u32 {
        u32::from(self.0.component) << 16 | u32::from(self.0.index)
    }

    pub fn from_bits(bits: u32) -> Self {
        Self(MemberKey { component: (bits >> 16) as u16, index: bits as u16 })
    }
}
