//! Intersection: a state for each pair of states that some string reaches together.
//!
//! No set of states is made, so the size is at most the product of the operands' sizes.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::graph::StateId;
use crate::limits::{Budget, Limits, Size, Work, table_bytes};
use crate::transform::resolve_guards;

/// The automaton for the strings of both `left` and `right`. Payloads are lost.
///
/// ```
/// use kleene_nfa::{Automaton, Limits, Simulator, thompson};
/// use regex_syntax_mini::parse;
///
/// let (left, right) = (thompson(&parse(".*a.{30}")?)?, thompson(&parse("[ab]+")?)?);
/// let both = kleene_nfa::intersection(&left, &right, &Limits::new())?;
/// assert!(Simulator::new(&both).accepts(['a'; 31]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn intersection<P: Clone>(
    left: &Nfa<P>,
    right: &Nfa<P>,
    limits: &Limits,
) -> Result<Nfa, Error> {
    let (left, right) = (resolve_guards(left, limits)?, resolve_guards(right, limits)?);
    let mut builder = NfaBuilder::new();
    let mut pairs = IndexSet::<_, FxBuildHasher>::default();
    let number = |pairs: &mut IndexSet<_, _>, p, q| StateId::new(pairs.insert_full((p, q)).0);
    Size::nfa(left.starts().len().saturating_mul(right.starts().len()), 0).check(limits)?;
    for &p in left.starts() {
        for &q in right.starts() {
            builder.add_start(number(&mut pairs, p, q));
        }
    }

    let (mut labels, mut budget) = (FxHashMap::default(), Budget::new(limits));
    while let Some(&(p, q)) = pairs.get_index(builder.state_count()) {
        let from = builder.add_state();
        if left.is_accepting(p) && right.is_accepting(q) {
            builder.set_accepting(from, ());
        }
        for edge in left.epsilons(p) {
            builder.add_epsilon(from, number(&mut pairs, edge.target, q));
        }
        // The right waits until the left can use it, or every order of their moves would be a path.
        if left.is_accepting(p) || !left.edges(p).is_empty() {
            for edge in right.epsilons(q) {
                builder.add_epsilon(from, number(&mut pairs, p, edge.target));
            }
        }
        for a in left.edges(p) {
            for b in right.edges(q) {
                let shared = labels.entry((a.label, b.label)).or_insert_with(|| {
                    let symbols = left.symbols(a.label).intersection(right.symbols(b.label));
                    (!symbols.is_empty()).then(|| builder.label(symbols))
                });
                if let Some(label) = *shared {
                    builder.add_labelled_edge(from, label, number(&mut pairs, a.target, b.target));
                }
            }
            budget.spend(Work::Visit, right.edges(q).len());
            let tables = table_bytes::<[StateId; 2]>(labels.len() + pairs.len());
            budget.check(builder.size().and_bytes(tables))?;
        }
        budget.check(Size::nfa(pairs.len(), 0))?;
    }
    builder.build_with(limits)
}
