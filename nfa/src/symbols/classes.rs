//! The partition of all symbols into classes that an automaton cannot tell apart.

use std::hash::Hash;
use std::ops::{Range, RangeInclusive};

use rustc_hash::FxHashMap;

use crate::graph::ClassId;
use crate::symbols::{Symbol, SymbolSet};

/// A partition of all symbols into classes, numbered in the order of their least symbols.
///
/// Equal partitions are `==`.
///
/// ```
/// use kleene_nfa::{Classes, SymbolSet};
///
/// let classes = Classes::from_sets(&[SymbolSet::from('a'..='z'), SymbolSet::from('x')]);
/// assert_eq!(classes.count(), 3); // `x`, the other letters, and all the rest
/// assert_eq!(classes.class_of('a'), classes.class_of('z'));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Classes {
    /// Where each interval begins, from 0. Neighbouring intervals are in different classes.
    starts: Vec<u32>,
    /// The class of each interval.
    ids: Vec<ClassId>,
    count: usize,
}

impl Default for Classes {
    /// One class for all symbols.
    fn default() -> Self {
        Self { starts: vec![0], ids: vec![ClassId::new(0)], count: 1 }
    }
}

impl Classes {
    /// The coarsest partition in which each of `sets` is a union of classes.
    ///
    /// Cuts the symbols into intervals at every end of a range. Each set then moves the intervals
    /// that it covers out of their classes, in time proportional to their number.
    pub fn from_sets<'a>(sets: impl IntoIterator<Item = &'a SymbolSet, IntoIter: Clone>) -> Self {
        let sets = sets.into_iter();
        let room = 1 + 2 * sets.clone().map(|set| set.ranges().len()).sum::<usize>();
        let mut starts = Vec::with_capacity(room);
        starts.push(0);
        for range in sets.clone().flat_map(SymbolSet::ranges) {
            starts.push(range.start().value());
            starts.extend(range.end().value().checked_add(1));
        }
        starts.sort();
        starts.dedup();

        let mut blocks = vec![0; starts.len()];
        // Where the current set sends each block's intervals. An entry below `fresh` is stale.
        let mut moved_to = Vec::with_capacity(32);
        moved_to.push(0);
        for set in sets {
            let fresh = moved_to.len();
            for interval in covered(&starts, set).flatten() {
                let block = blocks[interval];
                if moved_to[block] < fresh {
                    moved_to[block] = moved_to.len();
                    moved_to.push(0);
                }
                blocks[interval] = moved_to[block];
            }
            if moved_to.len() > 8 * starts.len() {
                moved_to = vec![0; renumber(&mut blocks, moved_to.len())];
            }
        }
        let count = renumber(&mut blocks, moved_to.len());
        Self::from_intervals(starts.into_iter().zip(blocks.into_iter().map(ClassId::new)), count)
    }

    fn from_intervals(intervals: impl Iterator<Item = (u32, ClassId)>, count: usize) -> Self {
        let room = intervals.size_hint().0;
        let (mut starts, mut ids) = (Vec::with_capacity(room), Vec::with_capacity(room));
        for (start, id) in intervals {
            if ids.last() != Some(&id) {
                starts.push(start);
                ids.push(id);
            }
        }
        Self { starts, ids, count }
    }

    /// The number of classes; at least 1.
    #[inline]
    pub fn count(&self) -> usize {
        self.count
    }

    /// Every class, in order.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = ClassId> + Clone + use<> {
        (0..self.count).map(ClassId::new)
    }

    /// The class of `symbol`, by binary search.
    #[inline]
    pub fn class_of(&self, symbol: impl Into<Symbol>) -> ClassId {
        let value = symbol.into().value();
        self.ids[self.starts.partition_point(|&start| start <= value) - 1]
    }

    /// The classes that hold a symbol of `set`, in order.
    pub fn classes_of(&self, set: &SymbolSet) -> Vec<ClassId> {
        let mut classes = Vec::new();
        self.push_classes_of(set, &mut classes);
        classes
    }

    /// Like [`Self::classes_of`], into a list that is reused.
    pub(crate) fn push_classes_of(&self, set: &SymbolSet, classes: &mut Vec<ClassId>) {
        classes.clear();
        covered(&self.starts, set).for_each(|run| classes.extend_from_slice(&self.ids[run]));
        classes.sort_unstable();
        classes.dedup();
    }

    /// All symbols as ranges in order, each with its class.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = (RangeInclusive<Symbol>, ClassId)> {
        self.ids.iter().enumerate().map(|(at, &id)| {
            let last = self.starts.get(at + 1).map_or(u32::MAX, |next| next - 1);
            (Symbol::new(self.starts[at])..=Symbol::new(last), id)
        })
    }

    /// The symbols of each class.
    pub fn sets(&self) -> Vec<SymbolSet> {
        let mut sets = vec![SymbolSet::new(); self.count];
        self.ranges().for_each(|(range, id)| sets[id.index()].push(range));
        sets
    }

    /// Joins the classes that have equal keys. Also returns the new id of each old class.
    pub fn merge<K: Hash + Eq>(&self, mut key: impl FnMut(ClassId) -> K) -> (Self, Vec<ClassId>) {
        let mut seen = FxHashMap::with_capacity_and_hasher(self.count, rustc_hash::FxBuildHasher);
        let mut number = |class| {
            let next = ClassId::new(seen.len());
            *seen.entry(key(class)).or_insert(next)
        };
        let new_ids: Vec<ClassId> = self.ids().map(&mut number).collect();
        let ids = self.ids.iter().map(|id| new_ids[id.index()]);
        (Self::from_intervals(self.starts.iter().copied().zip(ids), seen.len()), new_ids)
    }

    /// The coarsest partition that refines both. Also returns, for each of its classes, the class
    /// of `self` and the class of `other` that hold it.
    pub fn refine(&self, other: &Self) -> (Self, Vec<(ClassId, ClassId)>) {
        let mut starts = [self.starts.as_slice(), &other.starts].concat();
        starts.sort();
        starts.dedup();
        let mut pairs = indexmap::IndexSet::with_hasher(rustc_hash::FxBuildHasher);
        let mut number = |&start: &u32| {
            let pair = (self.class_of(start), other.class_of(start));
            ClassId::new(pairs.insert_full(pair).0)
        };
        let ids: Vec<ClassId> = starts.iter().map(&mut number).collect();
        let classes = Self::from_intervals(starts.into_iter().zip(ids), pairs.len());
        (classes, pairs.into_iter().collect())
    }
}

/// For each range of `set`, the intervals that it touches.
fn covered(starts: &[u32], set: &SymbolSet) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    set.ranges().map(move |range| {
        from += count_up_to(&starts[from..], range.start().value()) - 1;
        from..from + count_up_to(&starts[from..], range.end().value())
    })
}

/// How many of `sorted` are at most `value`. Gallops, as the answer is usually small.
fn count_up_to(sorted: &[u32], value: u32) -> usize {
    let mut bound = 4;
    while bound < sorted.len() && sorted[bound] <= value {
        bound *= 4;
    }
    sorted[..bound.min(sorted.len())].partition_point(|&start| start <= value)
}

/// Numbers `blocks`, all below `bound`, by first appearance. Returns how many there are.
fn renumber(blocks: &mut [usize], bound: usize) -> usize {
    let mut numbers = vec![None; bound];
    let mut count = 0;
    for block in blocks {
        *block = *numbers[*block].get_or_insert_with(|| {
            count += 1;
            count - 1
        });
    }
    count
}
