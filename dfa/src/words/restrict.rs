//! The strings of one length: the powerset construction, a layer for each position.
//!
//! A set keeps only the states that [may accept](Lengths::may_accept) a string of the length that is
//! left. That often undoes a blow-up: in `[ab]*a[ab]{30}`, only one position can be the `a`.

use std::hash::BuildHasher;

use kleene_nfa::{Budget, HashIndex, Limits, Nfa, Rows, Size, StateId, Work, mix};
use rustc_hash::FxBuildHasher;

use super::lengths::Lengths;
use crate::data::{Dfa, RowBuilder, Transition};
use crate::error::Error;

/// The sets at one position, each stored once.
struct Layer {
    sets: Rows<StateId>,
    index: HashIndex,
}

impl Layer {
    fn with_capacity(sets: usize) -> Self {
        Self { sets: Rows::with_capacity(sets, sets), index: HashIndex::with_capacity(sets) }
    }

    /// The place of the set of `states`, which may be in any order.
    fn number(&mut self, states: &mut Vec<StateId>) -> usize {
        states.sort();
        states.dedup();
        let Self { sets, index } = self;
        let hash = mix(0, FxBuildHasher.hash_one(&states));
        let number = index.find_or_insert(hash, sets.count(), |old| sets.row(old) == *states);
        if number == sets.count() {
            sets.push(states.iter().copied());
        }
        number
    }
}

/// The DFA for the strings of `nfa` that have `length` symbols. It has no cycle, and is not minimal.
///
/// ```
/// use kleene_dfa::Automaton;
///
/// // The DFA for all lengths has 2³¹ states.
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("[ab]*a[ab]{30}")?)?;
/// let dfa = kleene_dfa::restrict_length(&nfa, 40, &Default::default())?;
/// assert_eq!(dfa.state_count(), 41);
/// assert!(dfa.accepts(['a'; 40]) && !dfa.accepts(['a'; 39]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn restrict_length(nfa: &Nfa, length: usize, limits: &Limits) -> Result<Dfa, Error> {
    let nfa = kleene_nfa::remove_epsilons_with(nfa, |(), ()| (), limits)?;
    let lengths = Lengths::of_nfa(&nfa);
    let starts = nfa.starts().iter().copied().filter(|&start| lengths.may_accept(start, length));
    let mut starts = Vec::from_iter(starts);
    if starts.is_empty() {
        return Ok(Dfa::default());
    }
    Size::dfa(length, 0).check(limits)?;

    let mut rows = RowBuilder::new(nfa.classes().clone());
    let (mut layer, mut numbered, mut budget) = (Layer::with_capacity(1), 0, Budget::new(limits));
    layer.number(&mut starts);
    // The targets on each class, and the classes that have any.
    let (mut buckets, mut classes) = (vec![Vec::new(); nfa.classes().count()], Vec::new());
    for left in (0..length).rev() {
        numbered += layer.sets.count();
        let mut next = Layer::with_capacity(layer.sets.count());
        for set in 0..layer.sets.count() {
            let (mut moves, memory) = (0, next.sets.memory_usage() + next.index.memory_usage());
            for edge in layer.sets.row(set).iter().flat_map(|&state| nfa.edges(state)) {
                let label = nfa.label_classes(edge.label());
                moves += label.len();
                Size::bytes(memory + moves * size_of::<StateId>()).check(limits)?;
                if lengths.may_accept(edge.target(), left) {
                    for &class in label {
                        classes.extend(buckets[class.index()].is_empty().then_some(class));
                        buckets[class.index()].push(edge.target());
                    }
                }
            }
            classes.sort_unstable();
            let row = classes.drain(..).map(|class| {
                let target = numbered + next.number(&mut buckets[class.index()]);
                buckets[class.index()].clear();
                Transition::new(class, StateId::new(target))
            });
            rows.push_state(None, row);
            budget.spend(Work::Lookup, moves);
            rows.check(limits)?;
            budget.check(Size::dfa(numbered + next.sets.count(), memory))?;
        }
        layer = next;
    }
    for _ in 0..layer.sets.count() {
        rows.push_state(Some(()), []);
    }
    rows.build(Some(StateId::new(0)))
}
