//! Words as sets of positions.

/// The positions that are tested together: one for each bit of a word.
pub(crate) const WORD: usize = u64::BITS as usize;

/// The positions of the set bits of `word`, lowest first.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}

/// A word whose lowest `count` bits are set, or all if it has no more.
#[inline]
pub(crate) fn low_bits(count: usize) -> u64 {
    if count < WORD { (1 << count) - 1 } else { u64::MAX }
}
