//! From a pattern straight to a DFA, by Brzozowski's derivatives.
//!
//! `kleene-nfa` takes the derivatives, beside Antimirov's, and gives them as a plain table.

use kleene_nfa::{DerivativeTable, Limits, StateId, derivative_table};
use regex_syntax_mini::Ast;

use crate::data::{Dfa, RowBuilder, Transition, trim};
use crate::error::Error;

/// The DFA of a pattern by Brzozowski's derivatives, within the default limits. It is often minimal,
/// or nearly so. This is the one construction that takes every operator: look-around of any length,
/// atomic groups, `&` and `~`.
///
/// ```
/// let dfa = kleene_dfa::derivatives(&regex_syntax_mini::parse("(a|b)*abb")?)?;
/// assert_eq!(dfa.state_count(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn derivatives(ast: &Ast) -> Result<Dfa, Error> {
    derivatives_with([(ast, ())], |(), ()| (), &Limits::default())
}

/// One DFA for several patterns, each accepting with its payload. Where several accept, `fold`
/// merges their payloads, as in [`powerset_with`](crate::powerset_with).
///
/// ```
/// use kleene_dfa::{Automaton, Limits};
/// use regex_syntax_mini::parse;
///
/// let (keyword, name) = (parse("if")?, parse("[a-z]+")?);
/// let rules = [(&keyword, 0b01), (&name, 0b10)];
/// let dfa = kleene_dfa::derivatives_with(rules, |a, b| a | b, &Limits::new())?;
/// assert_eq!(dfa.prefixes("if".chars()).last(), Some((2, 0b11)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn derivatives_with<'a, P: Clone>(
    patterns: impl IntoIterator<Item = (&'a Ast, P)>,
    fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    let patterns = Vec::from_iter(patterns);
    let is_extended = patterns.iter().any(|(ast, _)| ast.is_extended());
    let dfa = from_table(derivative_table(patterns, fold, limits)?)?;
    // A Boolean term or a condition can have no string, and not show it.
    if is_extended { trim(&dfa, limits) } else { Ok(dfa) }
}

fn from_table<P>(table: DerivativeTable<P>) -> Result<Dfa<P>, Error> {
    let start = (!table.payloads.is_empty()).then_some(StateId::new(0));
    let mut rows = RowBuilder::new(table.classes);
    rows.reserve(table.rows.count(), table.rows.items().len());
    for (state, payload) in table.payloads.into_iter().enumerate() {
        let row = table.rows.row(state).iter();
        rows.push_state(payload, row.map(|&(class, target)| Transition::new(class, target)));
    }
    rows.build(start)
}
