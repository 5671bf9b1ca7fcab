//! ε-removal: each state takes over the edges and the payloads of its closure.
//!
//! Only the starts and the targets of edges that read are kept, since nothing leads to the others
//! any more. Each takes time linear in its closure, and the result can have quadratically many
//! edges, as that of `(a?){100}` does.

use crate::data::{Context, Nfa, NfaBuilder};
use crate::error::Error;
use crate::graph::{StateId, StateSet};
use crate::limits::{Budget, Limits, Work};
use crate::transform::resolve_guards_with_origins;

/// An automaton without ε-edges for the same whole strings, within the default limits. The order of
/// preference is lost.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(r"(a|b)*\b")?)?;
/// assert_eq!(kleene_nfa::remove_epsilons(&nfa)?.epsilon_count(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn remove_epsilons(nfa: &Nfa) -> Result<Nfa, Error> {
    remove_epsilons_with(nfa, |(), ()| (), &Limits::default())
}

/// Like [`remove_epsilons`], within `limits`. Where a closure has several accepting states, `fold`
/// merges their payloads. It should not depend on their order, nor on one coming twice.
///
/// ```
/// use regex_syntax_mini::parse;
///
/// let (a, b, limits) = (parse("a*")?, parse("b*")?, Default::default());
/// let nfa = kleene_nfa::thompson_with([(&a, 0b01), (&b, 0b10)], &limits)?;
/// let plain = kleene_nfa::remove_epsilons_with(&nfa, |a, b| a | b, &limits)?;
/// assert_eq!(plain.payload_of(plain.starts()[0]), Some(&0b11));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn remove_epsilons_with<P: Clone>(
    nfa: &Nfa<P>,
    fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Nfa<P>, Error> {
    Ok(remove_epsilons_with_origins(nfa, fold, limits)?.0)
}

/// Like [`remove_epsilons_with`], and also returns the state of `nfa` that each new state came from.
/// Only where there are guards can two come from the same one.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a*")?)?;
/// let (plain, origins) =
///     kleene_nfa::remove_epsilons_with_origins(&nfa, |(), ()| (), &Default::default())?;
/// assert_eq!(origins[plain.starts()[0].index()], nfa.starts()[0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn remove_epsilons_with_origins<P: Clone>(
    nfa: &Nfa<P>,
    fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<(Nfa<P>, Vec<StateId>), Error> {
    if !nfa.has_guards() {
        return without_guards(nfa, fold, limits);
    }
    let (resolved, origins) = resolve_guards_with_origins(nfa, limits)?;
    let (plain, kept) = without_guards(&resolved, fold, limits)?;
    Ok((plain, kept.iter().map(|state| origins[state.index()]).collect()))
}

fn without_guards<P: Clone>(
    nfa: &Nfa<P>,
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<(Nfa<P>, Vec<StateId>), Error> {
    let mut is_kept = vec![false; nfa.state_count()];
    let targets = nfa.edges.items().iter().map(|edge| &edge.target);
    nfa.starts().iter().chain(targets).for_each(|state| is_kept[state.index()] = true);
    let kept = Vec::from_iter(nfa.states().filter(|state| is_kept[state.index()]));

    let mut builder = NfaBuilder::new();
    let labels = builder.import_labels(nfa, Clone::clone);
    let mut copies = vec![StateId::default(); nfa.state_count()];
    kept.iter().for_each(|state| copies[state.index()] = builder.add_state());
    for start in nfa.starts() {
        builder.add_start(copies[start.index()]);
    }

    let (mut closure, mut budget) = (StateSet::new(nfa.state_count()), Budget::new(limits));
    for &state in &kept {
        closure.clear();
        closure.insert(state);
        nfa.close(&mut closure, Context::UNKNOWN);
        let (from, members) = (copies[state.index()], closure.as_slice().iter().copied());
        if let Some(payload) = nfa.fold_payloads(members.clone(), &mut fold) {
            builder.set_accepting(from, payload);
        }
        for edge in members.flat_map(|member| nfa.edges(member)) {
            builder.add_labelled_edge(
                from,
                labels[edge.label.index()],
                copies[edge.target.index()],
            );
        }
        budget.spend(Work::Visit, closure.len());
        budget.check(builder.size())?;
    }
    Ok((builder.build_with(limits)?, kept))
}
