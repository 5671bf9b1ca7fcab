//! Equivalence, by two searches that take turns.
//!
//! The first is Hopcroft and Karp's ("A linear algorithm for testing equivalence of finite automata",
//! 1971), on DFAs made as it goes. It supposes that the two starts are equal, hence their successors,
//! and so on until it meets a pair of which just one accepts. States supposed equal are joined in a
//! union–find structure, so there are fewer pairs than states, and it costs little more than the two
//! powerset constructions.
//!
//! If the DFAs outgrow the NFAs, inclusion both ways by antichains may be exponentially quicker, or
//! several times slower. So it is tried now and then, with a fraction of the work done so far.

use kleene_nfa::{Budget, Limit, Limits, Nfa, Size, StateId, resolve_guards};

use super::union_find::UnionFind;
use super::witness::{Choice, Found, Scope, Spelling, Trail, Via, most_readable};
use super::{Operand, Verdict, inclusion};
use crate::determinise::OnDemand;
use crate::error::Error;

/// The first search does this many times more before each turn of the antichains, and each direction
/// of those gets a step for this many of its bytes.
const RATIO: usize = 4;

/// So few pairs take less time than setting the antichains up.
const LEAST_PAIRS: usize = 32;

/// Do `left` and `right` have the same strings? If not, the witness is one that only one of them
/// has. [`Verdict`] has an example of that.
///
/// ```
/// # let nfa = |p| kleene_nfa::thompson(&regex_syntax_mini::parse(p).unwrap());
/// let verdict = kleene_dfa::equivalence(&nfa("(a|b)*")?, &nfa("(a*b*)*")?, &Default::default())?;
/// assert!(verdict.holds());
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
pub fn equivalence(left: &Nfa, right: &Nfa, limits: &Limits) -> Result<Verdict, Error> {
    let (left, right) = (resolve_guards(left, limits)?, resolve_guards(right, limits)?);
    // Its bound on states is its own. If it passes another, so would Hopcroft and Karp's search.
    let dfas_fit = match are_plainly_equal(&left, &right, limits) {
        Ok(true) => return Ok(Verdict::unless(None)),
        Err(Error::Limit(error)) => error.limit() == Limit::DfaStates,
        _ => true,
    };
    let mut spelling = Spelling::new(left.classes(), right.classes());
    let found = most_readable(|scope| match dfas_fit {
        true => search(&left, &right, &mut spelling, scope, limits),
        false => last_resort(&left, &right, &spelling, scope, limits),
    })?;
    let (witness, only_in) = found.unzip();
    Ok(Verdict { only_in, ..Verdict::unless(witness) })
}

/// The usual case, in which no witness is needed: the classes are the same, and the DFAs are no larger
/// than the NFAs. The search may then go depth first, as the NFAs lie in memory, and keep no strings.
/// `false` proves nothing.
fn are_plainly_equal(left: &Nfa, right: &Nfa, limits: &Limits) -> Result<bool, Error> {
    if left.classes() != right.classes() {
        return Ok(false);
    }
    let most = (left.state_count() + right.state_count()).min(limits.get(Limit::DfaStates));
    let budget = &mut Budget::new(&limits.clone().max_dfa_states(most));
    let (mut left, mut right) = (OnDemand::new(left), OnDemand::new(right));
    let (mut pending, mut equal) = (vec![[left.start(), right.start()]], UnionFind::default());
    while let Some([p, q]) = pending.pop() {
        let states = left.state_count().max(right.state_count());
        budget.check(Size::dfa(states, left.memory_usage() + right.memory_usage()))?;
        if left.is_accepting(p) != right.is_accepting(q) {
            return Ok(false);
        }
        let (ours, theirs) = (left.row(p, budget)?, right.row(q, budget)?);
        if !ours.iter().map(|t| t.class()).eq(theirs.iter().map(|t| t.class())) {
            return Ok(false);
        }
        let targets = ours.iter().zip(theirs).map(|(a, b)| [Some(a.target()), Some(b.target())]);
        pending.extend(targets.filter(|&pair| equal.join(pair)));
    }
    Ok(true)
}

fn search(
    left: &Nfa,
    right: &Nfa,
    spelling: &mut Spelling,
    scope: Scope,
    limits: &Limits,
) -> Result<Found<Operand>, Error> {
    let mut search = HopcroftKarp::new(left, right);
    let mut most_pairs = (left.state_count() + right.state_count()).max(LEAST_PAIRS);
    let mut budget = Budget::new(limits);
    while let Ok(is_over) = search.run(most_pairs, spelling, scope, &mut budget) {
        if is_over {
            return Ok(search.found);
        }
        let steps = (search.memory_usage() / RATIO).min(limits.get(Limit::Steps));
        let turn = limits.clone().max_steps(steps);
        if let Ok(found) = both_inclusions(left, right, spelling, scope, &turn) {
            return Ok(found);
        }
        most_pairs = most_pairs.saturating_mul(RATIO);
    }
    drop(search);
    last_resort(left, right, spelling, scope, limits)
}

/// The DFAs are past a limit, which the antichains may yet keep within. Those get half of the steps, as
/// about as many have been spent already.
fn last_resort(
    left: &Nfa,
    right: &Nfa,
    spelling: &Spelling,
    scope: Scope,
    limits: &Limits,
) -> Result<Found<Operand>, Error> {
    let steps = limits.get(Limit::Steps);
    let found = both_inclusions(left, right, spelling, scope, &limits.clone().max_steps(steps / 2));
    // An error names the limit as the caller set it.
    if matches!(&found, Err(Error::Limit(error)) if error.limit() == Limit::Steps) {
        limits.check(Limit::Steps, steps.saturating_add(1))?;
    }
    found
}

fn both_inclusions(
    left: &Nfa,
    right: &Nfa,
    spelling: &Spelling,
    mut scope: Scope,
    limits: &Limits,
) -> Result<Found<Operand>, Error> {
    let in_left = inclusion::search(left, right, spelling, scope, limits)?;
    if let Some((word, ())) = &in_left {
        scope.max_length = word.len();
    }
    let turned = Spelling::new(right.classes(), left.classes());
    let in_right = inclusion::search(right, left, &turned, scope, limits)?;
    let both = [(in_left, Operand::Left), (in_right, Operand::Right)];
    let found = both.into_iter().filter_map(|(found, side)| Some((found?.0, side)));
    Ok(found
        .min_by_key(|(word, _)| (word.len(), Vec::from_iter(word.iter().map(|&s| Choice::of(s))))))
}

/// Pairs are found breadth first, and one is passed over only if earlier ones imply it. Whatever
/// tells its states apart tells an earlier pair apart, so the first witness is a shortest one.
struct HopcroftKarp<'a> {
    dfas: [OnDemand<'a>; 2],
    trail: Trail,
    /// Where each string of the trail leads. Those from `done` on are still to be followed.
    pairs: Vec<[Option<StateId>; 2]>,
    done: usize,
    equal: UnionFind,
    found: Found<Operand>,
}

impl<'a> HopcroftKarp<'a> {
    fn new(left: &'a Nfa, right: &'a Nfa) -> Self {
        let dfas = [left, right].map(OnDemand::new);
        let (starts, trail) = (dfas.each_ref().map(OnDemand::start), Trail::default());
        let mut search =
            Self { dfas, trail, pairs: vec![], done: 0, equal: UnionFind::default(), found: None };
        search.suppose_equal(None, starts);
        search
    }

    #[inline]
    fn memory_usage(&self) -> usize {
        self.dfas[0].memory_usage()
            + self.dfas[1].memory_usage()
            + size_of_val(self.pairs.as_slice())
            + self.trail.memory_usage()
            + self.equal.memory_usage()
    }

    /// Goes on until there are more than `most_pairs`. Returns whether the search is over.
    fn run(
        &mut self,
        most_pairs: usize,
        Spelling { joint, choices }: &mut Spelling,
        scope: Scope,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        let mut moves = Vec::new();
        while let Some(&[p, q]) = self.pairs.get(self.done)
            && self.found.is_none()
            && self.trail.length(self.done) < scope.max_length
        {
            if self.pairs.len() > most_pairs {
                return Ok(false);
            }
            let [left, right] = &mut self.dfas;
            joint.zip([left.row(p, budget)?, right.row(q, budget)?], &mut moves);
            let states = left.state_count().max(right.state_count());
            budget.check(Size::dfa(states, self.memory_usage()))?;
            for &(class, pair) in moves.iter().take_while(|m| scope.allows(choices[m.0])) {
                self.suppose_equal(Some((self.done, choices[class].symbol)), pair);
            }
            self.done += 1;
        }
        Ok(true)
    }

    #[inline]
    fn suppose_equal(&mut self, via: Via, pair: [Option<StateId>; 2]) {
        if !self.equal.join(pair) {
            return;
        }
        self.pairs.push(pair);
        let string = self.trail.push(via);
        let [in_left, in_right] = [0, 1].map(|side| self.dfas[side].is_accepting(pair[side]));
        if in_left != in_right && self.found.is_none() {
            let side = if in_left { Operand::Left } else { Operand::Right };
            self.found = Some((self.trail.word(string), side));
        }
    }
}
