//! Sets as [sparse bit sets](super::chunks), for an NFA of any size.
//!
//! A row is made in three steps, so that its cost follows the edges that exist, and neither the
//! number of classes nor the width of a label:
//!
//! 1. The members' edges are walked once, dropping each target into a bucket for its label.
//! 2. The classes are sorted into *groups*: two are in one group if the same labels hold them.
//! 3. Each group's successor is the union of the closures of its labels' buckets.

use std::ops::Range;

use kleene_nfa::support::{Budget, HashIndex, Rows, Size, Work};
use kleene_nfa::{ClassId, Edge, Label, Nfa, StateId};

use super::chunks::{self, Chunk, only_member};
use super::closures::Closures;
use super::moves::Moves;
use super::sets::{Sets, USUAL_STATES, is_important};
use crate::data::Transition;
use crate::error::Error;

pub(super) struct Sparse<'a, P> {
    nfa: &'a Nfa<P>,
    found: Found<'a, P>,
    moves: Moves,
    /// For each label, the targets of the edges that have it, with what is nearby.
    buckets: Vec<Vec<Chunk>>,
    /// The labels whose buckets are in use, each with the place of its closure in `closed` if that
    /// has been needed.
    labels: Vec<(Label, Option<Range<usize>>)>,
    closed: Vec<Chunk>,
    /// The classes that some label holds, and the group of every class.
    classes: Vec<ClassId>,
    group_of: Vec<u32>,
    groups: Vec<Group>,
}

/// The classes of group `parent` that one more label holds.
#[derive(Clone, Copy, Default)]
struct Group {
    parent: u32,
    /// A place in `labels`.
    label: u32,
    /// The latest group to have this one as its parent.
    child: u32,
    /// Where its classes lead, once that is known.
    target: Option<Option<StateId>>,
}

/// The group of the classes that no label holds.
const UNREAD: u32 = 0;

/// The sets so far, each stored once.
struct Found<'a, P> {
    nfa: &'a Nfa<P>,
    sets: Rows<Chunk>,
    index: HashIndex,
    /// The number of the closure of each state alone, once known. Where the NFA is nearly
    /// deterministic, as a trie is, most sets are such and need no hash.
    of_one: Vec<Option<StateId>>,
    closures: Closures,
    scratch: Vec<Chunk>,
}

impl<P> Found<'_, P> {
    /// The number of the closure of `chunks`, unless that has no important state.
    #[inline]
    fn number_closure(&mut self, chunks: &[Chunk]) -> Option<StateId> {
        if let [only] = *chunks
            && only == self.closures.nearby(only.first())
        {
            return self.number_closure_of_one(only.first());
        }
        self.closures.close(chunks);
        self.number()
    }

    #[inline(always)]
    fn number_closure_of_one(&mut self, state: StateId) -> Option<StateId> {
        if let Some(known) = self.of_one[state.index()] {
            return Some(known);
        }
        let number = if self.nfa.epsilons(state).is_empty() && is_important(self.nfa, state) {
            self.sets.push([Chunk::of(state)]);
            Some(StateId::new(self.sets.count() - 1))
        } else {
            self.closures.close(&[self.closures.nearby(state)]);
            self.number()
        };
        self.of_one[state.index()] = number;
        number
    }

    /// The number of the set that `closures` has in hand.
    #[inline]
    fn number(&mut self) -> Option<StateId> {
        let Self { sets, index, of_one, closures, scratch, .. } = self;
        scratch.clear();
        closures.important().for_each(|chunk| scratch.push(chunk));
        if scratch.is_empty() {
            return None;
        }
        let new = sets.count();
        let number = match only_member(scratch) {
            Some(only) => of_one[only.index()].get_or_insert(StateId::new(new)).index(),
            None => index.find_or_insert(chunks::hash(scratch), new, |old| {
                sets.row(old).len() == scratch.len() && closures.agrees_with(sets.row(old))
            }),
        };
        if number == new {
            sets.push(scratch.iter().copied());
        }
        Some(StateId::new(number))
    }

    #[inline]
    fn memory_usage(&self) -> usize {
        self.sets.memory_usage() + self.index.memory_usage()
    }
}

impl<'a, P> Sparse<'a, P> {
    pub(super) fn new(nfa: &'a Nfa<P>) -> Self {
        let mut found = Found {
            nfa,
            sets: Rows::with_capacity(USUAL_STATES, 2 * USUAL_STATES),
            index: HashIndex::with_capacity(USUAL_STATES),
            of_one: vec![None; nfa.state_count()],
            closures: Closures::new(nfa),
            scratch: Vec::new(),
        };
        let starts = Vec::from_iter(nfa.starts().iter().map(|&start| found.closures.nearby(start)));
        found.number_closure(&starts);
        Self {
            nfa,
            found,
            moves: Moves::default(),
            buckets: vec![Vec::new(); nfa.label_count()],
            labels: Vec::new(),
            closed: Vec::new(),
            classes: Vec::new(),
            group_of: vec![UNREAD; nfa.classes().count()],
            groups: Vec::new(),
        }
    }

    /// The important states of `set`.
    #[inline]
    pub(super) fn members(&self, set: StateId) -> &[Chunk] {
        self.found.sets.row(set.index())
    }

    fn fill_buckets(&mut self, set: StateId, budget: &mut Budget) {
        let Self { nfa, found, moves, buckets, labels, .. } = self;
        for &chunk in found.sets.row(set.index()) {
            moves.for_each(chunk, (nfa, &found.closures), budget, |label, target| {
                let bucket = &mut buckets[label.index()];
                match bucket.last_mut() {
                    Some(last) if last.index == target.index => last.bits |= target.bits,
                    Some(_) => bucket.push(target),
                    None => {
                        labels.push((label, None));
                        bucket.push(target);
                    }
                }
            });
        }
    }

    /// Each label in turn moves its classes from their group to a child of that group.
    fn group_classes(&mut self) {
        let Self { nfa, labels, classes, group_of, groups, .. } = self;
        groups.clear();
        groups.push(Group::default());
        for (label, &(name, _)) in (0..).zip(labels.iter()) {
            let first_child = groups.len() as u32;
            for &class in nfa.label_classes(name) {
                let parent = group_of[class.index()];
                if parent == UNREAD {
                    classes.push(class);
                }
                if groups[parent as usize].child < first_child {
                    groups[parent as usize].child = groups.len() as u32;
                    groups.push(Group { parent, label, ..Group::default() });
                }
                group_of[class.index()] = groups[parent as usize].child;
            }
        }
        classes.sort_unstable();
    }

    /// The number of the set to which the classes of `group` lead.
    fn successor(&mut self, group: Group, budget: &mut Budget) -> Option<StateId> {
        let Self { found, buckets, labels, closed, groups, .. } = self;
        if group.parent == UNREAD {
            return found.number_closure(&buckets[labels[group.label as usize].0.index()]);
        }
        let parent =
            |group: &Group| (group.parent != UNREAD).then(|| groups[group.parent as usize]);
        let places = std::iter::successors(Some(group), parent).map(|group| group.label as usize);
        let mut joined = 0;
        for place in places.clone() {
            let (label, closure) = &mut labels[place];
            let closure = closure.get_or_insert_with(|| {
                let first = closed.len();
                found.closures.close(&buckets[label.index()]);
                closed.extend(found.closures.important());
                first..closed.len()
            });
            joined += closure.len();
        }
        budget.spend(Work::Scan, joined);
        found.closures.join(places.filter_map(|place| Some(&closed[labels[place].1.clone()?])));
        found.number()
    }
}

impl<P: Clone> Sets<P> for Sparse<'_, P> {
    #[inline]
    fn count(&self) -> usize {
        self.found.sets.count()
    }

    #[inline]
    fn memory_usage(&self) -> usize {
        self.found.memory_usage()
    }

    #[inline]
    fn payload(&self, set: StateId, fold: impl FnMut(P, &P) -> P) -> Option<P> {
        match only_member(self.members(set)) {
            Some(only) => self.nfa.payload_of(only).cloned(),
            None => self.nfa.fold_payloads(self.found.closures.accepting(self.members(set)), fold),
        }
    }

    fn push_row(
        &mut self,
        set: StateId,
        row: &mut Vec<Transition>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        if let Some(only) = only_member(self.members(set))
            && is_deterministic(self.nfa, self.nfa.edges(only))
        {
            for edge in self.nfa.edges(only) {
                if let Some(target) = self.found.number_closure_of_one(edge.target()) {
                    for &class in self.nfa.label_classes(edge.label()) {
                        row.push(Transition::new(class, target));
                    }
                }
                if !self.nfa.epsilons(edge.target()).is_empty() {
                    budget.check(Size::bytes(self.memory_usage()))?;
                }
            }
            return Ok(());
        }

        self.fill_buckets(set, budget);
        self.group_classes();
        for at in 0..self.classes.len() {
            let class = self.classes[at];
            let group = std::mem::replace(&mut self.group_of[class.index()], UNREAD) as usize;
            if self.groups[group].target.is_none() {
                self.groups[group].target = Some(self.successor(self.groups[group], budget));
                budget.check(Size::bytes(self.memory_usage() + size_of_val(&self.closed[..])))?;
            }
            if let Some(Some(target)) = self.groups[group].target {
                row.push(Transition::new(class, target));
            }
        }
        self.labels.drain(..).for_each(|(label, _)| self.buckets[label.index()].clear());
        self.classes.clear();
        self.closed.clear();
        Ok(())
    }
}

/// Whether `edges` read their classes in rising order, each once, as those of a trie do. They are
/// then a row as they stand.
#[inline]
fn is_deterministic<P>(nfa: &Nfa<P>, edges: &[Edge]) -> bool {
    let classes = |edge: &Edge| nfa.label_classes(edge.label());
    edges.is_sorted_by(|a, b| {
        // Edges are in order of label, and the first labels are the classes.
        let are_classes = b.label().index() < nfa.classes().count();
        if are_classes { a.label() < b.label() } else { classes(a).last() < classes(b).first() }
    })
}
