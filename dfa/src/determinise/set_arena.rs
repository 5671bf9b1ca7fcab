//! Sets of NFA states, each stored once in one array and numbered in order of arrival.

use hashbrown::HashTable;
use kleene_nfa::{StateId, StateSet};

#[derive(Clone, Debug)]
pub(crate) struct SetArena {
    /// Set `i` is `members[offsets[i]..offsets[i + 1]]`.
    offsets: Vec<u32>,
    members: Vec<StateId>,
    /// Each set's number with its hash, so that growing the table reads no set.
    index: HashTable<(StateId, u32)>,
    /// The number of each NFA state's set by itself. In a trie most sets are such, and need no hash.
    alone: Vec<Option<StateId>>,
}

impl SetArena {
    pub(crate) fn new(state_count: usize) -> Self {
        let (index, alone) = (HashTable::with_capacity(48), vec![None; state_count]);
        Self { offsets: vec![0], members: Vec::with_capacity(256), index, alone }
    }

    pub(crate) fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub(crate) fn memory_usage(&self) -> usize {
        4 * (self.offsets.len() + self.members.len()) + self.index.allocation_size()
    }

    #[inline]
    pub(crate) fn get(&self, id: StateId) -> &[StateId] {
        &self.members[self.offsets[id.index()] as usize..self.offsets[id.index() + 1] as usize]
    }

    /// The number of the set of `state` alone.
    #[inline]
    pub(crate) fn intern_one(&mut self, state: StateId) -> StateId {
        *self.alone[state.index()].get_or_insert_with(|| {
            self.members.push(state);
            self.offsets.push(self.members.len() as u32);
            StateId::new(self.offsets.len() - 2)
        })
    }

    /// The number of the set of those members of `set` that `keep` picks, unless there are none.
    /// Every call must pick by the same rule.
    ///
    /// Nothing is sorted: the hash is a sum, which no order changes, and a stored set of the right
    /// size is equal if `set` has all its members.
    #[inline]
    pub(crate) fn intern(
        &mut self,
        set: &StateSet,
        keep: impl Fn(StateId) -> bool,
    ) -> Option<StateId> {
        let first = self.members.len();
        self.members.extend(set.as_slice().iter().filter(|&&state| keep(state)));
        let kept = &self.members[first..];
        if kept.len() <= 1 {
            let only = self.members.drain(first..).next();
            return only.map(|only| self.intern_one(only));
        }
        let hash = kept.iter().fold(0u32, |sum, &state| sum.wrapping_add(scatter(state)));
        let is_same = |&(id, other_hash): &(StateId, u32)| {
            other_hash == hash && {
                let stored = self.get(id);
                stored.len() == kept.len() && stored.iter().all(|&state| set.contains(state))
            }
        };
        if let Some(&(id, _)) = self.index.find(widen(hash), is_same) {
            self.members.truncate(first);
            return Some(id);
        }
        let id = StateId::new(self.len());
        self.offsets.push(self.members.len() as u32);
        self.index.insert_unique(widen(hash), (id, hash), |&(_, hash)| widen(hash));
        Some(id)
    }
}

/// Not linear in the id, or sets with equal sums of ids would collide.
#[inline]
fn scatter(state: StateId) -> u32 {
    let x = (state.index() as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((x ^ (x >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}

/// The table reads both the lowest and the highest bits of a hash.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_with_equal_hashes_are_told_apart() {
        let pairs =
            (0..800).flat_map(|high| (0..high).map(move |low| [low, high].map(StateId::new)));
        let mut seen = rustc_hash::FxHashMap::default();
        let mut clash = |pair: [StateId; 2]| {
            Some([seen.insert(scatter(pair[0]).wrapping_add(scatter(pair[1])), pair)?, pair])
        };
        let [first, second] =
            pairs.into_iter().find_map(&mut clash).expect("two of so many collide");

        let mut arena = SetArena::new(800);
        let mut intern = |members: [StateId; 2]| {
            let mut set = StateSet::new(800);
            set.extend(members);
            arena.intern(&set, |_| true).map(StateId::index)
        };
        assert_eq!([first, second, [first[1], first[0]]].map(&mut intern), [0, 1, 0].map(Some));
    }
}
