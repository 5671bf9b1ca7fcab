//! Brzozowski's derivatives: from a pattern straight to the table of a DFA.
//!
//! From Brzozowski, "Derivatives of regular expressions" (1964), with classes of symbols as in Owens,
//! Reppy and Turon, "Regular-expression derivatives re-examined" (2009). The *derivative* of a pattern
//! by a symbol is a pattern for what may follow that symbol. Each derivative is a state, which accepts
//! if it is *nullable*: if it has the empty string. [`rules`] takes them. There can be exponentially
//! many, as in any DFA, but a counted repeat is never written out.
//!
//! An assertion is nullable or not by the symbols on its two sides. So a state with an assertion
//! or a look-behind still to come also holds something of the [`past`]. A look-ahead becomes one of
//! the [`conditions`] on the text to come, which a derivative carries along.

mod conditions;
mod past;
mod rules;

use regex_syntax_mini::Ast;

use super::terms::{Term, Terms};
use crate::error::Error;
use crate::graph::{ClassId, HashIndex, Rows, StateId, mix};
use crate::limits::{Limits, Size, Work};
use crate::symbols::Classes;
use past::Past;
use rules::Rules;

/// The derivatives of some patterns, as the table of a DFA. State 0, if there is one, is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DerivativeTable<P = ()> {
    /// The classes of symbols that the rows read.
    pub classes: Classes,
    /// For each state, its derivatives that are not ∅, in rising order of class.
    pub rows: Rows<(ClassId, StateId)>,
    /// For each state, its payload if it accepts.
    pub payloads: Vec<Option<P>>,
}

/// Takes all of Brzozowski's derivatives of `patterns`, each of which accepts with its payload.
/// Where several accept, `fold` merges their payloads. `kleene_dfa::derivatives` gives this as a DFA.
///
/// With look-around, `&` or `~`, the table may have states that lead to no accepting one.
///
/// ```
/// let ast = regex_syntax_mini::parse("(a|b)*abb")?;
/// let table = kleene_nfa::derivative_table([(&ast, ())], |(), ()| (), &Default::default())?;
/// assert_eq!(table.payloads, [None, None, None, Some(())]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn derivative_table<'a, P: Clone>(
    patterns: impl IntoIterator<Item = (&'a Ast, P)>,
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<DerivativeTable<P>, Error> {
    let (mut terms, mut wholes, of_pattern) = Terms::new(patterns)?;
    let (mut rows, mut payloads) = (Rows::default(), Vec::new());
    let whole = terms.union(&mut wholes);
    if whole == Term::NOTHING {
        return Ok(DerivativeTable { classes: Classes::default(), rows, payloads });
    }
    let mut rules = Rules::new(terms, limits)?;
    let mut states = States { list: Vec::new(), index: HashIndex::with_capacity(0) };
    states.number(whole, first_past(&mut rules, whole));
    let (mut row, mut transitions) = (Vec::new(), Vec::new());
    while let Some(&(term, past)) = states.list.get(rows.count()) {
        rules.derive(term, past, &mut row)?;
        for (class, next) in row.drain(..) {
            let past = next_past(&mut rules, past, class, next)?;
            transitions.push((class, states.number(next, past)));
        }
        rows.push(transitions.drain(..));
        let mut due = rules.ends(term, past)?.into_iter().map(|end| &of_pattern[end]);
        payloads.push(due.next().map(|first| due.fold(first.clone(), &mut fold)));
        let bytes = rows.memory_usage() + size_of_val(&payloads[..]) + states.memory_usage();
        rules.check(Size::dfa(states.list.len(), bytes))?;
    }
    Ok(DerivativeTable { classes: rules.into_classes(), rows, payloads })
}

/// What `whole` needs to know at the start of the text.
fn first_past(rules: &mut Rules, whole: Term) -> Past {
    let look_behinds = rules.terms.look_behinds().collect();
    rules.pasts.number(rules.edge, look_behinds).seen_by(whole, &rules.terms)
}

/// What `next` needs to know once a symbol of `class` has followed `past`.
#[inline]
fn next_past(rules: &mut Rules, past: Past, class: ClassId, next: Term) -> Result<Past, Error> {
    let mut look_behinds = Vec::new();
    if rules.terms.looks_behind(next) {
        look_behinds = rules.pasts.look_behinds(past).to_vec();
        rules.budget.spend(Work::Allocate, 1 + look_behinds.len());
    }
    for (number, term) in look_behinds.iter_mut().enumerate() {
        *term = match rules.terms.may_need(next, number) {
            true => rules.derivative(*term, past, class)?,
            false => Term::NOTHING,
        };
    }
    Ok(rules.pasts.number(class, look_behinds).seen_by(next, &rules.terms))
}

/// The derivatives so far, each with what it remembers of the text behind it.
struct States {
    list: Vec<(Term, Past)>,
    index: HashIndex,
}

impl States {
    fn number(&mut self, term: Term, past: Past) -> StateId {
        let Self { list, index } = self;
        let hash = past.mixed_into(mix(0, term.index() as u64));
        let number = index.find_or_insert(hash, list.len(), |old| list[old] == (term, past));
        if number == list.len() {
            list.push((term, past));
        }
        StateId::new(number)
    }

    fn memory_usage(&self) -> usize {
        size_of_val(&self.list[..]) + self.index.memory_usage()
    }
}
