//! Kleene's algorithm: the sum of all paths between each two nodes of a graph.
//!
//! After round *k*, entry (*i*, *j*) is the sum of the paths whose inner nodes are among the first
//! *k*. A path that needs node *k* goes to it, round it any number of times, and on. That is all of
//! Kleene's proof that automata have patterns ("Representation of events in nerve nets and finite
//! automata", 1956), and of Floyd–Warshall; Lehmann wrote it for any semiring ("Algebraic structures
//! for transitive closure", 1977). It takes O(*n*³) operations and *n*² values.

use crate::error::Error;
use crate::graph::StateId;
use crate::limits::{Budget, Limits, Size, Work};

/// The weights of paths: how to choose between two, join two, and repeat one.
///
/// `plus` and `times` are associative with identities `zero` and `one`; `plus` commutes; `times`
/// distributes over it; and `zero` times anything is `zero`. The operations take `&mut self` so that
/// values can be handles into a store.
///
/// ```
/// use kleene_nfa::{Limits, Semiring, StateId};
///
/// /// Is there a path at all? This is Warshall's algorithm.
/// struct Reachable;
///
/// impl Semiring for Reachable {
///     type Value = bool;
///     fn zero(&self) -> bool { false }
///     fn one(&self) -> bool { true }
///     fn plus(&mut self, a: &bool, b: &bool) -> bool { a | b }
///     fn times(&mut self, a: &bool, b: &bool) -> bool { a & b }
///     fn star(&mut self, _: &bool) -> Option<bool> { Some(true) }
/// }
///
/// let [a, b, c] = [0, 1, 2].map(StateId::new);
/// let edges = [(a, true, b), (b, true, c)];
/// let paths = kleene_nfa::all_paths(&mut Reachable, 3, edges, &Limits::new())?;
/// assert!(*paths.get(a, c) && !*paths.get(c, a));
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
pub trait Semiring {
    /// The weight of a set of paths.
    type Value: Clone + PartialEq;

    /// No path.
    fn zero(&self) -> Self::Value;

    /// The path of no edges.
    fn one(&self) -> Self::Value;

    /// Either `a` or `b`.
    fn plus(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// `a`, then `b`.
    fn times(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// `a` any number of times: 1 + *a* + *a*² + …, or `None` if that sum has no value.
    fn star(&mut self, a: &Self::Value) -> Option<Self::Value>;

    /// Fails if a store of values has grown past `limits`. It is called after each row.
    fn check(&self, limits: &Limits) -> Result<(), Error> {
        _ = limits;
        Ok(())
    }
}

/// The result of [`all_paths`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Paths<V> {
    node_count: usize,
    /// Row by row.
    values: Vec<V>,
}

impl<V> Paths<V> {
    /// The sum of all paths from `from` to `to`, the empty one included if they are the same.
    /// Panics if either is not a node of the graph.
    pub fn get(&self, from: StateId, to: StateId) -> &V {
        &self.values[from.index() * self.node_count..][..self.node_count][to.index()]
    }
}

/// The closure of a graph over a semiring, by Kleene's algorithm. An edge is `(from, weight, to)`,
/// and nodes are numbered below `node_count`.
///
/// ```
/// use kleene_nfa::{Distance, Error, Limits, MinPlus, StateId, all_paths};
///
/// let [a, b] = [0, 1].map(StateId::new);
/// let ring = |back| [(a, Distance::new(2), b), (b, Distance::new(back), a)];
/// let distances = all_paths(&mut MinPlus, 2, ring(-1), &Limits::new())?;
/// assert_eq!(distances.get(b, a).finite(), Some(-1));
/// let negative = all_paths(&mut MinPlus, 2, ring(-3), &Limits::new());
/// assert!(matches!(negative, Err(Error::DivergentCycle(_))));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// [`Error::DivergentCycle`] names a node on a cycle that has no [star](Semiring::star), such as
/// one of negative length.
pub fn all_paths<S: Semiring>(
    semiring: &mut S,
    node_count: usize,
    edges: impl IntoIterator<Item = (StateId, S::Value, StateId)>,
    limits: &Limits,
) -> Result<Paths<S::Value>, Error> {
    let (n, zero) = (node_count, semiring.zero());
    let size = Size::bytes(n.saturating_mul(n).saturating_mul(size_of_val(&zero).max(1)));
    size.check(limits)?;
    let mut values = vec![zero.clone(); n * n];
    for (from, weight, to) in edges {
        if from.max(to).index() >= n {
            return Err(Error::UnknownState(from.max(to)));
        }
        let entry = &mut values[from.index() * n + to.index()];
        *entry = semiring.plus(entry, &weight);
    }

    let mut budget = Budget::new(limits);
    for k in 0..n {
        let around = semiring.star(&values[k * n + k]);
        let around = around.ok_or(Error::DivergentCycle(StateId::new(k)))?;
        // A copy, since row `k` changes during the round.
        let onward = values[k * n..][..n].iter().cloned().enumerate();
        let onward: Vec<_> = onward.filter(|(_, value)| *value != zero).collect();
        for row in values.chunks_exact_mut(n).filter(|row| row[k] != zero) {
            let there = semiring.times(&row[k], &around);
            for (j, on) in &onward {
                let through = semiring.times(&there, on);
                row[*j] = semiring.plus(&row[*j], &through);
            }
            budget.spend(Work::Compare, onward.len());
            budget.check(size)?;
            semiring.check(limits)?;
        }
    }

    let one = semiring.one();
    for entry in values.iter_mut().step_by(n + 1) {
        *entry = semiring.plus(&one, entry);
    }
    Ok(Paths { node_count, values })
}
