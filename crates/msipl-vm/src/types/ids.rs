//! The ids of parts, processors, ships and properties. Each converts to a number, which a host can keep in its
//! own saves or pass to another language.

use msipl_code::PartRef;

/// A part of one [`Machine`](crate::Machine). Once the part is destroyed, it never means another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartId(pub(crate) PartRef);

/// A processor of one [`Machine`](crate::Machine). A processor that was added later has a greater id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProcessorId(pub(crate) u64);

/// A ship of one [`Machine`](crate::Machine). Once the ship is destroyed, it never means another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShipId {
    pub(crate) slot: u32,
    pub(crate) generation: u32,
}

impl ShipId {
    /// The one that every machine starts with. It is called `ship`, and its pilot `pilot`.
    pub const FIRST: Self = Self { slot: 0, generation: 0 };
}

/// A property of one [`Machine`](crate::Machine)'s components.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PropertyId(pub(crate) MemberKey);

/// A property or a method of one of the components that a machine knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MemberKey {
    pub(crate) component: u16,
    /// The index among its component's members, which is also where a part keeps its value.
    pub(crate) index: u16,
}

macro_rules! bits {
    ($id:ty, |$own:ident| $to:expr, |$bits:ident| $from:expr) => {
        impl $id {
            /// A number that means the same in this machine, and in any that is loaded from its saves.
            pub fn to_bits(self) -> u64 {
                let $own = self;
                $to
            }

            /// The id for a number that `to_bits` gave. A machine refuses an id that it never gave.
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

/// A property's number is not kept across a save, since a later release may have more properties built in.
#[doc(hidden)]
impl PropertyId {
    pub fn to_bits(self) -> u32 {
        u32::from(self.0.component) << 16 | u32::from(self.0.index)
    }

    pub fn from_bits(bits: u32) -> Self {
        Self(MemberKey { component: (bits >> 16) as u16, index: bits as u16 })
    }
}
