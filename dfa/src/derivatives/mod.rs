//! Brzozowski's derivatives: from a pattern straight to a DFA.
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

use kleene_nfa::support::{HashIndex, Size, Term, Terms, Work, mix};
use kleene_nfa::{ClassId, Limits, StateId};
use regex_syntax_mini::Ast;

use crate::data::{Dfa, RowBuilder, Transition, trim};
use crate::error::Error;
use past::Past;
use rules::Rules;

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
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    let (mut terms, mut wholes, payloads) = Terms::new(patterns)?;
    let whole = terms.union(&mut wholes);
    if whole == Term::NOTHING {
        return Ok(Dfa::default());
    }
    let mut rules = Rules::new(terms, limits)?;
    let mut rows = RowBuilder::new(rules.classes().clone());
    let mut states = States { list: Vec::new(), index: HashIndex::with_capacity(0) };
    let start = states.number(whole, first_past(&mut rules, whole));
    let (mut done, mut row, mut transitions) = (0, Vec::new(), Vec::new());
    while let Some(&(term, past)) = states.list.get(done) {
        rules.derive(term, past, &mut row)?;
        for (class, next) in row.drain(..) {
            let past = next_past(&mut rules, past, class, next)?;
            transitions.push(Transition::new(class, states.number(next, past)));
        }
        let mut due = rules.ends(term, past)?.into_iter().map(|end| &payloads[end]);
        let payload = due.next().map(|first| due.fold(first.clone(), &mut fold));
        rows.push_state(payload, transitions.drain(..));
        done += 1;
        let bytes = size_of_val(&states.list[..]) + states.index.memory_usage();
        rules.check(rows.size().and_bytes(bytes))?;
        Size::dfa(states.list.len(), 0).check(limits)?;
    }
    let dfa = rows.build(Some(start))?;
    // A Boolean term or a condition can have no string, and not show it.
    if rules.terms.characters().is_some() { trim(&dfa, limits) } else { Ok(dfa) }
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
}
