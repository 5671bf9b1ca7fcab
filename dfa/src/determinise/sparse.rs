//! Sets as [sparse bit sets](super::chunks), for an NFA of any size.
//!
//! A row is made in three steps, so that its cost follows the edges that exist, and neither the
//! number of classes nor the width of a label:
//!
//! 1. The members' edges are walked once, dropping each target into a bucket for its label.
//! 2. The classes are sorted into *groups*: two are in one group if the same labels hold them.
//! 3. Each group's successor is the union of the closures of its labels' buckets.

use std::ops::Range;

use kleene_nfa::{Budget, ClassId, Edge, Label, Nfa, Size, StateId, Work};

use super::chunks::{Chunk, only_member};
use super::found::Found;
use super::moves::Moves;
use super::sets::{Sets, USUAL_STATES};
use crate::data::Transition;
use crate::error::Error;

pub(super) struct Sparse<'a, P> {
    nfa: &'a Nfa<P>,
    found: Found,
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

impl<'a, P> Sparse<'a, P> {
    pub(super) fn new(nfa: &'a Nfa<P>) -> Self {
        Self {
            nfa,
            found: Found::new(nfa),
            moves: Moves::default(),
            buckets: vec![Vec::new(); nfa.label_count()],
            labels: Vec::new(),
            closed: Vec::new(),
            classes: Vec::new(),
            group_of: vec![UNREAD; nfa.classes().count()],
            groups: Vec::with_capacity(USUAL_STATES),
        }
    }

    /// The important states of `set`.
    #[inline]
    pub(super) fn members(&self, set: StateId) -> &[Chunk] {
        self.found.sets.row(set.index())
    }

    #[inline(never)]
    fn push_grouped_row(
        &mut self,
        set: StateId,
        row: &mut Vec<Transition>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let members = self.fill_buckets(set, budget);
        self.group_classes();
        let mut last = UNREAD as usize;
        for at in 0..self.classes.len() {
            let class = self.classes[at];
            let group = std::mem::replace(&mut self.group_of[class.index()], UNREAD) as usize;
            if self.groups[group].target.is_none() {
                self.groups[group].target = if self.have_one_bucket([last, group]) {
                    self.groups[last].target
                } else {
                    Some(self.successor(self.groups[group], budget))
                };
                budget.check(Size::bytes(
                    self.found.memory_usage() + size_of_val(&self.closed[..]),
                ))?;
            }
            if let Some(Some(target)) = self.groups[group].target {
                row.push(Transition::new(class, target));
            }
            last = group;
        }
        // A member's price covers one chunk of closure. Some patterns close many times that.
        let closed = std::mem::take(&mut self.found.closures.work);
        budget.spend(Work::Lookup, closed.saturating_sub(members));
        self.labels.drain(..).for_each(|(label, _)| self.buckets[label.index()].clear());
        self.classes.clear();
        self.closed.clear();
        Ok(())
    }

    /// Whether each of two groups has one label, with equal buckets. That is usual for neighbours in
    /// a file that has an edge for each symbol.
    #[inline]
    fn have_one_bucket(&self, [a, b]: [usize; 2]) -> bool {
        let bucket = |group: usize| {
            let Group { parent, label, .. } = self.groups[group];
            (parent == UNREAD).then(|| &self.buckets[self.labels[label as usize].0.index()])
        };
        a != UNREAD as usize && bucket(a).is_some_and(|it| Some(it) == bucket(b))
    }

    /// Returns the number of members.
    fn fill_buckets(&mut self, set: StateId, budget: &mut Budget) -> usize {
        let Self { nfa, found, moves, buckets, labels, .. } = self;
        let (mut members, mut steps) = (0, 0);
        for &chunk in found.sets.row(set.index()) {
            members += chunk.len();
            steps += moves.for_each(chunk, nfa, &found.closures, |label, target| {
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
        // Each member is found in its set and has an edge followed, or is closed and stored again.
        budget.spend(Work::Scan, members);
        budget.spend(Work::Visit, members);
        budget.spend(Work::Compare, steps.saturating_sub(members));
        members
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
        if !classes.is_sorted() {
            classes.sort_unstable();
        }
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

    #[inline]
    fn push_row(
        &mut self,
        set: StateId,
        row: &mut Vec<Transition>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let edges = only_member(self.members(set)).map(|only| self.nfa.edges(only));
        let Some(edges) = edges.filter(|edges| is_deterministic(self.nfa, edges)) else {
            return self.push_grouped_row(set, row, budget);
        };
        for edge in edges {
            if let Some(target) = self.found.number_closure_of_one(edge.target()) {
                let transition = |&class| Transition::new(class, target);
                match self.nfa.label_classes(edge.label()) {
                    [class] => row.push(transition(class)),
                    classes => row.extend(classes.iter().map(transition)),
                }
            }
            if self.found.closures.work > 0 {
                budget.spend(Work::Lookup, std::mem::take(&mut self.found.closures.work));
                budget.check(Size::bytes(self.memory_usage()))?;
            }
        }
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
