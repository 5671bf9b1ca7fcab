//! The sets of bytes that needles are made of, each stored once.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::literals::ByteSet;
use crate::tuning::grams::INDEPENDENCE;
use crate::vector::CASE_BIT;

/// A set's number. That of a single byte is the byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SetId(u32);

impl SetId {
    pub(super) const ANY: Self = Self(1 << u8::BITS);
}

/// A literal, as the numbers of its sets.
#[derive(Clone, Debug)]
pub(crate) struct Needle {
    pub(super) sets: Vec<SetId>,
}

/// What a set contributes to a gram.
#[derive(Clone, Copy, Debug)]
pub(super) struct Share {
    /// The bytes that the gram can have there, and their number.
    pub(super) bytes: ByteSet,
    pub(super) count: f32,
    /// The factor by which it makes the gram less likely.
    pub(super) chance: f32,
}

#[derive(Debug)]
pub(super) struct Sets {
    all: IndexSet<ByteSet, FxBuildHasher>,
    /// Of each set as it is, and with its cases folded.
    shares: Vec<[Share; 2]>,
    /// Its one byte when folded, if it has just one.
    letters: Vec<Option<u8>>,
}

impl Sets {
    pub(super) fn new() -> Self {
        let mut sets = Self { all: IndexSet::default(), shares: Vec::new(), letters: Vec::new() };
        for set in (0..=u8::MAX).map(|byte| ByteSet::from_iter([byte])).chain([ByteSet::ALL]) {
            sets.id(set);
        }
        sets
    }

    pub(super) fn needle(&mut self, sets: &[ByteSet]) -> Needle {
        let mut id = |set: ByteSet| match set.iter().next().filter(|_| set.len() == 1) {
            Some(byte) => SetId(byte.into()),
            None => self.id(set),
        };
        Needle { sets: sets.iter().map(|&set| id(set)).collect() }
    }

    fn id(&mut self, set: ByteSet) -> SetId {
        let (index, is_new) = self.all.insert_full(set);
        if is_new {
            let share = |bytes: ByteSet, chance: f32| Share {
                bytes,
                count: bytes.len() as f32,
                chance: chance.powf(INDEPENDENCE),
            };
            let folded: ByteSet = set.iter().map(|byte| byte | CASE_BIT).collect();
            let both_cases = set.union(set.iter().map(|byte| byte ^ CASE_BIT).collect());
            let chance = set.chance();
            self.shares.push([share(set, chance), share(folded, chance.max(both_cases.chance()))]);
            self.letters.push(folded.iter().next().filter(|_| folded.len() == 1));
        }
        SetId(index as u32)
    }

    #[inline]
    pub(super) fn share(&self, id: SetId, folds: bool) -> &Share {
        &self.shares[id.0 as usize][usize::from(folds)]
    }

    #[inline]
    pub(super) fn letter(&self, id: SetId) -> Option<u8> {
        self.letters[id.0 as usize]
    }

    /// Only what a search needs.
    pub(super) fn into_table(self) -> SetTable {
        SetTable(self.all.into_iter().collect())
    }
}

#[derive(Debug)]
pub(super) struct SetTable(Box<[ByteSet]>);

impl SetTable {
    #[inline]
    pub(super) fn get(&self, id: SetId) -> &ByteSet {
        &self.0[id.0 as usize]
    }
}
