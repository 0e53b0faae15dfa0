//! All that machine code knows of the turn that it runs in, and how it says where it stopped.

use std::mem::offset_of;

/// How many cells and properties a region can reach without a call.
pub(super) const LINKS: usize = 64;
/// The operands that every service takes, whether or not it uses them.
pub(super) const OPERANDS: usize = 3;
pub(super) const SERVICE_ARGUMENTS: usize = 2 + OPERANDS;
pub(super) const WORD: usize = size_of::<u64>();

/// The block of memory that machine code and Rust share. Its addresses are good only from `Turn::fill_vm_context`
/// until the driver returns.
#[derive(Debug)]
#[repr(C)]
pub(super) struct VmContext {
    pub(super) fuel: i64,
    pub(super) slots: usize,
    /// Ints that lie further out may overflow when a small number is added or taken away. A comparison
    /// with memory is one operation, and Cranelift's test of the overflow flag is three.
    pub(super) high_int: i64,
    pub(super) low_int: i64,
    /// The script's arrays, and those of the calls in progress.
    pub(super) arrays: [ArraySpace; 2],
    pub(super) frames_start: usize,
    pub(super) frames_top: usize,
    pub(super) frames_end: usize,
    pub(super) saved_top: usize,
    /// How far the saved values may go: by their room, by the limit on values, and by both. A call's
    /// arrays lower the limit, perhaps to before the start.
    pub(super) saved_room_end: isize,
    pub(super) values_end: isize,
    pub(super) saved_end: isize,
    pub(super) arrays_used: usize,
    pub(super) initialised: usize,
    pub(super) wraps: u64,
    pub(super) turn: usize,
    /// The rest of a service's arguments after the turn, and then its function.
    slow_path: [u64; SERVICE_ARGUMENTS],
    pub(super) answer: u64,
    pub(super) refused: u64,
    /// Where the output stream stood before the current instruction.
    pub(super) output_mark: [usize; 2],
    /// A bit for each link that is in use.
    linked: u64,
    links: [Link; LINKS],
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(super) struct ArraySpace {
    pub(super) start: usize,
    pub(super) length: usize,
}

/// A cell or a property that has been looked up. No part can be destroyed or go out of reach in a turn.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(super) struct Link {
    /// The cell's size. It is zero until the cell is looked up, so that the bounds check finds that too.
    pub(super) size: usize,
    pub(super) tags: usize,
    /// The address of a cell's values, or of the property's value. It is zero until the look-up.
    pub(super) values: usize,
    pub(super) part: u64,
    pub(super) low: f64,
    pub(super) high: f64,
}

/// The largest number for which `high_int` and `low_int` hold.
pub(super) const SMALL: i64 = i32::MAX as i64;

impl Default for VmContext {
    fn default() -> Self {
        Self {
            fuel: 0,
            slots: 0,
            high_int: i64::MAX - SMALL,
            low_int: i64::MIN + SMALL,
            arrays: Default::default(),
            frames_start: 0,
            frames_top: 0,
            frames_end: 0,
            saved_top: 0,
            saved_room_end: 0,
            values_end: 0,
            saved_end: 0,
            arrays_used: 0,
            initialised: 0,
            wraps: 0,
            turn: 0,
            slow_path: [0; SERVICE_ARGUMENTS],
            answer: 0,
            refused: 0,
            output_mark: [0; 2],
            linked: 0,
            links: [Link::default(); LINKS],
        }
    }
}

impl VmContext {
    pub(super) fn link_offset(link: usize) -> usize {
        offset_of!(Self, links) + link * size_of::<Link>()
    }

    /// Where the trampoline finds each of a service's arguments, and after them its function.
    pub(super) fn slow_path_offset(place: usize) -> usize {
        place
            .checked_sub(1)
            .map_or(offset_of!(Self, turn), |place| offset_of!(Self, slow_path) + place * WORD)
    }

    #[inline]
    pub(super) fn link(&mut self, number: usize, link: Link) -> Option<()> {
        *self.links.get_mut(number)? = link;
        self.linked |= 1 << number;
        Some(())
    }

    #[inline]
    pub(super) fn forget_links(&mut self) {
        while self.linked != 0 {
            let link = &mut self.links[self.linked.trailing_zeros() as usize];
            link.size = 0;
            link.values = 0;
            self.linked &= self.linked - 1;
        }
    }
}

/// Why machine code has returned.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ExitReason {
    /// The instruction is for other machine code, or there is none for it.
    Elsewhere,
    /// There is too little fuel to reach the next checkpoint.
    LowFuel,
    /// The instruction has to run from its tree. Nothing of it has happened.
    HandedBack,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Exit {
    pub(super) instruction: u32,
    /// Fuel that was taken from the VM context in advance, and not used.
    pub(super) credit: i16,
    pub(super) reason: ExitReason,
}

impl Exit {
    pub(super) fn to_bits(self) -> u64 {
        u64::from(self.instruction)
            | u64::from(self.credit as u16) << 32
            | (self.reason as u64) << 48
    }

    #[inline]
    pub(super) fn from_bits(bits: u64) -> Self {
        let reason = match bits >> 48 {
            0 => ExitReason::Elsewhere,
            1 => ExitReason::LowFuel,
            _ => ExitReason::HandedBack,
        };
        Self { instruction: bits as u32, credit: (bits >> 32) as i16, reason }
    }
}
