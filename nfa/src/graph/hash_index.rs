//! Finding the number of a value that is stored elsewhere: a set of states, a row, a signature.
//!
//! This is open addressing with linear probing. A slot holds a hash beside the number, so a look-up
//! misses the cache once, and growing reads no value. The high bits of the hash choose the slot, so
//! growing also writes in order. With hashbrown's `HashTable` in its place, the powerset construction
//! takes up to 1.7 times as long, and derivatives and Moore's algorithm 1.5 times.

/// A hash table of numbers below 2³² − 1, whose values the caller holds and compares. It numbers the
/// states that a construction finds, with no second copy of each.
///
/// ```
/// use kleene_nfa::{HashIndex, mix};
///
/// let (mut pairs, mut index) = (Vec::new(), HashIndex::with_capacity(0));
/// for pair in [[1, 2], [3, 4], [1, 2]] {
///     let hash = pair.into_iter().fold(0, mix);
///     if index.find_or_insert(hash, pairs.len(), |old| pairs[old] == pair) == pairs.len() {
///         pairs.push(pair);
///     }
/// }
/// assert_eq!(pairs, [[1, 2], [3, 4]]);
/// ```
#[derive(Clone, Debug)]
pub struct HashIndex {
    /// A power of two of them, at most half in use. Each is [`FREE`], or the high half of a hash
    /// above a number.
    slots: Vec<u64>,
    len: usize,
}

/// Not 0, or the system would map each page twice: when it is first read, and when it is written.
const FREE: u64 = u64::MAX;
const HALF: u32 = u32::BITS;

/// A small table grows fourfold, which halves the time spent growing and wastes under a megabyte.
const MOST_SLOTS_QUADRUPLED: usize = 1 << 15;

impl HashIndex {
    /// An empty index that takes `numbers` without growing.
    pub fn with_capacity(numbers: usize) -> Self {
        Self { slots: vec![FREE; (2 * numbers + 1).next_power_of_two()], len: 0 }
    }

    /// How many numbers are stored.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "it gives the next number")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The bytes in use.
    #[inline]
    pub fn memory_usage(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    /// The number that was stored with `hash` and for which `is_same` holds. If there is none,
    /// `new` is stored and returned. The high bits of `hash` must be as good as those of [`mix`].
    #[inline]
    pub fn find_or_insert(
        &mut self,
        hash: u64,
        new: usize,
        mut is_same: impl FnMut(usize) -> bool,
    ) -> usize {
        let mut at = self.home(hash);
        while self.slots[at] != FREE {
            let number = self.slots[at] as u32 as usize;
            if self.slots[at] >> HALF == hash >> HALF && is_same(number) {
                return number;
            }
            at = self.after(at);
        }
        self.slots[at] = hash >> HALF << HALF | new as u64;
        self.len += 1;
        if 2 * self.len > self.slots.len() {
            self.grow();
        }
        new
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        (((hash >> HALF) * self.slots.len() as u64) >> HALF) as usize
    }

    #[inline]
    fn after(&self, at: usize) -> usize {
        (at + 1) & (self.slots.len() - 1)
    }

    #[cold]
    fn grow(&mut self) {
        let factor = if self.slots.len() < MOST_SLOTS_QUADRUPLED { 4 } else { 2 };
        let larger = vec![FREE; factor * self.slots.len()];
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot != FREE {
                let mut at = self.home(slot);
                while self.slots[at] != FREE {
                    at = self.after(at);
                }
                self.slots[at] = slot;
            }
        }
    }
}

/// One step of a hash. Every bit of the result depends on all of `hash` and `word`. It is no
/// defence against chosen collisions, and its values may change between releases.
#[inline]
pub fn mix(hash: u64, word: u64) -> u64 {
    /// 2⁶⁴ over the golden ratio, whose multiples are the most evenly spread.
    const GOLDEN: u128 = 0x9E37_79B9_7F4A_7C15;
    /// Any mixed bits, so that zeros do not hash to zero.
    const OFFSET: u64 = 0x2545_F491_4F6C_DD1D;
    let wide = u128::from(hash ^ word ^ OFFSET) * GOLDEN;
    (wide >> u64::BITS) as u64 ^ wide as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_with_equal_hashes_keep_their_numbers_as_the_index_grows() {
        let mut index = HashIndex::with_capacity(0);
        // The greatest hash makes the probes wrap round.
        let hash = |value: usize| [u64::MAX, 0, mix(0, value as u64 / 9)][value % 3];
        for value in 0..300 {
            assert_eq!(index.find_or_insert(hash(value), value, |old| old == value), value);
        }
        for value in 0..300 {
            assert_eq!(index.find_or_insert(hash(value), 999, |old| old == value), value);
        }
    }
}
