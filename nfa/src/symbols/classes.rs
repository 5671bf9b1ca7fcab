//! The partition of all symbols into classes that an automaton cannot tell apart.

use std::hash::Hash;
use std::ops::{Range, RangeInclusive};

use rustc_hash::FxHashMap;

use crate::graph::ClassId;
use crate::symbols::{Symbol, SymbolSet};

/// Room for the blocks that the labels of a short pattern make.
const USUAL_BLOCKS: usize = 32;

/// Blocks that have been emptied are forgotten once there are this many for each interval, which is
/// seldom enough to take little of the time.
const MOST_BLOCKS_AN_INTERVAL: usize = 8;

const LOW_SYMBOLS: usize = 1 << u8::BITS;

/// How much further each leap of a galloping search goes.
const GALLOP: usize = 4;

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
    /// The class of each byte, or character up to U+00FF. Classes are numbered by their least
    /// symbols, so it is no greater than the symbol.
    low: Box<[u8; LOW_SYMBOLS]>,
}

impl Default for Classes {
    /// One class for all symbols.
    fn default() -> Self {
        Self::new(vec![0], vec![ClassId::new(0)], 1)
    }
}

impl Classes {
    /// The coarsest partition in which each of `sets` is a union of classes.
    ///
    /// Cuts the symbols into intervals at every end of a range. Each set then moves the intervals
    /// that it covers out of their classes, in time proportional to their number.
    pub fn from_sets<'a>(sets: impl IntoIterator<Item = &'a SymbolSet, IntoIter: Clone>) -> Self {
        let sets = sets.into_iter();
        let starts = cuts(sets.clone());
        let mut blocks = vec![0; starts.len()];
        // Where the current set sends each block's intervals. An entry below `fresh` is stale.
        let mut moved_to = Vec::with_capacity(USUAL_BLOCKS);
        moved_to.push(0);
        for set in sets {
            let fresh = moved_to.len();
            for intervals in covered(&starts, set) {
                for block in &mut blocks[intervals] {
                    if moved_to[*block] < fresh {
                        moved_to[*block] = moved_to.len();
                        moved_to.push(0);
                    }
                    *block = moved_to[*block];
                }
            }
            if moved_to.len() > MOST_BLOCKS_AN_INTERVAL * starts.len() {
                moved_to = vec![0; renumber(&mut blocks, moved_to.len())];
            }
        }
        let count = renumber(&mut blocks, moved_to.len());
        Self::from_intervals(starts.into_iter().zip(blocks.into_iter().map(ClassId::new)), count)
    }

    fn from_intervals(intervals: impl Iterator<Item = (u32, ClassId)>, count: usize) -> Self {
        let (mut starts, mut ids): (Vec<u32>, Vec<ClassId>) = intervals.unzip();
        let mut kept = 1;
        for at in 1..ids.len() {
            if ids[at] != ids[kept - 1] {
                (starts[kept], ids[kept]) = (starts[at], ids[at]);
                kept += 1;
            }
        }
        starts.truncate(kept);
        ids.truncate(kept);
        Self::new(starts, ids, count)
    }

    fn new(starts: Vec<u32>, ids: Vec<ClassId>, count: usize) -> Self {
        let mut low = Box::new([0; LOW_SYMBOLS]);
        let (mut end, intervals) = (LOW_SYMBOLS, count_up_to(&starts, u8::MAX.into()));
        for (&start, id) in starts[..intervals].iter().zip(&ids).rev() {
            low[start as usize..end].fill(id.index() as u8);
            end = start as usize;
        }
        Self { starts, ids, count, low }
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

    /// The class of `symbol`: from a table up to 255, and by binary search above.
    #[inline]
    pub fn class_of(&self, symbol: impl Into<Symbol>) -> ClassId {
        let value = symbol.into().value();
        match self.low.get(value as usize) {
            Some(&class) => ClassId::new(class.into()),
            None => self.ids[self.starts.partition_point(|&start| start <= value) - 1],
        }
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
        for &class in covered(&self.starts, set).flat_map(|run| &self.ids[run]) {
            // The hundreds of ranges of a class like `\w` are mostly in one class.
            if classes.last() != Some(&class) {
                classes.push(class);
            }
        }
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
        if seen.len() == self.count {
            return (self.clone(), new_ids);
        }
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

/// 0, and every symbol at which one of `sets` begins or ceases, in order.
fn cuts<'a>(sets: impl Iterator<Item = &'a SymbolSet> + Clone) -> Vec<u32> {
    let mut cuts =
        Vec::with_capacity(1 + 2 * sets.clone().map(|s| s.ranges().len()).sum::<usize>());
    cuts.push(0);
    for set in sets {
        for range in set.ranges() {
            cuts.push(range.start().value());
            cuts.push(range.end().value().wrapping_add(1));
        }
    }
    // The stable sort merges runs that are in order already, as the cuts of each set are.
    cuts.sort();
    cuts.dedup();
    cuts
}

/// For each range of `set`, the intervals that it touches.
#[inline]
fn covered(starts: &[u32], set: &SymbolSet) -> impl Iterator<Item = Range<usize>> {
    let mut last = 0;
    set.ranges().map(move |range| {
        let first = last + count_up_to(&starts[last + 1..], range.start().value());
        last = first + count_up_to(&starts[first + 1..], range.end().value());
        first..last + 1
    })
}

/// How many of `sorted` are at most `value`. Gallops, as the answer is usually small.
#[inline]
fn count_up_to(sorted: &[u32], value: u32) -> usize {
    if let Some(count) = sorted.iter().take(GALLOP).position(|&start| start > value) {
        return count;
    }
    let mut bound = GALLOP;
    while bound < sorted.len() && sorted[bound] <= value {
        bound *= GALLOP;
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
