//! Brzozowski's derivatives: from a pattern straight to a DFA.
//!
//! From Brzozowski, "Derivatives of regular expressions" (1964), with classes of symbols as in Owens,
//! Reppy and Turon, "Regular-expression derivatives re-examined" (2009). The *derivative* of a pattern
//! by a symbol is a pattern for what may follow that symbol. Each derivative is a state, which accepts
//! if it is *nullable*: if it has the empty string. [`rules`] takes them. There can be exponentially
//! many, as in any DFA, but a counted repeat is never written out.
//!
//! An assertion is nullable or not by the symbols on its two sides. So a state with an assertion
//! still to come also holds what assertions can tell of the previous symbol.

mod rules;

use kleene_nfa::support::{HashIndex, Size, Term, Terms, mix};
use kleene_nfa::{ClassId, Limits, StateId, Symbol};
use regex_syntax_mini::Ast;

use crate::data::{Dfa, RowBuilder, Transition};
use crate::error::Error;
use rules::Rules;

/// The DFA of a pattern by Brzozowski's derivatives, within the default limits. It is often minimal,
/// or nearly so.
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
    let edge = rules.classes().class_of(Symbol::EDGE);
    let mut rows = RowBuilder::new(rules.classes().clone());
    let mut states = States { list: Vec::new(), index: HashIndex::with_capacity(0) };
    let start = states.number(whole, rules.remembered(whole, edge));
    let (mut done, mut row) = (0, Vec::new());
    while let Some(&(term, behind)) = states.list.get(done) {
        rules.derive(term, behind, &mut row)?;
        let transitions = row.drain(..).map(|(class, next)| {
            Transition::new(class, states.number(next, rules.remembered(next, class)))
        });
        let mut due = rules.ends(term, [behind, edge]).into_iter().map(|end| &payloads[end]);
        let payload = due.next().map(|first| due.fold(first.clone(), &mut fold));
        rows.push_state(payload, transitions);
        done += 1;
        let bytes = size_of_val(&states.list[..]) + states.index.memory_usage();
        rules.check(rows.size().and_bytes(bytes))?;
        Size::dfa(states.list.len(), 0).check(limits)?;
    }
    rows.build(Some(start))
}

/// The derivatives so far, each with what it remembers of the previous symbol.
struct States {
    list: Vec<(Term, ClassId)>,
    index: HashIndex,
}

impl States {
    fn number(&mut self, term: Term, behind: ClassId) -> StateId {
        let Self { list, index } = self;
        let hash = mix(mix(0, term.index() as u64), behind.index() as u64);
        let number = index.find_or_insert(hash, list.len(), |old| list[old] == (term, behind));
        if number == list.len() {
            list.push((term, behind));
        }
        StateId::new(number)
    }
}
