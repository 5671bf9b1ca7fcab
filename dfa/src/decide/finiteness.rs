//! Finiteness: a language is infinite just when a string of it goes round a cycle.
//!
//! The shortest such string goes straight to some state, round its shortest cycle, and straight on to
//! accept. States are tried in order of their way in and out, and each is then removed, along with
//! all that this leaves on no cycle. A finite language takes linear time once ε-edges are gone; the
//! worst case is a breadth-first search for each state.

use std::ops::Range;

use kleene_nfa::{Budget, Limits, Nfa, Size, Symbol, Work};
use rustc_hash::FxHashMap;

use super::Verdict;
use super::witness::{Choice, Found, Scope, Trail, most_readable};
use crate::error::Error;

/// Does `nfa` accept only finitely many strings? If not, the witness is a shortest string that it
/// accepts by going round a [cycle](Verdict::cycle).
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("x(ab)*y|z{9}")?)?;
/// let verdict = kleene_dfa::finiteness(&nfa, &Default::default())?;
/// assert!(!verdict.holds());
/// assert_eq!(verdict.cycle().map(|cycle| cycle.len()), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn finiteness(nfa: &Nfa, limits: &Limits) -> Result<Verdict, Error> {
    let nfa = kleene_nfa::remove_epsilons_with(nfa, |(), ()| (), limits)?;
    let (witness, cycle) = most_readable(|scope| search(&nfa, scope, limits))?.unzip();
    Ok(Verdict { cycle, ..Verdict::unless(witness) })
}

fn search(nfa: &Nfa, scope: Scope, limits: &Limits) -> Result<Found<Range<usize>>, Error> {
    let mut graph = Graph::new(nfa, scope, limits);
    let accepting = nfa.states().filter(|&state| nfa.is_accepting(state));
    let way_in = graph.spread(FORWARDS, nfa.starts().iter().map(|s| s.index()), usize::MAX);
    let way_out = graph.spread(BACKWARDS, accepting.map(|s| s.index()), usize::MAX);
    let through = |state| Some((way_in.distance(state)? + way_out.distance(state)?, state));
    let mut candidates: Vec<_> = (0..nfa.state_count()).filter_map(through).collect();
    candidates.sort_unstable();
    let is_spare = |&state: &usize| through(state).is_none() || graph.degrees[state].contains(&0);
    graph.remove((0..nfa.state_count()).filter(is_spare).collect());

    let (mut best, mut max_length) = (None, scope.max_length);
    for (length, state) in candidates {
        if length >= max_length || graph.is_removed[state] {
            continue;
        }
        let around = graph.spread(FORWARDS, [state], max_length - length - 1);
        let closing = graph.edges[state][BACKWARDS].iter();
        let closing =
            closing.filter_map(|&(last, symbol)| Some((around.distance(last)?, last, symbol)));
        if let Some((_, last, symbol)) = closing.min() {
            let mut word = way_in.word(state);
            let first = word.len();
            word.extend(around.word(last).into_iter().chain([symbol]));
            let cycle = first..word.len();
            word.extend(way_out.word(state).into_iter().rev());
            max_length = word.len() - 1;
            best = Some((word, cycle));
        }
        graph.remove(vec![state]);
        graph.budget.check(Size::default())?;
    }
    Ok(best)
}

const FORWARDS: usize = 0;
const BACKWARDS: usize = 1;

/// The edges of an NFA in both directions, each with its most readable symbol.
struct Graph {
    edges: Vec<[Vec<(usize, Symbol)>; 2]>,
    /// How many of a state's edges lead to states that are not removed.
    degrees: Vec<[usize; 2]>,
    is_removed: Vec<bool>,
    budget: Budget,
}

/// A shortest string to each state that a search has reached.
#[derive(Default)]
struct Reached {
    trail: Trail,
    strings: FxHashMap<usize, usize>,
}

impl Reached {
    fn distance(&self, state: usize) -> Option<usize> {
        self.strings.get(&state).map(|&string| self.trail.length(string))
    }

    fn word(&self, state: usize) -> Vec<Symbol> {
        self.trail.word(self.strings[&state])
    }
}

impl Graph {
    fn new(nfa: &Nfa, scope: Scope, limits: &Limits) -> Self {
        let mut edges = vec![[Vec::new(), Vec::new()]; nfa.state_count()];
        let mut choices = vec![None; nfa.label_count()];
        for state in nfa.states() {
            for edge in nfa.edges(state) {
                let choice = &mut choices[edge.label().index()];
                if choice.is_none() {
                    let ranges = nfa.symbols(edge.label()).ranges();
                    *choice = ranges.fold(None, |best, range| Some(Choice::best(best, range)));
                }
                if let Some(choice) = choice.filter(|&choice| scope.allows(choice)) {
                    edges[state.index()][FORWARDS].push((edge.target().index(), choice.symbol));
                    edges[edge.target().index()][BACKWARDS].push((state.index(), choice.symbol));
                }
            }
        }
        let degrees = edges.iter().map(|both| both.each_ref().map(Vec::len)).collect();
        Self {
            edges,
            degrees,
            is_removed: vec![false; nfa.state_count()],
            budget: Budget::new(limits),
        }
    }

    /// Breadth-first search, as far as `max_length`. Unlike plain reachability it keeps the strings,
    /// and it costs only what it reaches, as there may be one search for each state.
    fn spread(
        &mut self,
        direction: usize,
        from: impl IntoIterator<Item = usize>,
        max_length: usize,
    ) -> Reached {
        let Reached { mut trail, mut strings } = Reached::default();
        let mut queue = Vec::from_iter(from);
        strings.extend(queue.iter().map(|&state| (state, trail.push(None))));
        let mut done = 0;
        while done < queue.len() && trail.length(done) < max_length {
            for &(next, symbol) in &self.edges[queue[done]][direction] {
                self.budget.spend(Work::Lookup, 1);
                if !self.is_removed[next] && !strings.contains_key(&next) {
                    strings.insert(next, trail.push(Some((done, symbol))));
                    queue.push(next);
                }
            }
            done += 1;
        }
        Reached { trail, strings }
    }

    /// Removes `states`, and then any that are left with no way in or no way out.
    fn remove(&mut self, mut states: Vec<usize>) {
        while let Some(state) = states.pop() {
            if std::mem::replace(&mut self.is_removed[state], true) {
                continue;
            }
            for (direction, opposite) in [(FORWARDS, BACKWARDS), (BACKWARDS, FORWARDS)] {
                for &(next, _) in &self.edges[state][direction] {
                    self.degrees[next][opposite] -= 1;
                    states.extend((self.degrees[next][opposite] == 0).then_some(next));
                }
            }
        }
    }
}
