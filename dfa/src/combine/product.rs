//! The Boolean operations: run two automata side by side, and let a rule say which pairs accept.
//!
//! From Rabin and Scott, "Finite automata and their decision problems" (1959). Only the pairs that
//! can be reached are made, at most (*m* + 1)(*n* + 1) with the dead states, and each takes time
//! linear in its transitions. The result is not minimal.

use kleene_nfa::{ClassId, HashIndex, Limits, StateId, mix};

use crate::combine::Joint;
use crate::data::{Dfa, RowBuilder, Transition};
use crate::error::Error;

/// The automaton for the strings of either. The operands' classes may differ.
///
/// ```
/// # use kleene_dfa::{Automaton, Limits};
/// # let dfa = |p| kleene_dfa::powerset(&kleene_nfa::thompson(&regex_syntax_mini::parse(p).unwrap())?);
/// let either = kleene_dfa::union(&dfa("a+")?, &dfa("[0-9]")?, &Limits::new())?;
/// assert!(either.accepts("aa".chars()) && either.accepts("7".chars()));
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
pub fn union<P, Q>(left: &Dfa<P>, right: &Dfa<Q>, limits: &Limits) -> Result<Dfa, Error> {
    product(left, right, |left, right| left || right, limits)
}

/// The automaton for the strings of both.
///
/// ```
/// # use kleene_dfa::{Automaton, Limits};
/// # let dfa = |p| kleene_dfa::powerset(&kleene_nfa::thompson(&regex_syntax_mini::parse(p).unwrap())?);
/// let both = kleene_dfa::intersection(&dfa("(aa)*")?, &dfa("(aaa)*")?, &Limits::new())?;
/// assert!(both.accepts("aaaaaa".chars()) && !both.accepts("aaaa".chars()));
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
pub fn intersection<P, Q>(left: &Dfa<P>, right: &Dfa<Q>, limits: &Limits) -> Result<Dfa, Error> {
    product(left, right, |left, right| left && right, limits)
}

/// The automaton for the strings of `left` that `right` does not have.
///
/// ```
/// # use kleene_dfa::{Automaton, Limits};
/// # let dfa = |p| kleene_dfa::powerset(&kleene_nfa::thompson(&regex_syntax_mini::parse(p).unwrap())?);
/// let names = kleene_dfa::difference(&dfa("[a-z]+")?, &dfa("if|else")?, &Limits::new())?;
/// assert!(names.accepts("iff".chars()) && !names.accepts("if".chars()));
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
pub fn difference<P, Q>(left: &Dfa<P>, right: &Dfa<Q>, limits: &Limits) -> Result<Dfa, Error> {
    product(left, right, |left, right| left && !right, limits)
}

/// The automaton for the strings that just one of the two has.
///
/// ```
/// # use kleene_dfa::{Automaton, Limits};
/// # let dfa = |p| kleene_dfa::powerset(&kleene_nfa::thompson(&regex_syntax_mini::parse(p).unwrap())?);
/// let changed = kleene_dfa::symmetric_difference(&dfa("a|b")?, &dfa("b|c")?, &Limits::new())?;
/// assert!(changed.accepts("c".chars()) && !changed.accepts("b".chars()));
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
pub fn symmetric_difference<P, Q>(
    left: &Dfa<P>,
    right: &Dfa<Q>,
    limits: &Limits,
) -> Result<Dfa, Error> {
    product(left, right, |left, right| left != right, limits)
}

/// `accepts(false, false)` must be false, as the pair of dead states is left out.
fn product<P, Q>(
    left: &Dfa<P>,
    right: &Dfa<Q>,
    accepts: impl Fn(bool, bool) -> bool,
    limits: &Limits,
) -> Result<Dfa, Error> {
    let (classes, pairs_of_classes) = left.classes().refine(right.classes());
    let mut joint = Joint::new(pairs_of_classes, [left.classes(), right.classes()]);
    let mut rows = RowBuilder::new(classes);
    let mut pairs = Pairs { list: Vec::new(), index: HashIndex::with_capacity(0) };
    let can_accept = |pair: [Option<StateId>; 2]| match pair.map(|state| state.is_some()) {
        [true, true] => true,
        [left, right] => accepts(left, right),
    };
    let start = [left.start_state(), right.start_state()];
    let start = can_accept(start).then(|| pairs.number(start));

    let (mut done, mut moves) = (0, Vec::new());
    while let Some(&[p, q]) = pairs.list.get(done) {
        let both = [p.map(|p| left.transitions(p)), q.map(|q| right.transitions(q))];
        joint.zip(both.map(Option::unwrap_or_default), &mut moves);
        moves.retain(|&(_, pair)| can_accept(pair));
        let row = moves
            .iter()
            .map(|&(class, pair)| Transition::new(ClassId::new(class), pairs.number(pair)));
        let is_accepting = accepts(
            p.is_some_and(|p| left.is_accepting(p)),
            q.is_some_and(|q| right.is_accepting(q)),
        );
        rows.push_state(is_accepting.then_some(()), row);
        done += 1;
        rows.size()
            .and_bytes(size_of_val(&pairs.list[..]) + pairs.index.memory_usage())
            .check(limits)?;
    }
    rows.build(start)
}

/// The pairs that have been reached. A pair's place in the list is its state.
struct Pairs {
    list: Vec<[Option<StateId>; 2]>,
    index: HashIndex,
}

impl Pairs {
    #[inline]
    fn number(&mut self, pair: [Option<StateId>; 2]) -> StateId {
        let Self { list, index } = self;
        let hash = pair.map(|state| state.map_or(u64::MAX, |s| s.index() as u64));
        let hash = mix(mix(0, hash[0]), hash[1]);
        let number = index.find_or_insert(hash, list.len(), |old| list[old] == pair);
        if number == list.len() {
            list.push(pair);
        }
        StateId::new(number)
    }
}
