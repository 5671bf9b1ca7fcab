//! A rule with a lazy repeat, which ends where its leftmost-first match would.
//!
//! That is no property of its language, but of the order of its threads: a match cuts off those
//! that are less preferred. So such a rule is determinised alone, with lists of threads in place of
//! sets. The longest string that this DFA accepts is the leftmost-first match, and from then on it
//! is a rule like any other.

use indexmap::IndexSet;
use kleene_dfa::{Cut, Order, Successor, Threads};
use kleene_nfa::{
    Budget, ClassId, Context, Label, Limits, Nfa, NfaBuilder, Side, Size, StateId, StateSet,
    Symbol, SymbolSet, Work,
};
use rustc_hash::FxBuildHasher;

use super::letters::Letters;
use crate::{Error, PatternId};

/// A list's share of the index and of the builder, and the allocator's overhead.
const BYTES_A_LIST: usize = 80;

/// Adds the DFA of `nfa` in between `entry` and `accept`, with the letters for the neighbours.
pub(super) fn add_lazy_rule(
    builder: &mut NfaBuilder<PatternId>,
    nfa: &Nfa,
    letters: &Letters,
    [entry, accept]: [StateId; 2],
    limits: &Limits,
) -> Result<(), Error> {
    let inside = |set: &SymbolSet| builder.label(set.intersection(&letters.text));
    let mut rule = LazyRule {
        nfa,
        inside: nfa.classes().sets().iter().map(inside).collect(),
        aheads: neighbour_labels(builder, nfa, letters, Side::Ahead),
        behind_of: nfa.guard_representatives(Side::Behind),
        first_state: builder.state_count(),
        lists: IndexSet::default(),
        successor: Successor::new(nfa, Cut::OwnGroup),
        closure: StateSet::new(nfa.state_count()),
        from: Threads::new(),
        to: Threads::new(),
        classes: Vec::new(),
        memory: 0,
        budget: Budget::new(limits),
    };
    for (behind, label) in neighbour_labels(builder, nfa, letters, Side::Behind) {
        rule.to.clear();
        rule.to.push_group((), Order::Ranked, nfa.starts());
        let start = rule.number(builder, Previous::Neighbour(behind));
        builder.add_labelled_edge(entry, label, start);
    }
    let mut done = 0;
    while done < rule.lists.len() {
        rule.add_edges(builder, done, accept)?;
        done += 1;
    }
    Ok(())
}

/// The kinds of neighbour that the guards of `nfa` tell apart on `side`: a class, and the letters.
fn neighbour_labels(
    builder: &mut NfaBuilder<PatternId>,
    nfa: &Nfa,
    letters: &Letters,
    side: Side,
) -> Vec<(ClassId, Label)> {
    let representatives = nfa.guard_representatives(side);
    let kind_of = |symbol: Symbol| representatives[nfa.classes().class_of(symbol).index()];
    let kinds = IndexSet::<_>::from_iter(letters.samples.iter().copied().map(kind_of));
    let label = |kind| (kind, builder.label(letters.neighbours(side, |s| kind_of(s) == kind)));
    kinds.into_iter().map(label).collect()
}

/// The symbol that was read last, as far as guards tell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Previous {
    /// It is before the token, which is still empty.
    Neighbour(ClassId),
    Inside(ClassId),
}

/// A state of the DFA.
#[derive(PartialEq, Eq, Hash)]
struct List {
    previous: Previous,
    threads: Box<[StateId]>,
}

struct LazyRule<'a> {
    nfa: &'a Nfa,
    /// The builder's label for each class.
    inside: Vec<Label>,
    aheads: Vec<(ClassId, Label)>,
    behind_of: Vec<ClassId>,
    /// List `i` is the builder's state `first_state + i`.
    first_state: usize,
    lists: IndexSet<List, FxBuildHasher>,
    successor: Successor,
    closure: StateSet,
    from: Threads,
    to: Threads,
    classes: Vec<ClassId>,
    memory: usize,
    budget: Budget,
}

impl LazyRule<'_> {
    fn add_edges(
        &mut self,
        builder: &mut NfaBuilder<PatternId>,
        list: usize,
        accept: StateId,
    ) -> Result<(), Error> {
        let (state, previous) = (StateId::new(self.first_state + list), self.lists[list].previous);
        let (Previous::Neighbour(behind) | Previous::Inside(behind)) = previous;
        self.from.clear();
        self.from.push_group((), Order::Ranked, &self.lists[list].threads);
        self.classes.clear();
        for at in 0..self.aheads.len() {
            let (ahead, label) = self.aheads[at];
            if self.close([behind, ahead]) && previous == Previous::Inside(behind) {
                builder.add_labelled_edge(state, label, accept);
            }
        }
        self.classes.sort_unstable();
        self.classes.dedup();
        for at in 0..self.classes.len() {
            let class = self.classes[at];
            self.successor.step(self.nfa, &self.from, [behind, class], &mut self.to, |(), ()| ());
            if !self.to.is_empty() {
                let next = self.number(builder, Previous::Inside(self.behind_of[class.index()]));
                builder.add_labelled_edge(state, self.inside[class.index()], next);
            }
            // A step puts each thread in a set and on a stack, and follows its edges.
            self.budget.spend(Work::Visit, 3 * self.closure.len());
            self.budget.check(Size::dfa(self.lists.len(), self.memory))?;
        }
        Ok(builder.check(self.budget.limits())?)
    }

    /// Whether a thread matches between these two classes. It also notes the classes that threads
    /// may read: trying just these keeps the work in step with the edges that exist.
    fn close(&mut self, [behind, ahead]: [ClassId; 2]) -> bool {
        self.closure.clear();
        self.closure.extend(self.from.states().iter().copied());
        self.nfa.close(&mut self.closure, Context::between(behind, ahead));
        self.budget.spend(Work::Visit, self.closure.len());
        let mut last_label = None;
        for edge in self.closure.as_slice().iter().flat_map(|&state| self.nfa.edges(state)) {
            if last_label.replace(edge.label()) != Some(edge.label()) {
                self.classes.extend(self.nfa.label_classes(edge.label()));
            }
        }
        self.closure.as_slice().iter().any(|&state| self.nfa.is_accepting(state))
    }

    /// The state for the threads in `self.to`.
    fn number(&mut self, builder: &mut NfaBuilder<PatternId>, previous: Previous) -> StateId {
        let threads = self.to.states();
        self.budget.spend(Work::Allocate, 1);
        self.budget.spend(Work::Lookup, 1);
        let (index, is_new) = self.lists.insert_full(List { previous, threads: threads.into() });
        if is_new {
            builder.add_state();
            self.memory += BYTES_A_LIST + size_of_val(threads);
        }
        StateId::new(self.first_state + index)
    }
}
