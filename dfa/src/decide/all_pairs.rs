//! Every pair of many languages that overlap.
//!
//! All are put into one NFA in which they [share their prefixes](super::share_prefixes). One search
//! of the product of a language with that finds all its partners, and never enters the parts that
//! begin differently. Unlike a DFA of all of them, that NFA is no larger than they are. Nor
//! does it enter a part that belongs only to languages that come earlier, or already have a witness.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::{ControlFlow, RangeInclusive};

use kleene_nfa::{Limits, Nfa, NfaBuilder, Size, StateId, Symbol, resolve_guards};

use super::overlap::Product;
use super::share_prefixes::{Shared, share_prefixes};
use super::witness::Scope;
use crate::error::Error;

/// Two languages of a list, and a string that both have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OverlappingPair {
    left: usize,
    right: usize,
    witness: Vec<Symbol>,
}

impl OverlappingPair {
    /// The place in the list of the earlier one, from 0.
    pub fn left(&self) -> usize {
        self.left
    }

    /// The place of the later one.
    pub fn right(&self) -> usize {
        self.right
    }

    /// A shortest string of both, as readable as a [`Verdict`](crate::Verdict)'s.
    pub fn witness(&self) -> &[Symbol] {
        &self.witness
    }
}

/// Calls `visit` on each pair of `nfas` that have a string in common, in order of the earlier and
/// then of the later, until it breaks. Returns what it broke with.
///
/// ```
/// use std::ops::ControlFlow;
///
/// # let nfa = |p| kleene_nfa::thompson(&regex_syntax_mini::parse(p).unwrap());
/// let rules = [nfa("if")?, nfa("[0-9]+")?, nfa("[a-z]+")?];
/// let first = kleene_dfa::overlapping_pairs(&rules, &Default::default(), ControlFlow::Break)?;
/// assert_eq!(first.map(|pair| (pair.left(), pair.right())), Some((0, 2)));
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
pub fn overlapping_pairs<'a, B>(
    nfas: impl IntoIterator<Item = &'a Nfa>,
    limits: &Limits,
    mut visit: impl FnMut(OverlappingPair) -> ControlFlow<B>,
) -> Result<Option<B>, Error> {
    let (all, starts) = side_by_side(nfas, limits)?;
    let Shared { nfa: shared, sharers } = share_prefixes(&all, limits)?;
    let mut product = Product::new(&all, &shared);
    for (left, starts) in starts.iter().enumerate() {
        // The witnesses in `scope` of the languages that are wanted, as some in a range may be.
        let mut partners = |scope, is_any_wanted: &dyn Fn(&RangeInclusive<usize>) -> bool| {
            let (found, mut bytes) = (RefCell::new(BTreeMap::new()), 0);
            let follows = |state: StateId| {
                let places = &sharers[state.index()];
                let is_own = places.start() == places.end();
                is_any_wanted(places) && !(is_own && found.borrow().contains_key(places.end()))
            };
            product.search(starts, scope, limits, follows, |owners, trail, string| {
                for &right in owners.iter().filter(|&&owner| is_any_wanted(&(owner..=owner))) {
                    found.borrow_mut().entry(right).or_insert_with(|| {
                        bytes += trail.length(string) * size_of::<Symbol>();
                        trail.word(string)
                    });
                }
                Size::bytes(bytes).check(limits)?;
                Ok(ControlFlow::Continue(()))
            })?;
            Ok::<_, Error>(found.into_inner())
        };
        let mut found = partners(Scope::ALL, &|places| *places.end() > left)?;
        for scope in Scope::readable(usize::MAX) {
            let unreadable = found.iter().filter(|(_, word)| !scope.allows_all(word));
            let unreadable = Vec::from_iter(unreadable.map(|(&right, _)| right));
            if unreadable.is_empty() {
                break;
            }
            let is_any_unreadable = |places: &RangeInclusive<usize>| {
                let next = unreadable.partition_point(|place| place < places.start());
                unreadable.get(next).is_some_and(|next| next <= places.end())
            };
            for (right, better) in partners(scope, &is_any_unreadable)? {
                if found[&right].len() == better.len() {
                    found.insert(right, better);
                }
            }
        }
        for (right, witness) in found {
            if let ControlFlow::Break(value) = visit(OverlappingPair { left, right, witness }) {
                return Ok(Some(value));
            }
        }
    }
    Ok(None)
}

/// One NFA without guards in which each of `nfas` accepts with its place, and the starts of each.
fn side_by_side<'a>(
    nfas: impl IntoIterator<Item = &'a Nfa>,
    limits: &Limits,
) -> Result<(Nfa<usize>, Vec<Vec<StateId>>), Error> {
    let (mut builder, mut starts) = (NfaBuilder::new(), Vec::new());
    for (place, nfa) in nfas.into_iter().enumerate() {
        let nfa = resolve_guards(nfa, limits)?;
        let copy = builder.add_copy(&nfa, Clone::clone);
        for &start in nfa.starts() {
            builder.add_start(copy(start));
        }
        for state in nfa.states().filter(|&state| nfa.is_accepting(state)) {
            builder.set_accepting(copy(state), place);
        }
        starts.push(nfa.starts().iter().copied().map(copy).collect());
        builder.check(limits)?;
    }
    Ok((builder.build_with(limits)?, starts))
}
