//! The tests that a vector loop can make of a byte.

/// The most probes in one search. More would cost more than they save.
pub(crate) const MOST_PROBES: usize = 4;

/// The most words of hits that are found at once.
pub(crate) const MOST_HITS: usize = 64;

/// No probe is further than this from its position, which bounds how far past a word the loops read.
pub(crate) const FURTHEST_PROBE: usize = 31;

/// A test on the byte `offset` places after a position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe<T> {
    pub(crate) offset: usize,
    pub(crate) test: T,
}

/// Passes the bytes that equal `value` once the bits `free` are set. One free bit covers both cases
/// of a letter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Masked {
    pub(crate) free: u8,
    pub(crate) value: u8,
}

/// Eight sets of bytes, a bit each. A byte is in a set if both its halves have the set's bit, which
/// two shuffles look up for a whole vector. This is the heart of Hyperscan's Teddy (Qiu and others,
/// "Teddy: an efficient SIMD-based literal matching engine", 2021).
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Nibbles {
    pub(super) low: [u8; 16],
    pub(super) high: [u8; 16],
}

impl Nibbles {
    /// Sets that hold `bytes` and no others, unless that takes more than eight. The high halves that go
    /// with the same low ones share a set.
    pub(crate) fn exactly(bytes: impl Iterator<Item = u8> + Clone) -> Option<Self> {
        let mut lows = [0_u16; 16];
        bytes.clone().for_each(|byte| lows[usize::from(byte >> 4)] |= 1 << (byte & 0xF));
        let mut kinds = Vec::from_iter(lows.into_iter().filter(|&kind| kind != 0));
        kinds.sort_unstable();
        kinds.dedup();
        let mut sets = Self::default();
        for byte in bytes {
            let set = kinds.binary_search(&lows[usize::from(byte >> 4)]).ok()?;
            sets.insert(byte, 1_u8.checked_shl(set as u32)?);
        }
        Some(sets)
    }

    /// Adds `byte` to the sets whose bits are in `sets`, and with it every mix of their halves.
    pub(crate) fn insert(&mut self, byte: u8, sets: u8) {
        self.low[usize::from(byte & 0xF)] |= sets;
        self.high[usize::from(byte >> 4)] |= sets;
    }

    /// Adds an ASCII byte and no other: ASCII has eight high halves, and each gets a set.
    pub(crate) fn insert_ascii(&mut self, byte: u8) {
        self.insert(byte, 1 << (byte >> 4));
    }

    /// The sets that hold `byte`.
    #[inline]
    pub(crate) fn sets_of(&self, byte: u8) -> u8 {
        self.low[usize::from(byte & 0xF)] & self.high[usize::from(byte >> 4)]
    }
}

/// A position passes if it passes all of these; with [`Nibbles`], in one and the same set. A search
/// takes from one to [`MOST_PROBES`], the most selective first.
#[derive(Clone, Debug)]
pub(crate) enum Probes {
    Masked(Vec<Probe<Masked>>),
    Nibbles(Vec<Probe<Nibbles>>),
}

impl Probes {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Masked(probes) => probes.len(),
            Self::Nibbles(probes) => probes.len(),
        }
    }
}

/// Positions that passed: bit `i` of `bits` stands for `first + i`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hits {
    pub(crate) first: usize,
    pub(crate) bits: u64,
}
