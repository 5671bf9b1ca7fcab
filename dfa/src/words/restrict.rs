//! The strings of one length: the powerset construction, a layer for each position.
//!
//! A set keeps only the states that [may accept](Lengths::may_accept) a string of the length that is
//! left. That often undoes a blow-up: in `[ab]*a[ab]{30}`, only one position can be the `a`.

use indexmap::IndexSet;
use kleene_nfa::support::{Budget, Size, Work, table_bytes};
use kleene_nfa::{Limits, Nfa, StateId};
use rustc_hash::FxBuildHasher;

use super::lengths::Lengths;
use crate::data::{Dfa, RowBuilder, Transition};
use crate::error::Error;

type Layer = IndexSet<Box<[StateId]>, FxBuildHasher>;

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
    let starts: Box<[_]> =
        nfa.starts().iter().copied().filter(|&start| lengths.may_accept(start, length)).collect();
    if starts.is_empty() {
        return Ok(Dfa::default());
    }
    Size::dfa(length, 0).check(limits)?;

    let mut rows = RowBuilder::new(nfa.classes().clone());
    let (mut layer, mut next) = (Layer::from_iter([starts]), Layer::default());
    let (mut moves, mut numbered, mut budget) = (Vec::new(), 0, Budget::new(limits));
    for left in (0..length).rev() {
        numbered += layer.len();
        let mut memory = 0;
        for set in layer.drain(..) {
            for edge in set.iter().flat_map(|&state| nfa.edges(state)) {
                let classes = nfa.label_classes(edge.label());
                budget.spend(Work::Lookup, classes.len());
                if lengths.may_accept(edge.target(), left) {
                    moves.extend(classes.iter().map(|&class| (class, edge.target())));
                    budget.check(Size::bytes(memory + size_of_val(&moves[..])))?;
                }
            }
            moves.sort_unstable();
            moves.dedup();
            let row = moves.chunk_by(|a, b| a.0 == b.0).map(|same| {
                let (at, is_new) = next.insert_full(same.iter().map(|&(_, to)| to).collect());
                memory +=
                    usize::from(is_new) * (table_bytes::<Box<[StateId]>>(1) + size_of_val(same));
                Transition::new(same[0].0, StateId::new(numbered + at))
            });
            rows.push_state(None, row);
            moves.clear();
            rows.check(limits)?;
            budget.check(Size::dfa(numbered + next.len(), memory))?;
        }
        std::mem::swap(&mut layer, &mut next);
    }
    for _ in layer {
        rows.push_state(Some(()), []);
    }
    rows.build(Some(StateId::new(0)))
}
