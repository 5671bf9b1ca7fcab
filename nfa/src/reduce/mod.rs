//! Making an NFA smaller without determinising it.
//!
//! The least NFA is PSPACE-hard to find. But two relations that imply inclusion of languages are
//! quick to compute: [`bisimulation`] and, stronger and slower, [`simulation`]. Each works on a
//! [`Graph`], forwards on what states accept, and on the graph turned round for what reaches them
//! (Ilie, Navarro and Yu, "On NFA reductions", 2004).

mod bisimulation;
mod graph;
mod simulation;

use std::hash::Hash;

use crate::combine::add_between;
use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::limits::{Budget, Limits};
use graph::{Graph, Legend};
use simulation::Simulation;

/// What a reduction compares states by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// The strings that lead from them to each payload.
    Forwards,
    /// The strings that lead to them from a start.
    Backwards,
}

/// An automaton for the same strings with no ε-edge, no useless state, and often far fewer others.
///
/// It reduces [by bisimulation](reduce_by_bisimulation) and [by simulation](reduce_by_simulation), in
/// both directions, until nothing changes. Once simulation has used up `limits`, or where its *n*² bits
/// do not fit in them, it is left out. The order of preference is lost.
///
/// Each string keeps its payloads, though `fold` may have merged some. It should not depend on their
/// order, nor on one coming twice.
///
/// ```
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("[ab]*a[ab]{9}|[ab]*aa[ab]{8}")?)?;
/// let reduced = kleene_nfa::reduce(&nfa, |(), ()| (), &Default::default())?;
/// assert_eq!(reduced.state_count(), 11);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce<P: Clone + Eq + Hash>(
    nfa: &Nfa<P>,
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Nfa<P>, Error> {
    let (mut graph, legend) = Legend::graph_of(nfa, &mut fold, limits)?;
    let (mut budget, mut for_simulation) = (Budget::new(limits), Budget::new(limits));
    // A pass that changes nothing, after one in the other direction, shows that none would.
    let (mut direction, mut is_first) = (Direction::Forwards, true);
    loop {
        let before = graph.size();
        graph = bisimulation::reduce(&graph, &mut budget)?;
        graph = simulation::reduce(&graph, &mut for_simulation).unwrap_or(graph);
        if graph.size() == before && !is_first {
            break;
        }
        (graph, direction, is_first) = (graph.turned(), direction.opposite(), false);
    }
    legend.nfa_of(&graph.facing(direction), fold, limits)
}

/// Removes ε-edges and useless states, and merges the states that are *bisimilar*: each edge of one
/// is matched by an edge of the other to a bisimilar state. It takes about linear time.
///
/// `fold` is as for [`reduce`].
///
/// ```
/// use kleene_nfa::{Direction, Limits, reduce_by_bisimulation};
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("tap|top|tip")?)?;
/// let size = |direction| reduce_by_bisimulation(&nfa, direction, |(), ()| (), &Limits::new());
/// assert_eq!(size(Direction::Forwards)?.state_count(), 6); // the endings are shared
/// assert_eq!(size(Direction::Backwards)?.state_count(), 8); // the beginnings are
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce_by_bisimulation<P: Clone + Eq + Hash>(
    nfa: &Nfa<P>,
    direction: Direction,
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Nfa<P>, Error> {
    let (graph, legend) = Legend::graph_of(nfa, &mut fold, limits)?;
    let graph = bisimulation::reduce(&graph.facing(direction), &mut Budget::new(limits))?;
    legend.nfa_of(&graph.facing(direction), fold, limits)
}

/// Removes ε-edges and useless states, merges the states that *simulate* each other, and drops each
/// edge that another on the same symbol makes needless. One state simulates another if it matches
/// each edge of the other by an edge to a state that simulates its target. It takes *n*² bits.
///
/// `fold` is as for [`reduce`].
///
/// ```
/// use kleene_nfa::{Direction, Limits, reduce_by_simulation};
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a[a-z]*|abc")?)?;
/// let reduced = reduce_by_simulation(&nfa, Direction::Forwards, |(), ()| (), &Limits::new())?;
/// assert_eq!(reduced.state_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce_by_simulation<P: Clone + Eq + Hash>(
    nfa: &Nfa<P>,
    direction: Direction,
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Nfa<P>, Error> {
    let (graph, legend) = Legend::graph_of(nfa, &mut fold, limits)?;
    let budget = &mut Budget::new(limits);
    // Bisimilar states simulate each other, and are far cheaper to find.
    let graph = bisimulation::reduce(&graph.facing(direction), budget)?;
    legend.nfa_of(&simulation::reduce(&graph, budget)?.facing(direction), fold, limits)
}

/// Whether `right` [simulates](reduce_by_simulation) `left`, which proves in polynomial time that it
/// has every string of `left`. `false` proves nothing, and is the answer if `left` accepts nothing.
///
/// ```
/// # let nfa = |p| kleene_nfa::thompson(&regex_syntax_mini::parse(p).unwrap());
/// let (left, right) = (nfa("[ab]*a[ab]{30}")?, nfa("[ab]*")?);
/// assert!(kleene_nfa::is_simulated(&left, &right, &Default::default())?);
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
pub fn is_simulated(left: &Nfa, right: &Nfa, limits: &Limits) -> Result<bool, Error> {
    // Each is put behind a symbol of its own, by which its start is found again in the graph.
    let mut builder = NfaBuilder::new();
    let root = builder.add_state();
    builder.add_start(root);
    for (nfa, mark) in [(left, 0u8), (right, 1)] {
        let [start, end] = builder.add_states();
        builder.add_edge(root, mark, start).set_accepting(end, ());
        add_between(&mut builder, start, nfa, end, limits)?;
    }
    let (graph, _) = Legend::graph_of(&builder.build_with(limits)?, |(), ()| (), limits)?;
    let budget = &mut Budget::new(limits);
    let graph = bisimulation::reduce(&graph, budget)?;
    let root = graph.edges(graph.source).first().map(|&(_, root)| root);
    // An automaton that accepts nothing has been trimmed away, and is left to the caller.
    let Some(&[(_, left), (_, right)]) = root.map(|root| graph.edges(root)) else {
        return Ok(false);
    };
    Ok(left == right || Simulation::new(&graph, budget)?.holds(left, right))
}

impl Direction {
    fn opposite(self) -> Self {
        if self == Self::Forwards { Self::Backwards } else { Self::Forwards }
    }
}

impl Graph {
    /// Turned round if `direction` is backwards. Doing so twice changes nothing.
    fn facing(self, direction: Direction) -> Self {
        if direction == Direction::Forwards { self } else { self.turned() }
    }
}
