//! From an NFA to its minimal DFA, with a reduction first where that pays.
//!
//! Reducing takes some tenths of a microsecond for each edge. That is more than most NFAs take to
//! determinise, and far less than those take whose DFAs are many times their size. So the powerset
//! construction is tried first, in about that time.

use std::hash::Hash;

use kleene_dfa::{Dfa, Limit, Limits, Nfa, powerset_with};

use crate::error::Error;
use crate::minimizer::minimize;

/// The first try has this much memory for each state and edge of the NFA, which any trie fits in,
/// and a little more, which a millisecond fills.
const BYTES_AN_ITEM: usize = 64;
const SPARE_BYTES: usize = 1 << 19;

/// The reduction is given up after this many steps for each. It could take quadratic time.
const STEPS_AN_ITEM: usize = 2000;
/// Nor may it take more than one in this many of all the steps, so that a refusal stays quick.
const MOST_SHARE: usize = 32;

/// The minimal DFA for `nfa`: what [`minimize`] gives for the result of [`powerset_with`], which
/// explains `fold`. If the DFA between them grows large, the NFA is reduced first.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(".*a.{30}|.*")?)?;
/// let dfa = kleene_minimize::minimal_dfa(&nfa, |(), ()| (), &Default::default())?;
/// assert_eq!(dfa.state_count(), 1); // and never 2³¹
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn minimal_dfa<P: Clone + Eq + Hash>(
    nfa: &Nfa<P>,
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    let items = nfa.state_count() + nfa.edge_count() + nfa.epsilon_count();
    let memory = items.saturating_mul(BYTES_AN_ITEM).saturating_add(SPARE_BYTES);
    let trial = limits.clone().max_memory(memory.min(limits.get(Limit::Memory)));
    let dfa = match powerset_with(nfa, &mut fold, &trial) {
        Err(kleene_dfa::Error::Limit(error)) if error.limit() == Limit::Memory => {
            let steps =
                items.saturating_mul(STEPS_AN_ITEM).min(limits.get(Limit::Steps) / MOST_SHARE);
            let reduced = kleene_nfa::reduce(nfa, &mut fold, &limits.clone().max_steps(steps));
            powerset_with(reduced.as_ref().unwrap_or(nfa), fold, limits)
        }
        result => result,
    };
    minimize(&dfa?, limits)
}
