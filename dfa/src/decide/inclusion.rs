//! Inclusion, by [`antichains`] from both ends.
//!
//! Many questions are hard in just one direction. So a search that grows long asks the same of the
//! reversed languages now and then, with a fraction of the work that it has done. Before that it tries
//! whether the right automaton simulates the left, which proves inclusion in polynomial time, and
//! mostly does where one was made from the other.

use kleene_nfa::{Alphabet, Limit, Limits, Nfa, NfaBuilder, is_simulated, resolve_guards, reverse};

use super::witness::{Found, Scope, Spelling, most_readable};
use super::{Operand, Verdict, antichains};
use crate::error::Error;

/// The first turn backwards comes after this many steps for each state and edge, which pays for the
/// reversal. The search then does `RATIO` times the work of each turn before it.
const STEPS_BEFORE_TURNING: usize = 1000;
const RATIO: usize = 4;

/// Is every string of `left` a string of `right`? If not, the witness is one that is not.
///
/// ```
/// # let nfa = |p| kleene_nfa::thompson(&regex_syntax_mini::parse(p).unwrap());
/// // The DFA of either has 2³¹ states.
/// let (left, right) = (nfa("(a|b)*a(a|b){30}")?, nfa("[ab]*a[ab]{30}|c")?);
/// assert!(kleene_dfa::inclusion(&left, &right, &Default::default())?.holds());
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
pub fn inclusion(left: &Nfa, right: &Nfa, limits: &Limits) -> Result<Verdict, Error> {
    let (left, right) = (resolve_guards(left, limits)?, resolve_guards(right, limits)?);
    let spelling = Spelling::new(left.classes(), right.classes());
    let found = most_readable(|scope| search(&left, &right, &spelling, scope, limits))?;
    let only_in = found.as_ref().map(|_| Operand::Left);
    Ok(Verdict { only_in, ..Verdict::unless(found.map(|(word, ())| word)) })
}

/// Does `nfa` accept nothing? If it accepts something, that is the witness. Linear time.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(r"a\bb")?)?;
/// assert!(kleene_dfa::emptiness(&nfa, &Default::default())?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn emptiness(nfa: &Nfa, limits: &Limits) -> Result<Verdict, Error> {
    Ok(Verdict { only_in: None, ..inclusion(nfa, &NfaBuilder::new().build()?, limits)? })
}

/// Does `nfa` accept every string over `alphabet`? If not, the witness is one that it lacks.
///
/// This is [`inclusion`] of all strings, so it makes only the sets of states that it must, and stops
/// at the first that does not accept.
///
/// ```
/// use kleene_dfa::{Alphabet, Limits, universality};
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a*|.*b.*")?)?;
/// assert!(universality(&nfa, &Alphabet::from_names(["a", "b"]), &Limits::new())?.holds());
/// let verdict = universality(&nfa, &Alphabet::unicode(), &Limits::new())?;
/// assert_eq!(verdict.witness(), Some(&['c'.into()][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn universality(nfa: &Nfa, alphabet: &Alphabet, limits: &Limits) -> Result<Verdict, Error> {
    let mut all = NfaBuilder::new();
    let state = all.add_state();
    all.add_start(state).set_accepting(state, ());
    all.add_edge(state, alphabet.universe().clone(), state);
    Ok(Verdict { only_in: None, ..inclusion(&all.build()?, nfa, limits)? })
}

/// A shortest string in `scope` that `left` has and `right` lacks. Neither has guards.
pub(super) fn search(
    left: &Nfa,
    right: &Nfa,
    spelling: &Spelling,
    scope: Scope,
    limits: &Limits,
) -> Result<Found, Error> {
    let size = |nfa: &Nfa| nfa.state_count() + nfa.edge_count();
    let mut next_turn = STEPS_BEFORE_TURNING.saturating_mul(size(left) + size(right));
    let mut may_be_simulated = true;
    antichains::search(left, right, spelling, scope, limits, &mut |steps| {
        if steps < next_turn {
            return None;
        }
        next_turn = steps.saturating_mul(RATIO);
        let turn = limits.clone().max_steps(steps / RATIO);
        if may_be_simulated {
            match is_simulated(left, right, &turn) {
                Ok(true) => return Some(None),
                // A later turn has more steps, and nothing else.
                Err(kleene_nfa::Error::Limit(error)) if error.limit() == Limit::Steps => {}
                _ => may_be_simulated = false,
            }
        }
        backwards(left, right, scope, &turn).ok()
    })
}

fn backwards(left: &Nfa, right: &Nfa, scope: Scope, limits: &Limits) -> Result<Found, Error> {
    let (left, right) = (reverse(left, limits)?, reverse(right, limits)?);
    let spelling = Spelling::new(left.classes(), right.classes());
    let mut found = antichains::search(&left, &right, &spelling, scope, limits, &mut |_| None)?;
    found.iter_mut().for_each(|(word, ())| word.reverse());
    Ok(found)
}
