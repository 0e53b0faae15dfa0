//! Which addresses of a cell are in use, kept so that `free_count` and `first_free` need no search.

use crate::parts::atomics::Word;

const BITS: usize = u64::BITS as usize;

/// A bit for each address, above that a bit for each word that is full, and so on up to one word.
#[derive(Clone, Debug, Default)]
pub(crate) struct Occupancy {
    levels: Box<[Box<[Word]>]>,
    used: Word,
}

impl Occupancy {
    pub(crate) fn new(size: usize) -> Self {
        let above = |&words: &usize| (words > 1).then(|| words.div_ceil(BITS));
        let sizes = std::iter::successors((size > 0).then(|| size.div_ceil(BITS)), above);
        let level = |words| vec![0; words].into_iter().map(Word::new).collect();
        Self { levels: sizes.map(level).collect(), used: Word::new(0) }
    }

    pub(crate) fn used(&self) -> usize {
        self.used.get() as usize
    }

    /// The addresses in use, in order.
    pub(crate) fn addresses(&self) -> impl Iterator<Item = u32> {
        let words = (0..).step_by(BITS).zip(self.levels.first().into_iter().flatten());
        words.flat_map(|(first, word)| {
            let rest = |bits: u64| Some(bits).filter(|&bits| bits != 0);
            let left = std::iter::successors(rest(word.get()), move |bits| rest(bits & (bits - 1)));
            left.map(move |bits| first + bits.trailing_zeros())
        })
    }

    /// Marks a free address as used, or a used one as free.
    pub(crate) fn change(&self, address: usize, is_used: bool) {
        self.used.set(if is_used { self.used.get() + 1 } else { self.used.get() - 1 });
        let mut index = address;
        for level in &self.levels {
            let word = &level[index / BITS];
            let old = word.get();
            let bit = 1 << (index % BITS);
            word.set(old ^ bit);
            if old | bit != u64::MAX {
                return;
            }
            index /= BITS;
        }
    }

    /// The first free address. If all are in use, it is the cell's size or more.
    pub(crate) fn first_free(&self) -> usize {
        self.levels.iter().rev().fold(0, |index, level| {
            index * BITS + level.get(index).map_or(0, |word| word.get().trailing_ones() as usize)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_free_address_is_found_across_words_and_levels() {
        for size in [1, 63, 64, 65, 4096, 4097, 9000] {
            let occupancy = Occupancy::new(size);
            for address in 0..size {
                assert_eq!(occupancy.first_free(), address);
                occupancy.change(address, true);
            }
            assert!(occupancy.first_free() >= size);
            for address in (0..size).rev().step_by(7) {
                occupancy.change(address, false);
                assert_eq!(occupancy.first_free(), address);
            }
            assert_eq!(occupancy.used(), size - size.div_ceil(7));
        }
    }
}
