//! The (min, +) semiring, over which Kleene's algorithm finds shortest paths.

use crate::paths::Semiring;

/// Shortest distances. With it, [`all_paths`](crate::all_paths) is the Floyd–Warshall algorithm.
/// Edges may be negative; a negative cycle is an [`Error::DivergentCycle`](crate::Error).
///
/// ```
/// use kleene_nfa::{Distance, Limits, MinPlus, StateId};
///
/// let node = StateId::new;
/// let edges = [(1, -2, 3), (2, 4, 1), (4, -1, 2), (3, 2, 4), (2, 3, 3)];
/// let edges = edges.map(|(from, length, to)| (node(from), Distance::new(length), node(to)));
/// let distances = kleene_nfa::all_paths(&mut MinPlus, 5, edges, &Limits::new())?;
/// assert_eq!(distances.get(node(2), node(3)).finite(), Some(2));
/// assert_eq!(distances.get(node(2), node(0)).finite(), None);
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct MinPlus;

/// The length of a path. It is wider than an edge's, so that no path's length overflows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Distance(i128);

impl Distance {
    /// Where there is no path. It is greater than any other distance.
    pub const INFINITE: Self = Self(i128::MAX);

    /// The length of an edge.
    pub const fn new(length: i64) -> Self {
        Self(length as i128)
    }

    /// The length, unless it is infinite.
    pub fn finite(self) -> Option<i128> {
        (self != Self::INFINITE).then_some(self.0)
    }
}

impl Semiring for MinPlus {
    type Value = Distance;

    fn zero(&self) -> Distance {
        Distance::INFINITE
    }

    fn one(&self) -> Distance {
        Distance(0)
    }

    #[inline]
    fn plus(&mut self, a: &Distance, b: &Distance) -> Distance {
        *a.min(b)
    }

    #[inline]
    fn times(&mut self, a: &Distance, b: &Distance) -> Distance {
        if *a.max(b) == Distance::INFINITE {
            return Distance::INFINITE;
        }
        Distance(a.0.saturating_add(b.0))
    }

    fn star(&mut self, a: &Distance) -> Option<Distance> {
        (a.0 >= 0).then_some(Distance(0))
    }
}
